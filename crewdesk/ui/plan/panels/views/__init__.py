"""What can take the timeline's place: bases, open ends, requests and changes."""
