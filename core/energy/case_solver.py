"""Each turbine's waked power in any list of winds, with some turbines stopped or derated."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..runtime.arrays import Array, at_least, expand_runs, split
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from ..runtime.threads import in_order, threads_for
from ..turbines.curve_set import CurveSet
from ..turbines.farm import Farm
from .inflow import sector_at
from .model import EnergyModel

_MOST_APART = 10_000  # more cases than this share their geometry, in steps of direction
_STEPS_PER_DEGREE = 10
_MOST_LANES = 24
_VALUES_AT_ONCE = 1_000_000
_BETZ = 1 / 3  # the induction at which a rotor takes most power


class CaseSolver:
    """A farm and its neighbours, whose ``points``, ``hubs`` and ``air_density`` follow the farm's own.

    The model's climate gives only the ambient turbulence. Its other losses are not taken off.
    """

    def __init__(self, farm: Farm, model: EnergyModel, progress: Progress = SILENT) -> None:
        self._model, self._own = model, slice(0, len(farm))
        self._solver = model.set_up(farm, progress)[0]
        self.points, self.hubs = model.sampling_points(farm, progress.muted()), self._solver.hubs
        x, y = self.points.T
        self.air_density = model.conditions.density_at(x, y, self.hubs)

    def free_kw(self, speed: Array, air_density: Array | None = None) -> Array:
        """Power without wakes, as (cases, turbines). The arguments are those of ``power_kw``."""
        speed, density = self._by_hub(speed, len(speed)), self._by_hub(air_density, len(speed))
        power = np.empty((len(speed), self._own.stop))
        for cases in split(len(speed), speed.size / _VALUES_AT_ONCE):
            index = np.arange(cases.start, cases.stop)[:, None]
            operation = self._operation(index, None, density)
            power[cases] = operation.power_kw(_lanes(speed, index))[:, self._own, 0]
        return power

    def power_kw(
        self,
        direction: Array,
        speed: Array,
        limit_kw: Array | None = None,
        air_density: Array | None = None,
        turbulence: Array | None = None,
        progress: Progress = SILENT,
    ) -> Array:
        """Waked power as (cases, turbines), for a ``direction`` of each case against the climate's north.

        The free ``speed``, and ``air_density`` and ambient ``turbulence`` if not the model's, have
        one value for each case or (cases, hubs). ``limit_kw`` is (cases, turbines): 0 stops a
        turbine, which then casts no wake. Over 10,000 cases, directions are taken to 0.1°.
        """
        model, count = self._model, len(direction)
        power = np.empty((count, self._own.stop))
        if not count:
            return power
        if not all(
            np.isfinite(v).all()
            for v in (direction, speed, air_density, turbulence)
            if v is not None
        ):
            raise InputError("Wind", "a value is missing", "Leave such records out")
        speed, density, stirred = (self._by_hub(v, count) for v in (speed, air_density, turbulence))
        solver = self._solver if turbulence is None else self._solver.within(turbulence)
        directions, index = _rows(np.asarray(direction, float), model.conditions.north_deg)
        parts = solver.plan(directions, index.shape[1], progress, may_compile=False)

        def solve(part: slice) -> None:
            cases = index[part]
            free, operation = _lanes(speed, cases), self._operation(cases, limit_kw, density)
            if stirred is None:
                sector = sector_at(model.climate, np.asarray(direction)[cases[:, 0]])
                ambient = solver.ambient.mean(free, sector)
            else:
                ambient = _lanes(stirred, cases)
            flow = solver.solve(part, free, np.arange(len(cases)), progress, ambient, operation.ct)
            waked = operation.power_kw(solver.waked_speed(free, flow.deficit, slice(None)))
            power[cases] = waked[:, self._own].transpose(0, 2, 1)

        for part, _ in zip(parts, in_order(solve, parts, threads_for(len(parts)))):
            progress.report(part.stop / len(directions))
        return power

    def _by_hub(self, values: Array | None, count: int) -> Array:
        if values is None:
            return None  # type: ignore[return-value]
        values = np.asarray(values)
        return np.broadcast_to(
            values[:, None] if values.ndim == 1 else values, (count, len(self.hubs))
        )

    def _operation(self, cases: Array, limit_kw: Array | None, density: Array | None) -> _Operation:
        factor = limit = None
        if density is not None:
            factor = np.cbrt(_lanes(density, cases) / self.air_density[:, None])
        if limit_kw is not None:
            limit = np.full((len(cases), len(self.hubs), cases.shape[1]), np.inf)
            limit[:, self._own] = _lanes(np.asarray(limit_kw), cases)
        return _Operation(self._solver.curves, factor, limit)


@dataclass(frozen=True)
class _Operation:
    """How turbines run, as (rows, turbines, lanes). ``speed_factor`` stands for the air's density."""

    curves: CurveSet
    speed_factor: Array | None
    limit_kw: Array | None

    def power_kw(self, speed: Array) -> Array:
        everyone = slice(None)
        power = self.curves.power_kw(self._equivalent(speed, everyone, everyone), everyone)
        return power if self.limit_kw is None else np.minimum(power, self.limit_kw)

    def ct(self, speed: Array, row: Array | slice, turbine: Array | slice) -> Array:
        speed = self._equivalent(speed, row, turbine)
        ct = self.curves.ct(speed, turbine)
        if self.limit_kw is None:
            return ct
        limit, power = self.limit_kw[row, turbine], self.curves.power_kw(speed, turbine)
        derated = limit < power
        ct[derated] = derated_thrust(ct[derated], limit[derated] / power[derated])
        return ct * (limit > 0)

    def _equivalent(self, speed: Array, row: Array | slice, turbine: Array | slice) -> Array:
        if self.speed_factor is None:
            return speed
        return self.curves.kept_running(speed, speed * self.speed_factor[row, turbine], turbine)


def derated_thrust(ct: Array, power_share: Array) -> Array:
    """Ct = 4a(1 - a) of a rotor whose power, 4a(1 - a)², is cut to that share: momentum theory."""
    full = np.minimum((1 - np.sqrt(at_least(1 - ct, 0))) / 2, _BETZ)
    wanted = power_share * full * (1 - full) ** 2
    # The cubic's root below the Betz limit, in trigonometric form.
    induction = 4 / 3 * np.sin(np.arcsin(np.sqrt(np.minimum(27 / 4 * wanted, 1))) / 3) ** 2
    return ct * induction * (1 - induction) / np.maximum(full * (1 - full), 1e-12)


def _lanes(values: Array, cases: Array) -> Array:
    """(cases, hubs) as (rows, hubs, lanes)."""
    return np.ascontiguousarray(values[cases].transpose(0, 2, 1), float)


def _rows(direction: Array, north_deg: float) -> tuple[Array, Array]:
    """Rising directions on the site, and the cases of each as (rows, lanes); spare lanes repeat one."""
    if len(direction) > _MOST_APART:
        steps = np.rint(direction * _STEPS_PER_DEGREE) % (360 * _STEPS_PER_DEGREE)
        direction = steps / _STEPS_PER_DEGREE
    on_site = (direction + north_deg) % 360
    order = np.argsort(on_site, kind="stable")
    distinct, starts, counts = np.unique(on_site[order], return_index=True, return_counts=True)
    # A row's geometry costs about as much as three of its lanes.
    lanes = min(range(1, _MOST_LANES + 1), key=lambda n: (n + 3) * int((-(-counts // n)).sum()))
    group, row = expand_runs(np.zeros_like(counts), -(-counts // lanes))
    place = np.minimum(row[:, None] * lanes + np.arange(lanes), counts[group, None] - 1)
    return distinct[group], order[starts[group, None] + place]
