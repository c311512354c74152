"""The curves of all a farm's turbines, looked up in one call."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..runtime.arrays import Array
from .turbine import Curve, Turbine

_STRIDE = 1024.0  # m/s between curves: more than any wind
_EDGE = 1e-7  # m/s over which a curve falls to its standing value
GUESSES_PER_MS, _GUESSED_MS = 16, 32


class CurveSet:
    """Lays the curves end to end along the speed axis, so that one ``np.interp`` serves all."""

    def __init__(self, turbines: Sequence[Turbine], air_density: Array) -> None:
        slots: dict[tuple[int, float], int] = {}
        offsets, speed, power, ct, producing = [], [], [], [], []
        cut_outs, rated = [], []
        for turbine, density in zip(turbines, air_density):
            key = id(turbine.curves), float(density)
            if key not in slots:
                slots[key] = len(slots)
                curve = turbine.curve(density)
                knots = np.concatenate(
                    [curve.speed[:1] - _EDGE, curve.speed, curve.speed[-1:] + _EDGE]
                )
                speed.append(knots + slots[key] * _STRIDE)
                power.append(np.concatenate([[0.0], curve.power_kw, [0.0]]))
                ct.append(
                    np.concatenate([[turbine.stationary_ct], curve.ct, [turbine.stationary_ct]])
                )
                cut_outs.append(curve.cut_out)
                rated.append(_rated_range(curve))
                rows = np.flatnonzero(power[-1] > 0)
                producing += [knots[rows[0] - 1], knots[rows[-1] + 1]]
            offsets.append(slots[key] * _STRIDE)
        self._offsets = np.array(offsets)[:, None] if len(slots) > 1 else None
        self._speed, self._power, self._ct = map(np.concatenate, (speed, power, ct))
        self.lowest_speed, self.highest_speed = float(min(producing)), float(max(producing))
        slot = (np.array(offsets) / _STRIDE).astype(np.intp)
        self.cut_out, self.rated_range = np.array(cut_outs)[slot], np.array(rated)[slot].T
        self.highest_ct = float(self._ct.max())
        self._shifts = np.array(offsets)

    @cached_property
    def thrust_table(self) -> tuple[Array, ...]:
        """Knots, with one beyond each end; Ct and its slope at each; each turbine's shift and curve;
        and each curve's knot below some even speeds."""
        knots = np.concatenate([[-_STRIDE], self._speed, self._speed[-1:] + _STRIDE**2])
        ct, steps = np.pad(self._ct, 1, "edge"), np.diff(knots)
        slope = np.divide(np.diff(ct), steps, np.zeros_like(steps), where=steps > 0)
        starts, curve = np.unique(self._shifts, return_inverse=True)
        even = starts[:, None] + np.arange(0, _GUESSED_MS, 1 / GUESSES_PER_MS)
        below = np.searchsorted(knots, even, "right") - 1
        return knots, ct, slope, self._shifts, curve, below.astype(np.uintp)

    def power_kw(self, speed: Array, turbine: Array | slice) -> Array:
        """``speed`` is (..., turbines, speeds); ``turbine`` says which they are."""
        return np.interp(self._along(speed, turbine), self._speed, self._power)

    def ct(self, speed: Array, turbine: Array | slice) -> Array:
        return np.interp(self._along(speed, turbine), self._speed, self._ct)

    def kept_running(self, free: Array, speed: Array, turbine: Array | slice) -> Array:
        """Where to read the curves for ``speed``, if it is the ``free`` wind that stops a turbine."""
        cut_out = self.cut_out[turbine, None]
        return np.where(free <= cut_out, np.minimum(speed, cut_out), free)

    def _along(self, speed: Array, turbine: Array | slice) -> Array:
        return speed if self._offsets is None else speed + self._offsets[turbine]


def _rated_range(curve: Curve) -> tuple[float, float]:
    """The speeds between which the power stays at its greatest, and the thrust does not rise."""
    is_rated = curve.power_kw == curve.power_kw.max()
    first = last = np.flatnonzero(is_rated)[-1]
    while first > 0 and is_rated[first - 1] and curve.ct[first - 1] >= curve.ct[first]:
        first -= 1
    return curve.speed[first], curve.speed[last]
