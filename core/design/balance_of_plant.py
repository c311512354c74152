"""A farm's roads and cables: a quick estimate for searches, and the exact networks."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy import ndimage
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist
from shapely.geometry import MultiLineString

from ..economics.assumptions import Assumptions
from ..economics.costs import BalanceOfPlant
from ..electrical.cables import TYPICAL_RMS_SHARE, Sizing, sizes_by_load
from ..electrical.collector import collector_network
from ..electrical.grid_capacity import remaining_grid
from ..electrical.network import CollectorNetwork, Substation
from ..electrical.quick import quick_tree
from ..electrical.rules import CollectorRules
from ..electrical.substations import FROM_TURBINES_M
from ..electrical.topology import loads
from ..electrical.transformers import best_transformers, turbine_transformer_loss_mwh
from ..energy.annual import EnergyResult
from ..geo import segments, shapes
from ..geo.raster import Raster
from ..layout.lookups import link_cost
from ..layout.terms import Network
from ..routing.access import Access
from ..routing.barriers import Barriers
from ..routing.pads import pad_costs
from ..routing.routes import Route, roads_to
from ..routing.steps import Steps
from ..runtime.arrays import Array
from ..runtime.progress import Progress
from ..site.description import WindFarmSite
from ..transmission.duration import DurationCurve
from ..transmission.equipment import Equipment
from ..transmission.export import export_system
from ..turbines.farm import Farm
from .network_prices import NetworkPrices

_ROAD_SURPLUS = 1.1  # for earthworks and bends, where the terrain has not been searched
_IMPASSABLE, _ROUGHNESS_BLUR_M = 3, 200  # the surcharge, in plain prices, where no road goes
_FEEDER_SURPLUS = 1.15  # feeders run side by side, which a spanning tree leaves out
_SUBSTATION_PLACES = 3  # tried between the farm's centre and its turbine nearest the grid
_PAD_HEADINGS = 1  # along the contour, which is best but on knolls and in hollows
_TIE_BREAK_PER_M = 1e-3
_STRAIGHT_M = 1e-4  # a draped cable has many vertices in a row
_ROAD_MENDING_SHARE = 0.45  # of a time limit, after which no junction is placed again
_ENTRY_M = 30_000  # of road: more than any link between two turbines


class BalanceOfPlantEstimator:
    """``access`` is the cost of a road to each cell from the existing ones, or from one place."""

    def __init__(
        self, assumptions: Assumptions, site: WindFarmSite, access: Raster | None = None
    ) -> None:
        self._assumptions, self._site, self._access = assumptions, site, access
        self._costs, self._grid = assumptions.electrical_costs(), site.grid_lines
        self.prices = NetworkPrices(assumptions)
        self._road_per_m = self.prices.road_per_m * _ROAD_SURPLUS
        self._surcharge = None
        if access is not None and min(access.grid.shape) > 1:
            # How fast access grows dearer is what a metre of progress costs there, zigzags and all.
            grid, rise = (
                access.grid,
                np.hypot(*np.gradient(access.values, access.grid.dy, access.grid.dx)),
            )
            if np.isfinite(rise).any():
                base = self._road_per_m = float(np.nanpercentile(rise, 25))
                extra = np.fmin(np.maximum(rise - base, 0), _IMPASSABLE * base)
                # A link that passes beside an exclusion is none the dearer for it.
                barred = shapes.touched_cells(site.road_barriers.exclusions, grid)
                extra[ndimage.binary_dilation(barred, iterations=2)] = 0
                blur = _ROUGHNESS_BLUR_M / grid.dy, _ROUGHNESS_BLUR_M / grid.dx
                self._surcharge = Raster(ndimage.gaussian_filter(extra, blur), grid)

    def estimate(self, farm: Farm) -> BalanceOfPlant:
        """A spanning tree of roads, and the quick tree of cables to one substation."""
        points, costs, megawatts = farm.points, self._costs, float(farm.rated_kw.sum()) / 1000
        to_grid = self._to_grid(points)
        stations = self.prices.substations_for(megawatts)
        each_mw = megawatts / stations
        centre, nearest = points.mean(0), points[to_grid.argmin()]
        shares = np.linspace(0, 1, _SUBSTATION_PLACES if len(self._grid) else 1)
        places = centre + shares[:, None] * (nearest - centre)
        options = []
        for place, distance in zip(places, self._to_grid(places)):
            size, line_m = self.prices.grid_line(each_mw, distance), stations * distance
            nodes = np.vstack([points, place])
            metres = np.maximum(cdist(nodes, nodes), FROM_TURBINES_M)
            for sizes in self._sizes(float(farm.rated_kw.mean()), len(farm)):
                parents = quick_tree(nodes, metres, len(farm), len(sizes))
                used = [sizes[carried - 1] for carried in loads(parents)]
                sums = metres[np.arange(len(farm)), parents] @ [(s.capex, s.loss_mwh) for s in used]
                options.append((sums[0], line_m * size.capex, sums[1] + line_m * size.loss_mwh))
        cables, line, loss = min(options, key=lambda o: o[0] + o[1] + o[2] * costs.value_of_loss)
        loss += stations * best_transformers(each_mw, TYPICAL_RMS_SHARE * each_mw, costs).loss_mwh
        loss += turbine_transformer_loss_mwh(
            farm.rated_kw, TYPICAL_RMS_SHARE * farm.rated_kw, costs
        )
        substations = stations * self.prices.substation(each_mw)
        roads = self._roads(points) + float(self.crane_pads(points).sum())
        return BalanceOfPlant(roads, cables, substations, line, loss)

    def networks(self, rated_kw: float, count: int) -> list[Network]:
        """The same estimate in the form that a search keeps up, for about that many such turbines."""
        cable_per_m = _FEEDER_SURPLUS * min(
            float(np.mean([size.life_cost for size in sizes]))
            for sizes in self._sizes(rated_kw, math.ceil(count / 2))
        )

        def cables_at(x: Array, y: Array) -> Array:
            # One turbine bears the substation: the nearest to the grid. ``haul`` prices the way there.
            to_grid = self._to_grid(np.column_stack([x, y]))
            outside = self.prices.substation_fixed + _TIE_BREAK_PER_M * to_grid
            return np.column_stack([outside, np.zeros((len(x), 2))])

        cables = [Network(cable_per_m, cables_at)]
        return cables + [Network(self._road_per_m, self._roads_at)] * self._has_roads

    def haul(self, points: Array, farm_kw: float) -> Array:
        """What each kW pays for its distance from the grid, in a farm of about that power."""
        stations = self.prices.substations_for(farm_kw / 1000)
        line_per_m = stations * self.prices.grid_line(farm_kw / 1000 / stations).life_cost
        return line_per_m / farm_kw * self._to_grid(points)

    def crane_pads(self, points: Array) -> Array:
        """About what the pad of a turbine at each of (n, 2) points costs, with its cut and fill."""
        if not self._has_roads:
            return np.zeros(len(points))
        return pad_costs(points, self._site.dem, self._assumptions.road_rules(None), _PAD_HEADINGS)

    @property
    def _has_roads(self) -> bool:
        return not self._assumptions.is_offshore

    def _roads_at(self, x: Array, y: Array) -> Array:
        none = np.zeros(len(x))
        access, surcharge = (
            none if raster is None else raster.sample(x, y)
            for raster in (self._access, self._surcharge)
        )
        # With no road to join, only one turbine can afford this, and all others are joined to it.
        outside = access if self._site.roads is not None else none + self.entry_cost
        return np.column_stack([outside, access, surcharge])

    @property
    def entry_cost(self) -> float:
        """What the search's road network is charged and no farm pays."""
        return _ENTRY_M * self._road_per_m * (self._has_roads and self._site.roads is None)

    def _roads(self, points: Array) -> float:
        if not self._has_roads:
            return 0.0
        outside, access, surcharge = np.nan_to_num(self._roads_at(*points.T)).T
        links, (dx, dy) = np.zeros((len(points) + 1,) * 2), points.T[:, None] - points.T[..., None]
        gaps, surcharges = access[:, None] - access, surcharge[:, None] + surcharge
        links[0, 1:], links[1:, 1:] = outside, link_cost(self._road_per_m, dx, dy, gaps, surcharges)
        tree = minimum_spanning_tree(np.triu(links + 1e-6, 1))  # to SciPy, a free link is no link
        return max(float(tree.sum()) - self.entry_cost, 0.0)

    def _sizes(self, rated_kw: float, count: int) -> list[list[Sizing]]:
        """For each voltage, the cable for 1, 2... turbines."""
        return [
            sizes_by_load(rated_kw, TYPICAL_RMS_SHARE * rated_kw, kv, self._costs, count)
            for kv in sorted({cable.kv for cable in self._costs.catalogue})
        ]

    def _to_grid(self, points: Array) -> Array:
        if not len(self._grid):
            return np.zeros(len(points))
        return np.hypot(*(segments.nearest_point(points, self._grid) - points).T)


@dataclass(frozen=True, eq=False)
class Networks:
    roads: list[Route]
    collector: CollectorNetwork

    @property
    def works(self) -> BalanceOfPlant:
        stations = self.collector.substations
        return BalanceOfPlant(
            sum(road.cost for road in self.roads),
            sum(cable.capex for cable in self.collector.cables),
            sum(each.capex for each in stations),
            sum(each.grid_line.cost for each in stations if each.grid_line),
            self.collector.total_loss_mwh,
        )


def exact_networks(
    energy: EnergyResult,
    assumptions: Assumptions,
    site: WindFarmSite,
    export: Equipment | None,
    seed: int,
    progress: Progress,
    others: Sequence[Networks] = (),
    time_limit_s: float | None = None,
    access: Access | None = None,
) -> Networks:
    """As ``access_roads`` and then ``collector_network`` design them, with cables beside the new roads.

    With ``export`` equipment, each substation at sea gets the cheapest link over its life. The
    cables cross none of the ``others``, the networks of farms that share the site and its grid.
    Both searches are cut short where they would pass ``time_limit_s``. The site's ``access`` spares
    pricing its ground again.
    """
    began, farm, roads = time.monotonic(), energy.farm, []
    if not assumptions.is_offshore:
        roads = roads_to(
            farm.points,
            farm.names,
            site.roads,
            site.dem,
            None,
            site.road_barriers,
            assumptions.road_rules(site.max_grade_pct, site.max_cut_m),
            progress.part(0, 0.6),
            access.steps_for if access else Steps,
            math.inf if time_limit_s is None else began + _ROAD_MENDING_SHARE * time_limit_s,
        )
    built = [road.points[:, :2] for road in roads if road.length_m]
    trenches = MultiLineString(built) if built else None
    left_s = None if time_limit_s is None else time_limit_s - (time.monotonic() - began)
    collector = collector_network(
        farm.x,
        farm.y,
        farm.rated_kw,
        assumptions.electrical_costs(),
        rms_kw=energy.rms_kw,
        site=replace(_beside(site, others), roads=trenches),
        rules=CollectorRules(seed=seed, at_most_s=left_s),
        names=farm.names,
        progress=progress.part(0.6, 1),
    )
    if export is not None:
        curve = DurationCurve.of(energy)
        if export.grid.collector_kv != collector.cables[0].type.kv:
            export = replace(export, grid=replace(export.grid, collector_kv=None))
        stations = [
            _linked(each, curve, assumptions, export, progress.part(1, 1))
            for each in collector.substations
        ]
        collector = replace(collector, substations=stations)
    return Networks(roads, collector)


def _beside(site: WindFarmSite, others: Sequence[Networks]) -> WindFarmSite:
    """The site as other farms leave it: their cables are in the way, and they have used the grid."""
    if not others:
        return site
    cables = [cable.points[:, :2] for each in others for cable in each.collector.cables]
    stations = [station for each in others for station in each.collector.substations]
    laid = MultiLineString(cables).simplify(_STRAIGHT_M)
    barriers = site.cable_barriers
    return replace(
        site,
        grid=remaining_grid(site.grid, stations),
        cable_barriers=Barriers(shapes.union([barriers.exclusions, laid]), barriers.crossings),
    )


def _linked(
    station: Substation,
    curve: DurationCurve,
    assumptions: Assumptions,
    equipment: Equipment,
    progress: Progress,
) -> Substation:
    """The link's platform takes the place of the substation and its transformers.

    Its outages count as losses.
    """
    if station.grid_line is None:
        return station
    km = max(station.grid_line.length_m / 1000, 1.0)
    best = export_system(
        station.rated_mw, km, curve, assumptions, equipment, progress=progress
    ).best
    return replace(
        station,
        capex=best.link.sea_cost,
        grid_line=replace(station.grid_line, cost=best.capex - best.link.sea_cost),
        link=best.link.label,
        line_size=None,
        transformers=None,
        link_loss_mwh=best.loss_mwh + best.outage_mwh,
    )
