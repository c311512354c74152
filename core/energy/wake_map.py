"""The waked wind speed over a site."""

from __future__ import annotations

import numpy as np

from ..geo import crs
from ..geo.raster import Grid, Raster
from ..runtime.arrays import Array, split
from ..runtime.errors import InputError, require_within
from ..runtime.progress import SILENT, Progress
from ..runtime.threads import in_order, threads_for
from ..turbines.farm import Farm
from ..wind.climate import DiscreteClimate
from .blockage import NO_BLOCKAGE
from .inflow import Compass, Inflow, inflow_at, read_at, sector_at, whole_speeds
from .model import EnergyModel
from .solver import Flow, Solver

MAX_CELLS = 16_000_000
_VALUES_AT_ONCE = 1_000_000
_SOLVING = 0.1  # of the progress
_LARGE_MAP = 100_000  # cells × turbines
_INTERPOLATION_ERROR = 0.005  # of the speed that wakes take


def wake_map(
    farm: Farm,
    model: EnergyModel,
    grid: Grid,
    *,
    direction: float | None = None,
    speed: float | None = None,
    farm_crs: str = "",
    progress: Progress = SILENT,
) -> Raster:
    """The wind speed (m/s) at the farm's mean hub height, on ``grid``.

    With ``direction`` and ``speed`` it is that flow case; ``speed`` is the mean free wind at the
    turbines. Whichever is None is averaged over the climate. ``farm_crs`` is needed only if the
    grid's CRS is another.
    """
    if grid.size > MAX_CELLS:
        cause = f"the map would have {grid.size:,} cells, over the limit of {MAX_CELLS:,}"
        raise InputError("Cell size", cause, "Choose larger cells")
    if speed is not None:
        require_within("Wind speed", speed, 0.1, 100, "m/s")
    solver, inflow = model.set_up(farm, progress)
    field = _Field(farm, model, solver, inflow, direction, speed, progress.part(0, _SOLVING))
    is_weibull = not isinstance(model.climate, DiscreteClimate)
    if speed is None and is_weibull and grid.size * len(solver.points) > _LARGE_MAP:
        field.keep_telling_speeds(inflow, progress)
    x, y = (values.ravel() for values in crs.transform(grid.crs, farm_crs, *grid.centres()))
    cells = np.flatnonzero(model.covers(x, y))
    per_cell = max(field.flow.deficit[:, 0].size, len(solver.points) * 10)
    if model.blockage != NO_BLOCKAGE:  # every rotor then acts on every cell
        per_cell = max(per_cell, field.flow.deficit[..., 0].size)
    parts = [cells[part] for part in split(len(cells), len(cells) * per_cell / _VALUES_AT_ONCE)]
    values = np.full(grid.size, np.nan, np.float32)
    speeds = in_order(
        lambda part: field.at(x[part], y[part], progress), parts, threads_for(len(parts))
    )
    for done, (part, waked) in enumerate(zip(parts, speeds), 1):
        values[part] = waked
        progress.part(_SOLVING, 1).report(done / len(parts))
    return Raster(values.reshape(grid.shape), grid, "wind speed (m/s)")


class _Field:
    """The farm's flow, solved once, and read at any points."""

    def __init__(
        self,
        farm: Farm,
        model: EnergyModel,
        solver: Solver,
        inflow: Inflow,
        direction: float | None,
        speed: float | None,
        progress: Progress,
    ) -> None:
        self.model, self.solver, self.speed, self.direction = model, solver, speed, direction
        self.height = float(farm.hub_heights.mean())
        self.compass = compass = model.compass if direction is None else _one_way(model, direction)
        self.farm_mean = inflow.mean_speed[:, : len(farm)].mean(1, keepdims=True)
        # The free wind at any point is a multiple of that at the first turbine.
        self.first_mean, self.first_speeds = inflow.mean_speed[:, :1], inflow.together[:, :1]
        free = inflow.together
        if speed is not None:
            free = speed * _ratio(inflow.mean_speed, self.farm_mean)[..., None]
        parts = solver.plan(compass.directions, free.shape[2], progress)
        flows = []
        for part in parts:
            flows.append(solver.solve(part, free, compass.sector[part], progress))
            progress.report(len(flows) / len(parts))
        deficit = np.concatenate([flow.deficit for flow in flows])
        stirred = np.concatenate(
            [flow.turbulence * np.ones((len(flow.deficit), 1, 1), np.float32) for flow in flows]
        )
        self.flow = Flow(deficit, stirred, free, compass.sector)
        self._to_every_speed: Array | None = None

    def keep_telling_speeds(self, inflow: Inflow, progress: Progress) -> None:
        """Leave out the speeds at which the thrust, and so the wakes, can be interpolated."""
        flow, everyone = self.flow, slice(None)
        waked = flow.free_speed[flow.sector] * (1 - flow.deficit)
        thrust = self.solver.curves.ct(waked, everyone).mean((0, 1))
        every = np.arange(len(thrust))
        weight = (inflow.probability * inflow.speed).sum((0, 1))
        weight = np.interp(every, np.arange(len(weight)), weight)
        kept = every[[0, -1]]
        while (
            errors := weight * np.abs(np.interp(every, kept, thrust[kept]) - thrust)
        ).sum() > _INTERPOLATION_ERROR * (weight @ thrust):
            kept = np.union1d(kept, errors.argmax())
        turbulence = np.broadcast_to(flow.turbulence, flow.deficit.shape)
        deficit, stirred, free = (
            each.take(kept, 2) for each in (flow.deficit, turbulence, flow.free_speed)
        )
        self.flow = Flow(deficit, stirred, free, flow.sector)
        self._to_every_speed = np.array([np.interp(every, kept, row) for row in np.eye(len(kept))])
        progress.derived(
            "Wakes on the map", f"at {len(kept)} of {len(every)} speeds", "interpolated at the rest"
        )

    def at(self, x: Array, y: Array, progress: Progress) -> Array:
        model, sector, curves = self.model, self.compass.sector, self.solver.curves
        speeds = whole_speeds(curves.lowest_speed, curves.highest_speed)
        here = inflow_at(
            model.climate, model.conditions, x, y, np.full(len(x), self.height), speeds
        )
        points = np.column_stack([x, y])
        deficit = self.solver.deficit_at(points, self.height, self.flow, progress)
        # Directions of one sector share their wind, so their deficits can be averaged first.
        sectors, member = np.unique(sector, return_inverse=True)
        shares = (member == np.arange(len(sectors))[:, None]) * self.compass.share
        deficit = np.tensordot(shares.astype(np.float32), deficit, 1)
        if self._to_every_speed is not None:
            deficit = deficit @ self._to_every_speed
        frequency, mean = here.frequency[sectors], here.mean_speed[sectors]
        if self.speed is not None:
            waked = self.speed * _ratio(mean, self.farm_mean[sectors]) * (1 - deficit[..., 0])
        else:
            if not isinstance(model.climate, DiscreteClimate):
                solved = (
                    self.first_speeds[sectors] * _ratio(mean, self.first_mean[sectors])[..., None]
                )
                deficit = read_at(here.speed[sectors], solved, deficit)
            lost = (here.probability[sectors] * here.speed[sectors] * deficit).sum(2)
            waked = mean - lost / np.maximum(frequency, 1e-300)
        return waked[0] if self.direction is not None else (frequency * waked).sum(0)


def _one_way(model: EnergyModel, direction: float) -> Compass:
    sector = sector_at(model.climate, np.array([direction]))
    return Compass(np.array([(direction + model.conditions.north_deg) % 360]), sector, np.ones(1))


def _ratio(speed: Array, reference: Array) -> Array:
    return np.where(reference > 0, speed / np.maximum(reference, 1e-300), 1)
