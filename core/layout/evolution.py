"""The genetic algorithm: islands of layouts, bred a generation at a time.

Every task has a seed of its own and results are taken in order, so the outcome does not depend on
how many threads or workers run them.
"""

from __future__ import annotations

import math
import time
from dataclasses import dataclass, replace
from typing import Callable

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.errors import require_within
from ..runtime.progress import Progress
from ..runtime.threads import core_count
from ..runtime.workers import Runner, workers
from .breeding import Individual, Origin, Task, run_task
from .problem import Problem
from .settling import Manner

DEFAULT_GENERATIONS = 10
_ISLANDS, _ISLAND_SIZE = 2, 6
_MIGRATION_EVERY = 5
_FIRST_BROOD = (Origin.LATTICE, Origin.BOUNDARY, Origin.LATTICE, Origin.MUTATION)
_BROOD = (Origin.LATTICE, Origin.CROSSOVER, Origin.MUTATION, Origin.MUTATION)
# Where shaking has beaten lattices, only every few generations try more of them.
_SHAKEN_BROOD = (Origin.BOUNDARY, Origin.CROSSOVER, Origin.CROSSOVER, Origin.MUTATION)
_LATTICES_EVERY = 3
_POLISH_SHARE, _LONG_POLISH_SHARE, _SLOW_MELTING_SHARE = 0.2, 0.6, 0.8  # of a time limit
_SLOW_GENERATION_SHARE, _SLOW_SHAKEN_SHARE = 0.15, 0.04  # likewise
_TOUCH_UP_SHARE = 0.02
_POLISH_SWEEPS = 3  # times those of a generation
_TWIN_PITCHES = 0.05  # layouts whose turbines lie this near each other's count as one
_FIRST_SWEEPS, _MORE_SWEEPS, _MOST_SWEEPS = 60, 30, 1500
_SHORTEST_S = 0.01


@dataclass(frozen=True)
class Search:
    """``time_limit_s`` alone lifts the limit on ``generations``. ``scheduler`` is a Dask address."""

    seed: int = 0
    generations: int | None = None
    time_limit_s: float | None = None
    threads: int | None = None
    scheduler: str = ""

    def __post_init__(self) -> None:
        require_within("Seed", self.seed, 0, 2**63)
        for name, value, low, high in (
            ("Generations", self.generations, 1, 1e6),
            ("Time limit", self.time_limit_s, _SHORTEST_S, 1e7),
            ("Threads", self.threads, 1, 1024),
        ):
            if value is not None:
                require_within(name, value, low, high)

    def deadline(self, share: float = 1.0) -> float:
        """When that share of the time limit will be over if it starts now, by ``time.monotonic``."""
        return time.monotonic() + share * self.time_limit_s if self.time_limit_s else math.inf

    def until(self, deadline: float, share: float = 1.0) -> Search:
        """With that share of the time that is left as its limit, if it has one."""
        if not self.time_limit_s:
            return self
        return replace(self, time_limit_s=max(share * (deadline - time.monotonic()), _SHORTEST_S))


class Evolution:
    """``best`` and ``history``, of (seconds, value), can be read at any time, also after a cancel."""

    def __init__(
        self,
        problem: Problem,
        first: Individual,
        search: Search,
        describe: Callable[[float], str],
        progress: Progress,
    ) -> None:
        self._problem, self._search, self._describe, self._progress = (
            problem,
            search,
            describe,
            progress,
        )
        self._islands = [[first] for _ in range(_ISLANDS)]
        self._generations = search.generations or (
            math.inf if search.time_limit_s else DEFAULT_GENERATIONS
        )
        self._start = time.time()
        self.best, self.history = first, [(0.0, first.value)]

    def run(self) -> list[Individual]:
        """The finalists, best first."""
        search = self._search
        # Without numba the work holds Python's lock, and more threads only get in each other's way.
        threads = (search.threads or core_count()) if self._problem.compiled else 1
        with workers(run_task, self._problem, threads, search.scheduler, self._progress) as run:
            generation = 0
            while generation < self._generations and time.time() < self._breeding_ends:
                self._breed(run, generation)
                generation += 1
                if generation == 1 and self._is_short_of_time():
                    break
            finalists = self._polish(run, generation, threads)
        self._progress.info(
            f"Searched {generation} generations in {time.time() - self._start:.1f} s."
        )
        return finalists

    @property
    def _shaking_wins(self) -> bool:
        """Kinds, the count, and a farm's place among its networks and limits must be bred."""
        extras, has_kinds = self._problem.extras, self._problem.options.shape[1] > 1
        is_plain = not (extras.are_priced or extras.optional or has_kinds)
        return is_plain and self.best.manner is Manner.SHAKEN

    @property
    def _breeding_ends(self) -> float:
        """One long shake gains more than many short ones, and so does one long melting."""
        is_priced, share = self._problem.extras.are_priced, _POLISH_SHARE
        if math.isinf(self._generations) and (is_priced or self._shaking_wins):
            is_slow = is_priced and not self._problem.compiled
            share = _SLOW_MELTING_SHARE if is_slow else _LONG_POLISH_SHARE
        return self._after(1 - share)

    def _is_short_of_time(self) -> bool:
        """Without numba a large farm gets few generations, and gains more by polishing its best."""
        share = _SLOW_SHAKEN_SHARE if self._shaking_wins else _SLOW_GENERATION_SHARE
        is_slow = time.time() > self._after(share)
        return is_slow and math.isinf(self._generations) and not self._problem.compiled

    def _breed(self, run: Runner, generation: int) -> None:
        rng = np.random.default_rng((self._search.seed, generation))
        tasks: list[Task] = []
        homes = []
        brood = _BROOD if generation else _FIRST_BROOD
        if self._problem.compiled and self._shaking_wins and generation % _LATTICES_EVERY != 1:
            brood = _SHAKEN_BROOD
        for origin in brood:
            for island in self._islands:
                # Islands are sorted, so the lower of two draws is the winner of a tournament.
                parents = tuple(
                    island[rank] for rank in rng.integers(len(island), size=(2, 2)).min(1)
                )
                seed = self._search.seed, generation, len(tasks)
                tasks.append(Task(origin, seed, parents, _sweeps(generation), self._breeding_ends))
                homes.append(island)
        for done, (child, island) in enumerate(zip(run(tasks), homes), 1):
            self._admit(island, child)
            self._note(child, (generation + done / len(tasks)) / (self._generations + 1))
        if generation % _MIGRATION_EVERY == _MIGRATION_EVERY - 1:
            for island, leader in zip(self._islands, np.roll(range(_ISLANDS), 1)):
                self._admit(island, self._islands[leader][0])

    def _polish(self, run: Runner, generation: int, threads: int) -> list[Individual]:
        """Work on the best layout at length, then let it settle in the cold."""
        by_clock = math.isinf(self._generations)
        finalists = [member for island in self._islands for member in island[:2]]
        stages = (Origin.POLISH, _POLISH_SWEEPS, 1 - _TOUCH_UP_SHARE), (Origin.TOUCH_UP, 1, 1)
        for stage, (origin, longer, end) in enumerate(stages):
            sweeps = None if by_clock else longer * _sweeps(generation)
            seed, until = (self._search.seed, generation + stage), self._after(end)
            tasks = [
                Task(origin, (*seed, number), (self.best,), sweeps, until)
                for number in range(threads if by_clock else 2)
            ]
            for child in run(tasks):
                finalists.append(child)
                self._note(child, (generation + 0.5 + stage / 2) / (self._generations + 1))
        return sorted(finalists, key=lambda member: -member.value)

    def _admit(self, island: list[Individual], child: Individual) -> None:
        """A child takes the place of a member that is much like it, else of the worst: variety stays."""
        pitch = math.sqrt(self._problem.ground.area / self._problem.own)
        gaps = [_gap(child, member, self._problem.free) for member in island]
        twin = int(np.argmin(gaps))
        if gaps[twin] > _TWIN_PITCHES * pitch:
            island.append(child)
        elif child.value > island[twin].value:
            island[twin] = child
        island.sort(key=lambda member: -member.value)
        del island[_ISLAND_SIZE:]

    def _note(self, child: Individual, done: float) -> None:
        elapsed = time.time() - self._start
        if child.value > self.best.value:
            self.best = child
            self._progress.status(
                "Looking for a layout that keeps the limits"
                if child.is_penalised
                else f"Best so far: about {self._describe(child.value)}"
            )
        if not self.best.is_penalised:
            self.history.append((elapsed, self.best.value))
        self._progress.report(max(done, elapsed / (self._search.time_limit_s or math.inf)))

    def _after(self, share: float) -> float:
        return self._start + share * (self._search.time_limit_s or math.inf)


def _sweeps(generation: int) -> float:
    """Short annealing first, for an early answer; longer as the search goes on."""
    return min(_FIRST_SWEEPS + _MORE_SWEEPS * generation, _MOST_SWEEPS)


def _gap(first: Individual, second: Individual, free: int) -> float:
    """The mean distance from a turbine of one layout to the nearest of the other."""
    a, b = (np.column_stack(each.layout.standing(free)[:2]) for each in (first, second))
    if not len(a) or not len(b):
        return math.inf
    return float(cKDTree(a).query(b)[0].mean())
