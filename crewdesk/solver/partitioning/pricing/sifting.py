"""Keeping, for each base, only the duties that lie on some pairing of small reduced cost."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial, reduce
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from crewdesk.model.settings.settings import ModelName
from crewdesk.solver.arrays import NEVER, NONE, Floats, Ints, Records
from crewdesk.solver.partitioning.master_problem import Problem
from crewdesk.solver.partitioning.network.build import Pad, Timetable
from crewdesk.solver.partitioning.network.duties import (
    JudgedDuties,
    judged_duties,
    promising_duties,
)
from crewdesk.solver.partitioning.network.growing import Growth
from crewdesk.solver.partitioning.network.layout import SETTLED, STARTING, UNSETTLED, Delays
from crewdesk.solver.partitioning.pricing import lanes
from crewdesk.solver.partitioning.pricing.completions import (
    KNOWN_REST,
    KNOWN_RESTS,
    Holds,
    Prices,
    Pricing,
    Table,
)
from crewdesk.solver.partitioning.pricing.graph import ARC, NODE, Graph, build_graph, open_duties
from crewdesk.solver.partitioning.pricing.thinning import best_arcs, sift
from crewdesk.solver.partitioning.threads import Threads
from crewdesk.solver.robustness.layout import MODEL_CODES, RCPT, RISK

Candidates = Callable[[int], tuple[Ints, Ints]]  # for a group: duties in order, and their layers


@dataclass(frozen=True)
class DutySupply:
    """Where one model's duties come from."""

    timetable: Timetable
    model: ModelName
    delays: Delays
    listed: JudgedDuties | None
    most_deadheads: int
    can_bound: bool
    days: range

    def within_reach(
        self,
        problem: Problem,
        duals: Floats,
        prices: list[Prices],
        reach: int,
        threads: Threads[Pad],
        shortlist: "Shortlist | None",
    ) -> tuple[JudgedDuties, Candidates]:
        """Duties, and those that operate only open flights, up to `reach` minutes around them."""
        legs, departs = self.timetable.legs.records, problem.departs[problem.open]
        span = np.array([0, len(legs)], np.int32)
        if len(departs) and self.timetable.legs.weeks == 1 and not problem.free_crews.any():
            span[:] = np.searchsorted(
                self.timetable.reports, [departs[0] - reach, departs[-1] + reach]
            )
        leg_duals = duals[problem.row_of[:-1]]

        def still_open(duties: JudgedDuties, among: Ints) -> Ints:
            places = np.empty(len(among) + 1, np.int32)
            return places[: open_duties(duties.duties, among, leg_duals, places)]

        if shortlist:

            def from_shortlist(group: int) -> tuple[Ints, Ints]:
                among, layers = shortlist.by_group[group]
                near = slice(*np.searchsorted(among, ends))
                places = still_open(shortlist.duties, among[near])
                return among[near][places], layers[near][places]

            ends = np.searchsorted(shortlist.duties.firsts, span).astype(np.int32)
            return shortlist.duties, from_shortlist
        duties = self.listed
        if duties is None:
            grown = promising_duties(
                self.timetable, self._growth(leg_duals, prices), np.arange(*span), threads
            )
            duties = judged_duties(self.timetable, grown, self.model, self.delays, threads)
        among = np.arange(*np.searchsorted(duties.firsts, span), dtype=np.int32)
        chosen = among[still_open(duties, among)]
        every_layer = [STARTING | SETTLED | (UNSETTLED if each else 0) for each in duties.unsettle]
        return duties, lambda group: (chosen, np.full(len(chosen), every_layer[group], np.uint8))

    def _growth(self, leg_duals: Floats, prices: list[Prices]) -> Growth:
        legs, any_base = self.timetable.legs.records, prices[0]
        paid = (
            np.where(legs["deadhead"], 0, legs["arrives"] - legs["departs"])
            * self.timetable.network.tariff.credit
        )
        values = any_base.cost * (legs["seat"] - paid) + any_base.leg - leg_duals
        # Risk's own measure takes too long for this. Slack is a rough guide to it.
        model, weight = MODEL_CODES[self.model], any_base.robustness
        model, weight = (RCPT, weight / 20) if model == RISK else (model, weight)
        block_price = max(abs(each.block) for each in prices)
        return Growth(
            True,
            self.most_deadheads,
            values,
            self.timetable.overruns,
            model,
            any_base.cost,
            weight,
            block_price,
        )


@dataclass(frozen=True)
class Sieve:
    cutoff: float
    deadhead_cutoff: float  # for a duty that operates nothing
    most_arcs: int  # for each base


@dataclass(frozen=True)
class Shortlist:
    """The duties of a wide sifting at settled duals, from which later siftings can choose."""

    duties: JudgedDuties
    by_group: list[tuple[Ints, Ints]]


@dataclass(frozen=True)
class Sifted:
    supply: DutySupply
    duties: JudgedDuties
    graphs: list[Graph]  # for each of the timetable's groups
    days: list[range]  # likewise: on which its pairings could end

    def shortlist(self) -> Shortlist:
        def in_order(arcs: Records) -> tuple[Ints, Ints]:
            order = np.argsort(arcs["duty"], kind="stable")
            return arcs["duty"][order], arcs["layer"][order]

        return Shortlist(self.duties, [in_order(graph.arcs) for graph in self.graphs])

    def pricing(
        self, pad: Pad, group: int, problem: Problem, duals: Floats, prices: list[Prices]
    ) -> Pricing:
        return _pricing(
            self.supply, self.duties, pad, group, self.graphs[group], problem, duals, prices
        )


def sifted(
    supply: DutySupply,
    duties: JudgedDuties,
    candidates: Candidates,
    problem: Problem,
    duals: Floats,
    prices: list[Prices],
    sieve: Sieve,
    threads: Threads[Pad],
) -> Sifted:
    timetable = supply.timetable

    def bounds(group: int, whole: Graph, pad: Pad, days: range) -> NDArray[np.float32]:
        through = np.full(len(whole.arcs), NEVER, np.float32)
        arrived = pad.array("arrived", len(whole.nodes), lanes.rows)
        pricing = _pricing(supply, duties, pad, group, whole, problem, duals, prices)
        sift(pricing, days.start, days.stop - 1, sieve.cutoff, arrived, through)
        return through

    def sift_one(pad: Pad, group: int) -> Graph:
        whole = _built(timetable, duties, pad, group, *candidates(group))
        sharing = threads if len(timetable.groups) == 1 else threads.only(pad)
        periods = _periods(_days_of(whole), len(sharing))
        through = reduce(np.minimum, sharing.map(partial(bounds, group, whole), periods))
        if sieve.deadhead_cutoff < sieve.cutoff:
            operates = duties.duties.facts["operated"][whole.arcs["duty"]] > 0
            through[~operates & (through >= sieve.deadhead_cutoff)] = NEVER
        kept = best_arcs(whole.nodes, through, sieve.most_arcs)[::-1]
        graph = _built(
            timetable, duties, pad, group, whole.arcs["duty"][kept], whole.arcs["layer"][kept]
        )
        return Graph._make(array.copy() for array in graph)

    graphs = threads.map(sift_one, range(len(timetable.groups)))
    return Sifted(supply, duties, graphs, list(map(_days_of, graphs)))


def _days_of(graph: Graph) -> range:
    days = graph.arcs["day"]
    return range(int(days.min()), int(days.max()) + 1) if len(days) else range(0)


def _periods(days: range, count: int) -> list[range]:
    ends = (days.start + (len(days) * part + 1) // count for part in range(1, count))
    return [range(*pair) for pair in pairwise((days.start, *ends, days.stop))]


def _built(
    timetable: Timetable, duties: JudgedDuties, pad: Pad, group: int, chosen: Ints, layers: Ints
) -> Graph:
    """In the pad's own arrays, until it builds the next."""
    crews, legs = timetable.groups[group], len(timetable.legs.records)
    graph = Graph(
        pad.array("nodes", 3 * min(legs, len(chosen)) + 1, partial(np.empty, dtype=NODE)),
        pad.array("arcs", 3 * len(chosen) + 1, partial(np.empty, dtype=ARC)),
        np.full(len(crews.carried), NONE, np.int32),
    )
    node_from = pad.array("node_from", legs, lambda size: np.empty((size, 2), np.int32))
    carried_layer = SETTLED if timetable.carried_in_are_settled else UNSETTLED
    nodes, arcs = build_graph(
        timetable.network, pad.trip, crews, carried_layer, timetable.in_first_week,
        duties.duties, duties.verdicts[group], chosen, layers, node_from, graph,
    )  # fmt: skip
    return Graph(graph.nodes[:nodes], graph.arcs[:arcs], graph.rested)


def _pricing(
    supply: DutySupply,
    duties: JudgedDuties,
    pad: Pad,
    group: int,
    graph: Graph,
    problem: Problem,
    duals: Floats,
    prices: list[Prices],
) -> Pricing:
    timetable = supply.timetable
    crews = timetable.groups[group]
    holds = Holds(
        timetable.network.legs,
        supply.delays,
        pad.remembered,
        pad.array("filling", 1, partial(np.zeros, dtype=np.int64)),
        pad.array("known", KNOWN_RESTS, partial(np.zeros, dtype=KNOWN_REST)),
        pad.array("values", KNOWN_RESTS, lanes.rows),
    )
    table = Table(
        pad.array("net", len(graph.arcs), partial(np.empty, dtype=np.float32)),
        pad.array("opening", len(graph.nodes), lanes.rows),
        pad.array("onward", len(graph.nodes), lanes.rows),
    )
    return Pricing(
        timetable.network.tariff, pad.trip, crews, duties.duties, duties.robustness, duties.extreme,
        duties.verdicts[group], graph, prices[crews.base], problem.row_of, duals, table,
        holds,
    )  # fmt: skip
