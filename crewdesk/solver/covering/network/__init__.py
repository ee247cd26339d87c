"""Flights, their connections and the legal duties among them."""
