"""Noise and shadow flicker: a run's receptors, models and limits, and their pages in a report."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...parameters import impact as p
from ...parameters.site import DEM_KIND
from ...parameters.turbine import TURBINES
from ...parameters.wake import NEIGHBOURS
from ...parameters.wind import ROUGHNESS
from ..design.impact_limits import ImpactLimits
from ..formats.noise_limit_files import read_speed_limits
from ..geo import crs
from ..geo.raster import Bounds, Grid, bounds_of, padded
from ..impact.breaches import AtReceptors
from ..impact.flicker import flicker_hours, flicker_maps
from ..impact.flicker_model import FlickerModel
from ..impact.mode_choice import modes_for
from ..impact.noise import noise_levels, noise_map
from ..impact.noise_model import PLACEHOLDER_DBA, NoiseModel
from ..impact.planning import warn_of_unfitting
from ..impact.receptors import Receptors
from ..impact.shadows import HORIZON_M
from ..impact.visibility import ViewshedSettings, viewshed
from ..report.flicker import add_flicker
from ..report.impact_map import CoordinateSystem
from ..report.noise import add_noise
from ..report.page import Page
from ..report.visibility import add_visibility
from ..runtime.arrays import Array
from ..runtime.errors import InputError
from ..runtime.progress import Progress
from ..turbines.farm import Farm
from ..turbines.sound_power import BANDS_HZ, SoundPower, checked_bands
from ..turbines.turbine import Turbine
from . import layers, money, terrain, turbine_modes, turbines
from .frame import crs_name, middle
from .layers import Points
from .run import Run, settled
from .values import is_path

BAND_FIELDS = tuple(f"lw_{band}" for band in BANDS_HZ)
ONE_SKY_M = 50_000  # across it, the sun's place changes by about half a degree
_DESIGN_VIEWSHED = ViewshedSettings(10_000)
_MAP_MARGIN_M, _MAP_CELLS, _MOST_VIEWSHED_CELLS = 1800, 200, 250_000
_LARGE_FARM, _COARSE_MAP_CELLS = 40, 100
_TERRAIN_MARGIN_M = 100
_HEARD_WITHIN_M = 15_000  # no terrain is read for neighbours farther off


def coordinate_system(run: Run) -> CoordinateSystem:
    working = run.frame.working
    return CoordinateSystem(working, crs_name(working)) if working else CoordinateSystem()


def receptor_points(run: Run) -> Points | None:
    return layers.points(run, p.RECEPTORS) if run.given(p.RECEPTORS) else None


@settled
def noise_receptors(run: Run) -> Receptors | None:
    """With the limits of the fields or the parameters: NaN where there is neither."""
    if (points := receptor_points(run)) is None:
        return None
    heights = points.numbers("height_m", "Receptor", run[p.RECEPTOR_HEIGHT])
    day, night = (
        points.numbers(field, "Receptor", math.nan if run[limit] is None else run[limit])
        for field, limit in (("limit_dba", p.NOISE_LIMIT), ("night_lim", p.NIGHT_LIMIT))
    )
    table = run[p.SPEED_LIMITS]
    by_speed = read_speed_limits(table) if is_path(table) else table or ()
    return Receptors.of(
        points.xy[:, 0], points.xy[:, 1], heights, day, points.names, night, by_speed
    )


def flicker_receptors(run: Run) -> Receptors | None:
    if (points := receptor_points(run)) is None:
        return None
    heights = points.numbers("height_m", "Receptor", run[p.WINDOW_HEIGHT])
    return Receptors.of(points.xy[:, 0], points.xy[:, 1], heights, names=points.names)


def sounding(run: Run, farm: Farm) -> Farm:
    """With the sound power that the fields of ``TURBINES`` state, if it is that layer's farm."""
    points = layers.points(run, TURBINES) if run.offers(TURBINES) else None
    return with_stated_sound(run, points, farm) if points and len(points) == len(farm) else farm


@settled
def existing(run: Run) -> Farm | None:
    """The neighbours, with the sound power of their fields."""
    farm = turbines.neighbours(run)
    if farm and run.offers(p.SOUND_POWER):
        return with_stated_sound(run, layers.points(run, NEIGHBOURS), farm)
    return farm


def noise_model(run: Run, bounds: Bounds) -> NoiseModel:
    """For turbines and map cells within ``bounds``."""
    reach = _with_receptors_and_neighbours(run, bounds)
    model = NoiseModel(
        _common_sound(run),
        dem=terrain.elevation(run, reach),
        temperature_c=run[p.TEMPERATURE],
        humidity_pct=run[p.HUMIDITY],
        method=run[p.NOISE_METHOD],
        allowance_db=run[p.NOISE_ALLOWANCE],
        hard_water=run[p.HARD_WATER],
        offshore=money.is_offshore(run) or run.peek(DEM_KIND) == "Depth",
        roughness=layers.raster(run, ROUGHNESS, reach) if run.offers(ROUGHNESS) else None,
    )
    if model.dem is None:
        run.progress.assumed("Terrain", "flat")
    # Each is read, and so enters the basis, only where it bears on the result.
    settings = {
        "ground_factor": (p.GROUND_FACTOR, model.rules.fixed_ground_db is None),
        "max_screening_db": (p.MAX_SCREENING, model.dem is not None),
        "negligible_db": (p.NEGLIGIBLE, existing(run) is not None),
    }
    return replace(model, **{name: run[each] for name, (each, bears) in settings.items() if bears})


def has_flicker_limit(run: Run) -> bool:
    return run.given(p.FLICKER_LIMIT) or run.given(p.DAILY_LIMIT)


def flicker_model(run: Run, bounds: Bounds, types: Sequence[Turbine]) -> FlickerModel:
    """The worst case for turbines of these ``types`` within ``bounds``, under the sky of their middle."""
    frame, (x, y) = run.frame, middle(bounds)
    if frame.working:
        if run.given(p.LATITUDE) or run.given(p.LONGITUDE):
            run.progress.warn("The layer has a CRS, so LATITUDE and LONGITUDE are not used.")
        longitude, latitude = frame.degrees(x, y)
    elif run.given(p.LATITUDE):
        longitude, latitude = run[p.LONGITUDE] or 0.0, run[p.LATITUDE]
    else:
        cause = "the sun's path is unknown without a CRS"
        raise InputError("Shadow flicker", cause, "Give the layer its CRS, or give LATITUDE")
    if np.ptp(np.reshape(bounds, (2, 2)), axis=0).max() > ONE_SKY_M:
        run.progress.warn(
            "The turbines are spread over more than 50 km, but all get the sun of their middle. "
            "Work on one farm at a time."
        )
    model = FlickerModel(
        latitude,
        longitude,
        frame.north_deg(x, y, crs.DEGREES),
        min_elevation_deg=run[p.MIN_SUN_ELEVATION],
    )
    for name, each in (
        ("max_distance_m", p.MAX_DISTANCE),
        ("limit_hours", p.FLICKER_LIMIT),
        ("limit_minutes", p.DAILY_LIMIT),
    ):
        if run[each] is not None:
            model = replace(model, **{name: run[each]})
        elif each is not p.MAX_DISTANCE and has_flicker_limit(run):
            run.progress.assumed(each.quantity, f"{getattr(model, name):g} {each.unit}")
    reach = padded(bounds, max(map(model.reach_m, types)) + HORIZON_M)
    dem = terrain.elevation(run, _with_receptors_and_neighbours(run, reach))
    if dem is None:
        run.progress.assumed("Terrain", "flat")
    return replace(model, dem=dem)


def has_sky(run: Run) -> bool:
    return bool(run.frame.working) or run.given(p.LATITUDE)


def require_receptors(run: Run) -> None:
    if receptor_points(run) is None:
        for limit in filter(
            run.given,
            (p.NOISE_LIMIT, p.NIGHT_LIMIT, p.SPEED_LIMITS, p.FLICKER_LIMIT, p.DAILY_LIMIT),
        ):
            raise InputError(run.label(limit), "there are no receptors", "Give RECEPTORS")


def limits(run: Run, bounds: Bounds) -> ImpactLimits | None:
    """Those that a search within ``bounds`` keeps, with the existing turbines counted in."""
    require_receptors(run)
    if (houses := noise_receptors(run)) is None:
        return None
    if not (houses.has_noise_limits or has_flicker_limit(run)):
        run.progress.warn("The receptors have no limit, so they do not constrain the layout.")
    kinds, noise = [turbines.types(run).main, *turbines.types(run).others], noise_model(run, bounds)
    flicker = flicker_model(run, bounds, kinds) if has_flicker_limit(run) else None
    modes = turbine_modes.offered(run, kinds[0])
    if flicker:
        flicker.enter_in_basis(kinds, run.progress)
    if modes:
        warn_of_unfitting(modes, kinds, run.progress)
    if houses.has_noise_limits:
        kinds = (
            [kind.in_mode(mode) for kind in kinds for mode in modes_for(kind, modes, noise)]
            if modes
            else kinds
        )
        sounds = [(kind.name, sound) for kind in kinds if (sound := noise.sound_of(kind, False))]
        noise.enter_sounds(sounds, run.progress)
    night = turbine_modes.night(run) if modes else None
    return ImpactLimits(houses, noise, flicker, flicker_receptors(run), existing(run), modes, night)


def at_receptors(
    run: Run, farm: Farm, flicker: bool = True, progress: Progress | None = None
) -> AtReceptors:
    """Noise and, unless declined, flicker, with the neighbours and the modes counted in."""
    houses, windows = noise_receptors(run), flicker_receptors(run)
    if not (houses and windows):
        return AtReceptors()
    bounds, progress = bounds_of(farm.x, farm.y), progress or run.progress.part(1, 1)
    model = noise_model(run, padded(bounds, _TERRAIN_MARGIN_M))
    levels = noise_levels(
        sounding(run, farm), houses, model, progress=progress.part(0, 0.6), neighbours=existing(run)
    )
    if not (flicker and has_sky(run)):
        return AtReceptors(levels)
    sky = flicker_model(run, bounds, farm.turbines)
    hours = flicker_hours(
        farm, windows, sky, progress=progress.part(0.6, 1), neighbours=existing(run)
    )
    return AtReceptors(levels, hours, sky, has_flicker_limit(run))


def add_to_design(run: Run, page: Page, own: Farm, found: AtReceptors) -> None:
    """Noise and flicker where there are receptors, and visibility where there is land to see from."""
    progress, system = run.progress.muted(), coordinate_system(run)
    wide, neighbours = padded(bounds_of(own.x, own.y), _MAP_MARGIN_M), existing(run)
    is_large = len(own) > _LARGE_FARM
    cell = max(wide[2] - wide[0], wide[3] - wide[1]) / (
        _COARSE_MAP_CELLS if is_large else _MAP_CELLS
    )
    grid = Grid.covering(wide, cell, system.crs)
    if levels := found.noise:
        run.progress.status("Mapping the noise")
        model, height = noise_model(run, wide), run.peek(p.RECEPTOR_HEIGHT)
        raster = noise_map(
            sounding(run, own),
            replace(model, max_screening_db=0) if is_large else model,
            grid,
            height_m=height,
            farm_crs=system.crs,
            progress=progress,
            neighbours=neighbours,
        )
        add_noise(page, levels.sources, model, raster, levels, system)
        if is_large and model.dem:
            page.paragraph(
                "The map of so large a farm leaves out screening. The receptors have it."
            )
    if levels and (sky := found.sky):
        run.progress.status("Mapping the shadow flicker")
        height = run.peek(p.WINDOW_HEIGHT)
        worst, _ = flicker_maps(
            own,
            sky,
            grid,
            height_m=height,
            farm_crs=system.crs,
            progress=progress,
            neighbours=neighbours,
        )
        add_flicker(page, levels.sources, sky, worst, found.flicker, system)
    if money.is_offshore(run):
        return
    if dem := terrain.elevation(run, padded(bounds_of(own.x, own.y), _DESIGN_VIEWSHED.radius_m)):
        run.progress.status("Mapping the visibility")
        coarse = max(dem.grid.dx, cell) if dem.grid.size > _MOST_VIEWSHED_CELLS else None
        seen = viewshed(own, neighbours, dem, _DESIGN_VIEWSHED, coarse, progress)
        add_visibility(page, seen, noise_receptors(run), system)


def _with_receptors_and_neighbours(run: Run, bounds: Bounds) -> Bounds:
    places, points, neighbours = np.reshape(bounds, (2, 2)), receptor_points(run), existing(run)
    if points:
        places = np.vstack([places, points.xy])
    if neighbours:
        near = np.reshape(padded(bounds_of(*places.T), _HEARD_WITHIN_M), (2, 2))
        places = np.vstack([places, np.clip(neighbours.points, *near)])
    return bounds_of(*places.T)


def _common_sound(run: Run) -> Array | float:
    for stated in filter(run.given, (p.SOUND_SPECTRUM, p.SOUND_POWER)):
        checked_bands(run[stated], run.label(stated))
        return run[stated]
    return PLACEHOLDER_DBA


def with_stated_sound(run: Run, points: Points, farm: Farm) -> Farm:
    """A turbine's own bands; else its own total, in the shape of the common or its type's sound."""
    rows = np.column_stack([points.numbers(name, "Turbine") for name in BAND_FIELDS])
    totals, source = turbine_modes.normal_sound_dba(points, farm), f"the fields of {points.label}"
    common = SoundPower.of(None, _common_sound(run)) if run.given(p.SOUND_SPECTRUM) else None
    stated = []
    for name, turbine, row, total in zip(points.names, farm.turbines, rows, totals):
        subject, empty = f"Sound power of turbine {name}", np.isnan(row)
        if empty.all() and math.isnan(total):
            stated.append(turbine)
            continue
        if empty.any() and not empty.all():
            cause = f"'{BAND_FIELDS[empty.argmax()]}' is missing or empty"
            raise InputError(subject, cause, "Fill all eight bands, or none")
        checked_bands(total if empty.all() else row, subject)
        if empty.all():
            sound = (common or turbine.sound or SoundPower.of(total)).scaled_to(total)
        else:
            sound = SoundPower.of(None, row)
        stated.append(replace(turbine, sound=replace(sound, source=source, overrules=True)))
    return replace(farm, turbines=tuple(stated))
