"""Collector networks against brute force and closed forms, and the validator against bad networks."""

import itertools
import math
from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from samples import raster, reference_points, scatter
from scipy.spatial.distance import cdist
from shapely import ops
from shapely.geometry import LineString, MultiPolygon, Point, box

from windsite import core
from windsite.core.electrical import laying
from windsite.core.electrical.validation import network_faults

THIN, THICK = core.CableType("thin", 33, 120, 0.5, 40), core.CableType("thick", 33, 400, 0.1, 110)
COSTS = core.ElectricalCosts([THIN, THICK], trench_per_m=30, value_of_loss=700)


def network(points, substations, site=None, costs=COSTS, **rules):
    found = core.collector_network(
        *np.transpose(points),
        3000,
        costs,
        substations,
        rms_kw=1500,
        site=site,
        rules=core.CollectorRules(**rules),
    )
    assert network_faults(found.graph, rules.get("max_per_cable", 7)) == []
    return found


def brute_force(points, root, capacity, price, radial):
    """The least cost of any tree, and of any whose straight cables do not cross."""
    nodes, count, trees = [*map(tuple, points), root], len(points), []
    for parents in itertools.product(range(count + 1), repeat=count):
        load = [0] * count
        for node in range(count):
            for _ in range(count + 1):
                if node < count:
                    load[node] += 1
                    node = parents[node]
            if node < count:
                break
        else:
            inner = [parent for parent in parents if parent < count]
            if max(load) <= capacity and not (radial and len(set(inner)) < len(inner)):
                trees.append(
                    (
                        sum(
                            math.dist(nodes[i], nodes[p]) * price(load[i])
                            for i, p in enumerate(parents)
                        ),
                        parents,
                    )
                )

    def uncrossed(parents):
        lines = [LineString([nodes[i], nodes[p]]) for i, p in enumerate(parents)]
        return not any(a.crosses(b) for a, b in itertools.combinations(lines, 2))

    return min(trees)[0], next(cost for cost, parents in sorted(trees) if uncrossed(parents))


def life_cost_per_m(load):
    amps = load * 1500 / (math.sqrt(3) * 33)
    fits = (cable for cable in (THIN, THICK) if cable.ampacity_a >= 2 * amps)
    return 30 + min(
        c.cost_per_m + 700 * 3 * amps**2 * c.resistance_ohm_per_km * 8760 / 1e9 for c in fits
    )


@pytest.mark.parametrize("radial", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_small_cases_equal_brute_force(seed, radial):
    points, root = scatter(seed, 6, 2000, 300), (-300.0, 900.0)
    short = network(points, [root], objective="Length", max_per_cable=3, radial=radial)
    cheap = network(points, [root], max_per_cable=4, radial=radial)
    for found, capacity, price in (
        (short.length_m, 3, lambda load: 1),
        (cheap.capex + 700 * cheap.loss_mwh, 4, life_cost_per_m),
    ):
        # The two are mostly equal. Where they are not, a detour may beat the best straight tree.
        least, uncrossed = brute_force(points, root, capacity, price, radial)
        assert least - 1e-3 <= found <= uncrossed + 1e-3


def test_ormonde_reaches_its_proven_optimum():
    points, substations = (
        reference_points("cables", "ormonde", f"{name}.csv") for name in ("turbines", "substations")
    )
    assert network(
        points, substations, objective="Length", max_per_cable=6
    ).length_m == pytest.approx(19_470.6, abs=0.1)


def test_losses_and_voltage_drop_of_one_cable():
    (cable,) = network([(2000, 0)], [(0, 0)], costs=replace(COSTS, catalogue=[THIN])).cables
    assert cable.loss_mwh == pytest.approx((1.5e6 / 33e3) ** 2 * 1.0 * 8760 / 1e6)
    assert cable.drop_pct == pytest.approx(100 * 3e6 * 1.0 / 33e3**2)


@pytest.mark.parametrize(
    "site",
    [
        core.CableSite(barriers=core.Barriers(box(400, -300, 600, 200))),
        core.CableSite(box(-9, -400, 1009, 900).difference(box(400, -900, 600, 200))),
    ],
)
def test_detours_are_exact(site):
    assert network([(1000, 0)], [(0, 0)], site).length_m == pytest.approx(
        2 * math.hypot(400, 200) + 200, abs=0.2
    )


@pytest.mark.parametrize("quick", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_many_obstacles_and_a_substation_outside_the_area(seed, quick):
    rocks = ops.unary_union(
        [Point(centre).buffer(230, 2) for centre in scatter(seed + 50, 14, 4000, 600)]
    )
    points = [point for point in scatter(seed, 36, 4000, 350) if rocks.distance(Point(point)) > 1]
    site = core.CableSite(box(0, 0, 4000, 4000), core.Barriers(rocks))
    found = network(points, [(-600, 2000)], site, max_per_cable=4, quick=quick)
    lines = [LineString(cable.points) for cable in found.cables]
    assert not any(line.intersects(rocks) for line in lines)
    assert not any(a.crosses(b) for a, b in itertools.combinations(lines, 2))


@pytest.mark.parametrize("capacity", [1, 2, 3])
def test_a_row_in_line_with_its_substation(capacity):
    found = network(
        [(x, 0) for x in range(400, 4001, 400)],
        [(0, 0)],
        objective="Length",
        max_per_cable=capacity,
    )
    assert found.length_m == pytest.approx(sum(range(4000, 0, -400 * capacity)), rel=2e-3)
    assert not any(
        a.overlaps(b)
        for a, b in itertools.combinations([LineString(c.points) for c in found.cables], 2)
    )


def test_limits_on_feeders_and_substation_load():
    points, places = scatter(0, 24, 3000, 300), [(1000, 1500), (3500, 1500)]
    found = network(
        points, places, max_per_cable=6, max_feeders=2, max_substation_mw=36, radial=True
    )
    assert [(each.feeders, each.rated_mw) for each in found.substations] == [(2, 36), (2, 36)]
    assert max(found.graph.in_degree(turbine) for turbine in range(24)) == 1
    with pytest.raises(core.InputError, match="they take 12 of 24 turbines"):
        network(points, places, max_per_cable=6, max_feeders=1)


def test_cables_follow_the_ground():
    dem = raster(np.abs(raster(np.zeros((5, 101))).grid.centres()[0] - 505) * 0.5)
    assert network([(1005, 25)], [(5, 25)], core.CableSite(dem=dem)).length_m == pytest.approx(
        1000 * math.sqrt(1.25)
    )


def test_cables_prefer_a_roads_trench_where_it_pays():
    site = core.CableSite(roads=LineString([(0, 0), (500, 200), (1000, 0)]))
    lengths = [
        network([(1000, 0)], [(0, 0)], site, replace(COSTS, road_trench_saving=s)).length_m
        for s in (0.05, 0.9)
    ]
    assert lengths == pytest.approx([1000, 2 * math.hypot(500, 200)])


@pytest.mark.parametrize(("price", "length"), [(1000, 1000), (1e6, 1175)])
def test_a_crossing_is_paid_for_or_avoided(price, length):
    site = core.CableSite(
        barriers=core.Barriers(
            crossings=[core.Crossing(LineString([(500, -300), (500, 300)]), price)]
        )
    )
    assert network([(1000, 0)], [(0, 0)], site).length_m == pytest.approx(length, abs=8)


def test_two_far_groups_get_a_substation_each_within_the_grids_capacity():
    points = np.concatenate(
        [scatter(0, 8, 1500, 300), scatter(1, 8, 1500, 300) + np.array([30_000, 0])]
    )
    costs = replace(COSTS, substation_fixed=1e6, grid_line_per_m=200)
    line = LineString([(-5000, -2000), (40_000, -2000)])
    found = network(points, None, core.CableSite(grid=[core.GridConnection(line, 50)]), costs)
    assert [each.rated_mw for each in found.substations] == [24, 24]
    for each in found.substations:
        assert each.grid_line.length_m == pytest.approx(each.position[1] + 2000, abs=0.1)
    with pytest.raises(core.InputError, match="Grid: the farm's 48 MW exceed the 40 MW"):
        network(points, None, core.CableSite(grid=[core.GridConnection(line, 40)]), costs)


def test_an_area_in_pieces_is_bridged_and_a_walled_turbine_is_named():
    pieces = MultiPolygon([box(-50, -50, 50, 50), box(950, -50, 1050, 50)])
    assert network([(1000, 0)], [(0, 0)], core.CableSite(pieces)).length_m == pytest.approx(1000)
    ring = core.Barriers(Point(1000, 0).buffer(100).exterior)
    with pytest.raises(core.InputError, match="Turbine 2: no cable can reach it"):
        network([(500, 0), (1000, 0)], [(0, 0)], core.CableSite(barriers=ring))


def test_the_validator_sees_each_kind_of_fault():
    graph = network([(0, 500), (0, 1000), (600, 0)], [(0, 0)], objective="Length").graph
    assert "carries 2 turbines" in network_faults(graph, 1)[0]
    assert "leaves the area" in network_faults(graph, 9, area=box(-9, -9, 900, 900))[0]
    assert "crosses an exclusion" in network_faults(graph, 9, exclusions=box(200, -9, 300, 9))[0]
    bent = nx.DiGraph(graph)
    points = np.array([(600, 0, 0), (-99, 300, 0), (0, 0, 0)])
    bent.edges[2, 3]["cable"] = replace(graph.edges[2, 3]["cable"], points=points)
    assert "crosses the cable" in network_faults(bent, 9)[0]
    graph.remove_edge(2, 3)
    assert "0 outgoing cables" in network_faults(graph, 9)[0]


def test_among_many_corners_near_pairs_give_nearly_the_exact_links(monkeypatch):
    rocks = ops.unary_union([Point(c).buffer(170, 6) for c in scatter(3, 45, 5000, 450)])
    points = [point for point in scatter(4, 30, 5000, 400) if rocks.distance(Point(point)) > 1]
    site, rules = core.CableSite(barriers=core.Barriers(rocks)), {"max_per_cable": 2, "quick": True}
    exact = network(points, [(-300, 2500)], site, **rules)
    monkeypatch.setattr("windsite.core.electrical.links._CORNER_PAIRS", 100_000)
    monkeypatch.setattr("windsite.core.electrical.links._TURBINE_PAIRS", 0)
    found = network(points, [(-300, 2500)], site, **rules)
    assert found.length_m == pytest.approx(exact.length_m, rel=0.01)
    assert not any(LineString(cable.points).intersects(rocks) for cable in found.cables)


def test_cables_are_laid_in_another_order_if_one_went_far_round(monkeypatch):
    """The made-up ground sends the last cable that is laid far round, unless that is the shortest."""
    nodes = np.array([(1000.0, 0), (0, 1500), (-2000, 0), (0, 0)])
    links = SimpleNamespace(
        path=lambda a, b: nodes[[a, b]], metres=cdist(nodes, nodes), has_roads=False
    )

    def in_order(links, parents, paths, order, progress):
        lines, last = list(paths), order[-1]
        lines[last] = np.insert(paths[last], 1, (0, -3000), 0) if last else paths[last]
        return lines, None

    monkeypatch.setattr(laying, "_in_order", in_order)
    for until, vertices in ((math.inf, [2, 2, 2]), (0, [2, 2, 3])):
        assert list(map(len, laying.lay(links, [3, 3, 3], until, core.Progress()))) == vertices
