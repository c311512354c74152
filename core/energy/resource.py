"""From Weibull grids to the wind climate and the resource maps at hub height, block by block."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import gamma

from ..geo.raster import Grid
from ..geo.raster_files import RasterSource, read_onto
from ..runtime.arrays import Array
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from ..runtime.threads import in_order, threads_for
from ..turbines.farm import warn_of_low_hubs
from ..turbines.turbine import Turbine
from ..wind import weibull
from ..wind.conditions import Conditions
from ..wind.grids import WindGrids
from .inflow import whole_speeds
from .model import HOURS_PER_YEAR

_VALUES_PER_BLOCK = 2_500_000
_CELLS_IN_CACHE = 4096
_DENSITIES = np.linspace(0.4, 1.7, 261)
_SHAPES = np.linspace(*weibull.K_RANGE, 19_701)


@dataclass(frozen=True, eq=False)
class ResourceBlock:
    """Some rows of every map. ``climate`` has the bands of a wind-climate raster.

    ``grids`` are those that it was made from, whose other heights are stored with it.
    """

    rows: slice
    climate: Array
    mean_speed: Array
    power_density: Array
    gross_mwh: Array
    capacity_factor: Array
    grids: WindGrids | None = None


def wind_resource(
    grids: WindGrids,
    turbine: Turbine,
    *,
    shear: float | None = None,
    roughness: RasterSource | None = None,
    dem: RasterSource | None = None,
    air_density: float | None = None,
    progress: Progress = SILENT,
    roughness_length: float | None = None,
) -> Iterator[ResourceBlock]:
    """The maps at the turbine's hub height, in strips of rows from north to south.

    Between two heights of the grids, A, k and frequency are linear in the logarithm of height.
    Beyond them A follows ``shear``, ``roughness`` or ``roughness_length``.
    """
    if roughness and roughness_length is not None:
        raise InputError("Roughness", "both a raster and one length are given", "Give one")
    grid, hub = grids.grid, turbine.hub_height
    plain = Conditions(shear=shear, air_density=air_density, roughness_length=roughness_length)
    height = grids.nearest_height(hub)
    warn_of_low_hubs([turbine], progress)
    if roughness is None and (warning := plain.shear_warning(height, np.array([hub]))):
        progress.warn(warning)
    if height is None:
        progress.assumed("Height of the wind grids", f"{hub:g} m, the hub's")
    energy = _GrossEnergy(turbine)

    def block(rows: slice) -> tuple[ResourceBlock, int]:
        part = grid.part(rows, slice(0, grid.columns))
        conditions = replace(
            plain,
            roughness=read_onto(roughness, part)
            if roughness and height not in (None, hub)
            else None,
            dem=read_onto(dem, part) if dem and air_density is None else None,
        )
        values = grids.read(hub, rows)
        windy = int(np.isfinite(values[0, 0]).sum())
        return _block(rows, part, values, conditions, height, energy), windy

    blocks = grid.row_blocks(_VALUES_PER_BLOCK // (3 * grids.sectors))
    with_wind = with_energy = 0
    for result, windy in in_order(block, blocks, threads_for(len(blocks))):
        with_wind += windy
        with_energy += int(np.isfinite(result.gross_mwh).sum())
        progress.report(result.rows.stop / grid.rows)
        yield replace(result, grids=grids)
    if not with_wind:
        raise InputError(grids.name, "no cell has wind data", "Check the grids' no-data value")
    others = " or ".join(source.name for source in (dem, roughness) if source)
    if not with_energy:
        raise InputError(others, "it does not cover the wind grids", "Check the CRS of each")
    if with_energy < with_wind:
        progress.warn(f"{with_wind - with_energy:,} cells lie beyond {others} and have no energy.")


class _GrossEnergy:
    """Σ P(U) p(U) summed by parts: each bin edge's step in power times the share of time above it."""

    def __init__(self, turbine: Turbine) -> None:
        self.turbine = turbine
        speeds = whole_speeds(0, max(curve.cut_out for curve in turbine.curves))
        power = np.array([turbine.power_kw(speeds, density) for density in _DENSITIES])
        steps = np.diff(np.pad(power, ((0, 0), (1, 1))), axis=1)
        used = np.abs(steps).max(0) > 0
        self._steps = steps[:, used]
        self._log_edges = np.log(np.append(speeds - 0.5, speeds[-1] + 0.5))[used].astype(np.float32)
        self._gammas = [gamma(1 + order / _SHAPES) for order in (1, 3)]

    def maps(self, a: Array, k: Array, frequency: Array, density: Array) -> Array:
        """Mean speed, power density and MWh a year, for (sectors, cells)."""
        level = (density - _DENSITIES[0]) / (_DENSITIES[1] - _DENSITIES[0])
        below = np.minimum(level.astype(np.intp), len(_DENSITIES) - 2)
        steps = self._steps[below] + (level - below)[:, None] * (
            self._steps[below + 1] - self._steps[below]
        )
        log_a = np.log(a)
        above = np.array(
            [
                (frequency * np.exp(-np.exp(np.minimum(k * (edge - log_a), 4)))).sum(0)
                for edge in self._log_edges
            ]
        )
        first, third = (self._gamma(k, table) for table in self._gammas)
        return np.array(
            [
                (frequency * a * first).sum(0),
                0.5 * density * (frequency * a * a * a * third).sum(0),
                np.maximum(np.einsum("ec,ce->c", above, steps), 0) * HOURS_PER_YEAR / 1000,
            ]
        )

    @staticmethod
    def _gamma(k: Array, table: Array) -> Array:
        place = (k - _SHAPES[0]) / (_SHAPES[1] - _SHAPES[0])
        below = np.minimum(place.astype(np.intp), len(_SHAPES) - 2)
        return table[below] + (place - below) * (table[below + 1] - table[below])


def _block(
    rows: slice,
    grid: Grid,
    values: Array,
    conditions: Conditions,
    height: float | None,
    energy: _GrossEnergy,
) -> ResourceBlock:
    turbine = energy.turbine
    x, y = grid.centres()
    values[0] *= conditions.speed_ratio(x, y, height, turbine.hub_height).astype(np.float32)
    values[:, :, np.isnan(values[0, 0])] = np.nan
    density = conditions.density_at(x, y, turbine.hub_height).ravel()
    cells = values.reshape(3, -1, grid.size)
    maps = np.full((3, grid.size), np.nan)
    valid = np.flatnonzero(np.isfinite(cells[0, 0]))
    for some in np.array_split(valid, max(1, math.ceil(len(valid) / _CELLS_IN_CACHE))):
        a, k, frequency = cells[:, :, some]
        maps[:, some] = energy.maps(a, k, frequency, np.nan_to_num(density[some], nan=1.0))
    maps[1:, np.isnan(density)] = np.nan
    mean, power_density, gross = maps.reshape(3, *grid.shape)
    capacity = gross * 1000 / (turbine.rated_kw * HOURS_PER_YEAR)
    return ResourceBlock(
        rows, values.reshape(-1, *grid.shape), mean, power_density, gross, capacity
    )
