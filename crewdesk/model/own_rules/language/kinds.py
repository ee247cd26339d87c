"""What a rule is about, and the kinds of value that its words have."""

from enum import Enum, IntEnum, StrEnum
from typing import Literal

Subject = Literal["connection", "duty", "pairing"]
Scope = Subject | Literal["leg"]  # a rule reaches legs through a count, or a word like inbound

PLURALS: dict[Scope, str] = {
    "leg": "legs",
    "connection": "connections",
    "duty": "duties",
    "pairing": "pairings",
}
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


class Kind(StrEnum):
    """Each is worded to follow "is"."""

    TRUTH = "a yes or no"
    NUMBER = "a number"
    MINUTES = "a length of time"
    CLOCK = "a time of day"
    DATE = "a date"
    WEEKDAY = "a weekday"
    AIRPORT = "an airport"
    COUNTRY = "a country"
    FLEET = "a fleet"
    FLIGHT = "a flight"
    NAME = "a name in quotes"  # until what it is compared with says what it names


FIGURES = (Kind.NUMBER, Kind.MINUTES, Kind.CLOCK)  # these mix, since times are minutes
NAMED = (Kind.AIRPORT, Kind.COUNTRY, Kind.FLEET, Kind.FLIGHT)
SAMPLES = {
    Kind.TRUTH: "true",
    Kind.NUMBER: "2",
    Kind.MINUTES: "10:30",
    Kind.CLOCK: "06:00",
    Kind.DATE: "2027-12-25",
    Kind.WEEKDAY: '"Sat"',
    Kind.AIRPORT: '"SEA"',
    Kind.COUNTRY: '"US"',
    Kind.FLEET: '"320"',
    Kind.FLIGHT: '"UA123"',
    Kind.NAME: '"SEA"',
}


class Needs(IntEnum):
    """How much of a pairing must be known to read a word. The solver uses it to act early."""

    BASE = 0
    DUTY = 1  # the duty in hand, and whether it is the first
    EARLIER = 2  # the duties before it
    NEXT = 3  # the duty after it, or that there is none


class Step(Enum):
    """A way from what a rule is about to a part or a neighbour, as in `inbound.origin`."""

    INBOUND = "inbound"
    OUTBOUND = "outbound"
    FIRST_LEG = "first_leg"
    LAST_LEG = "last_leg"
    PREVIOUS_DUTY = "previous_duty"
    FIRST_DUTY = "first_duty"
    LAST_DUTY = "last_duty"


class Group(Enum):
    """What can be counted or summed."""

    DUTIES = "duties"
    LEGS = "legs"
    SITS = "sits"
    LAYOVERS = "layovers"
    CONNECTIONS = "connections"


STEPS: dict[Scope, dict[Step, Scope]] = {
    "leg": {},
    "connection": {Step.INBOUND: "leg", Step.OUTBOUND: "leg"},
    "duty": {Step.FIRST_LEG: "leg", Step.LAST_LEG: "leg", Step.PREVIOUS_DUTY: "duty"},
    "pairing": {Step.FIRST_DUTY: "duty", Step.LAST_DUTY: "duty"},
}
GROUPS: dict[Scope, dict[Group, Scope]] = {
    "leg": {},
    "connection": {},
    "duty": {Group.LEGS: "leg", Group.SITS: "connection"},
    "pairing": {
        Group.DUTIES: "duty",
        Group.LEGS: "leg",
        Group.SITS: "connection",
        Group.LAYOVERS: "connection",
        Group.CONNECTIONS: "connection",
    },
}
