"""What makes a pairing legal."""
