"""A site's rules for where turbines go, in the form that the search takes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ..geo.raster import Grid
from ..geo.shapes import Geometry
from ..runtime.arrays import Array
from ..runtime.compiled import while_cancellable
from ..runtime.progress import Progress
from ..site.description import WindFarmSite
from ..turbines.farm import SAME_SPOT_M, Farm
from ..turbines.turbine import Turbine
from .buildable import NoRoom, restricted, under_rotor
from .ground import BuildableGround, ground_of_area, ground_of_points, stacked
from .kinds import Kinds, distinct
from .packing import densest
from .problem import Spacing
from .terms import Terms, share_maps
from .turbulence_tables import no_turbulence_limit, turbulence_tables

_CLOSEST_DIAMETERS = 0.5  # to which the wake tables reach where no spacing is asked for
_SPREAD_PITCHES = 0.95  # of the side of each turbine's share of the area
_SAMPLE_TURBINES = 50


class Siting:
    """All of a search that holds whatever its objective and count. It is worked out once.

    The other arguments are those of ``Kinds``.
    """

    def __init__(
        self,
        site: WindFarmSite,
        offered: Sequence[Turbine],
        neighbours: Farm | None,
        terms: Terms,
        progress: Progress,
        start: Farm | None = None,
        kept: Sequence[Turbine] = (),
    ) -> None:
        self.site, self.terms, self.fixed = site, terms, len(site.fixed or ())
        others = [farm for farm in (site.fixed, terms.sister_farms, neighbours) if farm]
        self.kinds = kinds = Kinds(offered, start, kept, others)
        self.spacing, self.standing = spacing_of(site, kinds.all), kinds.slots(others)
        smallest = min(kind.rotor_diameter for kind in kinds.all)
        self.nearest = max(float(self.spacing.needed.min()), _CLOSEST_DIAMETERS * smallest)
        self._lay_out_ground(progress)
        pool = self.ground.pool
        self.places = np.concatenate([pool, site.fixed.points]) if site.fixed else pool
        own = distinct([*kinds.movable, *(site.fixed.turbines if site.fixed else ())])
        self.shares = share_maps(terms.limits, own, self.places, progress)
        self.turbulence = no_turbulence_limit()
        if terms.turbulence:
            sisters = [terms.sister_farms.points] if terms.sister_farms else []
            everywhere = np.concatenate([self.places, *sisters])
            self.turbulence = turbulence_tables(terms.turbulence, kinds.all, everywhere, progress)
        self._packed: dict[tuple[float, int, int], Array] = {}

    def packed(self, kind: int, enough: int, attempts: int, progress: Progress) -> Array:
        """The most places found for that kind, up to ``enough``."""
        key = self.kinds.all[kind].rotor_diameter, enough, attempts
        if key not in self._packed:
            ground = self._grounds[self._layer[kind]]
            self._packed[key] = densest(
                ground, self.spacing, kind, self.standing, enough, progress, attempts
            )
        return self._packed[key]

    def spread_out(self, most: int, diameters: float = 0.0) -> Farm:
        """Up to that many turbines of the first kind, all over the site and at least that far apart."""
        ground, turbine = self._grounds[self._layer[0]], self.kinds.all[0]
        least = max(diameters * turbine.rotor_diameter, self.spacing.needed[0], self.nearest)
        apart = max(_SPREAD_PITCHES * math.sqrt(ground.area / most), least)
        places = ground.pool[np.argsort(ground.pool[:, 0])]
        if len(self.standing.x):
            gaps = cKDTree(np.column_stack(self.standing[:2])).query(places)[0]
            places = places[gaps >= min(2 * SAME_SPOT_M, gaps.max())]
        is_free, first, taken = np.ones(len(places), bool), 0, list[int]()
        while is_free[first] and len(taken) < most:
            taken.append(first)
            near = slice(first, np.searchsorted(places[:, 0], places[first, 0] + apart, "right"))
            is_free[near] &= np.hypot(*(places[near] - places[first]).T) >= apart
            first += int(is_free[first:].argmax())
        x, y = places[taken].T
        return Farm.of(x, y, turbine)

    def sample_farm(self, most: int, diameters: float = 0.0) -> Farm:
        """The middle of ``spread_out``: as dense, but few enough to be solved at once."""
        farm = self.spread_out(most, diameters)
        distance = np.hypot(*(farm.points - farm.points.mean(0)).T)
        return farm.part(np.argsort(np.argsort(distance)) < _SAMPLE_TURBINES) or farm

    def holds(self, x: Array, y: Array, kind: Array) -> Array:
        """Which turbines stand on the area of their kind."""
        layer, found = np.array(self._layer)[kind], np.zeros(len(x), bool)
        for index, site in enumerate(self._sites):
            found |= (layer == index) & site.holds(x, y)
        return found

    def _lay_out_ground(self, progress: Progress) -> None:
        """Where blades must stay over an area, each size of rotor has its own ground."""
        site, over = self.site, self.terms.blade_area
        self._sites, self._layer = [site], [0] * len(self.kinds.all)
        if over is not None:
            sizes = sorted({kind.rotor_diameter for kind in self.kinds.movable})
            self._sites = [with_blades_over(site, over, size) for size in sizes]
            for number, kind in enumerate(self.kinds.movable):
                self._layer[number] = sizes.index(kind.rotor_diameter)
        self._grounds: list[BuildableGround] = []
        for each in self._sites:
            grid = self._grounds[0].grid if self._grounds else None
            self._grounds.append(
                while_cancellable(partial(ground_of, each, grid), progress.muted())
            )
        self.ground = stacked(self._grounds, self._layer)


def with_blades_over(site: WindFarmSite, area: Geometry, diameter: float) -> WindFarmSite:
    why = f"keeping rotors of {diameter:g} m over the area"
    return replace(site, area=restricted(site.area, under_rotor(area, diameter), why))


def lone_turbine(site: WindFarmSite, turbine: Turbine) -> Farm:
    """Somewhere on the site."""
    place = site.area.representative_point()
    return Farm.of(place.x, place.y, turbine)


def ground_of(site: WindFarmSite, grid: Grid | None = None) -> BuildableGround:
    site.require_area()
    if site.candidates is None:
        return ground_of_area(site.area, grid)
    points = np.unique(np.reshape(site.candidates, (-1, 2)), axis=0)
    points = points[site.holds(*points.T)]
    if not len(points):
        mend = "Check their CRS and the exclusions"
        raise NoRoom("Candidates", "none lies on buildable ground", mend)
    return ground_of_points(points, site.area.area, grid)


def spacing_of(site: WindFarmSite, kinds: Sequence[Turbine]) -> Spacing:
    needed = np.array(
        [max(site.min_spacing * kind.rotor_diameter, 2 * SAME_SPOT_M) for kind in kinds]
    )
    angle = math.radians(site.prevailing_deg or 0)
    ratio = max(site.min_spacing, 0.1) / site.downwind_spacing if site.downwind_spacing else 1.0
    along, across = (math.sin(angle), math.cos(angle)), (math.cos(angle), -math.sin(angle))
    return Spacing(needed, np.array([np.multiply(along, ratio), across]))
