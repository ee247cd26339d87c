"""The bars, tables and details around the timeline."""
