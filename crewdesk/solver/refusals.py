"""What the solver says when there can be no plan."""

from collections.abc import Iterable

from crewdesk.model.errors import InputError
from crewdesk.model.settings.settings import Settings
from crewdesk.model.words import listing

FEWER_FLIGHTS = "Plan fewer days at a time, plan the fleets apart"


def no_plan_keeps_the_limits(settings: Settings, is_proven: bool) -> InputError:
    shares = listing(
        f"{base} ({share.lowest:.0%} to {share.highest:.0%})"
        for base, share in settings.practice.base_shares.items()
    )
    limits = listing(f"“{limit.name}”" for limit in settings.plan_limits if limit.enabled)
    locks = " with the locked pairings" if settings.requests.locked else ""
    if not limits:
        verdict = "can give" if is_proven else "was found that gives"
        return InputError(
            f"No plan {verdict} {shares} their shares of the flying{locks}. Widen the shares."
        )
    verdict = "can keep" if is_proven else "was found that keeps"
    both = f"{limits} and the shares of {shares}" if shares else limits
    return InputError(f"No plan {verdict} {both}{locks}. Widen a limit, or switch it off.")


def no_pairing_makes_the_connections(flights: Iterable[str]) -> InputError:
    return InputError(
        f"No legal pairing was found for {listing(flights)}. Remove a required or forbidden "
        "connection of these flights."
    )


def too_many_connections(connections: int, most: int) -> InputError:
    return InputError(
        f"This schedule has {connections:,} possible connections between flights; Crewdesk takes "
        f"up to {most:,}. {FEWER_FLIGHTS}, or lower the maximum sit or rest."
    )


def too_many_duties(most: int) -> InputError:
    return InputError(
        f"These rules allow more than {most:,} different duties on this schedule, which is more "
        f"than Crewdesk can weigh. {FEWER_FLIGHTS}, allow fewer flights or deadheads in a duty, or "
        "lower the maximum sit."
    )
