"""The one screen that follows an import: fleet, bases, regulation and pay."""
