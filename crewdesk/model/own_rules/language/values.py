"""What a name in quotes stands for, once it is known what it is compared with."""

import re

from crewdesk.model.own_rules.language.kinds import NAMED, SAMPLES, WEEKDAYS, Kind
from crewdesk.model.own_rules.language.mistake import Mistake, Span, nearest, quoted
from crewdesk.model.own_rules.language.names import plain_name
from crewdesk.model.own_rules.language.tokens import day_number
from crewdesk.model.own_rules.language.tree import Constant, Named

WRITTEN_IN_QUOTES = (*NAMED, Kind.WEEKDAY, Kind.DATE)


def value_named(name: str, kind: Kind, span: Span) -> Constant | Named:
    if kind is Kind.DATE:
        return Constant(float(day_number(name, span)))
    if kind is Kind.WEEKDAY:
        return Constant(float(_weekday(name, span)))
    if not name:
        raise Mistake(span, f"Put {kind} between the quotes, such as {SAMPLES[kind]}.")
    if kind is Kind.COUNTRY and name.upper() == "UK":
        raise Mistake(span, 'The code of the United Kingdom is "GB".', '"GB"')
    if kind is Kind.COUNTRY and not re.fullmatch("[A-Za-z]{2}", name):
        raise Mistake(span, f'{quoted(name)} is not a country code. Give two letters, as in "US".')
    if "," in name:
        raise Mistake(span, 'Give each name its own quotes, in a list: in ["SEA", "PDX"].')
    return Named(kind, name.upper() if kind is Kind.AIRPORT else plain_name(name))


def _weekday(name: str, span: Span) -> int:
    for number, weekday in enumerate(WEEKDAYS):
        if len(name) > 1 and weekday.startswith(name.capitalize()):
            return number
    meant = nearest(name.capitalize(), WEEKDAYS)[:3]
    message = f'{quoted(name)} is not a weekday. Write "Mon", "Tue" and so on to "Sun".'
    raise Mistake(span, message, f'"{meant}"' if meant else "")
