"""The commands that change a plan, or move about it."""
