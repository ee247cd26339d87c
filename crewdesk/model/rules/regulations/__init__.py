"""What each regulation adds to the settings: its clock, its tables and its own rules."""
