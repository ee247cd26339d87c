"""Reading schedules as planners really have them.

A file goes one way through these steps:

    sources    bytes to rows of text, by way of delimited, workbooks, markup or ssim
    tables     the header, and which column holds what
    scanning   each row to an entry, by way of rows, cells and spelling; doubts about columns
    readings   whether its times are local, UTC or on one clock
    building   entries to dated flights, by way of dating and clocks

`preview` runs them all and keeps every fault, for the window to show. `read_schedule` refuses
what has faults.
"""

from crewdesk.files.schedule.options import ImportOptions
from crewdesk.files.schedule.result import Imported, read_schedule

__all__ = ["ImportOptions", "Imported", "read_schedule"]
