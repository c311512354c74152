"""The shutdowns that keep every window within the flicker limits at the least loss of energy.

A shaded minute at a window is cleared only if every rotor that shades it stands, and one stop may
clear several windows. Windows that share no stop are planned apart.
"""

from __future__ import annotations

import time
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint
from scipy.sparse.csgraph import connected_components

from ..runtime.arrays import Array
from ..runtime.errors import InputError
from ..runtime.integer_program import least_cost
from ..runtime.progress import Progress
from .flicker import shaded_minutes
from .flicker_model import FlickerModel
from .receptors import Receptors
from .shutdowns import MINUTES_A_YEAR, Shutdown, shutdowns_of, sunny_share
from .sources import Sources
from .sun import DAYS, MINUTES_A_DAY

MAX_SHADOWS = 30_000_000
_MOST_VARIABLES = 6000
_STEP = 0.3  # of a window's excess that one round of the quick method clears
_HASH_SEED = 0


@dataclass(frozen=True)
class ShutdownChoice:
    """``is_proven`` says that no other shutdowns cost less."""

    shutdowns: tuple[Shutdown, ...]
    is_proven: bool


@dataclass(frozen=True, eq=False)
class _Shadows:
    """An event is a shaded minute at a window. A stop is a minute of a turbine.

    ``needs`` is (events, stops). Each event counts in two ``totals``, its window's day and year, of
    which ``excess`` must be cleared.
    """

    needs: sparse.csr_matrix
    totals: Array
    excess: Array
    turbine: Array
    minute: Array
    cost: Array

    def part(self, events: Array) -> tuple[_Shadows, Array]:
        """Of those events alone, and which stops it has."""
        needs = self.needs[events]
        stops, column = np.unique(needs.indices, return_inverse=True)
        needs = sparse.csr_matrix((needs.data, column, needs.indptr), (len(events), len(stops)))
        totals, total = np.unique(self.totals[:, events].ravel(), return_inverse=True)
        columns = self.turbine[stops], self.minute[stops], self.cost[stops]
        return _Shadows(needs, total.reshape(2, -1), self.excess[totals], *columns), stops

    def left(self, stopped: Array) -> tuple[Array, Array]:
        """Which events are not cleared, and each total's excess that remains."""
        shaded = self.needs @ (~stopped).astype(np.float32) > 0
        cleared = np.bincount(self.totals[:, ~shaded].ravel(), minlength=len(self.excess))
        return shaded, self.excess - cleared


def best_shutdowns(
    sources: Sources,
    windows: Receptors,
    model: FlickerModel,
    net_mwh: Array,
    seconds: float,
    progress: Progress,
) -> ShutdownChoice:
    """``net_mwh`` is each new turbine's yearly energy. Existing turbines cannot be stopped."""
    deadline = time.monotonic() + seconds
    shadows = _shadows(sources, windows, model, net_mwh, progress.part(0, 0.3))
    if shadows is None:
        return ShutdownChoice((), True)
    stopped, is_proven = np.zeros(len(shadows.cost), bool), True
    groups = sorted(_separate_groups(shadows), key=len)
    for number, events in enumerate(groups):
        progress.report(0.3 + 0.7 * number / len(groups))
        part, stops = shadows.part(events)
        found, proven = _exact(part, deadline - time.monotonic(), progress)
        if found is None or not proven:
            quick = _quick(part, progress)
            found = quick if found is None or part.cost @ quick < part.cost @ found else found
        stopped[stops], is_proven = found, is_proven and proven
    found_at = shadows.turbine[stopped], shadows.minute[stopped]
    return ShutdownChoice(shutdowns_of(*found_at, model.clock_h), is_proven)


def _shadows(
    sources: Sources, windows: Receptors, model: FlickerModel, net_mwh: Array, progress: Progress
) -> _Shadows | None:
    """Only the events that can be cleared, and whose clearing helps."""
    excess = np.zeros((len(windows), DAYS + 1), np.int64)  # the year is last
    limits = np.append(np.full(DAYS, model.limit_minutes), 60 * model.limit_hours)
    allowed = np.floor(np.minimum(limits, MINUTES_A_YEAR) + 1e-9)
    moments, turbines = [], []
    for window, turbine, minute in shaded_minutes(sources, windows, model, progress):
        moment, event = np.unique(window * MINUTES_A_YEAR + minute, return_inverse=True)
        can_clear = np.bincount(event, turbine >= sources.own, len(moment)) == 0
        these, row = np.unique(moment // MINUTES_A_YEAR, return_inverse=True)
        day = moment % MINUTES_A_YEAR // MINUTES_A_DAY

        def counted(flags: Array, cell: Array = row * DAYS + day, rows: int = len(these)) -> Array:
            by_day = np.bincount(cell, flags, rows * DAYS).reshape(rows, DAYS)
            return np.column_stack([by_day, by_day.sum(1)])

        over = np.clip(counted(can_clear | True) - allowed, 0, counted(can_clear))
        excess[these] = over
        helps = (can_clear & ((over[row, day] > 0) | (over[row, DAYS] > 0)))[event]
        moments.append(moment[event][helps])
        turbines.append(turbine[helps])
        if sum(map(len, moments)) > MAX_SHADOWS:
            cause = f"over {MAX_SHADOWS:,} shaded minutes would have to be planned"
            raise InputError("Receptors", cause, "Keep the nearest houses of each village")
    if not excess.any():
        return None
    moment, turbine = np.concatenate(moments), np.concatenate(turbines)
    events, event = np.unique(moment, return_inverse=True)
    stops, stop = np.unique(turbine * MINUTES_A_YEAR + moment % MINUTES_A_YEAR, return_inverse=True)
    needs = sparse.csr_matrix((np.ones(len(event), np.float32), (event, stop)))
    window, minute = np.divmod(events, MINUTES_A_YEAR)
    totals = window * (DAYS + 1) + np.array([minute // MINUTES_A_DAY, np.full(len(events), DAYS)])
    turbine, minute = np.divmod(stops, MINUTES_A_YEAR)
    # A stop in a month without sun is free, but is still made only where it is needed.
    cost = net_mwh[turbine] / net_mwh.max() * sunny_share(model.sunshine, minute) + 1e-6
    return _Shadows(needs, totals, excess.ravel(), turbine, minute, cost)


def _linked(count: int, first: Array, second: Array) -> Array:
    """The group of each of ``count`` things, which the pairs join."""
    links = sparse.coo_matrix((np.ones(len(first), bool), (first, second)), (count, count))
    return connected_components(links, directed=False)[1]


def _separate_groups(shadows: _Shadows) -> list[Array]:
    needs, window = shadows.needs.tocoo(), shadows.totals[1] // (DAYS + 1)
    count = window.max() + 1
    group = _linked(count + needs.shape[1], window[needs.row], count + needs.col)[window]
    order = np.argsort(group, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(group[order])) + 1)


def _exact(shadows: _Shadows, seconds: float, progress: Progress) -> tuple[Array | None, bool]:
    """The stops by an integer program, if that is small enough, and whether they are the best.

    Minutes in which the same rotors shade the same windows at the same cost are alike. Of each
    kind, a turbine stops in the first so many, and a window is cleared in the least of those.
    """
    needs, (events, stops) = shadows.needs.tocoo(), shadows.needs.shape
    if seconds <= 0 or len(shadows.excess) > _MOST_VARIABLES * 10:
        return None, False
    # A day without an excess is no reason to tell minutes apart.
    day, year = shadows.totals
    counts_in = np.where(shadows.excess[day] > 0, day, year)
    cost_class = np.unique(shadows.cost, return_inverse=True)[1]
    scene = _linked(events + stops, needs.row, events + needs.col)
    rng = np.random.default_rng(_HASH_SEED)
    of_total, of_turbine, of_cost = (
        rng.integers(0, 2**63, values.max() + 1).astype(np.uint64)[values]
        for values in (counts_in, shadows.turbine, cost_class)
    )
    signature = np.zeros(scene.max() + 1, np.uint64)
    pair = of_total[needs.row] * (of_turbine + of_cost)[needs.col]
    np.add.at(signature, scene[needs.row], pair ^ (pair >> np.uint64(29)))
    _, kind, repeats = np.unique(signature, return_inverse=True, return_counts=True)

    def variables(kinds: Array, whose: Array) -> tuple[Array, Array]:
        return np.unique(kinds * (whose.max() + 1) + whose, return_index=True, return_inverse=True)[
            1:
        ]

    stop_kind, event_kind = kind[scene[events:]], kind[scene[:events]]
    first_stop, stop_variable = variables(stop_kind, shadows.turbine)
    first_event = variables(event_kind, year)[0]
    width = len(first_stop) + len(first_event)
    if width > _MOST_VARIABLES:
        return None, False
    one_of_each = shadows.needs[first_event].tocoo()
    link, ones = np.arange(one_of_each.nnz), np.ones(one_of_each.nnz)
    columns = np.append(len(first_stop) + one_of_each.row, stop_variable[one_of_each.col])
    links = sparse.csc_matrix(
        (np.append(ones, -ones), (np.tile(link, 2), columns)), (len(link), width)
    )
    cleared = np.tile(len(first_stop) + np.arange(len(first_event)), 2)
    sums = sparse.csr_matrix(
        (np.ones(len(cleared)), (shadows.totals[:, first_event].ravel(), cleared)),
        (len(shadows.excess), width),
    )
    over, kinds = shadows.excess > 0, np.append(stop_kind[first_stop], event_kind[first_event])
    found = least_cost(
        np.append(shadows.cost[first_stop], np.zeros(len(first_event))),
        [
            LinearConstraint(links, -np.inf, 0),
            LinearConstraint(sums[over], shadows.excess[over], np.inf),
        ],
        repeats[kinds].astype(float),
        kinds,
        seconds,
        progress,
    )
    if found.values is None:
        return None, False
    stopped = _rank_within(stop_variable, shadows.minute) < found.values[stop_variable]
    return (stopped, found.is_proven) if (shadows.left(stopped)[1] <= 0).all() else (None, False)


def _quick(shadows: _Shadows, progress: Progress) -> Array:
    """Round by round, each total that is over clears its cheapest events; days come first.

    A stop's cost is shared among the events that it would help to clear.
    """
    stopped = np.zeros(len(shadows.cost), bool)
    needs, totals, left = shadows.needs, shadows.totals, shadows.excess.copy()
    for level in (0, 1):
        while True:
            progress.check()
            missing = needs @ (~stopped).astype(np.float32)
            left -= np.bincount(totals[:, missing == 0].ravel(), minlength=len(left))
            kept = np.flatnonzero((missing > 0) & (left[totals] > 0).any(0))
            needs, totals = needs[kept], totals[:, kept]
            wanted = np.flatnonzero(left[totals[level]] > 0)
            if not len(wanted):
                break
            served = needs.T @ ((left[totals] > 0).sum(0) / missing[kept])
            price = (needs @ (shadows.cost * ~stopped / np.maximum(served, 1e-9)))[wanted]
            total = totals[level, wanted]
            chosen = _rank_within(total, price) < np.ceil(_STEP * left[total])
            stopped[needs[wanted[chosen]].indices] = True
    return _without_needless(shadows, stopped, progress)


def _without_needless(shadows: _Shadows, stopped: Array, progress: Progress) -> Array:
    """Let a turbine run again, the dearest first, wherever the totals have room for it."""
    serves = shadows.needs.T.tocsr()
    for turbine in dict.fromkeys(shadows.turbine[np.argsort(-shadows.cost)].tolist()):
        own = np.flatnonzero(stopped & (shadows.turbine == turbine))
        progress.check()
        shaded, left = shadows.left(stopped)
        pairs = serves[own].tocoo()
        stop, event = (each[~shaded[pairs.col]] for each in (pairs.row, pairs.col))
        free = np.ones(len(own), bool)
        free[stop[(left[shadows.totals[:, event]] >= 0).any(0)]] = False
        for totals in shadows.totals:
            stop, event = stop[free[stop]], event[free[stop]]
            rank = _rank_within(totals[event], -shadows.cost[own[stop]])
            free[stop[rank >= -left[totals[event]]]] = False
        stopped[own[free]] = False
    return stopped


def _rank_within(group: Array, key: Array) -> Array:
    """Each element's place in its group, by rising ``key``, and in order where that is equal."""
    order = np.lexsort([key, group])
    rank = np.empty(len(group), np.intp)
    rank[order] = np.arange(len(group)) - np.searchsorted(group[order], group[order])
    return rank
