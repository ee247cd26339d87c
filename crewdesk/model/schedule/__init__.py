"""Flights, airports and their clocks."""
