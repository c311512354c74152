"""Routes, access roads and collector networks."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from shapely.geometry import MultiPoint

from ....parameters import networks as group
from ....parameters.forms import networks as p
from ....parameters.search import TIME_LIMIT
from ....parameters.site import AREA
from ....parameters.turbine import TURBINES
from ...electrical import collector
from ...electrical.rules import CollectorRules
from ...energy.annual import farm_energy
from ...energy.duration import typical_rms_kw
from ...formats.catalogue import read_catalogue
from ...geo import shapes
from ...geo.raster import bounds_of, padded
from ...routing import routes
from ...routing.surface import Rules
from ...runtime.arrays import Array
from ...runtime.errors import InputError
from ...site.description import WindFarmSite
from ...turbines.farm import Farm
from .. import layers, money, network_layers, sites, terrain, turbines, wind
from ..result import Result
from ..run import Run
from ..step import step

_TYPICAL_MEAN_SPEED_ONSHORE, _TYPICAL_MEAN_SPEED_OFFSHORE = 7.5, 9.5
_DETOUR_DEM_M = 1000


@step(p.LEAST_COST_ROUTE)
def least_cost_route(run: Run) -> Result:
    """The cheapest line from each start to an end. Output: 'route'."""
    starts, ends = layers.points(run, p.START).xy, layers.points(run, p.END).xy
    ground = _ground(run, np.concatenate([starts, ends]))
    if ground["cost"] is None:
        run.progress.assumed("Cost of a metre", "1")
    found = [
        routes.least_cost_route(
            start,
            ends[0] if len(ends) == 1 else MultiPoint(ends.tolist()),
            **ground,
            rules=Rules(run[group.MAX_GRADE], run[group.MAX_CUT]),
            progress=run.progress.part(done / len(starts), (done + 1) / len(starts)),
        )
        for done, start in enumerate(starts)
    ]
    layer = network_layers.routes_layer(run, found, ground["dem"] is not None)
    return Result(_totals(found, "TOTAL_COST"), {"route": layer}, detail=found)


@step(p.ACCESS_ROADS)
def access_roads(run: Run) -> Result:
    """The cheapest roads that reach every turbine within a grade limit. Outputs: 'roads', 'pads'."""
    points, existing = layers.points(run, TURBINES), layers.geometry(run, group.ROADS)
    if existing is None:
        run.progress.assumed("Road to the site", "left out of the investment")
    ground = _ground(run, sites.with_nearest(points.xy, existing))
    rules = money.assumptions(run).road_rules(run[group.MAX_GRADE], run[group.MAX_CUT])
    sites.note_road_rules(run)
    found = routes.access_roads(
        points.xy[:, 0],
        points.xy[:, 1],
        existing,
        **ground,
        rules=rules,
        names=points.names,
        progress=run.progress,
    )
    layer = network_layers.routes_layer(run, found, ground["dem"] is not None)
    figures = {**_totals(found, "CAPEX"), "EARTHWORKS_M3": sum(r.earthworks_m3 for r in found)}
    outputs = {"roads": layer, "pads": network_layers.pads_layer(run, found)}
    return Result(figures, outputs, detail=found)


@step(p.COLLECTOR_NETWORK)
def collector_network(run: Run) -> Result:
    """Cables that join the turbines to the grid. Outputs: 'cables', 'substations', 'grid_line'."""
    began, limit = time.monotonic(), run[TIME_LIMIT]
    if limit:
        run.keep_time(limit)
    assumptions, farm = money.assumptions(run), turbines.farm(run, ratings_suffice=True)
    if file := run[p.CATALOGUE]:
        cables = read_catalogue(file, assumptions=assumptions)
        assumptions = money.assume(run, replace(assumptions, cables=cables))
    given = layers.points_if_any(run, p.SUBSTATIONS)
    substations = None if given is None else given.xy
    site, rms_kw = _cable_site(run, farm, substations), _rms_kw(run, farm)
    rules = CollectorRules(
        radial=run[p.TOPOLOGY] == "Radial",
        time_limit_s=limit - (time.monotonic() - began) if limit else None,
        **run.arguments(p.COLLECTOR_RULES),
    )
    network = collector.collector_network(
        farm.x,
        farm.y,
        farm.rated_kw,
        assumptions.electrical_costs(),
        substations,
        rms_kw=rms_kw,
        site=site,
        rules=rules,
        names=farm.names,
        progress=run.progress,
    )
    figures = {
        "LENGTH_M": network.length_m,
        "CAPEX": network.capex,
        "LOSS_MWH": network.loss_mwh,
        "TOTAL_LOSS_MWH": network.total_loss_mwh,
        "VOLTAGE_DROP_PCT": max(cable.drop_pct for cable in network.cables),
    }
    outputs = network_layers.collector_layers(run, [network], site.dem is not None)
    return Result(figures, outputs, detail=network)


def _ground(run: Run, points: Array) -> dict[str, Any]:
    """What routes between the points run over, as the routers' arguments."""
    window = sites.route_window(run, points, p.COST)
    dem, cost = terrain.elevation(run, window), layers.raster(run, p.COST, window)
    if dem is None:
        run.progress.assumed("Terrain", "flat")
    return {"dem": dem, "cost": cost, "barriers": sites.barriers(run, points)}


def _totals(found: Sequence[routes.Route], cost_name: str) -> dict[str, float]:
    return {
        "LENGTH_M": sum(route.length_m for route in found),
        cost_name: sum(route.cost for route in found),
        "STEEPEST_PCT": max((route.steepest_pct for route in found), default=0.0),
    }


def _cable_site(run: Run, farm: Farm, substations: Array | None) -> WindFarmSite:
    grid, capacity = sites.grid_connections(run), run[p.GRID_CAPACITY_MW]
    if capacity is not None and (megawatts := farm.rated_kw.sum() / 1000) > capacity + 1e-9:
        cause = f"the farm's {megawatts:g} MW exceed the {capacity:g} MW that it can take"
        raise InputError("Grid", cause, "Raise its capacity, or use fewer turbines")
    if capacity is not None:
        run.progress.given("Capacity of the grid", f"{capacity:g} MW")
    if not grid:
        run.progress.assumed("Grid line", "left out of the investment")
    nodes = farm.points if substations is None else np.concatenate([farm.points, substations])
    reached = sites.with_nearest(nodes, shapes.union(each.geometry for each in grid))
    return WindFarmSite(
        dem=terrain.elevation(run, padded(bounds_of(*nodes.T), _DETOUR_DEM_M)),
        roads=layers.geometry(run, group.ROADS),
        grid=grid,
        cable_barriers=sites.barriers(run, reached),
        cable_area=layers.geometry(run, AREA),
    )


def _rms_kw(run: Run, rated: Farm) -> Array:
    if wind.is_given(run):
        farm = turbines.farm(run)
        return farm_energy(farm, wind.model_for(run, farm), progress=run.progress.part(0, 0)).rms_kw
    mean = _TYPICAL_MEAN_SPEED_OFFSHORE if money.is_offshore(run) else _TYPICAL_MEAN_SPEED_ONSHORE
    run.progress.assumed(
        "Wind for the losses", f"a typical duration curve, at a mean of {mean:g} m/s"
    )
    return typical_rms_kw(rated, mean)
