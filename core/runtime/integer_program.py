"""SciPy's mixed-integer solver, with cancel and a time limit.

The solver cannot be interrupted, and older ones keep every other thread waiting. So each call is
short, and further time goes into solving parts of the problem again with the rest held.
"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from .arrays import Array
from .compiled import while_cancellable
from .progress import Progress

_OPTIMAL, _INFEASIBLE = 0, 2
_LEAST_SECONDS, _PART_SECONDS, _MOST_SECONDS = 0.2, 0.5, 1.4  # of one call
_FIRST_SHARE, _GROWTH = 0.3, 1.15  # of the groups that a part frees


class Solution(NamedTuple):
    """``values`` is None if none was found. No solution costs less than ``bound``."""

    values: Array | None
    bound: float
    is_proven: bool


def least_cost(
    cost: Array,
    constraints: Sequence[LinearConstraint],
    most: Array,
    groups: Array,
    seconds: float,
    progress: Progress,
    whole: bool = True,
) -> Solution:
    """Values from 0 to ``most``. Those with the same number in ``groups`` can only change together."""
    deadline = time.monotonic() + seconds

    def solved(bounds: Bounds, longest: float) -> Solution:
        limit = max(min(deadline - time.monotonic(), longest), _LEAST_SECONDS)
        return _solved(cost, constraints, bounds, limit, whole, progress)

    best, bound, is_proven = solved(Bounds(0, most), _MOST_SECONDS)
    rng, share = np.random.default_rng(0), _FIRST_SHARE
    while best is not None and not is_proven and time.monotonic() < deadline:
        free = (rng.random(groups.max() + 1) < share)[groups]
        part = solved(Bounds(np.where(free, 0, best), np.where(free, most, best)), _PART_SECONDS)
        if part.values is not None and cost @ part.values <= cost @ best:
            best = part.values
        if free.all():
            bound, is_proven = max(bound, part.bound), part.is_proven
        share = min(share * _GROWTH, 1) if part.is_proven else share / _GROWTH**2
    return Solution(best, bound, is_proven)


def _solved(
    cost: Array,
    constraints: Sequence[LinearConstraint],
    bounds: Bounds,
    seconds: float,
    whole: bool,
    progress: Progress,
) -> Solution:
    progress.check()
    result = while_cancellable(
        lambda: milp(
            cost,
            constraints=constraints,
            integrality=np.full(len(cost), int(whole)),
            bounds=bounds,
            options={"time_limit": seconds},
        ),
        progress.muted(),
    )
    is_proven = result.status in (_OPTIMAL, _INFEASIBLE)
    if result.x is None:
        return Solution(None, np.inf if is_proven else -np.inf, is_proven)
    bound = result.fun if is_proven else result.mip_dual_bound
    values = np.rint(result.x) if whole else result.x
    return Solution(values, -np.inf if bound is None else float(bound), is_proven)
