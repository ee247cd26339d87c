"""Beside the timeline: the lists, and the selection explained."""
