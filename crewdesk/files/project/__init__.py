"""Projects and settings as files."""
