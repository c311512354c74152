"""Fresh starts for the search, from the linear relaxation of covering the turbines with feeders.

Columns are sets of turbines, bred from those that the relaxation's prices favour. A dive fixes the
set that it uses most and solves again, until no turbine is left. The result has crossings to mend,
but it shares out the turbines in ways that small steps do not reach.
"""

from __future__ import annotations

import time
from typing import Callable

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_matrix

from ..runtime.arrays import Array
from .feeders import Feeder, Feeders, members_of

_FAR = 1e9
_NEAR = 8
_OFFSPRING = 60
_ROOT_ROUNDS, _ROUNDS_PER_FIXING = 25, 2
_ROUNDS_TO_FILL = 2  # after which a round takes its full time
_KEPT_PER_TURBINE, _STORED = 4, 12  # active columns; and stored ones for each of those
_LEAST_TURBINES = 30  # by which those are counted, as a dive leaves fewer
_BREEDING, _ENTERING = 3 / 7, 4 / 7  # shares of the active columns
_SECOND_EXCHANGE, _DROPPING = 1 / 3, 0.03  # chances in breeding
_URGENT, _NOISE = 9, 0.3  # weights on a column's use, when one is chosen to be fixed
_FIXED_AT_ONCE, _SURE = 3, 0.75  # beside the chosen one, those used at least that much


class Partitioner:
    """Columns are rows of turbine numbers, filled up with the number after the last."""

    def __init__(
        self, feeders: Feeders, rng: np.random.Generator, stop: Callable[[], bool]
    ) -> None:
        wiring, self._feeders, self._rng, self._stop = feeders.wiring, feeders, rng, stop
        count = self._none = wiring.turbines
        metres = np.array(feeders.metres)
        self._to_roots, self._price = metres[:count, count:], np.array(wiring.price)
        self._between = np.pad(metres[:count, :count], (0, 1), constant_values=_FAR)
        self._to_root = np.append(self._to_roots.min(1), _FAR)
        self._near = np.argsort(self._between[:, :count], axis=1)[:, 1 : _NEAR + 1]
        self._codes = np.append(rng.integers(1, 2**54, count), 0)
        self._root: tuple[Array, Array, Array | None]

    def prepare(self, cover: list[int], more: list[int], most_s: float) -> bool:
        """Solve the relaxation, from masks that ``cover`` the turbines and ``more`` good ones.

        It gives up early, and says so, if that and one dive would take longer than ``most_s``.
        """
        active, store, prices = self._columns(cover), self._columns(more or cover), None
        left = np.arange(self._none + 1) < self._none
        for done in range(_ROOT_ROUNDS):
            began = time.monotonic()
            _, active, store, prices = self._solved(active, store, prices, left, [])
            needed_s = (time.monotonic() - began) * (_ROOT_ROUNDS + len(cover))
            if self._stop() or (done == _ROUNDS_TO_FILL and needed_s > most_s):
                return False
        self._root = active, store, prices
        return True

    def dive(self, fixed: list[Feeder], sweep: int) -> list[Feeder]:
        """These feeders and more, for as many of the other turbines as there is time for.

        A ``sweep`` of 1 or -1 settles turbines in turn round their substation, which suits a farm
        whose feeders fan out; 0 settles the surest and farthest first.
        """
        (active, store, prices), fixed = self._root, list(fixed)
        left, urgency = (
            np.arange(self._none + 1) < self._none,
            np.append(sweep * self._bearings(), 0),
        )
        left[[member for mask, _ in fixed for member in members_of(mask)]] = False
        while left.any() and not self._stop():
            active, store = (
                self._distinct(np.where(left[c], c, self._none)) for c in (active, store)
            )
            for _ in range(_ROUNDS_PER_FIXING):
                solved = active
                use, active, store, prices = self._solved(active, store, prices, left, fixed)
            if sweep:
                wanted = _URGENT * (solved == np.argmax(np.where(left, urgency, -np.inf))).any(1)
            else:
                reach = np.where(solved < self._none, self._to_root[solved], 0).max(1)
                wanted = self._rng.random() * reach / reach.max()
            liking = use * (1 + _NOISE * self._rng.random(len(use)) + wanted)
            for rank, index in enumerate(np.argsort(-liking)[:_FIXED_AT_ONCE]):
                members = solved[index][solved[index] < self._none]
                if (rank == 0 or use[index] > _SURE) and left[members].all():
                    fixed += self._as_feeders(solved[index][None])
                    left[members] = False
        return fixed

    def _bearings(self) -> Array:
        """From each turbine's substation, starting on the side that faces away from the farm."""
        east, north = self._feeders.from_substations.T
        return (np.arctan2(east, north) - np.arctan2(east.mean(), north.mean()) + np.pi) % (
            2 * np.pi
        )

    def _solved(
        self, active: Array, store: Array, before: Array | None, left: Array, fixed: list[Feeder]
    ) -> tuple[Array, Array, Array, Array]:
        """How much of each active column is used, the next active and stored columns, and the prices."""
        costs, real = self._costs(active), active < self._none
        if fixed:
            costs += self._feeders.detours_beside(fixed, self._as_feeders(active))
        starts = np.append(0, real.sum(1).cumsum())
        cover = csc_matrix((np.ones(real.sum()), active[real], starts), (len(left), len(active)))
        scale = costs.mean()
        result = linprog(
            costs / scale, -cover.tocsr()[left], -np.ones(left.sum()), method="highs-ipm"
        )
        prices = np.zeros(len(left))
        prices[left] = -scale * result.ineqlin.marginals
        # The prices of so degenerate a problem swing wildly, and their running mean guides better.
        prices = prices if before is None else (before * left + prices) / 2
        reduced = costs - prices[active].sum(1) - _FAR * (result.x > 1e-6)
        most = _KEPT_PER_TURBINE * max(int(left.sum()), _LEAST_TURBINES)
        kept = active[np.argsort(reduced)[:most]]
        new = self._distinct(np.vstack([self._bred(kept[: int(most * _BREEDING)], left), store]))
        new = new[~np.isin(self._codes[new].sum(1), self._codes[kept].sum(1))]
        new = new[np.argsort(self._costs(new) - prices[new].sum(1))]
        entering = int(most * _ENTERING)
        return (
            result.x,
            np.vstack([kept, new[:entering]]),
            new[entering : _STORED * most],
            prices,
        )

    def _bred(self, parents: Array, left: Array) -> Array:
        """Copies with a member or two exchanged for a neighbour of another, or dropped."""
        rng, columns = self._rng, np.repeat(parents, _OFFSPRING, 0)
        rows, (count, width) = np.arange(len(columns)), columns.shape
        for share in (1, _SECOND_EXCHANGE):
            beside = columns[rows, rng.integers(width, size=count)]
            new = self._near[beside, rng.integers(self._near.shape[1], size=count)]
            changed = left[new] & ~(columns == new[:, None]).any(1) & (rng.random(count) < share)
            new[rng.random(count) < _DROPPING] = self._none
            columns[rows[changed], rng.integers(width, size=changed.sum())] = new[changed]
        return columns

    def _costs(self, columns: Array) -> Array:
        """Prim's tree for all columns at once. Inner links are priced as carrying half the load."""
        rows, joined = np.arange(len(columns)), columns == self._none
        size, latest = (~joined).sum(1), self._to_root[columns].argmin(1)
        gate, inner, gaps = self._to_root[columns[rows, latest]], 0, np.full(columns.shape, _FAR)
        for _ in range(columns.shape[1] - 1):
            joined[rows, latest] = True
            np.minimum(gaps, self._between[columns[rows, latest][:, None], columns], out=gaps)
            gaps[joined] = _FAR
            latest = gaps.argmin(1)
            inner += gaps[rows, latest] * (gaps[rows, latest] < _FAR)
        return gate * self._price[size] + inner * self._price[(size + 1) // 2]

    def _columns(self, masks: list[int]) -> Array:
        filling = [self._none] * (len(self._price) - 1)
        return self._distinct(
            np.array([(members_of(mask) + filling)[: len(filling)] for mask in masks])
        )

    def _distinct(self, columns: Array) -> Array:
        codes, first = np.unique(self._codes[columns].sum(1), return_index=True)
        return columns[first[codes > 0]]

    def _as_feeders(self, columns: Array) -> list[Feeder]:
        gates = columns[np.arange(len(columns)), self._to_root[columns].argmin(1)]
        roots = self._none + self._to_roots[gates].argmin(1)
        masks = (
            sum(1 << member for member in row if member < self._none) for row in columns.tolist()
        )
        return list(zip(masks, roots.tolist()))
