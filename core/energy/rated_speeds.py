"""The speeds that need no solving, because every turbine is at rated power even in the deepest wake.

Which they are is guessed from the closest pair of turbines, and then proved on the speed just below
them: in more wind, with no more thrust, no turbine can fall below its rating.
"""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Array
from ..runtime.progress import Progress
from .blockage import NO_BLOCKAGE
from .inflow import Inflow, read_at
from .solver import Solver
from .superposition import Superposition

# The deepest wake in a farm, as a multiple of the closest pair's.
_DEEPEST = {
    Superposition.LINEAR: 3.0,
    Superposition.ROOT_SUM_SQUARE: 1.3,
    Superposition.LARGEST: 1.1,
}


class SpeedsToSolve:
    """Of the speeds that occur together in an inflow, the ``solved`` ones."""

    def __init__(self, solver: Solver, inflow: Inflow) -> None:
        self._solver, self._inflow = solver, inflow
        free, curves = inflow.together, solver.curves
        self._rated_from, rated_to = curves.rated_range
        # Speeds past the last that counts towards a turbine's energy are never read.
        rated_to = np.where(inflow.speed.max((0, 2)) <= rated_to, np.inf, rated_to)
        least, most = free.min(0), free.max(0)
        waked = least * (1 - _DEEPEST[solver.superposition] * solver.closest_wake(least))
        is_rated = ((waked >= self._rated_from[:, None]) & (most <= rated_to[:, None])).all(0)
        needless = np.append(False, is_rated[:-1] & is_rated[1:])
        is_read_between = inflow.together is not inflow.speed
        needless[:2] &= not is_read_between
        is_one_run = np.count_nonzero(np.diff(needless, append=False)) == 2
        if not (is_one_run and (np.diff(free) > 0).all()) or (is_read_between and not needless[-1]):
            needless[:] = False
        self._below_rated = int(needless.argmax()) - 1  # -1 if none is left out
        if not is_read_between and solver.blockage == NO_BLOCKAGE:
            needless[:-1] |= most.max(0)[:-1] <= curves.lowest_speed
        self.solved = np.flatnonzero(~needless)
        self._free = free.take(self.solved, 2)

    def deficit(self, part: slice, sector: Array, progress: Progress) -> tuple[Array, Array]:
        """Which of the inflow's own speeds wakes matter at, and the deficit there: (directions, turbines, speeds)."""
        inflow, solved, witness = self._inflow, self.solved, self._below_rated
        free = self._free
        deficit = self._solver.solve(part, free, sector, progress).deficit
        if witness in solved:
            waked = inflow.together[sector, :, witness] * (
                1 - deficit[..., solved == witness][..., 0]
            )
            if (waked < self._rated_from).any():
                free, solved = inflow.together, np.arange(inflow.together.shape[2])
                deficit = self._solver.solve(part, free, sector, progress).deficit
        if inflow.together is inflow.speed:
            return solved, deficit
        is_whole = len(solved) == inflow.together.shape[2]
        own = np.flatnonzero(is_whole | (inflow.speed[0, 0] <= free.max()))
        return own, read_at(inflow.speed[:1, :1, own], free[sector, :, :2], deficit)
