"""How much one import may hold. Each is well above a large airline's month."""

MB = 2**20
LARGEST_FILE = 150 * MB
LARGEST_UNPACKED = 400 * MB  # a workbook is a zip archive
MOST_CELLS = 40_000_000  # from A1 to the last filled row and column of a sheet
MOST_ROWS = 1_000_000
LONGEST_FLIGHT = 21 * 60  # minutes. A longer one is doubted.
MOST_FLIGHTS = 500_000  # once patterns are expanded
