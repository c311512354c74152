"""Limits of noise and flicker in the layout search."""

from dataclasses import replace

import numpy as np
import pytest
from samples import ROSE, TURBINE, Log, raster, scatter
from scipy.spatial.distance import cdist
from shapely.geometry import box

from windsite import core
from windsite.core.wind.climate import ClimateMap

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("lean_searches")]
MODEL, SQUARE = core.EnergyModel(ROSE), core.Site(box(0, 0, 1500, 1500))
BRIEF = core.Search(generations=1)
HOUSES = core.Receptors.of(
    [-300, 1800, 750], [750, 750, 1800], limit_dba=[40, 41, np.nan], names=["Mill", "Farm", "Barn"]
)
QUIET = core.ImpactLimits(HOUSES, core.NoiseModel(103))


def levels(farm):
    return core.noise_levels(farm, HOUSES, QUIET.noise).level_dba


def test_the_noise_limit_binds_and_is_kept(either_loop):
    free, kept = (
        core.optimize_layout(SQUARE, TURBINE, MODEL, 10, limits=each, search=BRIEF)
        for each in (None, QUIET)
    )
    assert (levels(free.farm)[:2] > [40, 41]).any()
    assert (levels(kept.farm)[:2] <= [40, 41]).all()
    assert (levels(kept.farm)[:2] > [39.5, 40.5]).any()
    assert kept.energy.net_mwh.sum() > 0.98 * free.energy.net_mwh.sum()


def test_a_large_farm_among_houses_finds_the_windy_hills(either_loop):
    """Without wakes, no layout beats every turbine on a hilltop, and there are tops enough."""
    east, north = raster(np.zeros((80, 80)), 100).grid.centres()
    tops, homes = np.split(scatter(3, 90, 8000, 600), [60])
    to_top = cdist(np.column_stack([east.ravel(), north.ravel()]), tops).min(1).reshape(east.shape)
    a = np.where(to_top < 200, 9.0, 6.0)
    climate = ClimateMap(raster([a, 2 + 0 * a, 1 + 0 * a], 100), 70)
    model = core.EnergyModel(climate, core.wakes.NoWake())
    limits, log = core.ImpactLimits(core.Receptors.of(*homes.T, limit_dba=41), QUIET.noise), Log()
    site, search = core.Site(box(0, 0, 8000, 8000)), core.Search(generations=3)
    found = core.optimize_layout(
        site, TURBINE, model, 40, limits=limits, search=search, progress=log.progress
    )
    most = 40 * core.farm_energy(core.Farm.of(*tops[:1].T, TURBINE), model).net_mwh.sum()
    assert found.energy.net_mwh.sum() > 0.98 * most
    assert found.history[1:, 1] == pytest.approx(most, rel=0.6)
    assert "about -" not in log


def test_a_start_that_is_too_loud_is_mended_when_no_time_is_left(either_loop):
    start = core.Farm.of([0, 0, 250, 1500, 1500], [620, 880, 750, 620, 880], TURBINE)
    late = core.Search(time_limit_s=0.01)
    farm = core.optimize_layout(SQUARE, TURBINE, MODEL, start=start, limits=QUIET, search=late).farm
    assert (levels(start)[:2] > [42, 43]).all()
    assert (levels(farm)[:2] <= [40, 41]).all()


def test_without_a_count_it_places_what_the_noise_allows():
    farm = core.optimize_layout(SQUARE, TURBINE, MODEL, limits=QUIET, search=BRIEF).farm
    assert 10 < len(farm) < 40
    assert (levels(farm)[:2] <= [40, 41]).all()


def test_a_limit_that_cannot_be_met_names_the_receptor():
    strict = core.ImpactLimits(replace(HOUSES, limit_dba=np.array([60, 25, 60])), QUIET.noise)
    with pytest.raises(
        core.InputError, match=r"Receptor Farm: .* dB\(A\) there, and its limit is 25"
    ):
        core.optimize_layout(SQUARE, TURBINE, MODEL, 8, limits=strict, search=BRIEF)


def test_the_flicker_limit_is_kept():
    sky = core.FlickerModel(52, 0, limit_hours=8, limit_minutes=15)
    limits = core.ImpactLimits(HOUSES, flicker=sky)
    free, kept = (
        core.optimize_layout(SQUARE, TURBINE, MODEL, 6, limits=each, search=BRIEF).farm
        for each in (None, limits)
    )
    assert core.flicker_hours(free, limits.at_windows, sky).hours_year.max() > 8
    assert core.flicker_hours(kept, limits.at_windows, sky).hours_year.max() <= 8
    assert core.flicker_hours(kept, limits.at_windows, sky).minutes_by_day.max() <= 15
