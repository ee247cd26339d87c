"""Flying a plan against drawn or recorded delays."""
