"""The real airports, from airportsdata."""

from collections import Counter
from functools import cache
from typing import NamedTuple


class Airport(NamedTuple):
    name: str
    zone: str
    latitude: float
    longitude: float
    country: str


# What airportsdata lacks: codes that an airport or its forerunner used to have, and whole airports.
_OTHER_CODES = {
    **{"EAP": "BSL", "FRU": "BSZ", "KIV": "RMO", "TSE": "NQZ"},
    **{"PNH": "KTI", "RAJ": "HSR", "REP": "SAI", "SXF": "BER"},
}
_FORMER_ICAO_CODES = {
    **{"FAJS": "FAOR", "HSSS": "HSSK", "LLET": "LLER", "LYPR": "BKPR", "OKBK": "OKKK"},
    **{"SEQU": "SEQM", "SPIM": "SPJC", "UAFL": "UCFL", "UAFM": "UCFM", "UAFO": "UCFO"},
    **{"UGEE": "UDYZ", "UGGG": "UGTB", "VAGO": "VOGO", "VARK": "VAHS", "VDPP": "VDTI"},
    **{"VGZR": "VGHS", "WIPT": "WIEE", "WRRR": "WADD", "WRSJ": "WARR", "KPBI": "KDJT"},
    **{f"UT{end}": f"UZ{end}" for end in ("NN", "NU", "SA", "SB", "SK", "SS", "ST", "TT")},
}
_UNLISTED = {"SAG": Airport("Shirdi Airport", "Asia/Kolkata", 19.69, 74.38, "IN")}


def find_airport(code: str) -> Airport | None:
    """By IATA or ICAO code. A city's code, such as LON, stands for its first airport."""
    if len(code) == 3:
        listed = _by_code("IATA").get(_OTHER_CODES.get(code, code))
        return listed or _cities().get(code) or _UNLISTED.get(code)
    if len(code) != 4 or not code.isalpha():
        return None
    return _by_code("ICAO").get(code) or _by_code("ICAO").get(_FORMER_ICAO_CODES.get(code, ""))


def zone_of_region(code: str) -> str | None:
    """An ICAO code starts with its country or region. None if that has several zones."""
    listed = (each for each in _by_code("ICAO").items() if each[0].isalpha())  # not US local ones
    zones = Counter(airport.zone for icao, airport in listed if icao[:2] == code[:2])
    return next((zone for zone, number in zones.items() if number > 0.98 * zones.total()), None)


@cache
def _by_code(kind: str) -> dict[str, Airport]:
    import airportsdata

    listed = airportsdata.load("IATA" if kind == "IATA" else "ICAO")
    return {
        code: Airport(a["name"], a["tz"], a["lat"], a["lon"], a["country"])
        for code, a in listed.items()
    }


@cache
def _cities() -> dict[str, Airport]:
    import airportsdata

    return {
        code: Airport(city["name"], first["tz"], first["lat"], first["lon"], first["country"])
        for code, city in airportsdata.load_iata_macs().items()
        for first in list(city["airports"].values())[:1]
    }


@cache
def city_names() -> frozenset[str]:
    """In capitals."""
    import airportsdata

    return frozenset(each["city"].upper() for each in airportsdata.load("IATA").values())
