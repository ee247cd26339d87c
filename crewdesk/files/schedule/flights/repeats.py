"""Rows that are one flight: one written twice, or one flight sold under several numbers."""

from collections import defaultdict
from collections.abc import Sequence

from crewdesk.files.schedule.flights.building import Timed
from crewdesk.files.schedule.languages.letters import is_blank, plain
from crewdesk.files.schedule.languages.vocabulary import answer
from crewdesk.files.schedule.messages import Findings
from crewdesk.files.schedule.rows.entries import Entry
from crewdesk.files.schedule.rows.values import carrier_of
from crewdesk.model.words import count, listing


def without_repeats(timed: Sequence[Timed], findings: Findings) -> list[Timed]:
    """A row with its own id is taken at its word."""
    kept = []
    seen: dict[object, list[Entry]] = defaultdict(list)
    for each in timed:
        entry = each.entry
        name = entry.number or (entry.tail, entry.fleet)
        route = entry.leaves.airport, entry.lands.airport
        alike = seen[name, entry.id, route, each.departure, each.arrival]
        # An id that is repeated in a file is an error, which naming reports.
        if not alike or (entry.id and alike[0].line.table is entry.line.table):
            alike.append(entry)
            kept.append(each)
            continue
        flight = (
            f"{entry.number or 'The flight'} from {route[0]} at {each.departure:%Y-%m-%d %H:%M}"
        )
        same = [other for other in alike if entry.number or _rest(other) == _rest(entry)]
        where = (same or alike)[0].line.seen_from(entry.line)
        if same:
            findings.warn_once(
                entry.line, "repeat", f"{flight} repeats {where}, and is taken once."
            )
        else:
            alike.append(entry)
            kept.append(each)
            text = f"{flight} has the times of {where}, but differs elsewhere. Both are kept."
            findings.warn_once(entry.line, "twin", text)
    return kept


def _rest(entry: Entry) -> list[str]:
    """What may tell two flights apart where they have no number: the cells that are not read."""
    line = entry.line
    read = {column for name, column in line.table.layout.items() if name != "carrier"}
    return [cell for column, cell in enumerate(line.cells) if cell and column not in read]


def without_code_shares(timed: list[Timed], findings: Findings, *, may_ask: bool) -> list[Timed]:
    """Of rows with one route and the same times, the operator's own is kept."""
    together = defaultdict(list)
    for each in timed:
        route = each.entry.leaves.airport, each.entry.lands.airport
        together[route, each.departure, each.arrival].append(each)
    dropped: set[int] = set()
    unmarked: list[list[Timed]] = []
    for group in together.values():
        if len(group) == 1 or group[0].entry.line.table.is_own:
            continue
        flown: list[Timed] = []
        for each in sorted(group, key=lambda each: _likely_operator_first(each.entry)):
            if own := next((o for o in flown if _is_sold_again(each.entry, o.entry)), None):
                dropped.add(id(each))
                where = own.entry.line.seen_from(each.entry.line)
                findings.leave_out_once(each.entry.line, f"It is a code share of {where}.")
            else:
                flown.append(each)
        if len({_seller(each.entry) for each in flown}) > 1 and not _says_who_flies(flown):
            unmarked.append(flown)
    if may_ask and len(unmarked) > 1 and 3 * sum(map(len, unmarked)) > len(timed):
        _ask_who_flies(unmarked, findings)
    if dropped:
        findings.note(f"Left out, since each flies once: {count(len(dropped), 'code share')}.")
    return [each for each in timed if id(each) not in dropped]


def _seller(entry: Entry) -> str:
    line = entry.line
    names = line.cell("marketer"), carrier_of(line.cell("flight")), line.cell("carrier")
    return next((plain(name) for name in names if not is_blank(name)), "")


def _operator(entry: Entry) -> str:
    """Its code where it is given as a flight number. Empty where the row does not say."""
    line = entry.line
    text = line.cell("operator")
    if is_blank(text) and line.cell("carrier") and plain(line.cell("carrier")) != _seller(entry):
        text = line.cell("carrier")
    return "" if is_blank(text) else carrier_of(text) or plain(text)


def _is_marked(entry: Entry) -> bool:
    mark = entry.line.cell("codeshare")
    return _operator(entry) not in ("", _seller(entry)) or (
        not is_blank(mark) and answer(mark) is not False
    )


def _likely_operator_first(entry: Entry) -> tuple[bool, int]:
    """Numbers for code shares are high ones."""
    return _is_marked(entry), sum(map(str.isdigit, entry.number))


def _is_sold_again(entry: Entry, own: Entry) -> bool:
    if entry.tail and own.tail:
        return entry.tail == own.tail and _seller(entry) != _seller(own)
    operator = _operator(entry)
    if not _is_marked(entry) or _seller(entry) == _seller(own):
        return False
    is_by_name = len(operator) > 3 and not _is_marked(own)
    return is_by_name or operator in ("", _seller(own), _operator(own))


def _says_who_flies(flown: Sequence[Timed]) -> bool:
    fields = flown[0].entry.line.table.layout.keys()
    tails = all(each.entry.tail for each in flown)
    return tails or not fields.isdisjoint({"operator", "marketer", "codeshare"})


def _ask_who_flies(groups: Sequence[Sequence[Timed]], findings: Findings) -> None:
    one, other = (each.entry for each in groups[0][:2])
    sellers = sorted({_seller(each.entry) or "none" for group in groups for each in group})
    findings.ask(
        "carriers",
        f"{one.line.table.name}: {count(len(groups), 'flight')} stand under several carriers "
        f"at the same times, as {one.number} and {other.number} do, like code shares. Which of "
        f"{listing(sellers)} do your crews fly?",
    )
