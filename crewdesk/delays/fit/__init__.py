"""Learning overruns from a history of flights."""
