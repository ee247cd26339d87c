"""Whether any legal pairing can cover a flight, and if none can, why not."""
