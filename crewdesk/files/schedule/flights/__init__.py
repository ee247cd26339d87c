"""From entries to dated flights, and what shows only when flights are seen side by side."""
