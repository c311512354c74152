"""Plans put together from feeders that the search has met in many other plans.

Annealing finds good feeders for one part of a farm in one round, and for another part in the next.
A set-partitioning program joins them. It learns which feeders wall each other in as it meets them.
"""

from __future__ import annotations

import time

import numpy as np
from scipy.optimize import LinearConstraint, linprog
from scipy.sparse import csc_matrix, csr_matrix

from ..runtime.arrays import Array
from ..runtime.integer_program import least_cost
from ..runtime.progress import Progress
from .feeders import Feeder, Feeders, members_of

_MOST_RELAXED, _MOST_ENTRIES = 60_000, 9_000  # in the matrices of the relaxation and the program
_MOST_RELAXING_S = 1.0
_AS_BAD = 0.5  # of a detour, from which one round another feeder is ruled out with it


def recombined(
    feeders: Feeders, met: dict[Feeder, float], plan: list[Feeder], until: float, progress: Progress
) -> list[Feeder]:
    """The best that is found ``until`` the monotonic clock says so, or else the ``plan``.

    ``met`` has the cost of the best plan with each feeder.
    """
    progress.check()
    columns, cover, costs = _hopeful(feeders, met, plan, until)
    rules, ones = [LinearConstraint(cover, 1, 1)], np.ones(len(columns))
    best, least = plan, costs[: len(plan)].sum() + feeders.detours(plan)
    while (seconds := until - time.monotonic()) > 0:
        used = least_cost(
            costs / costs.mean(), rules, ones, np.arange(len(ones)), seconds, progress
        ).values
        if used is None or costs @ used >= least - 1e-6:
            break
        chosen = [columns[each] for each in np.flatnonzero(used)]
        total = costs @ used + feeders.detours(chosen)
        if total < least:
            best, least = chosen, total
        if total <= costs @ used:
            break
        rules.append(LinearConstraint(_kept_apart(feeders, columns, cover, used), 0, 1))
    return best


def _hopeful(
    feeders: Feeders, met: dict[Feeder, float], plan: list[Feeder], until: float
) -> tuple[list[Feeder], csc_matrix, Array]:
    """The plan's feeders and those that the relaxation favours, the turbines of each, and its cost."""
    count, capacity = feeders.wiring.turbines, feeders.wiring.capacity
    promising = sorted(met, key=met.__getitem__)[: _MOST_RELAXED // capacity]
    columns = [each for each in dict.fromkeys([*plan, *promising]) if each[0]]
    members = [members_of(mask) for mask, _ in columns]
    starts, shape = np.cumsum([0, *map(len, members)]), (count, len(columns))
    cover = csc_matrix((np.ones(starts[-1]), np.concatenate(members), starts), shape)
    costs = np.array([feeders.tree(*each)[0] for each in columns])
    relaxed = linprog(
        costs / costs.mean(),
        A_eq=cover,
        b_eq=np.ones(count),
        method="highs-ipm",
        options={"time_limit": float(np.clip(until - time.monotonic(), 0.01, _MOST_RELAXING_S))},
    )
    kept = np.arange(len(plan))
    if relaxed.success:
        reduced = costs - costs.mean() * (cover.T @ relaxed.eqlin.marginals)
        # A feeder that is dearer than the plan's whole gap to the bound is in no better plan.
        gap = reduced[kept].sum() + feeders.detours(plan)
        others = len(plan) + np.argsort(reduced[len(plan) :])[: _MOST_ENTRIES // capacity]
        kept = np.append(kept, others[reduced[others] < gap])
    return [columns[each] for each in kept], cover[:, kept], costs[kept]


def _kept_apart(feeders: Feeders, columns: list[Feeder], cover: csc_matrix, used: Array) -> Array:
    """Rows of feeders of which a plan may have one: against the worst clash of those ``used``."""
    chosen = np.flatnonzero(used)
    own = [columns[each] for each in chosen]
    clashes = np.array([feeders.detours_beside([each], own) for each in own])
    np.fill_diagonal(clashes, 0)
    pair, rows = chosen[[*np.unravel_index(clashes.argmax(), clashes.shape)]], []
    for one, other in (pair, pair[::-1]):
        is_bad = (
            np.array(feeders.detours_beside([columns[one]], columns)) >= _AS_BAD * clashes.max()
        )
        # Those that share a turbine exclude each other already, so one row bars them all.
        for turbine in members_of(columns[other][0]):
            rows.append(is_bad & (cover[turbine].toarray()[0] > 0))
            rows[-1][one] = True
    return csr_matrix(np.array(rows, float))
