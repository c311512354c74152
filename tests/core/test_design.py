"""The search for money: the thesis's cases, the owner's limits, risk and several farms."""

import itertools
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import thesis_cases as thesis
from samples import POWER, ROSE, SPEEDS, THRUST, TURBINE, Log, hills, one_wind, raster, scatter
from scipy.spatial.distance import cdist
from shapely.geometry import LineString, Point, box

from windsite import core
from windsite.core.design import reach
from windsite.core.design.balance_of_plant import BalanceOfPlantEstimator, exact_networks
from windsite.core.economics import assumptions as parts
from windsite.core.layout import annealing
from windsite.core.runtime.progress import SILENT
from windsite.core.turbines.sound_power import SoundPower
from windsite.core.turbines.turbine import OperatingMode
from windsite.core.wind.climate import ClimateMap

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("lean_searches")]
ONSHORE, MODEL = core.read_assumptions(), core.EnergyModel(ROSE)
BRIEF, SQUARE = core.Search(generations=1), core.Site(box(0, 0, 1500, 1500))
SEARCH = core.Search(generations=2)


def at_price(price, assumptions=ONSHORE):
    return replace(assumptions, finance=replace(assumptions.finance, price_per_mwh=price))


def for_money(count=None, site=SQUARE, turbine=TURBINE, assumptions=ONSHORE, log=None, **asked):
    progress = log.progress if log else SILENT
    brief = core.Brief(assumptions, **asked)
    return core.optimize_layout(
        site, turbine, MODEL, count, brief=brief, search=BRIEF, progress=progress
    )


def on_weak_ground(farm):
    return sum(thesis.WEAK.contains(Point(point)) for point in farm.points)


def test_case_3_1_has_one_row_by_the_road():
    design = thesis.design(thesis.NORTH_WIND, thesis.surroundings(weak=False), SEARCH)
    farm = design.energy.farm
    assert farm.y.tolist() == [2975] * 7
    assert farm.hub_heights.tolist() == [100] * 7
    assert design.appraisal.costs["Roads"] == pytest.approx(100 * (6 * 350 + 525), rel=0.03)


@pytest.mark.parametrize("rose", [thesis.NORTH_WIND, thesis.NORTH_WEST_WINDS], ids=["3.2", "3.3"])
def test_cases_3_2_and_3_3_keep_off_weak_ground(rose):
    design = thesis.design(rose, thesis.surroundings(), core.Search(generations=5))
    assert len(design.energy.farm) == 7
    assert on_weak_ground(design.energy.farm) <= 1  # as in the thesis's case 3.2
    assert design.energy.farm.y.max() >= 2275  # the firm ground nearest the road
    assert design.energy.wake_loss_pct < 0.5


def test_case_3_4_is_worth_more_designed_jointly():
    around, model = thesis.surroundings(grid=True), thesis.model(thesis.NORTH_WEST_WINDS)
    joint = thesis.design(thesis.NORTH_WEST_WINDS, around, SEARCH)
    first = thesis.design(thesis.NORTH_WEST_WINDS, thesis.surroundings(), SEARCH).energy
    site = core.WindFarmSite(**{k: v for k, v in vars(around).items() if k != "export"})
    works = exact_networks(first, thesis.assumptions(), site, None, 0, SILENT).works
    sequential = core.appraise(
        first.farm, first.net_mwh, thesis.assumptions(), works, around.cost_site
    )
    assert core.farm_energy(first.farm, model).net_mwh == pytest.approx(first.net_mwh)
    assert joint.appraisal.npv > sequential.npv
    assert joint.energy.farm.x.mean() < first.farm.x.mean()


def test_case_4_1_has_a_better_worst_case_when_averse_to_risk():
    site = core.Site(box(0, 0, 3000, 2700), candidates=thesis.cells(3000, 3000, 300))
    model, scenarios, costs = (
        thesis.model(thesis.CASE_4_1),
        thesis.turned_scenarios(),
        thesis.assumptions(),
    )
    layouts = {
        name: core.optimize_layout(site, thesis.AEE, model, 8, brief=brief, search=SEARCH).farm
        for name, brief in {
            "likeliest": core.Brief(costs),
            "averse": core.Brief(
                costs, scenarios=scenarios, criterion=core.Criterion("Utility", 5e4)
            ),
        }.items()
    }
    result = core.risk_analysis(layouts, model, costs, scenarios, core.Criterion("Maximin"))
    averse, likeliest = result.ranking
    assert averse.name == "averse"
    assert averse.npv.min() > likeliest.npv.min() + 1e5
    assert averse.npv[2] < likeliest.npv[2]


@pytest.mark.parametrize("objective", ["NPV", "LCOE"])
def test_count_and_places_equal_brute_force(objective, either_loop):
    places = np.array(
        [(0, 0), (250, 0), (500, 30), (0, 260), (900, 900), (260, 280), (9000, 0)], float
    )
    site, costs = core.Site(box(-9, -9, 9009, 909), candidates=places), at_price(70)
    estimator, scores = BalanceOfPlantEstimator(costs, core.WindFarmSite()), []
    for chosen in itertools.product([False, True], repeat=len(places)):
        if any(chosen):
            farm = core.Farm.of(*places[list(chosen)].T, TURBINE)
            one = core.appraise(
                farm, core.farm_energy(farm, MODEL).net_mwh, costs, estimator.estimate(farm)
            )
            scores.append(one.npv if objective == "NPV" else -one.lcoe)
    found = for_money(None, site, assumptions=costs, objective=objective).appraisal
    assert (found.npv if objective == "NPV" else -found.lcoe) == pytest.approx(max(scores))


def test_moves_keep_the_sums_that_a_fresh_count_gives(either_loop, monkeypatch):
    checked, anneal = [], annealing.Annealer.anneal

    def checking(self, layout, *arguments):
        self.value(layout)
        tally, slots = self.tally, self.rng.integers(self.problem.free, size=60)
        self._mover.make_moves(self.problem, layout, tally, self._moves(slots, 5, 80.0, 3e5, 0.2))
        running = np.append(tally.link[layout.present], tally.spent)
        self.value(layout)
        checked.append(np.allclose(running, np.append(tally.link[layout.present], tally.spent)))
        return anneal(self, layout, *arguments)

    monkeypatch.setattr(annealing.Annealer, "anneal", checking)
    for_money(max_count=9, max_mw=15)
    assert len(checked) > 5
    assert all(checked)


def test_the_quick_estimate_is_near_the_exact_networks():
    around = core.WindFarmSite(
        box(0, 0, 2000, 2000),
        roads=LineString([(-900, 0), (-900, 900)]),
        grid=[core.GridConnection(Point(4000, 0))],
    )
    farm = core.Farm.of(*scatter(3, 8, 2000, 400).T, TURBINE)
    access = reach.by_road(around, ONSHORE, SILENT)[1]
    quick = BalanceOfPlantEstimator(ONSHORE, around, access.costs).estimate(farm)
    exact = exact_networks(core.farm_energy(farm, MODEL), ONSHORE, around, None, 0, SILENT).works
    assert quick.roads == pytest.approx(exact.roads, rel=0.12)
    assert quick.cables + quick.grid_line == pytest.approx(exact.cables + exact.grid_line, rel=0.2)


def test_a_higher_price_builds_more():
    small = core.Site(box(0, 0, 1000, 1000))
    counts = [
        len(for_money(site=small, assumptions=at_price(price)).farm) for price in (66, 75, 100)
    ]
    assert counts[0] < counts[1] < counts[2]


BIG = replace(
    TURBINE,
    name="big",
    rotor_diameter=110,
    rated_kw=4000,
    curves=(core.Curve(SPEEDS, 2 * POWER, THRUST),),
)


PRICE_SHARES = np.array([0.6, 1, 1.4])


def under_risk(price, tolerance, **limits):
    costs = at_price(price)
    scenarios = replace(core.Scenarios.certain(costs, 3), price=PRICE_SHARES)
    criterion = core.Criterion("Utility", tolerance)
    return core.DesignGoal(costs, scenarios=scenarios, criterion=criterion, **limits)


def utility(appraisal, price, tolerance):
    npv = np.array([replace(appraisal, assumptions=at_price(price * s)).npv for s in PRICE_SHARES])
    return -tolerance * np.log(np.mean(np.exp(-npv / tolerance)))


SHEARED = core.EnergyModel(
    replace(ROSE, height=80), core.wakes.Jensen(), core.Conditions(shear=0.15), directions=72
)
PLACES = np.array([(0, 0), (340, 0), (0, 340), (340, 340), (900, 900)], float)
CHOICES = [kind.with_hub(hub) for kind in (TURBINE, BIG) for hub in (70, 110)]


def choice_of(farm):
    return sorted((turbine.name, turbine.hub_height) for turbine in farm.turbines)


@cache
def every_fixed_choice():
    """The appraisal and the MWh of each type, on each tower, on each set of the places."""
    estimator, found = BalanceOfPlantEstimator(ONSHORE, core.WindFarmSite()), []
    for kind, chosen in itertools.product(CHOICES, itertools.product([False, True], repeat=5)):
        if any(chosen):
            farm = core.Farm.of(*PLACES[list(chosen)].T, kind)
            net = core.farm_energy(farm, SHEARED).net_mwh
            appraisal = core.appraise(farm, net, ONSHORE, estimator.estimate(farm))
            found.append((choice_of(farm), appraisal, net.sum()))
    return found


@pytest.mark.parametrize(
    ("goal", "score"),
    [
        (None, lambda _, mwh: mwh),
        (core.DesignGoal(at_price(60)), lambda a, _: replace(a, assumptions=at_price(60)).npv),
        (core.DesignGoal(ONSHORE, "LCOE"), lambda a, _: -a.lcoe),
        (under_risk(85, 9e6), lambda a, _: utility(a, 85, 9e6)),
        (under_risk(50, -1.5e6), lambda a, _: utility(a, 50, -1.5e6)),
    ],
    ids=["energy", "NPV", "LCOE", "averse", "seeking"],
)
def test_an_open_count_type_and_height_do_better_than_any_other_fixed_ones(goal, score):
    site = core.Site(box(-9, -9, 909, 909), candidates=PLACES)
    found = core.optimize_layout(site, CHOICES, SHEARED, brief=goal, search=BRIEF)
    own = choice_of(found.farm)
    others = [score(*figures) for choice, *figures in every_fixed_choice() if choice != own]
    assert score(found.appraisal, found.energy.net_mwh.sum()) > max(others)


@pytest.mark.parametrize(
    ("price", "tolerance", "counts"),
    [(85, 15e6, (2, 4)), (58, -1.5e6, (10,))],
    ids=["averse", "seeking"],
)
def test_on_open_ground_too_an_open_count_has_the_utility_of_fixed_ones(price, tolerance, counts):
    goal = under_risk(price, tolerance, max_count=10)
    best, *fixed = (
        core.optimize_layout(SQUARE, BIG, SHEARED, count, brief=goal, search=BRIEF)
        for count in (None, *counts)
    )
    most = max(utility(each.appraisal, price, tolerance) for each in fixed)
    assert utility(best.appraisal, price, tolerance) > most - 0.01 * abs(most)
    assert 1 < len(best.farm) < 10 if tolerance > 0 else len(best.farm) == 10


def test_the_cost_of_crane_pads_steers_turbines_off_a_slope():
    east = raster(np.zeros((60, 60)), 25).grid.centres()[0]
    for slope, flat in ((np.maximum(east - 700, 0), 0), (np.minimum(east - 800, 0), 1500)):
        site = core.WindFarmSite(box(100, 100, 1400, 1400), dem=raster(300 + 0.25 * slope, 25))
        farm = for_money(2, site).farm
        assert np.abs(farm.x - flat).max() < 720


def test_a_quiet_night_mode_buys_a_windier_place():
    east = raster(np.zeros((15, 15)), 100).grid.centres()[0]
    model = core.EnergyModel(
        ClimateMap(raster([9 - east / 300, 2 + 0 * east, 1 + 0 * east], 100), 70)
    )
    house = core.Receptors.of([-300], [750], limit_dba=55, night_limit_dba=37)
    site, quiet = replace(SQUARE, area=box(0, 700, 1500, 800)), SoundPower.of(96)
    modes = [OperatingMode("Quiet", quiet, max_kw=1700)]
    loud, planned = (
        core.optimize_layout(site, TURBINE, model, 1, limits=each, search=BRIEF)
        for each in (core.ImpactLimits(house, core.NoiseModel(105), modes=m) for m in ((), modes))
    )
    assert planned.farm.turbines[0].mode(at_night=True).name == "Quiet"
    assert planned.farm.x[0] < loud.farm.x[0] - 150
    assert planned.energy.net_mwh[0] > 1.05 * loud.energy.net_mwh[0]


def test_the_owner_s_limits():
    big = replace(
        TURBINE,
        name="big",
        rated_kw=3000,
        curves=(core.Curve(SPEEDS, 1.5 * POWER, THRUST),),
    )
    assert len(for_money(max_count=5).farm) == 5
    assert for_money(turbine=[TURBINE, big], max_mw=11).farm.rated_kw.sum() == 11_000
    assert 21e6 < for_money(max_capex=25e6).appraisal.capex <= 25e6
    with pytest.raises(core.InputError, match="more than the limit of 5 MW"):
        for_money(3, max_mw=5)


def test_where_nothing_pays_it_says_so():
    log = Log()
    assert for_money(assumptions=at_price(20), log=log).appraisal.npv < 0
    assert "No design pays" in log


def test_at_sea_it_keeps_to_the_shallows_and_off_the_land():
    bed = np.repeat([np.interp(np.arange(50), [0, 9, 10, 20, 21], [5, 5, -15, -15, -55])], 50, 0)
    costs, site = core.read_assumptions("Offshore"), core.Site(box(0, 0, 5000, 5000))
    for sign in (1, -1):
        around = core.Surroundings(raster(sign * bed, 100))
        design = core.design_wind_farm(
            site, TURBINE, MODEL, core.Brief(costs), 5, surroundings=around, search=BRIEF
        )
        assert (np.abs(design.energy.farm.x - 1550) < 560).all()
        assert design.appraisal.costs["Roads"] == 0


def test_turbines_stand_only_where_a_road_can_go():
    cliff = hills(1, relief=4)
    cliff.values[:, 50:] += 150
    around = core.Surroundings(cliff, roads=LineString([(20, 20), (20, 1500)]), max_grade_pct=8)
    design = core.design_wind_farm(
        SQUARE, TURBINE, MODEL, core.Brief(ONSHORE), 5, surroundings=around, search=BRIEF
    )
    assert design.energy.farm.x.max() < 1000
    assert max(road.steepest_pct for road in design.farms[0].networks.roads) <= 8


def test_farms_side_by_side_gain_by_being_designed_jointly():
    sites = {"west": core.Site(box(0, 0, 800, 1200)), "east": core.Site(box(800, 0, 1600, 1200))}
    model = core.EnergyModel(one_wind(270, 9))
    apart, jointly = (
        core.design_wind_farm(
            sites, TURBINE, model, core.Brief(ONSHORE), 4, jointly=together, search=BRIEF
        )
        for together in (False, True)
    )
    assert jointly.appraisal.npv > apart.appraisal.npv
    for design in (apart, jointly):
        west, east = (each.farm for each in design.farms)
        assert west.x.max() <= 800 <= east.x.min()
        assert cdist(west.points, east.points).min() > 240 - 1e-3
        assert all(len(each.networks.collector.substations) == 1 for each in design.farms)


def test_risk_follows_the_wind_through_the_wakes():
    farm = core.Farm.of([0, 400, 800], [0, 0, 0], TURBINE)
    costs = replace(ONSHORE, uncertainty=parts.Uncertainty(wind_pct=6))
    best = core.risk_analysis(
        {"row": farm}, MODEL, costs, core.draw_scenarios(costs, 9001)
    ).ranking[0]
    for chance, deviations in ((50, 0), (90, 1.28155), (99, 2.32635)):
        weaker = core.EnergyModel(replace(ROSE, a=ROSE.a * (1 - 0.06 * deviations)))
        assert best.energy_exceeded(chance) / best.meter_share == pytest.approx(
            core.farm_energy(farm, weaker).net_mwh.sum(), rel=6e-4
        )
    assert best.npv_exceeded(50) == pytest.approx(
        best.appraisal.npv, abs=1e-4 * best.appraisal.capex
    )


def test_a_cluster_gives_the_same_risk():
    distributed = pytest.importorskip("distributed")
    study = (
        {"one": core.Farm.of([0], [0], TURBINE)},
        MODEL,
        ONSHORE,
        core.draw_scenarios(ONSHORE, 9000),
    )
    options = {
        "processes": False,
        "dashboard_address": None,
        "host": "127.0.0.1",
        "protocol": "tcp://",
    }
    with distributed.LocalCluster(n_workers=1, **options) as cluster:
        there = core.risk_analysis(*study, scheduler=cluster.scheduler_address)
    assert there.ranking[0].npv.tolist() == core.risk_analysis(*study).ranking[0].npv.tolist()
