"""Finding pairings of low reduced cost."""
