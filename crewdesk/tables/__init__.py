"""What a person reads, in no medium yet: comparisons, explanations and crew needs."""
