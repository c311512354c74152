"""The studies that weigh energy against land or cable (Negrete Romero 2023, §4 and §5)."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, partial

import numpy as np
from shapely import affinity
from shapely.geometry import LineString, box

from ..electrical.collector import collector_network
from ..electrical.rules import CollectorRules
from ..energy.annual import EnergyResult, farm_energy
from ..geo import shapes
from ..layout.buildable import restricted
from ..layout.cable_objective import CableObjective, service_lengths, service_limit, tree_length
from ..layout.energy_objective import EnergyObjective
from ..layout.evolution import Search
from ..layout.optimise import LayoutSearch, Scope, without_fixed
from ..layout.terms import Limit, Network
from ..runtime.arrays import Array
from ..runtime.errors import InputError, require_within
from ..runtime.progress import Progress
from .search_inputs import Placement
from .study_cases import CasePlan, StudyCase, StudyInputs

_FRAMES, _LARGEST_FRAME = 5, 0.7  # the latter of the site's diagonal
_FRAME_SHAPES = ((1, 1), (2, 1 / 2), (4, 1 / 6))  # across and along the wind
# What the free layout's cable would cost, as a share of its energy.
_CABLE_PRICES = (0.002, 0.005, 0.01, 0.02, 0.04, 0.08, 0.16, 0.5)
_SERVICE_SHARES = (0.8, 0.65, 0.5, 0.4, 0.3, 0.2, 0.1)  # of the free layout's service cables


class TradeOffs:
    """Each plans one study, whose first case is the layout of most energy on the whole site."""

    def __init__(self, given: StudyInputs, count: int, progress: Progress) -> None:
        self._given, self._count, self._progress = given, count, progress
        self._placement = Placement.of(
            given.site, given.types[0], given.model, given.limits, progress
        )
        self._limits = given.limits.limits(progress) if given.limits else []
        self._found: list[EnergyResult] = []

    def areas(self) -> list[CasePlan]:
        """The layout optimised within squares, and within strips across the wind, of growing size."""
        given, site = self._given, self._given.site
        west, south, east, north = site.area.bounds
        whole, centre = math.hypot(east - west, north - south), site.area.representative_point()
        tightest = given.least_spacing * given.types[0].rotor_diameter * math.sqrt(self._count)

        def within(width: float, depth: float, search: Search, progress: Progress) -> EnergyResult:
            frame = box(-width / 2, -depth / 2, width / 2, depth / 2)
            frame = affinity.rotate(frame, -(site.prevailing_deg or 0))
            area = restricted(
                site.area, affinity.translate(frame, centre.x, centre.y), "confining it"
            )
            return self._searched(search, progress, area=area, afresh=True)

        sides = np.geomspace(min(tightest, whole), _LARGEST_FRAME * whole, _FRAMES).tolist()
        frames = [
            (side * across, side * along) for side in sides for across, along in _FRAME_SHAPES
        ]
        return [
            CasePlan("the whole site", 0.0, self._searched),
            *(
                CasePlan(f"within {w:,.0f} × {d:,.0f} m", 0.0, partial(within, w, d))
                for w, d in frames
            ),
        ]

    def cable_prices(self) -> list[CasePlan]:
        """The search itself pays for each metre of the tree that joins the turbines."""

        def at(share: float, search: Search, progress: Progress) -> EnergyResult:
            free = self._free(search, progress)
            price = share * free.net_mwh.sum() / max(tree_length(free.farm.points), 1)
            objective = CableObjective(self._given.model, mwh_per_m=float(price))
            return self._searched(search, progress, objective, [objective.network])

        return [
            CasePlan("cable is free", 0.0, self._free),
            *(
                CasePlan(f"cable at {s:.1%} of the energy", 0.0, partial(at, s))
                for s in _CABLE_PRICES
            ),
        ]

    def service_limits(self) -> list[CasePlan]:
        """The search keeps the service cables within ever shorter lengths, or those given in km."""

        def within(metres: float, search: Search, progress: Progress) -> EnergyResult:
            return self._searched(
                search, progress, limits=[service_limit(self.trunk, max(metres, 1))]
            )

        def at(share: float, search: Search, progress: Progress) -> EnergyResult:
            points = self._free(search, progress).farm.points
            return within(share * service_lengths(points, self.trunk).sum(), search, progress)

        lengths = sorted(self._given.values, reverse=True)
        for km in lengths:
            require_within("Length of the service cables", km, 0.001, 1e5, "km")
        limited = [
            CasePlan(f"at most {km:g} km", 0.0, partial(within, 1000 * km)) for km in lengths
        ]
        usual = [CasePlan(f"at most {s:.0%} of that", 0.0, partial(at, s)) for s in _SERVICE_SHARES]
        return [CasePlan("any length", 0.0, self._free), *(limited or usual)]

    @cached_property
    def trunk(self) -> Array:
        """The trunk line's segments."""
        line, area = self._given.trunk_line, self._given.site.area
        if line is None:
            corners = np.array(area.minimum_rotated_rectangle.exterior.coords)[:3, :2]
            side = max(np.diff(corners, axis=0), key=np.linalg.norm)
            line = LineString(np.array(area.centroid.coords)[:, :2] + [-side, side])
            self._progress.assumed("Trunk line", "the long axis of the area")
        if not len(trunk := shapes.segments_of(line)):
            raise InputError("Trunk line", "it has no line", "Draw it, or leave it empty")
        return trunk

    def with_cables(self, case: StudyCase, search: Search, progress: Progress) -> StudyCase:
        """With its service cables and, where there are prices to design it by, its real network."""
        farm, goal = case.energy.farm, self._given.goal
        case = replace(case, service_m=float(service_lengths(farm.points, self.trunk).sum()))
        if goal is None:
            return case
        network = collector_network(
            farm.x,
            farm.y,
            farm.rated_kw,
            goal.assumptions.electrical_costs(),
            rms_kw=case.energy.rms_kw,
            site=replace(self._given.site, grid=(), roads=None),
            rules=CollectorRules(seed=search.seed, time_limit_s=search.time_limit_s),
            progress=progress,
        )
        return replace(case, network_m=network.length_m)

    def _free(self, search: Search, progress: Progress) -> EnergyResult:
        return self._found[0] if self._found else self._searched(search, progress)

    def _searched(
        self,
        search: Search,
        progress: Progress,
        objective: EnergyObjective | None = None,
        networks: Sequence[Network] = (),
        limits: Sequence[Limit] = (),
        area: shapes.Geometry | None = None,
        afresh: bool = False,
    ) -> EnergyResult:
        """From the last case's layout, unless it starts ``afresh``."""
        deadline, model, site = search.deadline(), self._given.model, self._given.site
        site = site if area is None else replace(site, area=area)
        siting = self._placement.siting(site, [*self._limits, *limits], progress)
        objective = replace(
            objective or EnergyObjective(model), like=siting.sample_farm(self._count)
        )
        finder = LayoutSearch(siting, objective, search, progress, networks)
        start = (
            None if afresh or not self._found else without_fixed(self._found[-1].farm, siting.fixed)
        )
        found = finder.evolve(
            Scope(self._count), start, search.until(deadline), progress, reported=True
        )
        self._found.append(farm_energy(found.farms[0], model, progress=progress))
        return self._found[-1]


def front(cases: Sequence[StudyCase], measure: Callable[[StudyCase], float]) -> list[StudyCase]:
    """The cases by that measure, which becomes their value, with those marked that no other beats."""
    valued = [replace(case, value=measure(case)) for case in cases]
    valued.sort(key=lambda case: (case.value, -case.net_mwh))
    before = np.maximum.accumulate([-np.inf] + [case.net_mwh for case in valued])
    return [replace(case, on_front=bool(case.net_mwh > best)) for case, best in zip(valued, before)]
