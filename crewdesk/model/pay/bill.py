"""The cost of one pairing, term by term."""

from crewdesk.model.evaluation.timed_pairing import TimedPairing
from crewdesk.model.settings.costs import Bill, Costs, on_curve


def bill(pairing: TimedPairing, costs: Costs) -> Bill:
    """A carried-in crew's fixed cost, and its time up to its last release, were the last plan's."""
    connections = [leg for duty in pairing.duties for leg in duty.legs[1:]]
    rests = pairing.rests
    on_duty = sum(duty.period for duty in pairing.duties)
    away = on_duty + sum(rest.minutes for rest in rests)
    credit = max(pairing.block, costs.duty_credit * on_duty, costs.away_credit * away)
    short = sum(max(0, costs.guarantee_minutes - duty.block) for duty in pairing.duties)
    return Bill(
        fixed=0.0 if pairing.crew else costs.fixed,
        waiting=sum(on_curve(costs.waiting, leg.sit) for leg in connections),
        rest=sum(on_curve(costs.rest, rest.minutes) for rest in rests),
        guarantee=costs.guarantee_rate * short,
        positioning=costs.positioning * (pairing.positions_out + pairing.positions_home),
        ride=costs.ride * sum(leg.deadhead for leg in pairing.legs),
        aircraft_change=costs.aircraft_change * sum(leg.aircraft_change for leg in connections),
        credit=costs.credit_hour * credit / 60,
        per_diem=costs.per_diem * away / 60,
        hotel=sum(costs.hotels.get(r.airport, 0.0) for r in rests if r.airport != pairing.base),
    )
