"""What every part of the Plan page shares: the plan on show, its filter and its selection."""
