"""From the LP to a plan, and to a proof."""
