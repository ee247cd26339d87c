"""Fleets and flight numbers as rules compare them."""

import re
from functools import cache

# An airline's code is three letters, or two characters of which one may be a digit.
_FLIGHT = re.compile(r"(?:[A-Z]{3}|[A-Z][A-Z0-9]|[0-9][A-Z]|[A-Z])?-?([0-9]{1,6})[A-Z]?")


@cache
def plain_name(name: str) -> str:
    """So that "ua 123" is "UA123"."""
    return "".join(name.split()).upper()


@cache
def flight_digits(number: str) -> int:
    """123, of "UA123", "F9 0123" or "123A". It is -1 where there are none."""
    found = _FLIGHT.fullmatch(plain_name(number))
    return int(found[1]) if found else -1
