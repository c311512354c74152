"""The parts of the cable search: detours, the order of laying, and plans put together from feeders."""

import itertools
import math
import time

import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist
from shapely.geometry import LineString, box

from windsite import core
from windsite.core.electrical.feeders import Feeders
from windsite.core.electrical.laying import lay
from windsite.core.electrical.links import Links
from windsite.core.electrical.recombination import recombined
from windsite.core.electrical.region import Region
from windsite.core.electrical.topology import Wiring
from windsite.core.runtime.progress import SILENT


def feeders_for(turbines, substation, capacity, barriers=None, area=None):
    nodes, count = np.array([*turbines, substation], float), len(turbines)
    barriers = barriers or core.Barriers()
    region = Region(nodes, list(map(str, range(len(nodes)))), area, barriers, SILENT)
    links = Links(nodes, count, region, barriers, 1, np.empty((0, 2, 2)), 1, None, SILENT)
    return Feeders(Wiring(links.metres, count, [0] + [1] * capacity, [math.inf]), links, SILENT)


def mask(members):
    return sum(1 << each for each in members)


def threes(left):
    if not left:
        yield []
    for pair in itertools.combinations(left[1:], 2):
        for rest in threes([each for each in left[1:] if each not in pair]):
            yield [(left[0], *pair), *rest]


@pytest.mark.parametrize("seed", range(4))
def test_recombining_finds_the_best_plan_of_the_feeders_that_were_met(seed):
    # On one circle round the substation, the best feeders are neighbours and cross nothing.
    angles = np.sort(np.random.default_rng(seed).uniform(0, 2, 9))
    points = 3000 * np.column_stack([np.cos(angles), np.sin(angles)])
    feeders = feeders_for(points, (0, 0), 3)

    def metres(members):
        own = points[[*members]]
        return 3000 + minimum_spanning_tree(cdist(own, own)).sum()

    best = min(threes([*range(9)]), key=lambda plan: sum(map(metres, plan)))
    met = {(mask(each), 9): 0 for each in itertools.combinations(range(9), 3)}
    poor = [(mask(range(first, 9, 3)), 9) for first in range(3)]
    found = recombined(feeders, met, poor, time.monotonic() + 60, SILENT)
    assert sorted(found) == sorted((mask(each), 9) for each in best)


def test_recombining_gives_up_the_shortest_feeders_where_one_walls_the_other_in():
    # A long wall of two, and behind it a pair. Straight cables would be 4,236 + 6,100 m long.
    feeders = feeders_for([(-1000, 2000), (1000, 2000), (0, 6000), (0, 6100)], (0, 0), 2)
    walled, apart = [(mask([0, 1]), 4), (mask([2, 3]), 4)], [(1, 4), (2, 4), (mask([2, 3]), 4)]
    straight = 2 * math.hypot(1000, 2000) + 6100
    assert sum(feeders.tree(*each)[0] for each in walled) < straight
    met = dict.fromkeys(walled + apart, 0)
    assert sorted(recombined(feeders, met, walled, time.monotonic() + 60, SILENT)) == sorted(apart)


def test_a_link_to_a_far_turbine_is_charged_for_what_it_crosses():
    crowds = [(x + 10 * step, 0) for x in (0, 5000) for step in range(20)]
    feeders = feeders_for([*crowds, (2500, 30), (2500, -30)], (0, -9000), 2)
    far, across = (mask([19, 20]), 42), (mask([40, 41]), 42)
    assert feeders.detours([far]) == feeders.detours([across]) == 0
    assert feeders.detours([far, across]) > 4000  # round either end of the far link


def test_a_link_that_bends_gives_way_where_it_really_runs():
    lake = core.Barriers(box(-1000, -9000, 1000, 3000))
    feeders = feeders_for([(5000, -1000), (2800, 800), (3200, 1200)], (-2000, 3000), 2, lake)
    round_an_end = 2 * math.hypot(2000, 2000, 200, 200) - math.hypot(4000, 4000)
    detours = feeders.detours([(mask([0]), 3), (mask([1, 2]), 3)])
    assert detours == pytest.approx(round_an_end, abs=6)


def test_no_way_is_counted_on_round_a_turbine_at_the_edge():
    turbines, plan = [(1000, -50), (1000, 100), (3000, 0)], [(mask([0, 1]), 3), (mask([2]), 3)]
    round_its_end = math.hypot(1000, 100) + math.hypot(2000, 100) - 3000
    roomy, tight = (
        feeders_for(turbines, (0, 0), 2, area=box(-900, -900, 4000, north)).detours(plan)
        for north in (200, 100)
    )
    assert roomy == pytest.approx(round_its_end, abs=6)
    assert tight > 3000  # dearer than a cable of its own for each


def test_feeders_that_share_a_corner_are_laid_from_the_inside_out():
    corner, turbines = (0, 0), [(3000, -600), (2000, -2000), (700, -4000)]
    nodes, lake = np.array([*turbines, (-3000, -300)], float), box(-2000, -9000, *corner)
    barriers = core.Barriers(lake)
    region = Region(nodes, "abcd", None, barriers, SILENT)
    links = Links(nodes, 3, region, barriers, 1, np.empty((0, 2, 2)), 1, None, SILENT)
    lines = [LineString(each) for each in lay(links, [3, 3, 3], 0, SILENT)]
    taut = [math.dist(each, corner) + 2000 + math.hypot(1000, 300) for each in turbines]
    assert [line.length for line in lines] == pytest.approx(taut, abs=3)
    assert not any(a.crosses(b) for a, b in itertools.combinations(lines, 2))
