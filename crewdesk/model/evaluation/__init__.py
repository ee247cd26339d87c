"""Judging pairings and plans. Every figure and every "legal" comes from here."""
