"""How lateness passes down an aircraft's rotation, and what a crew adds to it."""
