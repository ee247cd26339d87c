"""Legs, duties and crews as arrays, judged by the model's own rules, compiled."""
