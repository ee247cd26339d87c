"""All that stands round the timeline."""
