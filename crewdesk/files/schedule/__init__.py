"""Reading schedules as planners really have them.

A file goes one way through these folders:

    formats    bytes to rows of text: delimited text, workbooks, markup or SSIM
    columns    the header, which column holds what, and the questions that columns raise
    rows       each row to an entry
    flights    entries to dated flights, without repeats and code shares

and draws on these:

    times      dates and times as written, days of the week, and whose clock they are on
    languages  the words of headings, and the names of days and months, beyond English

`preview` runs them all and keeps every fault, for the window to show. `read_schedule` refuses
what has faults.
"""

from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.result import Imported, read_deadheads, read_schedule

__all__ = ["ImportOptions", "Imported", "read_deadheads", "read_schedule"]
