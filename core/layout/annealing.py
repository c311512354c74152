"""Improving a layout by moving one turbine at a time."""

from __future__ import annotations

import math
import time
from typing import Any

import numpy as np

from ..runtime.arrays import Array
from ..runtime.compiled import has_numba
from ..runtime.progress import Progress
from . import extras_numpy, lookups, moves_numpy
from .problem import Layout, Moves, Problem, Tally

# Cooling: the temperature falls to _COOLED, and over the last part of the time on to _COLDEST.
_COOLED, _COLDEST, _SETTLING_SHARE = 0.03, 1e-4, 1 / 8
_STEP_PER_PITCH = 0.35  # at a temperature of 1; steps shrink with its root
_STEP_SPREAD = (-1.5, 2.5)  # the range of the logarithm of a step over the typical one
_JUMP_SHARE, _RETYPE_SHARE = 0.1, 0.25  # of the tries
_FILL_TRIES = (24, 200, 1000)  # places for an empty slot, in each pass
_THINNED_SHARE = 0.15  # of the turbines that are too many, taken out at a time
_RELIEVED_AT_ONCE, _RELIEF_STEP, _RELIEF_JUMPS = 8, 0.04, 0.25  # turbines, pitches, of the tries
_RELIEF_PATIENCE, _RELIEF_GAIN = 10, 0.98  # it gives up when so many rounds leave that share
_TRIFLING_PENALTY = 0.01  # of what the turbines are worth
_SPREAD_WEIGHT = 0.3  # of the wind's spread over the site, in what a turbine has at stake
ENTRIES_PER_SLICE = 3_000_000  # about 50 ms, between checks for cancel
_COMPILED_TRIES, _NUMPY_TRIES, _NUMPY_ENTRIES_PER_VISIT = 5, (6, 24), 8000
_NUMPY_SLOWNESS = 10  # NumPy takes this much longer over a visit, and so makes fewer


def mover(problem: Problem) -> Any:
    if not (problem.compiled and has_numba()):  # a Dask worker may lack it
        return moves_numpy
    from . import moves_numba

    return moves_numba


class Annealer:
    """The moves of one task, drawn from its own generator. It stops at ``deadline`` (monotonic)."""

    def __init__(
        self, problem: Problem, rng: np.random.Generator, deadline: float, progress: Progress
    ) -> None:
        self.problem, self.rng, self.deadline, self.progress = problem, rng, deadline, progress
        self._mover, self._tally = mover(problem), Tally.empty(problem)
        self.pitch = math.sqrt(problem.ground.area / max(problem.own, 1))
        # About how many table entries one try touches.
        self.entries = len(problem.template.x) * (2 + len(problem.surrogate.sector) / 15) + 30
        self.compiled = self._mover is not moves_numpy
        self._tries = _COMPILED_TRIES
        if not self.compiled:
            self._tries = int(np.clip(_NUMPY_ENTRIES_PER_VISIT / self.entries, *_NUMPY_TRIES))

    @property
    def out_of_time(self) -> bool:
        self.progress.check()
        return time.monotonic() > self.deadline

    def value(self, layout: Layout) -> float:
        return float(self._mover.tally_up(self.problem, layout, self._tally))

    def is_penalised(self, layout: Layout) -> bool:
        """Whether broken limits take more than a trifle from its value."""
        problem, tally = self.problem, self._tally
        if not (len(problem.extras.room) or len(problem.turbulence.room)):
            return False
        self.value(layout)
        trifle = _TRIFLING_PENALTY * np.abs(tally.worth).sum()
        return bool(extras_numpy.penalties(problem, layout, tally) > trifle)

    @property
    def tally(self) -> Tally:
        """The sums of the layout that was valued last."""
        return self._tally

    def fill(self, layout: Layout, first_tries: int = _FILL_TRIES[0]) -> bool:
        """Put each empty slot at the best of some places, and say whether all found room."""
        self.value(layout)
        optional = self.problem.extras.optional
        for tries in (first_tries, *(() if optional else _FILL_TRIES[1:])):
            empty = np.flatnonzero(~layout.present)
            for slots in np.array_split(
                empty, 1 + int(len(empty) * tries * self.entries / ENTRIES_PER_SLICE)
            ):
                self.progress.check()
                self._mover.make_moves(
                    self.problem, layout, self._tally, self._moves(slots, tries, 0, 0, 1)
                )
        return optional or bool(layout.present.all())

    def thinned(self, layout: Layout, count: int) -> Array:
        """Empty the free slots that earn least until ``count`` stand, and say which those are."""
        problem, tally = self.problem, self._tally
        while (over := len(slots := np.flatnonzero(layout.present[: problem.free])) - count) > 0:
            self.progress.check()
            self.value(layout)
            lost = (tally.weight[slots][:, problem.surrogate.sector] * tally.loss[slots]).sum(1)
            # A turbine takes from the others about as much as it loses to them.
            earned = tally.worth[slots] - 2 * lost
            if len(
                problem.extras.tie_per_m
            ):  # the turbine that bears a network's entry is no dearer
                earned -= (tally.link[slots] * (tally.parent[slots] >= 0)).sum(1)
            layout.present[slots[np.argsort(earned)[: math.ceil(over * _THINNED_SHARE)]]] = False
        return slots

    def anneal(
        self, layout: Layout, heat: float, sweeps: float, until: float | None = None
    ) -> float:
        """Cool from ``heat`` over ``sweeps`` visits to each turbine, or until that time; return the value.

        Heat is a share of what a turbine stands to gain or lose by its place.
        """
        problem, start = self.problem, time.monotonic()
        stake = self._stake(layout)
        slowness = 1 if self.compiled else _NUMPY_SLOWNESS
        visits = self._visits(sweeps)
        per_visit = (self._tries + 3) * (slowness * self.entries + 2000 * (not self.compiled))
        at_once = int(ENTRIES_PER_SLICE / per_visit) + 1
        done = 0
        while not self.out_of_time:
            count = min(at_once, visits - done)
            cooled = (done + np.arange(count)) / visits
            if until is not None:
                count, cooled = (
                    at_once,
                    np.full(at_once, (time.monotonic() - start) / max(until - start, 1e-9)),
                )
            if not count or cooled[0] >= 1:
                break
            # Most of the time goes where layouts still change, and a little on settling.
            settling = np.minimum((1 - cooled) / _SETTLING_SHARE, 1) ** 3
            level = heat * np.maximum(_COOLED**cooled * settling, _COLDEST)
            step = self.pitch * _STEP_PER_PITCH * np.sqrt(level)
            slots = self.rng.integers(problem.free, size=count)
            moves = self._moves(slots, self._tries, step, level * stake, _JUMP_SHARE)
            self._mover.make_moves(problem, layout, self._tally, moves)
            done += count
        return self.value(layout)

    def relieve(self, layout: Layout, sweeps: float) -> None:
        """Move the turbines that break limits until none does, however late it is."""
        problem, tally, free = self.problem, self._tally, self.problem.free
        self.value(layout)
        over = [math.inf] * _RELIEF_PATIENCE
        for _ in range(math.ceil(self._visits(sweeps) / _RELIEVED_AT_ONCE)):
            self.progress.check()
            over.append(extras_numpy.penalties(problem, layout, tally))
            if not 0 < over[-1] < _RELIEF_GAIN * over[-1 - _RELIEF_PATIENCE]:
                return
            blame = tally.shares[:free, tally.spent > problem.extras.room].clip(0).sum(1) + 1e-9
            if len(room := problem.turbulence.room):
                blame += lookups.overrun(tally.turbulence_load[:free], room[:free])
            blame = blame * layout.present[:free] + 1e-12
            slots = self.rng.choice(free, _RELIEVED_AT_ONCE, p=blame / blame.sum())
            moves = self._moves(slots, self._tries, _RELIEF_STEP * self.pitch, 0, _RELIEF_JUMPS)
            self._mover.make_moves(problem, layout, tally, moves)

    def _visits(self, sweeps: float) -> int:
        slowness = 1 if self.compiled else _NUMPY_SLOWNESS
        return max(int(sweeps * self.problem.free / slowness), self.problem.free)

    def _stake(self, layout: Layout) -> float:
        """A turbine's mean loss to wakes, plus some of the spread of the wind over the site."""
        problem, pool = self.problem, self.problem.ground.pool[::16]
        lost = -self.value(layout) + self._tally.worth[layout.present].sum()
        lost -= extras_numpy.penalties(problem, layout, self._tally)
        spread = lookups.worth_at(problem.surrogate, layout.kind[0], pool[:, 0], pool[:, 1]).std()
        standing = max(layout.present[: problem.own].sum(), 1)
        return float(abs(lost) / standing + _SPREAD_WEIGHT * spread)

    def _moves(self, slots: Any, tries: int, step: Any, temperature: Any, jumps: float) -> Moves:
        rng, problem, shape = self.rng, self.problem, (len(slots), tries)
        chance = rng.random(shape)
        jump = np.where(chance < jumps, rng.integers(len(problem.ground.pool), size=shape), -1)
        # Steps of many lengths: short ones settle, long ones slide a turbine past a wake.
        length = np.reshape(step, (-1, 1)) * np.exp(rng.uniform(*_STEP_SPREAD, shape)) * (jump < 0)
        kind = np.full(shape, -1)
        if (width := problem.options.shape[1]) > 1:
            drawn = problem.options[slots[:, None], rng.integers(width, size=shape)]
            kind = np.where(rng.random(shape) < _RETYPE_SHARE, drawn, -1)
        dx, dy = rng.standard_normal((2, *shape)) * length
        return Moves(
            slots,
            dx,
            dy,
            jump,
            kind,
            rng.standard_exponential(shape) * np.reshape(temperature, (-1, 1)),
        )
