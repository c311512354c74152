"""What the maps of noise, flicker and visibility share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Callable, TypeVar

import numpy as np

from ..geo import crs
from ..geo.raster import Grid, Raster, bounds_of, padded
from ..runtime.arrays import Array, split
from ..runtime.errors import InputError
from ..runtime.progress import Progress
from ..runtime.threads import in_order, threads_for
from ..turbines.farm import Farm
from .ground import ImpactTerrain

MAX_CELLS = 16_000_000
CELLS_ACROSS = 400
_CELLS_AT_ONCE = 200_000
Task = TypeVar("Task")
Result = TypeVar("Result")


def grid_around(farm: Farm, margin_m: float) -> Grid:
    west, south, east, north = bounds = padded(bounds_of(farm.x, farm.y), margin_m)
    return Grid.covering(bounds, max(east - west, north - south) / CELLS_ACROSS)


def require_size(grid: Grid) -> None:
    if grid.size > MAX_CELLS:
        cause = f"the map would have {grid.size:,} cells, over the limit of {MAX_CELLS:,}"
        raise InputError("Cell size", cause, "Choose larger cells, or a shorter reach")


def centres(grid: Grid, farm_crs: str, progress: Progress) -> Iterator[tuple[slice, Array, Array]]:
    """Runs of cells, counted row by row, with their centres in the farm's CRS."""
    require_size(grid)
    for part in split(grid.size, grid.size / _CELLS_AT_ONCE):
        progress.check()
        row, column = np.divmod(np.arange(part.start, part.stop), grid.columns)
        yield part, *crs.transform(grid.crs, farm_crs, *grid.centre_of(row, column))


def cells_on_ground(
    grid: Grid, farm_crs: str, ground: ImpactTerrain, height_m: float, progress: Progress
) -> tuple[Array, Array]:
    """The numbers of the cells that have an elevation, and (n, 3) points above their centres."""
    require_size(grid)
    points = np.empty((grid.size, 3))
    for part, x, y in centres(grid, farm_crs, progress):
        points[part] = np.column_stack([x, y, ground.at(x, y) + height_m])
    cells = np.flatnonzero(np.isfinite(points[:, 2]))
    if ground.dem and len(cells) < grid.size:
        progress.warn(f"{ground.dem.name} does not cover the whole map: the rest has no data.")
        points = points[cells]
    return cells, points


def raster_of(values: Array, cells: Array, grid: Grid, name: str) -> Raster:
    everywhere = np.full(grid.size, np.nan, np.float32)
    everywhere[cells] = values
    return Raster(everywhere.reshape(grid.shape), grid, name)


def nearest_values(raster: Raster, x: Array, y: Array) -> Array:
    """The value of the cell that holds each point; NaN outside."""
    row, column = (np.floor(place + 0.5).astype(np.intp) for place in raster.grid.locate(x, y))
    inside = (row >= 0) & (row < raster.grid.rows) & (column >= 0) & (column < raster.grid.columns)
    return np.where(inside, raster.values[row * inside, column * inside], np.nan)


def regridded(raster: Raster, raster_crs: str, grid: Grid, progress: Progress) -> Raster:
    """On another grid, by the nearest cell, so that counts stay whole."""
    values = [nearest_values(raster, x, y) for _, x, y in centres(grid, raster_crs, progress)]
    return Raster(np.concatenate(values).reshape(grid.shape), grid, raster.name)


def each_done(
    work: Callable[[Task], Result], tasks: Sequence[Task], progress: Progress
) -> Iterator[tuple[Task, Result]]:
    """Each task with its result, worked on threads."""
    results = in_order(work, tasks, threads_for(len(tasks)))
    for done, (task, result) in enumerate(zip(tasks, results), 1):
        progress.report(done / len(tasks))
        yield task, result
