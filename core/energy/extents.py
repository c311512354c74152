"""How far to the side a farm's wakes can matter, so that the solver may leave out the rest."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

import numpy as np

from ..runtime.arrays import Array
from .wake_model import WakeModel

TABLE_STEPS = 500


@dataclass(frozen=True)
class Extents:
    """At ``distances`` behind a rotor, the most that any of a farm's wakes has of each, in metres."""

    distances: Array
    felt: Array  # the offset at which a rotor still feels it
    edge: Array  # its radius
    stirred: Array  # the offset at which a rotor still gets its turbulence

    def lookup(self, column: Array, longest: float) -> Callable[[Array], Array]:
        """A quick upper bound of a column, for distances up to the ``longest``."""
        step = (longest + 1) / TABLE_STEPS
        table = np.interp(step * np.arange(1, TABLE_STEPS + 3), self.distances, column)
        table = table.astype(np.float32)
        return lambda x: table.take((x / np.float32(step)).astype(np.intp), mode="clip")


def extents_of(
    wake: WakeModel,
    diameter: float,
    highest_ct: float,
    growth: Array,
    closest: Array,
    ambient: tuple[float, float],
) -> Extents:
    """Between two ``ambient`` intensities of turbulence. The ``closest`` pair is in diameters."""
    x, ct = np.append(0, np.geomspace(0.1, 1e4, 160))[:, None], np.linspace(0.01, highest_ct, 12)
    (calmest, wildest), extra = ambient, 0.0
    if wake.added_turbulence:  # at most that of a full wake from the closest pair
        strength = wake.added_turbulence.strength(ct[-1:], np.full(1, wildest))
        extra = wake.added_turbulence.added(
            strength, 0.8 * closest, np.full(1, 1e3), np.zeros(1), np.ones(1)
        )[0]
    most = np.zeros((3, len(x)))
    for rate, turbulence in ((growth.min(), calmest), (growth.max(), np.hypot(wildest, extra))):
        terms = wake.deficit.terms(ct, np.full(1, rate), np.full(1, turbulence))
        depth, width = wake.deficit.depth_and_width(terms, x)
        own = wake.rotor.reach(depth, width, 0.5), wake.rotor.edge(width), 2 * width + 0.5
        most = np.maximum(most, [each.max(1) for each in own])
    return Extents(x[:, 0] * diameter, *np.maximum.accumulate(most, axis=1) * diameter * 1.002)
