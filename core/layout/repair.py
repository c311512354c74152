"""Mending a layout that the search's maps allow, but the full check of its limits does not."""

from __future__ import annotations

from typing import Callable

import numpy as np

from ..runtime.arrays import Array
from .annealing import Annealer
from .problem import Layout
from .turbulence_tables import bar_around

TURBULENCE_ROOM, _FAINT_LOAD = 0.98, 0.01
_TURBULENCE_POWER = 20  # about how steeply a turbine's loads rise with its effective turbulence
_REPAIRS, _REPAIR_HEAT, _REPAIR_SWEEPS = 8, 0.001, 40
_REPAIR_MARGIN = 0.001  # of a limit; it doubles with each attempt


def keeps_limits(used: Array) -> bool:
    return bool(used.max(initial=0) <= 1)


def repair(annealer: Annealer, layout: Layout, full_check: Callable[[Layout], Array]) -> Array:
    """Where the maps promised more room than there is, take some away and let the layout settle.

    Returns how much of each limit it then uses, by the ``full_check``.
    """
    problem, tally = annealer.problem, annealer.tally
    room, turbulence_room = problem.extras.room, problem.turbulence.room
    turbulence_room[:] = TURBULENCE_ROOM
    annealer.relieve(layout, _REPAIR_SWEEPS)  # the full check is slow, so first by the maps
    for attempt in range(_REPAIRS + 1):
        used = full_check(layout)
        if keeps_limits(used) or attempt == _REPAIRS:
            break
        annealer.value(layout)
        margin = 1 - _REPAIR_MARGIN * 2**attempt
        sums, turbulence = np.split(used, [len(room)])
        room[sums > 1] = (tally.spent / np.maximum(sums, 1))[sums > 1] * margin
        slots = np.flatnonzero(layout.present[: len(turbulence_room)])[turbulence > 1]
        excess = (turbulence[turbulence > 1] / margin) ** _TURBULENCE_POWER
        loads = np.minimum(tally.turbulence_load[slots], turbulence_room[slots])
        is_unwaked = (tally.turbulence_load[slots] < _FAINT_LOAD) & (slots < problem.free)
        if is_unwaked.any():
            bar_around(problem.turbulence, tally.node[slots[is_unwaked]])
        turbulence_room[slots[~is_unwaked]] = (loads / excess)[~is_unwaked]
        annealer.anneal(layout, _REPAIR_HEAT, _REPAIR_SWEEPS)
        annealer.relieve(layout, _REPAIR_SWEEPS)
    return used
