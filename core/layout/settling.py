"""Improving one layout in place. Settling and polishing return its value.

Where there is no slope to follow, every manner is annealing.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterable
from enum import Enum, auto

import numpy as np

from .annealing import Annealer
from .ascent import ascend, can_ascend, climb, keep_better, shake
from .problem import Layout

# Lengths of steps are in pitches.
_STEP_PER_HEAT, _LONGEST_STEP = 7.5, 0.3
_COMPILED_STEPS_PER_SWEEP, _STEPS_PER_ROOT_SWEEP = 5, 9
_BRIEF_HEAT, _BRIEF_STEPS, _BRIEF_STEP = 0.004, (16, 40), 0.07  # steps without numba and with it
_FIRST_ASCENT_STEPS, _NEXT_ASCENT_STEPS, _NEXT_ASCENT_STEP, _LAST_STEP = 45, 25, 0.03, 0.0015
_HEAT_BETWEEN_ASCENTS, _SWEEPS_BETWEEN_ASCENTS = 0.3, 10  # the former is a share
_POLISH_STEPS_PER_SWEEP = 1.2  # at least
_FEWEST_SHAKEN_STEPS = 200  # fewer do better without kicks
_SHAKEN_SHARE = 0.85  # of a polish
_STEP_PER_STEPS, _SHORTEST_SHAKE = 1e-4, 0.04  # the more steps a polish has, the hotter it starts
_ASCENDED_PER_HOPPED, _TRIAL_HOPS = 25, 25  # of several layouts
_HOP_STEPS, _HOP_STEP, _HOP_STEP_SHRINKS = 35, (0.04, 0.12), 30
_MOST_RELOCATED, _PLACES_TRIED, _MANY_PLACES_SHARE = 3, (10, 100), 0.6
_MELTING_HEAT, _GENTLE_HEAT = 0.15, 0.04
_RELIEF_SWEEPS = 60
_TOUCH_HEAT, _TOUCH_STEPS, _TOUCH_STEP = 1e-4, 40, (0.005, 5e-5)


class Manner(Enum):
    """Which is best depends on the site and its wind, so offspring inherit it."""

    ANNEALED = auto()  # one turbine at a time: for sharp wakes and crowded sites
    SHAKEN = auto()  # all at once: for a smooth wind rose
    HOPPED = auto()  # from one summit to the next, which keeps a lattice's order


def settle(annealer: Annealer, layout: Layout, manner: Manner, heat: float, sweeps: float) -> float:
    if _anneals(annealer, manner):
        return annealer.anneal(layout, heat, sweeps)
    _relieve(annealer, layout)
    steps = _steps(annealer, sweeps) - _NEXT_ASCENT_STEPS
    first = min(_STEP_PER_HEAT * heat, _LONGEST_STEP)
    if _shakes(annealer, manner, steps):
        shake(annealer, layout, steps, first)
    else:
        ascend(annealer, layout, min(steps, _FIRST_ASCENT_STEPS), first)
        _hop(annealer, layout, (steps - _FIRST_ASCENT_STEPS) // _HOP_STEPS)
    # Only single moves change a kind or the count.
    moved = layout.copy()
    annealer.anneal(moved, heat * _HEAT_BETWEEN_ASCENTS, _SWEEPS_BETWEEN_ASCENTS)
    climb(annealer, moved, (_NEXT_ASCENT_STEP, _LAST_STEP), _NEXT_ASCENT_STEPS)
    return keep_better(annealer, layout, moved)


def best_settled(annealer: Annealer, layouts: Iterable[Layout], sweeps: float) -> Layout | None:
    """Settle each briefly. Of many, the best few hop too, since their order may then change."""
    found: list[tuple[float, Layout]] = []
    for layout in layouts:
        if can_ascend(annealer):
            _relieve(annealer, layout)
            value = ascend(annealer, layout, _BRIEF_STEPS[annealer.compiled], _BRIEF_STEP)
        else:
            value = annealer.anneal(layout, _BRIEF_HEAT, sweeps)
        found.append((value, layout))
        if annealer.out_of_time:
            break
    found.sort(key=lambda each: -each[0])
    if len(few := found[: len(found) // _ASCENDED_PER_HOPPED]) > 1:
        return max(few, key=lambda each: _hop(annealer, each[1], _TRIAL_HOPS))[1]
    return found[0][1] if found else None


def polish(
    annealer: Annealer,
    layout: Layout,
    manner: Manner,
    heat: float,
    sweeps: float | None,
    gently: bool,
) -> float:
    """Without ``sweeps``, until the annealer's time is over."""
    if annealer.problem.extras.are_priced:
        # Networks and limits hold each turbine in its place, so the whole farm must melt to gain.
        return _try_annealing(annealer, layout, _GENTLE_HEAT if gently else _MELTING_HEAT, sweeps)
    if _anneals(annealer, manner):
        heat /= 1 + gently
        return annealer.anneal(layout, heat, sweeps or 1, None if sweeps else annealer.deadline)
    began = time.monotonic()
    ascend(annealer, layout, _NEXT_ASCENT_STEPS, _NEXT_ASCENT_STEP)
    now, until = time.monotonic(), None
    if sweeps:
        steps = max(_steps(annealer, sweeps), _POLISH_STEPS_PER_SWEEP * sweeps)
    else:
        steps = _NEXT_ASCENT_STEPS * (annealer.deadline - now) / max(now - began, 1e-3)
        until = now + _SHAKEN_SHARE * (annealer.deadline - now)
    if _shakes(annealer, manner, steps):
        first = min(_STEP_PER_STEPS * steps, _LONGEST_STEP) / (1 + 2 * gently)
        shake(annealer, layout, int(_SHAKEN_SHARE * steps), max(first, _SHORTEST_SHAKE), until)
        steps *= 1 - _SHAKEN_SHARE
    return _hop(annealer, layout, steps / _HOP_STEPS if sweeps else math.inf)


def touch_up(annealer: Annealer, layout: Layout, sweeps: float | None) -> float:
    """Let it settle in the cold; without ``sweeps``, until the annealer's time is over."""
    if can_ascend(annealer):
        ascend(annealer, layout, _TOUCH_STEPS, *_TOUCH_STEP)
    return _try_annealing(annealer, layout, _TOUCH_HEAT, sweeps)


def _try_annealing(annealer: Annealer, layout: Layout, heat: float, sweeps: float | None) -> float:
    """The layout takes the outcome only if that gains."""
    moved = layout.copy()
    annealer.anneal(moved, heat, sweeps or 1, None if sweeps else annealer.deadline)
    return keep_better(annealer, layout, moved)


def _relieve(annealer: Annealer, layout: Layout) -> None:
    """The slope knows nothing of limits that are broken already."""
    if len(annealer.problem.extras.room) and not annealer.out_of_time:
        annealer.relieve(layout, _RELIEF_SWEEPS)


def _anneals(annealer: Annealer, manner: Manner) -> bool:
    return not can_ascend(annealer) or (manner is Manner.ANNEALED and annealer.compiled)


def _shakes(annealer: Annealer, manner: Manner, steps: float) -> bool:
    """Maps of costs and limits are too rough for it: there, hops gain more."""
    is_smooth = not annealer.problem.extras.are_priced
    return manner is Manner.SHAKEN and is_smooth and steps >= _FEWEST_SHAKEN_STEPS


def _steps(annealer: Annealer, sweeps: float) -> int:
    if annealer.compiled:
        return math.ceil(_COMPILED_STEPS_PER_SWEEP * sweeps)
    return math.ceil(_STEPS_PER_ROOT_SWEEP * math.sqrt(sweeps))


def _hop(annealer: Annealer, layout: Layout, trials: float) -> float:
    """Relocate a few turbines and let the others make room, again and again, keeping what gains."""
    best = annealer.value(layout)
    while trials > 0 and not annealer.out_of_time:
        trial, trials = layout.copy(), trials - 1
        if not _relocate(annealer, trial):
            continue
        first = annealer.rng.uniform(*_HOP_STEP)
        climb(annealer, trial, (first, first / _HOP_STEP_SHRINKS), _HOP_STEPS)
        if (value := annealer.value(trial)) > best:
            best = value
            layout.take_over(trial)
    return best


def _relocate(annealer: Annealer, layout: Layout) -> bool:
    """The poorest turbines, some neighbours or any go to good free places. Say if all found room."""
    problem, rng = annealer.problem, annealer.rng
    slots = rng.permutation(np.flatnonzero(layout.present[: problem.free]))
    going, choice = min(int(rng.integers(1, _MOST_RELOCATED + 1)), len(slots)), rng.integers(3)
    if choice == 0 or not going:
        annealer.thinned(layout, len(slots) - going)
    elif choice == 1:
        x, y = layout.x[slots], layout.y[slots]
        layout.present[slots[np.argsort(np.hypot(x - x[0], y - y[0]))[: going + 1]]] = False
    else:
        layout.present[slots[:going]] = False
    # With an open count most slots are empty, and each costs time.
    places = _PLACES_TRIED[int(not problem.extras.optional and rng.random() < _MANY_PLACES_SHARE)]
    if not annealer.fill(layout, places):
        return False
    if problem.options.shape[1] > 1:
        annealer.anneal(layout, _BRIEF_HEAT, 1)
    return True
