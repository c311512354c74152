"""What the dock shows while a layout is edited."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from shapely.geometry import LineString, Point

from ....parameters.forms.live import LIVE_YIELD
from ....parameters.site import DOWNWIND_SPACING, MIN_SPACING
from ...energy.annual import EnergyResult, farm_energy
from ...energy.model import EnergyModel
from ...geo.shapes import Geometry
from ...runtime.compiled import use_numba
from ...runtime.errors import InputError
from ...turbines.farm import Farm
from .. import breaches, impacts, turbines, wind
from ..result import Result
from ..run import Run
from ..step import step

_MOST_MARKED = 200
_ROUGH_DIRECTIONS = 61  # odd, so that opposite winds do not sample the same bearings
_ROUGH_FROM_TURBINES = 40


@dataclass(frozen=True)
class FarmFigures:
    """Breaches of spacing and ground are known even where ``energy`` is not: not yet, or for the reason in ``error``.

    ``places`` are the turbines in ``crs``, and the tightest pairs have ``lines`` and clear ``zones``.
    ``rough_mwh`` is a large farm's net energy over a few directions, which is quick to work out.
    Until it ``is_checked``, breaches of noise and turbulence are missing.
    """

    farm: Farm
    breaches: list[breaches.RuleBreach]
    crs: str
    places: list[Geometry]
    lines: list[Geometry]
    zones: list[Geometry]
    rough_mwh: float | None = None
    energy: EnergyResult | None = None
    error: str = ""
    is_checked: bool = False


@dataclass(frozen=True)
class EnergyRose:
    """The free wind at the hub, with each direction's share of the time and of the energy."""

    directions: list[float]
    time: list[float]
    energy: list[float]
    hub_m: float
    speed_ms: float
    gross_mwh: float


@step(LIVE_YIELD)
def _live_yield(run: Run) -> Result:
    """The ``detail`` yields ``FarmFigures``: for a large farm, each stage as it is known."""
    return Result(detail=_farm_figures(run))


@step(LIVE_YIELD)
def _live_rose(run: Run) -> Result:
    """The ``detail`` has the ``EnergyRose`` at the first turbine."""
    farm = turbines.farm(run)
    model = wind.model_for(run, farm)
    if not model.covers(farm.x, farm.y).all():
        raise InputError("Wind rose", "the rasters have no data here", "Click inside them")
    result = farm_energy(farm, model, progress=run.progress)
    energy = np.bincount(model.compass.sector, result.cases.gross_mwh.sum(1))
    rose = EnergyRose(
        model.climate.directions.tolist(),
        model.set_up(farm, run.progress)[1].frequency[:, 0].tolist(),
        (energy / energy.sum()).tolist(),
        float(farm.hub_heights[0]),
        float(result.speed_ms[0]),
        float(result.gross_mwh[0]),
    )
    return Result(detail=[rose])


def _farm_figures(run: Run) -> Iterator[FarmFigures]:
    farm = turbines.farm(run)
    figures = _marked(run, farm, None)
    try:
        model = wind.model_for(run, farm)
        if run.given(DOWNWIND_SPACING):  # its ellipse lies along the prevailing wind
            figures = _marked(run, farm, model)
        # NumPy's threads would take turns at Python's lock with the window's.
        solved = partial(
            farm_energy, farm, threads=None if use_numba() else 1, progress=run.progress
        )
        rough = replace(model, directions=_ROUGH_DIRECTIONS)
        is_quicker = len(rough.compass.sector) < len(model.compass.sector) / 2
        if is_quicker and len(farm) >= _ROUGH_FROM_TURBINES:
            net_mwh = solved(rough).net_mwh.sum()
            figures = replace(figures, rough_mwh=float(net_mwh))
            yield figures
        figures = replace(figures, energy=solved(model))
        if figures.rough_mwh is not None:
            yield figures
        heard = breaches.of_receptors(impacts.at_receptors(run, farm, flicker=False))
        found = figures.breaches + breaches.of_turbulence(run, farm, model) + heard
        yield replace(figures, breaches=found, is_checked=True)
    except InputError as error:
        yield replace(figures, rough_mwh=None, energy=None, error=str(error), is_checked=True)


def _marked(run: Run, farm: Farm, model: EnergyModel | None) -> FarmFigures:
    close, points, outward = breaches.of_spacing(run, farm, model), farm.points, run.frame.outward
    pairs, clear_m = (
        [list(each.turbines) for each in close[:_MOST_MARKED]],
        run[MIN_SPACING] * farm.diameters,
    )
    rings = (
        Point(points[n]).buffer(clear_m[n]).exterior for n in {n for pair in pairs for n in pair}
    )
    return FarmFigures(
        farm,
        close + breaches.of_ground(run, farm),
        run.frame.output,
        [outward(Point(xy)) for xy in points],
        [outward(LineString(points[pair])) for pair in pairs],
        [outward(LineString(ring)) for ring in rings if not ring.is_empty],
    )
