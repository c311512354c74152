"""Noise, shadow flicker and visibility."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....parameters import impact as group
from ....parameters.forms import impact as p
from ...geo import crs
from ...geo.layers import Columns, OutputLayer
from ...geo.raster import Bounds, Grid, Raster, bounds_of, padded
from ...impact import flicker, maps, planning
from ...impact.contours import contours
from ...impact.flicker_model import FlickerModel
from ...impact.noise import NoiseLevels, noise_levels, noise_map
from ...impact.noise_model import NoiseModel
from ...impact.receptors import Receptors
from ...impact.shutdowns import Shutdown
from ...impact.sources import Sources
from ...impact.visibility import ViewshedSettings, in_sight_of, viewshed
from ...report.flicker import flicker_report
from ...report.noise import noise_report
from ...report.operating_plan import plan_report
from ...report.page import Page
from ...report.visibility import visibility_report
from ...runtime.arrays import Array
from ...runtime.errors import InputError, listed
from ...turbines.farm import Farm
from ...turbines.turbine import Turbine
from .. import impacts, layers, shutdowns, terrain, turbine_modes, turbines, wind
from ..frame import middle
from ..result import Result
from ..run import Run
from ..step import step

_LOWEST_CONTOUR_DBA, _HIGHEST_CONTOUR_DBA = 25, 130
_PLAN_MAP_MARGIN_M, _PLAN_MAP_CELLS = 1800, 120
_PLAN_SHARE = 0.7  # of the progress bar; the report's map takes the rest


@step(p.NOISE)
def noise(run: Run) -> Result:
    """The sound level downwind of the turbines. Outputs: 'level', 'contours', 'receptors'."""
    farm, receptors = impacts.sounding(run, turbines.farm(run)), impacts.noise_receptors(run)
    _warn_if_all_far(run, farm, receptors)
    grid = _map_grid(run, padded(bounds_of(farm.x, farm.y), run[p.MAP_MARGIN]))
    system, neighbours = impacts.coordinate_system(run), impacts.existing(run)
    # A grid in another CRS is turned, so its corners reach farther.
    model = impacts.noise_model(run, crs.transform_bounds(grid.crs, system.crs, grid.bounds))
    sources, levels = Sources.of(farm, neighbours, model.ground, run.progress), None
    if receptors:
        first = run.progress.part(0, 0.1)
        levels = noise_levels(farm, receptors, model, progress=first, neighbours=neighbours)
    raster = noise_map(
        farm,
        model,
        grid,
        height_m=run[group.RECEPTOR_HEIGHT],
        farm_crs=system.crs,
        progress=run.progress.part(0.1, 1),
        neighbours=neighbours,
    )

    def page() -> Page:
        return noise_report(sources, model, raster, levels, system)

    above_limit = model.rules.la90_below_db
    outputs = {
        "level": raster,
        "contours": lambda: _contours(run, raster, above_limit),
        "receptors": None,
    }
    if not levels:
        return Result(
            dict.fromkeys(("LOUDEST_DBA", "LOUDEST_NIGHT_DBA", "OVER_LIMIT")), outputs, page
        )
    over = _count_over(run, levels.receptors, levels.margin_db < 0, "noise")
    figures = {**_loudest(levels), "OVER_LIMIT": over}
    return Result(
        figures, {**outputs, "receptors": _receptors(run, _noise_columns(levels))}, page, levels
    )


@step(p.SHADOW_FLICKER)
def shadow_flicker(run: Run) -> Result:
    """When the sun stands behind a rotor. Outputs: 'worst', 'expected', 'receptors', 'calendar'."""
    farm, receptors = turbines.farm(run), impacts.flicker_receptors(run)
    _warn_if_all_far(run, farm, receptors)
    bounds, system = bounds_of(farm.x, farm.y), impacts.coordinate_system(run)
    model = _with_rose(run, _sky(run, farm), bounds)
    neighbours, (stops, _), hours = impacts.existing(run), shutdowns.read(run, farm), None
    sources = Sources.of(farm, neighbours, model.ground, run.progress)
    if receptors:
        hours = flicker.flicker_hours(
            farm,
            receptors,
            model,
            progress=run.progress.part(0, 0.1),
            neighbours=neighbours,
            shutdowns=stops,
        )
    worst, expected = flicker.flicker_maps(
        farm,
        model,
        _map_grid(run, padded(bounds, max(map(model.reach_m, farm.turbines)))),
        height_m=run[group.WINDOW_HEIGHT],
        farm_crs=system.crs,
        progress=run.progress.part(0.1, 1),
        neighbours=neighbours,
        shutdowns=stops,
    )

    def page() -> Page:
        return flicker_report(sources, model, worst, hours, system, stops, run.progress)

    def expected_case() -> Raster | None:
        if expected is None:
            run.progress.warn("There is no expected case without SUNSHINE or a wind climate.")
        return expected

    outputs = {"worst": worst, "expected": expected_case, "receptors": None, "calendar": None}
    if not hours:
        return Result(dict.fromkeys(("MOST_HOURS", "OVER_LIMIT")), outputs, page)
    windows = hours.receptors
    at_windows = {
        "receptors": _receptors(run, _flicker_columns(hours)),
        "calendar": lambda: _calendar(run, sources, windows, model, stops),
    }
    over = _count_over(run, windows, hours.over_limit, "flicker")
    figures = {"MOST_HOURS": float(hours.hours_year.max()), "OVER_LIMIT": over}
    return Result(figures, {**outputs, **at_windows}, page, hours)


@step(p.VISIBILITY)
def visibility(run: Run) -> Result:
    """How many turbines are seen from each cell. Outputs: 'seen', 'receptors'."""
    farm, frame, points = turbines.farm(run), run.frame, impacts.receptor_points(run)
    settings = ViewshedSettings(run[p.RADIUS], run[p.TARGET], run[p.EYE_HEIGHT], run[p.REFRACTION])
    receptors = layer = None
    neighbours = in_sight_of(farm, turbines.neighbours(run), settings.radius_m)
    places = np.concatenate([farm.points, neighbours.points]) if neighbours else farm.points
    dem = terrain.elevation(run, padded(bounds_of(*places.T), settings.radius_m))
    if dem is None:
        raise InputError("Terrain model (DEM)", "none is given", "Choose a raster of elevations")
    seen = viewshed(farm, neighbours, dem, settings, run[group.CELL_SIZE] or None, run.progress)
    raster = seen.total
    if frame.is_moved:
        grid = frame.output_grid(raster.grid.bounds, min(raster.grid.dx, raster.grid.dy))
        raster = maps.regridded(raster, frame.working, grid, run.progress)
    if points:
        x, y = points.xy.T
        receptors = Receptors.of(x, y, min(settings.eye_height_m, 300), names=points.names)
        total = maps.nearest_values(seen.total, x, y)
        counts = {"seen": total}
        if turbines.neighbours(run):
            before = maps.nearest_values(seen.existing, x, y) if seen.existing else 0 * total
            counts.update(exist_seen=before, added_seen=total - before)
        layer = _receptors(
            run,
            {
                name: (int, [None if math.isnan(n) else n for n in each])
                for name, each in counts.items()
            },
        )
    system = impacts.coordinate_system(run)
    return Result(
        {},
        {"seen": raster, "receptors": layer},
        lambda: visibility_report(seen, receptors, system),
        seen,
    )


@step(p.OPERATING_PLAN)
def operating_plan(run: Run) -> Result:
    """The cheapest noise modes and shutdowns that keep the limits. Outputs: 'turbines', 'shutdowns', 'receptors'."""
    farm, houses = impacts.sounding(run, turbines.farm(run)), impacts.noise_receptors(run)
    if houses is None:
        raise InputError(run.label(group.RECEPTORS), "none are given", "Give the dwellings")
    has_flicker_limit = impacts.has_flicker_limit(run)
    if not (houses.has_noise_limits or has_flicker_limit):
        run.progress.warn("The receptors have no limit, so there is nothing to plan.")
    _warn_if_all_far(run, farm, houses)
    wide, neighbours = padded(bounds_of(farm.x, farm.y), _PLAN_MAP_MARGIN_M), impacts.existing(run)
    sound, windows = impacts.noise_model(run, wide), impacts.flicker_receptors(run)
    sky = _sky(run, farm) if has_flicker_limit or impacts.has_sky(run) else None
    night = turbine_modes.night(run)
    if houses.has_night_limits and not run.given(group.NIGHT):
        run.progress.assumed(group.NIGHT.quantity, str(night))
    found = planning.operating_plan(
        farm,
        replace(wind.model_for(run, farm), neighbours=neighbours),
        houses,
        sound,
        sky if has_flicker_limit else None,
        modes=turbine_modes.offered(run, farm.turbines[0]),
        windows=windows,
        night=night,
        local_time=sky.local_time if sky else None,
        time_limit_s=run[p.TIME_LIMIT],
        progress=run.progress.part(0, _PLAN_SHARE),
    )
    plan, loss, levels = found.plan, found.loss, found.noise_after
    if sky and windows and not has_flicker_limit:
        hours = flicker.flicker_hours(
            plan.farm,
            windows,
            sky,
            progress=run.progress.part(_PLAN_SHARE, _PLAN_SHARE),
            neighbours=neighbours,
        )
        found = replace(found, flicker_before=hours, flicker_after=hours)
        if names := windows.named(hours.over_limit):
            run.progress.warn(
                f"No flicker limit is given, so no shutdowns are planned. {listed(names)} get over "
                f"{sky.limit_hours:g} hours a year or {sky.limit_minutes:g} minutes a day."
            )

    def page() -> Page:
        system = impacts.coordinate_system(run)
        grid = Grid.covering(
            wide, max(wide[2] - wide[0], wide[3] - wide[1]) / _PLAN_MAP_CELLS, system.crs
        )
        raster = noise_map(
            plan.farm,
            sound,
            grid,
            height_m=run.peek(group.RECEPTOR_HEIGHT),
            farm_crs=system.crs,
            progress=run.progress.part(_PLAN_SHARE, 1).wordless(),
            neighbours=neighbours,
            at_night=True,
        )
        return plan_report(found, raster, sky, system)

    columns: Columns = {
        **turbine_modes.columns(
            [_with_given_sound(run, each, sound) for each in plan.farm.turbines]
        ),
        "net_mwh": (float, loss.net_mwh),
        "loss_mwh": (float, loss.noise_mwh + loss.flicker_mwh),
        "stop_h": (float, plan.stopped_hours),
    }
    at_houses = _noise_columns(levels) if levels else {}
    figures = {
        "LOSS_MWH": loss.total_mwh,
        "NET_AEP_MWH": float(loss.net_mwh.sum()),
        "MOST_HOURS": None,
    }
    if sky and found.flicker_after:
        at_houses = {**_flicker_columns(found.flicker_after), **at_houses}
        figures["MOST_HOURS"] = float(found.flicker_after.hours_year.max())
    outputs = {
        "turbines": turbines.extended(run, plan.farm, columns),
        "shutdowns": shutdowns.table(plan, loss),
        "receptors": _receptors(run, at_houses),
    }
    return Result({**figures, **(_loudest(levels) if levels else {})}, outputs, page, found)


def _sky(run: Run, farm: Farm) -> FlickerModel:
    """With the clock and the sunshine."""
    bounds = bounds_of(farm.x, farm.y)
    model = impacts.flicker_model(run, bounds, farm.turbines)
    clock = shutdowns.local_time(run, *middle(bounds))
    return replace(
        model, time_zone=clock.zone, utc_offset_h=clock.offset_h, sunshine=run[group.SUNSHINE] or []
    )


def _with_given_sound(run: Run, turbine: Turbine, model: NoiseModel) -> Turbine:
    """So that the plan's layer holds the sound power that it was made for."""
    normal = model.sound_of(turbine.unscheduled, False)
    if normal and (run.given(group.SOUND_POWER) or run.given(group.SOUND_SPECTRUM)):
        return replace(turbine, sound=replace(normal, overrules=True))
    return turbine


def _with_rose(run: Run, model: FlickerModel, bounds: Bounds) -> FlickerModel:
    if not wind.is_given(run):
        return model
    if not model.sunshine:
        run.progress.warn("No SUNSHINE is given, so the sun always shines in the expected case.")
    rose = wind.climate(run, bounds)
    return replace(model, climate=rose, climate_north_deg=wind.north_deg(run, bounds, rose))


def _loudest(levels: NoiseLevels) -> dict[str, float]:
    """0 where every turbine stands."""
    return {
        "LOUDEST_DBA": float(np.nan_to_num(levels.level_dba).max()),
        "LOUDEST_NIGHT_DBA": float(np.nan_to_num(levels.night_dba).max()),
    }


def _noise_columns(levels: NoiseLevels) -> Columns:
    """Without the limit: read again as 'limit_dba', it would overrule a new NOISE_LIMIT."""
    columns: Columns = {
        "noise_dba": (float, levels.level_dba),
        "margin_db": (float, levels.margin_db),
        "loudest": (str, [levels.sources.farm.names[index] for index in levels.loudest]),
        "night_dba": (float, levels.night_dba),
        "verdict": (str, levels.verdicts),
    }
    if levels.by_case.model.rules.la90_below_db:
        columns["la90_dba"] = float, levels.la90_dba
    if levels.sources.has_neighbours:
        columns.update(exist_dba=(float, levels.existing_dba), added_dba=(float, levels.added_dba))
    return columns


def _flicker_columns(hours: flicker.FlickerHours) -> Columns:
    columns: Columns = {
        "hours_year": (float, hours.hours_year),
        "max_min": (int, hours.max_minutes),
        "days_year": (int, hours.days_year),
        "over_limit": (int, hours.over_limit),
        "expected_h": (float, hours.expected_hours),
    }
    for prefix, part in (("exist", hours.existing), ("added", hours.added)):
        if part:
            columns[f"{prefix}_h"] = float, part.hours_year
            columns[f"{prefix}_min"] = int, part.max_minutes
    return columns


def _map_grid(run: Run, bounds: Bounds) -> Grid:
    """In the output's CRS."""
    west, south, east, north = bounds
    cell = run[group.CELL_SIZE] or max(east - west, north - south) / maps.CELLS_ACROSS
    grid = run.frame.output_grid(bounds, cell)
    maps.require_size(grid)
    return grid


def _warn_if_all_far(run: Run, farm: Farm, receptors: Receptors | None) -> None:
    if receptors:
        west, south, east, north = padded(bounds_of(farm.x, farm.y), impacts.ONE_SKY_M)
        x, y = receptors.x, receptors.y
        if not ((west < x) & (x < east) & (south < y) & (y < north)).any():
            run.progress.warn("No receptor is within 50 km of the farm. Check both layers' CRS.")


def _count_over(run: Run, receptors: Receptors, over: Array, kind: str) -> int:
    if names := receptors.named(over):
        run.progress.warn(f"Over the {kind} limit: {listed(names)}.")
    return len(names)


def _receptors(run: Run, columns: Columns) -> OutputLayer:
    return layers.extended(run, layers.points(run, group.RECEPTORS), columns)


def _contours(run: Run, raster: Raster, above_limit_db: float) -> OutputLayer:
    """The map is of L_Aeq, which may lie that far above a limit of L_A90."""
    apart = run[p.CONTOUR_STEP]
    levels = apart * np.arange(math.ceil(_LOWEST_CONTOUR_DBA / apart), _HIGHEST_CONTOUR_DBA / apart)
    limits = [
        run[each] + above_limit_db for each in (group.NOISE_LIMIT, group.NIGHT_LIMIT) if run[each]
    ]
    found = contours(raster, levels.round(6).tolist() + limits)
    columns: Columns = {"noise_dba": (float, [level for level, _ in found])}
    return OutputLayer("LineString", [line for _, line in found], columns, run.frame.output)


def _calendar(
    run: Run, sources: Sources, windows: Receptors, model: FlickerModel, stops: Sequence[Shutdown]
) -> OutputLayer:
    spells = flicker.spells_of(sources, windows, model, stops, run.progress.part(1, 1))
    starts, names = np.array([spell.start for spell in spells], "datetime64[m]"), sources.farm.names
    times = shutdowns.time_columns(
        starts, np.array([spell.minutes for spell in spells], int), model.local_time
    )
    offsets = times.pop("utc_offset")
    columns: Columns = {
        "receptor": (str, [windows.names[spell.receptor] for spell in spells]),
        **times,
        "turbines": (
            str,
            ["; ".join(names[index] for index in spell.turbines) for spell in spells],
        ),
        "utc_offset": offsets,
    }
    return OutputLayer.table(columns)
