"""Rules that the planner writes: their language, and the small program that they become."""
