"""Everything that a planner can set, each declared once."""
