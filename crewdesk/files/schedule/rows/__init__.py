"""From each row of a table to an entry, which holds what the row says."""
