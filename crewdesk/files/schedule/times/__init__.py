"""Reading dates, days and times, and placing them in their zones."""
