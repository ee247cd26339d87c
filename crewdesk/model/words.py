"""Numbers and times as a planner writes them."""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import ROUND_HALF_UP, ROUND_UP, Decimal


def rounded(value: float, places: int = 0) -> Decimal:
    """Round half up, as the paper does. Binary noise is cut off first, so 6.25 gives 6.3."""
    return Decimal(f"{value:.9f}").quantize(Decimal(10) ** -places, ROUND_HALF_UP) + 0


def hours(minutes: float) -> str:
    """225 is "3:45"."""
    whole = minutes if isinstance(minutes, int) else int(rounded(minutes))
    return f"{'-' if whole < 0 else ''}{abs(whole) // 60}:{abs(whole) % 60:02d}"


def lateness(minutes: float) -> str:
    """A fitted delay may be a few seconds, and "affected, 0:00 late" would read as a mistake."""
    return "<0:01" if 0 < minutes < 0.5 else hours(minutes)


def amount(value: float, currency: str = "") -> str:
    """12400.2 is "12,400"."""
    return f"{currency} {rounded(value):,}".strip()


def percent(share: float | None) -> str:
    """0.0625 is "+6.3%"."""
    if share is None:
        return "n/a"
    points = rounded(100 * share, 1)
    return f"{points:+,}%" if points else "0.0%"


def gap_text(share: float) -> str:
    """Rounded up, since it is a guarantee: 0.00004 is "0.01%", and only a closed gap is 0."""
    return f"{Decimal(f'{100 * share:.9f}').quantize(Decimal('0.01'), ROUND_UP)}%"


def count(number: int, one: str, many: str = "") -> str:
    """A number with its noun: "1 duty", "1,200 flights"."""
    return f"{number:,} {one if number == 1 else many or one + 's'}"


def listing(names: Iterable[str], most: int = 8) -> str:
    """Names in a sentence: "A, B and C", or "A, B and 5 more"."""
    shown = list(names)
    if len(shown) > most:
        shown[most:] = [f"{len(shown) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def day_and_time(moment: datetime) -> str:
    """As in "Mon 1 Mar 08:05"."""
    return f"{day_name(moment)} {moment:%H:%M}"


def day_name(day: date) -> str:
    """As in "Mon 1 Mar"."""
    return f"{day:%a} {day.day} {day:%b}"
