"""Schedules in other languages than English."""
