"""The master problem: pairings as columns, and the LP and integer programme over them."""
