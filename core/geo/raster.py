"""A raster as an array on a north-up grid. No-data is NaN."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import Array
from ..runtime.errors import InputError

Bounds = tuple[float, float, float, float]  # west, south, east, north


def padded(bounds: Bounds, margin: float) -> Bounds:
    west, south, east, north = bounds
    return west - margin, south - margin, east + margin, north + margin


def bounds_of(x: ArrayLike, y: ArrayLike) -> Bounds:
    return float(np.min(x)), float(np.min(y)), float(np.max(x)), float(np.max(y))


@dataclass(frozen=True)
class Grid:
    """Cells of ``dx`` by ``dy``, counted from the north-west corner. ``crs`` is '' if unknown."""

    west: float
    north: float
    dx: float
    dy: float
    columns: int
    rows: int
    crs: str = ""

    @classmethod
    def covering(cls, bounds: Bounds, cell: float, crs: str = "") -> Grid:
        west, south, east, north = bounds
        columns = max(1, math.ceil((east - west) / cell - 1e-9))
        rows = max(1, math.ceil((north - south) / cell - 1e-9))
        return cls(west, north, cell, cell, columns, rows, crs)

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows, self.columns

    @property
    def size(self) -> int:
        return self.rows * self.columns

    @property
    def bounds(self) -> Bounds:
        east, south = self.west + self.columns * self.dx, self.north - self.rows * self.dy
        return self.west, south, east, self.north

    @property
    def geotransform(self) -> tuple[float, ...]:
        return self.west, self.dx, 0.0, self.north, 0.0, -self.dy

    def centre_of(self, row: ArrayLike, column: ArrayLike) -> tuple[Array, Array]:
        x = self.west + (np.asarray(column) + 0.5) * self.dx
        return x, self.north - (np.asarray(row) + 0.5) * self.dy

    def centres(self) -> tuple[Array, Array]:
        """x and y of every cell's centre."""
        return self.centre_of(*np.indices(self.shape))

    def locate(self, x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
        """Fractional row and column; whole numbers are cell centres."""
        row = (self.north - np.asarray(y, float)) / self.dy - 0.5
        return row, (np.asarray(x, float) - self.west) / self.dx - 0.5

    def window(self, bounds: Bounds, margin: int = 1) -> tuple[slice, slice]:
        """The rows and columns over ``bounds``, and ``margin`` more. They may be empty."""
        west, south, east, north = bounds
        (top, bottom), (left, right) = self.locate([west, east], [north, south])

        def span(first: float, last: float, count: int) -> slice:
            start = min(max(math.floor(first + 0.5) - margin, 0), count)
            return slice(start, max(min(math.floor(last + 0.5) + margin + 1, count), start))

        return span(top, bottom, self.rows), span(left, right, self.columns)

    def part(self, rows: slice, columns: slice) -> Grid:
        return replace(
            self,
            west=self.west + columns.start * self.dx,
            north=self.north - rows.start * self.dy,
            columns=columns.stop - columns.start,
            rows=rows.stop - rows.start,
        )

    def row_blocks(self, cells: int) -> list[slice]:
        """Strips of whole rows, of about ``cells`` cells each."""
        step = max(1, cells // self.columns)
        return [slice(row, min(row + step, self.rows)) for row in range(0, self.rows, step)]

    def lines_up_with(self, other: Grid) -> bool:
        tolerance = 0.01 * min(self.dx, self.dy)
        return self.shape == other.shape and bool(
            np.allclose(self.bounds, other.bounds, rtol=0, atol=tolerance)
        )

    def __str__(self) -> str:
        return (
            f"{self.columns} × {self.rows} cells of {self.dx:g} × {self.dy:g} "
            f"from ({self.west:.10g}, {self.north:.10g})"
        )


@dataclass(frozen=True, eq=False)
class Raster:
    """``values`` is (rows, columns), or (bands, rows, columns). ``name`` is for messages."""

    values: Array
    grid: Grid
    name: str = "raster"

    def __post_init__(self) -> None:
        if self.grid.size and (shape := np.shape(self.values)[-2:]) != self.grid.shape:
            cause = f"its values have the shape {shape}, but its grid has {self.grid.shape}"
            raise InputError(self.name, cause, "Give one value for each row and column, rows first")

    def crop(self, bounds: Bounds, margin: int = 1) -> Raster:
        rows, columns = self.grid.window(bounds, margin)
        return Raster(self.values[..., rows, columns], self.grid.part(rows, columns), self.name)

    def sample(self, x: ArrayLike, y: ArrayLike) -> Array:
        """Values at points, bilinear between cell centres; NaN outside and on no-data cells.

        Beside a no-data cell the other corners share its weight, so every point of a valid
        cell has a value.
        """
        row, column = self.grid.locate(x, y)
        rows, columns = self.grid.shape
        if not self.grid.size:
            return np.full(self.values.shape[:-2] + row.shape, np.nan)
        inside = (np.abs(row - (rows - 1) / 2) <= rows / 2 + 1e-9) & (
            np.abs(column - (columns - 1) / 2) <= columns / 2 + 1e-9
        )
        row = np.clip(np.where(inside, row, 0), 0, rows - 1)
        column = np.clip(np.where(inside, column, 0), 0, columns - 1)
        top, left = row.astype(np.intp), column.astype(np.intp)
        down, across = row - top, column - left
        bottom, right = np.minimum(top + 1, rows - 1), np.minimum(left + 1, columns - 1)
        if self.values.ndim == 2 and self.values.flags.c_contiguous:  # twice as quick
            take, top, bottom = self.values.ravel().take, top * columns, bottom * columns
            corners = [take(r + c) for r in (top, bottom) for c in (left, right)]
        else:
            corners = [self.values[..., r, c] for r in (top, bottom) for c in (left, right)]
        up, back = 1 - down, 1 - across
        with np.errstate(invalid="ignore"):
            found = up * (back * corners[0] + across * corners[1])
            found += down * (back * corners[2] + across * corners[3])
        if not np.isfinite(found).all():
            found = np.where(np.isfinite(found), found, _beside_gaps(corners, down, across))
        return np.where(inside, found, np.nan)


def _beside_gaps(corners: list[Array], down: Array, across: Array) -> Array:
    """The blend of those of the four corners that have data; NaN where the nearest has none."""
    total, weights = np.zeros((2, *corners[0].shape))
    on_valid_cell = np.zeros(corners[0].shape, bool)
    for corner, (row_weight, column_weight) in zip(
        corners, itertools.product((1 - down, down), (1 - across, across))
    ):
        valid = np.isfinite(corner)
        total += np.where(valid, corner, 0) * (row_weight * column_weight)
        weights += valid * (row_weight * column_weight)
        on_valid_cell |= valid & (np.minimum(row_weight, column_weight) >= 0.5 - 1e-9)
    return np.where(on_valid_cell, total / np.maximum(weights, 1e-12), np.nan)
