"""Write the built-in sample again: python -m tests.make_sample

A made-up airline flies out-and-back trips from Hong Kong to the paper's six other cities.
"""

import random
from dataclasses import replace
from datetime import date, datetime, time, timedelta, timezone

from crewdesk.files.schedule.own_csv import schedule_csv
from crewdesk.files.schedule.sample import SAMPLE_FILE
from crewdesk.model.schedule.flights import Flight, Overrun, Schedule

SEED = 4
FIRST_DAY, DAYS = date(2027, 3, 1), 4
DAY = timedelta(days=1)
HUB = "HKG"
UTC_OFFSET = {"HKG": 8, "TPE": 8, "SIN": 8, "OKA": 9, "ICN": 9, "KIX": 9, "GUM": 10}
# Minutes out and back. The winter jet stream makes the way back from the north-east longer.
BLOCK = {
    "TPE": (105, 120),
    "OKA": (145, 175),
    "ICN": (215, 240),
    "KIX": (220, 260),
    "SIN": (235, 240),
    "GUM": (280, 305),
}
FIRST_NUMBER = {"TPE": 400, "OKA": 820, "ICN": 610, "KIX": 500, "SIN": 710, "GUM": 150}
# Each aircraft's day: when it leaves Hong Kong, and the cities that it serves in turn.
AIRCRAFT = {
    "B-XCA": ("07:20", ["TPE", "TPE", "TPE"]),
    "B-XCB": ("08:05", ["OKA", "ICN"]),
    "B-XCC": ("08:45", ["TPE", "KIX"]),
    "B-XCD": ("09:10", ["SIN", "TPE"]),
    "B-XCE": ("09:40", ["ICN", "TPE"]),
    "B-XCF": ("10:30", ["GUM"]),
}
# Aircraft that stay the night away: the city, and the local times at which they leave each end.
NIGHT_STOPS = {"B-XCH": ("KIX", "16:20", "09:35"), "B-XCJ": ("SIN", "15:45", "10:10")}
TURNS = (50, 55, 60, 70, 80, 95)
# Two services that air traffic control holds for hours, each on the one day that it runs.
VERY_LATE = (
    (1, "B-XCG", "TPE", "11:15", Overrun(235, -0.1, 55, "file")),
    (2, "B-XCG", "OKA", "09:25", Overrun(250, -0.1, 60, "file")),
)


def make_sample(seed=SEED):
    draw = random.Random(seed)
    numbers = dict(FIRST_NUMBER)
    flights = []
    for tail, (start, cities) in AIRCRAFT.items():
        daily = list(_day_of_flying(tail, _at_hub(start), cities, numbers, draw))
        flights += [_moved(flight, day * DAY) for flight in daily for day in range(DAYS)]
    for tail, (city, start, return_at) in NIGHT_STOPS.items():
        out, back = _day_of_flying(tail, _at_hub(start), [city], numbers, draw)
        morning = datetime.combine(FIRST_DAY, time.fromisoformat(return_at), _zone(city))
        back = _moved(back, morning - back.departure)
        back = replace(back, overrun=_overrun(back.departure, back.block, draw))
        flights += [_moved(flight, day * DAY) for flight in (out, back) for day in range(DAYS)]
    for day, tail, city, start, overrun in VERY_LATE:
        out, back = _day_of_flying(tail, _at_hub(start), [city], numbers, draw)
        flights += [_moved(flight, day * DAY) for flight in (replace(out, overrun=overrun), back)]
    flights.sort(key=lambda flight: (flight.departs, flight.number))
    return Schedule(tuple(replace(f, id=f"F{n}") for n, f in enumerate(flights, 1)))


def _day_of_flying(tail, ready, cities, numbers, draw):
    for city in cities:
        for origin, destination, block in zip((HUB, city), (city, HUB), BLOCK[city], strict=True):
            departure = _local(ready, origin)
            arrival = _local(departure + timedelta(minutes=block), destination)
            number, overrun = f"XC{numbers[city]}", _overrun(departure, block, draw)
            yield Flight("", origin, destination, departure, arrival, number, tail, "A321", overrun)
            numbers[city] += 1
            ready = arrival + timedelta(minutes=_one_of(TURNS, draw))


def _overrun(departure, block, draw):
    """Later and less certain as the day wears on. A long flight can make up a little time."""
    congestion = max(0, departure.hour - 8) * 1.6
    mean = round(congestion - 12 + 55 * draw.random() ** 2)
    sd = round(7 + block / 40 + 0.35 * max(0, mean) + 5 * draw.random())
    return Overrun(mean, -0.1 if block > 180 else 0, sd, "file")


def _one_of(choices, draw):
    # Python promises the same sequence in every version only for random().
    return choices[int(draw.random() * len(choices))]


def _at_hub(clock):
    return datetime.combine(FIRST_DAY, time.fromisoformat(clock), _zone(HUB))


def _local(moment, airport):
    return moment.astimezone(_zone(airport))


def _zone(airport):
    return timezone(timedelta(hours=UTC_OFFSET[airport]))


def _moved(flight, later):
    return replace(flight, departure=flight.departure + later, arrival=flight.arrival + later)


if __name__ == "__main__":
    SAMPLE_FILE.write_bytes(schedule_csv(make_sample()).encode())
