"""Finding the table, and what each column holds."""
