"""The trees that are worth laying: a quick one, an exact one, or the best of a search."""

from __future__ import annotations

import time

import numpy as np

from ..runtime.progress import Progress
from . import exact
from .feeders import Feeders
from .links import Links
from .quick import quick_tree
from .rules import CollectorRules
from .search import TopologySearch
from .substations import share_out
from .topology import Parents, Wiring, feeders_of

APART_M = 1e6  # added to a link between turbines that are to be kept apart
_FINALISTS = 4
_SEARCH_SHARE = 0.95  # of the time that is left
_LEAST_SEARCH_S, _QUICK_SEARCH_S = 0.05, 0.2
_MOST_PERFECTED = exact.MOST_TURBINES + 2  # on a feeder
_SEARCHING = 0.9  # of the progress


def promising_trees(
    wiring: Wiring, links: Links, rules: CollectorRules, until: float, progress: Progress
) -> list[Parents]:
    """The most promising first. ``until`` is on the monotonic clock."""
    count, start = wiring.turbines, None if wiring.radial else _shared_out_tree(wiring, links)
    if rules.quick and start and wiring.allows(start):
        return [start]
    trees, use_all_time = [], rules.time_limit_s is not None
    if count <= exact.MOST_TURBINES and not wiring.is_limited:
        best = exact.exact_tree(wiring, range(count), wiring.roots, one_feeder=False)
        trees, use_all_time = [[best[turbine] for turbine in range(count)]], False
    feeders = Feeders(wiring, links, progress)
    search = TopologySearch(feeders, rules.seed, progress.part(0, _SEARCHING))
    left = _SEARCH_SHARE * (until - time.monotonic())
    seconds = _QUICK_SEARCH_S if rules.quick else max(left, _LEAST_SEARCH_S)
    found = search.run(start, seconds, use_all_time)[:_FINALISTS]
    if rules.objective == "Cost" or wiring.radial:
        trees.append(_perfected(wiring, found[0], until, progress.part(_SEARCHING, 1)))
    # The quick tree's links between turbines never cross, so it may be laid where the others cannot.
    return trees + found + ([start] if start and wiring.allows(start) else [])


def _shared_out_tree(wiring: Wiring, links: Links) -> Parents:
    """The quick tree. Where a substation cannot take all that are near it, they are first shared out."""
    count = wiring.turbines
    owner = share_out(wiring.metres[:count, count:], int(wiring.room[0]))
    owner = np.append(owner, np.arange(len(wiring.roots)))
    metres = wiring.metres + wiring.is_limited * APART_M * (owner[:, None] != owner)
    return quick_tree(links.nodes, metres, count, wiring.capacity)


def _perfected(wiring: Wiring, parents: Parents, until: float, progress: Progress) -> Parents:
    """The same feeders, each wired in the best way. The search's own wiring is exact for length alone."""
    better, feeders = dict(enumerate(parents)), feeders_of(parents)
    for done, (gate, members) in enumerate(feeders.items()):
        progress.report(done / len(feeders))
        if len(members) <= _MOST_PERFECTED and time.monotonic() < until:
            better.update(exact.exact_tree(wiring, members, [parents[gate]], one_feeder=True))
    return list(better.values())
