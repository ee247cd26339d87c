"""A made-up month in the form of the US Bureau of Transportation Statistics' monthly archive."""

import random
import zipfile
from datetime import UTC, datetime, timedelta
from itertools import pairwise

from crewdesk.model.schedule.zones import zone_of

_AIRPORT = "XAirportID,XAirportSeqID,XCityMarketID,X,XCityName,XState,XStateFips,XStateName,XWac,"
_DIVERSION = (
    "XAirport,XAirportID,XAirportSeqID,XWheelsOn,XTotalGTime,XLongestGTime,XWheelsOff,XTailNum,"
)
HEADER = (
    "Year,Quarter,Month,DayofMonth,DayOfWeek,FlightDate,Reporting_Airline,DOT_ID_Reporting_Airline,"
    "IATA_CODE_Reporting_Airline,Tail_Number,Flight_Number_Reporting_Airline,"
    + _AIRPORT.replace("X", "Origin")
    + _AIRPORT.replace("X", "Dest")
    + "CRSDepTime,DepTime,DepDelay,DepDelayMinutes,DepDel15,DepartureDelayGroups,DepTimeBlk,"
    "TaxiOut,WheelsOff,WheelsOn,TaxiIn,CRSArrTime,ArrTime,ArrDelay,ArrDelayMinutes,ArrDel15,"
    "ArrivalDelayGroups,ArrTimeBlk,Cancelled,CancellationCode,Diverted,CRSElapsedTime,"
    "ActualElapsedTime,AirTime,Flights,Distance,DistanceGroup,CarrierDelay,WeatherDelay,NASDelay,"
    "SecurityDelay,LateAircraftDelay,FirstDepTime,TotalAddGTime,LongestAddGTime,"
    "DivAirportLandings,DivReachedDest,DivActualElapsedTime,DivArrDelay,DivDistance,"
    + "".join(_DIVERSION.replace("X", f"Div{number}") for number in range(1, 6))
)
AIRPORTS = (
    "ATL DFW DEN ORD LAX CLT MCO LAS PHX MIA SEA IAH JFK EWR FLL MSP SFO DTW BOS SLC "
    "PHL BWI TPA SAN LGA MDW BNA IAD DCA AUS DAL HOU PDX STL RDU SMF MSY SJC SNA MCI "
    "OAK SAT RSW CLE IND PIT CVG CMH PBI JAX ONT BUR BDL CHS MKE ABQ OMA MEM RIC BOI"
)
LEGS_A_DAY = 5


def write_month(path, aircraft, days=31, seed=0):
    """`aircraft` is the number of each carrier's. Each flies five legs a day."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        member = "On_Time_Reporting_Carrier_On_Time_Performance_(1987_present)_2027_1.csv"
        with archive.open(member, "w") as file:
            for line in lines(aircraft, days, seed):
                file.write(line.encode())
        archive.writestr("readme.html", "<html>Made up</html>")
    return path


def lines(aircraft, days, seed=0):
    draw = random.Random(seed)
    yield "".join(f'"{heading}",' for heading in HEADER.split(",")[:-1]) + "\r\n"
    for carrier, count in aircraft.items():
        routings = [_routing(draw) for _ in range(count)]
        for day in range(days):
            midnight = datetime(2027, 1, 1 + day, tzinfo=UTC)
            for tail in range(count):
                routing, late = (tail + day) % count, 0
                for leg, (origin, destination, leaves, block) in enumerate(routings[routing]):
                    held = max(0, late - 15)
                    late = held + round(draw.lognormvariate(2.5, 0.9)) - 20
                    flight = carrier, f"N{tail}{carrier}", LEGS_A_DAY * routing + leg + 1
                    times = midnight + timedelta(minutes=leaves), block, held, late
                    yield _line(*flight, origin, destination, *times, draw.random())


def _routing(draw):
    stops, clock, legs = (
        draw.sample(AIRPORTS.split(), LEGS_A_DAY + 1),
        draw.randrange(720, 900, 5),
        [],
    )
    for origin, destination in pairwise(stops):
        block = 70 + 5 * (sum(map(ord, origin + destination)) % 16)
        legs.append((origin, destination, clock, block))
        clock += block + draw.randrange(40, 70, 5)
    return legs


def _line(carrier, tail, number, origin, destination, leaves, block, held, late, fate):
    def clock(airport, minutes):
        return f'"{(leaves + timedelta(minutes=minutes)).astimezone(zone_of(airport, {})):%H%M}"'

    def airport(code):
        return f'12478,1247805,31703,"{code}","Made-up Town, XX","XX","06","Made-up State",22'

    day = leaves.astimezone(zone_of(origin, {}))
    cancelled, diverted = fate < 0.015, fate > 0.998
    out, back = clock(origin, held), clock(destination, block + late)
    left = '"",,,,' if cancelled else f"{out},{held}.00,{held}.00,{held > 14:d}.00,0"
    landed = f"{back},{late}.00,{max(0, late)}.00,{late > 14:d}.00,0"
    causes = f"{late - held}.00,0.00,0.00,0.00,{held}.00" if late >= max(15, held) else ",,,,"
    if cancelled or diverted:
        landed, causes = '"",,,,', ",,,,"
    return (
        f'2027,1,{day.month},{day.day},{day.isoweekday()},{day:%Y-%m-%d},"{carrier}",19805,'
        f'"{carrier}","{tail}","{number}",{airport(origin)},{airport(destination)},'
        f'{clock(origin, 0)},{left},"0600-0659",23.00,{out},{back},9.00,'
        f'{clock(destination, block)},{landed},"1000-1059",{cancelled:d}.00,'
        f'"{"B" if cancelled else ""}",{diverted:d}.00,{block}.00,{block + late - held}.00,'
        f'{block - 20}.00,1.00,2475.00,10,{causes},"",,,0,,,,,' + '"",,,"",,,"","",' * 5 + "\r\n"
    )
