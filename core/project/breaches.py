"""The rules of the site that a layout breaks."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import Point

from ...parameters import site as p
from ..design.micrositing import in_the_wind
from ..energy.model import EnergyModel
from ..geo import shapes
from ..geo.layers import Columns, OutputLayer
from ..geo.raster import bounds_of, padded
from ..geo.shapes import Geometry
from ..impact.breaches import AtReceptors
from ..layout.siting import spacing_of
from ..report.language import Verbatim
from ..runtime.arrays import Array
from ..site.description import WindFarmSite
from ..turbines.farm import Farm
from . import layers, sites, wake
from .run import Run

SPACING, AREA, EXCLUSION = "Spacing", "Outside the area", "In an exclusion"
TURBULENCE = "Turbulence"
_ROUNDING_M = 0.02  # an optimised layout stands right at the least spacing, and on the boundary
_MOST_PAIRS = 5000


@dataclass(frozen=True)
class RuleBreach:
    """``turbines`` are the indices of those that break the rule, or are most to blame."""

    rule: str
    turbines: tuple[int, ...]
    finding: str


def of_all(run: Run, farm: Farm, model: EnergyModel, felt: AtReceptors) -> list[RuleBreach]:
    """``felt`` is the farm's noise and flicker at the receptors."""
    on_site = of_spacing(run, farm, model) + of_ground(run, farm) + of_turbulence(run, farm, model)
    return on_site + of_receptors(felt)


def of_receptors(felt: AtReceptors) -> list[RuleBreach]:
    return [
        RuleBreach(
            each.kind,
            each.turbines,
            f"{each.receptor}: {each.value:.1f} {each.unit}, and the limit is {each.limit:g}",
        )
        for each in felt.breaches
    ]


def of_spacing(run: Run, farm: Farm, model: EnergyModel | None = None) -> list[RuleBreach]:
    """The tightest first. As in the layout search, the larger rotor of a pair sets its spacing."""
    points, bounds = farm.points, padded(bounds_of(farm.x, farm.y), 1)
    prevailing = sites.map_direction(run, p.PREVAILING_DIRECTION, bounds)
    hull = shapes.union(map(Point, points)).convex_hull.buffer(1)
    site = WindFarmSite(hull, run[p.MIN_SPACING], run[p.DOWNWIND_SPACING], prevailing)
    if site.downwind_spacing and prevailing is None:
        site = (
            in_the_wind(site, model, run.progress.muted())
            if model
            else WindFarmSite(hull, site.min_spacing)
        )
    needed, squeeze = spacing_of(site, farm.turbines)
    squeezed = points @ squeeze.T
    pairs = cKDTree(squeezed).query_pairs(needed.max(), output_type="ndarray")
    lacking = needed[pairs].max(1) - np.hypot(*(squeezed[pairs[:, 0]] - squeezed[pairs[:, 1]]).T)
    tightest = np.argsort(-lacking)[: min(int((lacking > _ROUNDING_M).sum()), _MOST_PAIRS)]
    return [
        RuleBreach(SPACING, (a, b), f"{np.hypot(*(points[a] - points[b])):,.0f} m apart")
        for a, b in pairs[tightest].tolist()
    ]


def of_ground(run: Run, farm: Farm) -> list[RuleBreach]:
    """With ``ROTOR_INSIDE``, the blades count too."""
    found, places = [], [Point(xy) for xy in farm.points]
    if (area := layers.geometry(run, p.AREA)) is not None:
        inset = farm.diameters / 2 * bool(run[p.ROTOR_INSIDE])
        beyond = _distances(area, places, farm.points) + inset
        found += [
            RuleBreach(AREA, (index,), f"by {beyond[index]:,.0f} m")
            for index in np.flatnonzero(beyond > _ROUNDING_M).tolist()
        ]
    for parameter in (p.EXCLUSIONS, p.TURBINE_EXCLUSIONS):
        for name, shape in layers.each_of(run, parameter, padded(bounds_of(farm.x, farm.y), 1)):
            barred = shapes.union(shapes.parts(shape, "Polygon"), run.progress)
            inside = np.flatnonzero(shapes.contains(barred, farm.x, farm.y)).tolist()
            found += [
                RuleBreach(EXCLUSION, (index,), name)
                for index in inside
                if barred.boundary.distance(places[index]) > _ROUNDING_M
            ]
    return found


def of_turbulence(run: Run, farm: Farm, model: EnergyModel) -> list[RuleBreach]:
    if (usage := wake.turbulence_usage(run, farm, model)) is None:
        return []
    return [
        RuleBreach(TURBULENCE, (index,), f"{100 * usage[index]:.0f} % of its class's")
        for index in np.flatnonzero(usage > 1 + 1e-6).tolist()
    ]


def table(farm: Farm, found: list[RuleBreach]) -> OutputLayer:
    columns: Columns = {
        "rule": (str, [each.rule for each in found]),
        "turbines": (str, ["; ".join(farm.names[i] for i in each.turbines) for each in found]),
        "finding": (str, [each.finding for each in found]),
    }
    return OutputLayer.table(columns)


def by_turbine(farm: Farm, found: list[RuleBreach]) -> list[str | None]:
    """The rules that each breaks."""
    rules: list[dict[str, None]] = [{} for _ in farm.names]
    for each in found:
        for index in each.turbines:
            rules[index][each.rule] = None
    return ["; ".join(each) or None for each in rules]


def _distances(area: Geometry, places: list[Geometry], xy: Array) -> Array:
    """To the boundary: negative inside."""
    edge = shapes.polygons_of(area).boundary
    return np.array([edge.distance(each) for each in places]) * np.where(
        shapes.contains(area, *xy.T), -1, 1
    )


def for_a_report(rule: str, names: str, finding: str) -> tuple[str, str, str]:
    """An exclusion's finding is the name of its layer, which is not translated."""
    return rule, names, Verbatim(finding) if rule == EXCLUSION else finding
