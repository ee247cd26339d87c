"""Writing a condition or a price, by typing or from lists."""
