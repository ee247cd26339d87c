"""How lateness passes along a duty, for many duties at once."""
