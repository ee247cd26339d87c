"""Past flights, and what really happened to them."""
