def times(imported):
    """Each flight as "HKG 2027-03-01T08:05+08:00 TPE 2027-03-01T09:50+08:00"."""
    return [
        f"{f.origin} {f.departure.isoformat('T', 'minutes')} "
        f"{f.destination} {f.arrival.isoformat('T', 'minutes')}"
        for f in imported.schedule.flights
    ]


def days(imported):
    return [flight.departure.day for flight in imported.schedule.flights]


def blocks(imported):
    return [flight.block for flight in imported.schedule.flights]


def notes(imported):
    return "\n".join(imported.notes)
