"""The tasks of the genetic algorithm. Each makes one feasible layout, from its seed alone."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import takewhile

import numpy as np

from ..runtime.arrays import Array
from ..runtime.progress import Progress
from . import lookups, seeding
from .annealing import Annealer
from .ascent import can_ascend
from .problem import Layout, Problem
from .settling import Manner, best_settled, polish, settle, touch_up

_LATTICES_PER_SWEEP, _LATTICES_SETTLED = 0.75, 4
# With numba, every lattice is settled up to so many pairs of turbines times directions.
_ALL_SETTLED_WORK, _FEW_DIRECTIONS = 6400, 16  # fewer directions are no quicker
_SETTLING_SWEEPS = 1 / 8  # of the task's
_LATTICE_HEAT = 0.012  # low enough to keep a lattice's order
_FIRST_HEAT, _HEATS = 0.02, (0.004, 0.08)
_SHAKEN_HEATS = 0.005, 0.03
_HEAT_SPREAD = 0.5  # of its logarithm, from parent to child
_NEW_MANNER_SHARE = 0.25  # of the offspring
_COUNT_FACTORS = (0.7, 1.3)  # on the parent's count, where the count is open
_NEW_KIND_SHARE = 0.3  # of new layouts; the others take their parent's kinds
_SWAPPED_SHARES = (0.15, 0.5)  # of the turbines, in a crossover
_MOST_REMOVED = 4  # turbines, in a mutation
_SHIFT_SHARE, _SHIFTS, _SHIFT_PITCHES = 0.3, 120, (0.2, 1.5)


class Origin(Enum):
    LATTICE = auto()
    BOUNDARY = auto()
    CROSSOVER = auto()
    MUTATION = auto()
    POLISH = auto()
    TOUCH_UP = auto()


@dataclass(frozen=True)
class Individual:
    """``heat`` is what its annealing started from. Offspring inherit it and the ``manner``.

    If it ``is_penalised`` for broken limits, its ``value`` is no figure to show.
    """

    layout: Layout
    value: float
    heat: float = _FIRST_HEAT
    manner: Manner = Manner.ANNEALED
    is_penalised: bool = False


@dataclass(frozen=True)
class Task:
    """``parents[0]`` stands in if the new layout cannot be completed.

    ``stop_at`` is by the wall clock, which workers share. Without ``sweeps`` the task takes until then.
    """

    origin: Origin
    seed: tuple[int, ...]
    parents: tuple[Individual, ...]
    sweeps: float | None
    stop_at: float


def run_task(problem: Problem, task: Task, progress: Progress) -> Individual:
    rng, parent = np.random.default_rng(task.seed), task.parents[0]
    deadline = time.monotonic() + task.stop_at - time.time()
    annealer = Annealer(problem, rng, deadline, progress)
    if annealer.out_of_time:
        return parent
    if task.origin in (Origin.POLISH, Origin.TOUCH_UP):
        return _finished(annealer, task)
    manner, heat = _inherited(annealer, parent)
    count, is_joined = problem.free, len(problem.extras.tie_per_m) > 0
    if problem.extras.optional:
        standing = int(parent.layout.present[:count].sum())
        count = min(math.ceil((standing or count) * rng.uniform(*_COUNT_FACTORS)), count)
    if task.origin is Origin.LATTICE:
        kind = _new_kinds(problem, parent.layout, rng)
        layout = best_lattice(annealer, count, kind, task.sweeps or 1) or parent.layout.copy()
        heat, manner = _LATTICE_HEAT, Manner.HOPPED
    elif task.origin is Origin.BOUNDARY:
        kind = _new_kinds(problem, parent.layout, rng)
        layout = seeding.along_boundary(annealer, count, kind)
        heat, manner = _HEATS[1], Manner.SHAKEN
    elif task.origin is Origin.CROSSOVER:
        layout = _crossed(problem, parent.layout, task.parents[1].layout, rng)
    elif is_joined and rng.random() < _SHIFT_SHARE:
        layout, heat = shifted(annealer, parent.layout), _LATTICE_HEAT
    else:
        layout = _mutated(problem, parent.layout, rng)
    if not annealer.fill(layout):
        layout = parent.layout.copy()
    value = settle(annealer, layout, manner, heat, task.sweeps or 1)
    manner = manner if can_ascend(annealer) else Manner.ANNEALED
    return Individual(layout, value, heat, manner, annealer.is_penalised(layout))


def _inherited(annealer: Annealer, parent: Individual) -> tuple[Manner, float]:
    rng, manner = annealer.rng, parent.manner
    heat = float(np.clip(parent.heat * math.exp(rng.normal(0, _HEAT_SPREAD)), *_HEATS))
    if not can_ascend(annealer):
        return manner, heat
    if not annealer.compiled:  # NumPy's tasks are too short to tell the manners apart
        return Manner.SHAKEN if manner is Manner.ANNEALED else manner, heat
    if rng.random() < _NEW_MANNER_SHARE:
        manner = [*Manner][rng.integers(len(Manner))]
    if manner is Manner.SHAKEN:
        heat = math.exp(rng.uniform(*np.log(_SHAKEN_HEATS)))
    return manner, heat


def _finished(annealer: Annealer, task: Task) -> Individual:
    parent = task.parents[0]
    layout = parent.layout.copy()
    annealer.fill(layout)
    if task.origin is Origin.TOUCH_UP:
        value = touch_up(annealer, layout, task.sweeps)
    else:
        gently = bool(task.seed[-1] % 2)
        value = polish(annealer, layout, parent.manner, parent.heat, task.sweeps, gently)
    return replace(parent, layout=layout, value=value, is_penalised=annealer.is_penalised(layout))


def best_lattice(annealer: Annealer, turbines: int, kind: Array, sweeps: float) -> Layout | None:
    """Score many, settle the best of them briefly, and return the best of those."""
    count, kept = math.ceil(_LATTICES_PER_SWEEP * sweeps), _LATTICES_SETTLED
    if annealer.compiled and can_ascend(annealer):
        count *= 2
        work = turbines**2 * max(len(annealer.problem.surrogate.sector), _FEW_DIRECTIONS)
        kept = max(kept, math.ceil(count * min(_ALL_SETTLED_WORK / work, 1)))
    lattices = seeding.best_lattices(annealer, turbines, kind, count, kept)
    return best_settled(annealer, filter(annealer.fill, lattices), sweeps * _SETTLING_SWEEPS)


def _new_kinds(problem: Problem, parent: Layout, rng: np.random.Generator) -> Array:
    """For each free slot: one kind for all where they may take it, mostly one that the parent has."""
    options, standing = problem.options, parent.standing(problem.free)[2]
    if options.shape[1] == 1:
        return options[:, 0]
    drawn = options[:, rng.integers(options.shape[1])]
    if not len(standing) or rng.random() < _NEW_KIND_SHARE:
        return drawn
    kind = rng.choice(standing)
    return np.where((options == kind).any(1), kind, drawn)


def _crossed(problem: Problem, first: Layout, second: Layout, rng: np.random.Generator) -> Layout:
    """One region of the site from the second parent, and the rest from the first."""
    kept, given = first.standing(problem.free), second.standing(problem.free)
    (x, y, kind), free = map(np.append, kept, given), len(kept[0])
    if not free:
        return second.copy()
    if rng.random() < 0.5:
        centre = rng.integers(len(x))
        depth = np.hypot(x - x[centre], y - y[centre])
    else:
        angle = rng.uniform(0, 2 * math.pi)
        depth = x * math.cos(angle) + y * math.sin(angle)
    # Counting, not a fixed line, keeps the number of turbines the same.
    swapped = math.ceil(free * rng.uniform(*_SWAPPED_SHARES))
    taken = np.append(free + np.argsort(depth[free:])[:swapped], np.argsort(depth[:free])[swapped:])
    return seeding.placed(problem, x[taken], y[taken], kind[taken])


def _mutated(problem: Problem, parent: Layout, rng: np.random.Generator) -> Layout:
    """Remove a few neighbouring turbines, and add some again anywhere, of any type.

    Those added push aside what stands too near, and whatever is then missing is filled in later.
    """
    x, y, kind = parent.standing(problem.free)
    if not len(x):
        return parent.copy()
    centre, removed = rng.integers(len(x)), min(int(rng.integers(1, _MOST_REMOVED + 1)), len(x))
    kept = np.argsort(np.hypot(x - x[centre], y - y[centre]))[removed:]
    added = problem.ground.pool[
        rng.integers(len(problem.ground.pool), size=rng.integers(removed + 1))
    ]
    kinds = np.append(rng.choice(problem.options.ravel(), len(added)), kind[kept])
    return seeding.placed(
        problem, np.append(added[:, 0], x[kept]), np.append(added[:, 1], y[kept]), kinds
    )


def shifted(annealer: Annealer, parent: Layout, tries: int = _SHIFTS) -> Layout:
    """The whole farm moved as one, which its networks keep single turbines from doing."""
    problem, rng = annealer.problem, annealer.rng
    x, y, kind = parent.standing(problem.free)
    steps = (
        rng.standard_normal((tries, 2)) * annealer.pitch * rng.uniform(*_SHIFT_PITCHES, (tries, 1))
    )
    if len(x):  # half of the steps take its first turbine anywhere on the site
        steps[::2] = rng.choice(problem.ground.pool, len(steps[::2])) - (x[0], y[0])
    moved = (lookups.onto_ground(problem.ground, x + dx, y + dy, kind) for dx, dy in steps)
    in_time = takewhile(lambda _: not annealer.out_of_time, moved)
    layouts = (seeding.placed(problem, *place, kind) for place in in_time)
    return max(layouts, key=annealer.value, default=parent.copy())
