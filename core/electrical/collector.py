"""Designing a collector network: substations, the tree, its lines on the ground, and cable sizes."""

from __future__ import annotations

import itertools
import math
import operator
import time
from collections.abc import Sequence
from dataclasses import replace

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import cdist

from ..geo import segments, shapes
from ..geo.shapes import Geometry
from ..routing.barriers import Barriers
from ..runtime.arrays import Array
from ..runtime.errors import InputError, listed, require_within
from ..runtime.progress import SILENT, Progress
from ..site.description import WindFarmSite
from ..turbines.farm import SAME_SPOT_M, checked_positions
from ..wind.conditions import require_covered
from . import exact
from .cables import TYPICAL_RMS_SHARE, ElectricalCosts, best_size, turbines_per_cable
from .grid_capacity import capacity_binds, share_by_connection, share_by_substation
from .grid_connection import connected, equipped
from .grid_lines import best_grid_line
from .laying import lay
from .links import Links
from .network import Cable, CollectorNetwork, Substation, draped
from .quick import quick_tree
from .region import Region
from .rules import CollectorRules
from .substations import SubstationGround, site_substations
from .topology import Parents, Wiring, loads
from .trees import APART_M, promising_trees
from .validation import network_faults

MAX_TURBINES = 1000
_SITING_SHARE = 0.3  # of the time that is left
_FINISHING = 1.0  # laying and checking take about as long as finding the links did
# Beyond a time limit, to do better than a cable that went far round.
_GRACE_SHARE, _LEAST_GRACE_S, _FAR_ROUND = 0.12, 0.5, 1.005


def collector_network(
    x: ArrayLike,
    y: ArrayLike,
    rated_kw: ArrayLike,
    costs: ElectricalCosts,
    substations: ArrayLike | None = None,
    *,
    rms_kw: ArrayLike | None = None,
    site: WindFarmSite | None = None,
    rules: CollectorRules | None = None,
    names: Sequence[str] | None = None,
    progress: Progress = SILENT,
) -> CollectorNetwork:
    """Join turbines to ``substations`` (n, 2), or to some that it sites, without crossings.

    ``rms_kw`` is each turbine's root mean square power over the year, which sets the losses. Cables
    follow the site's terrain, and are cheaper along its roads.
    """
    began, site, rules = time.monotonic(), site or WindFarmSite(), rules or CollectorRules()
    points, labels = checked_positions(x, y, names)
    require_within("Number of turbines", len(points), 1, MAX_TURBINES)
    rated = np.broadcast_to(np.asarray(rated_kw, float), len(points))
    rms = (
        rated * TYPICAL_RMS_SHARE
        if rms_kw is None
        else np.broadcast_to(np.asarray(rms_kw, float), len(points))
    )
    if site.dem is not None:
        require_covered(site.dem.sample(*points.T), labels, site.dem)
    places = None if substations is None else np.asarray(substations, float).reshape(-1, 2)
    seconds = min(
        (s for s in (rules.time_limit_s, rules.at_most_s) if s is not None), default=math.inf
    )
    job = _Job(points, labels, rated, rms, costs, site, rules, progress, began + seconds)
    job.place(places)
    return job.finished(*job.best_lines())


class _Job:
    def __init__(
        self,
        points: Array,
        names: Sequence[str],
        rated: Array,
        rms: Array,
        costs: ElectricalCosts,
        site: WindFarmSite,
        rules: CollectorRules,
        progress: Progress,
        deadline: float,
    ) -> None:
        self.deadline = deadline
        self.grace_s = max(_GRACE_SHARE * (deadline - time.monotonic()), _LEAST_GRACE_S)
        self.points, self.names, self.rated, self.rms = points, list(names), rated, rms
        self.costs, self.site, self.rules, self.progress = costs, site, rules, progress
        self.barriers, self.by_cost = site.cable_barriers, rules.objective == "Cost"

    def place(self, places: Array | None) -> None:
        """Settle the voltage and the substations."""
        rules, site, count = self.rules, self.site, len(self.points)
        given = self.points[:0] if places is None else places
        titles = [f"Turbine {name}" for name in self.names] + [
            f"Substation {i + 1}" for i in range(len(given))
        ]
        for turbine, place in np.argwhere(cdist(self.points, given) < SAME_SPOT_M):
            raise InputError(
                titles[count + place],
                f"it stands on {titles[turbine].lower()}",
                "Move it some metres",
            )
        self.region = Region(
            np.concatenate([self.points, given]),
            titles,
            site.cable_area,
            self.barriers,
            self.progress,
        )
        self.kv = self._voltage(given if len(given) else self.points.mean(0, keepdims=True))
        prices = self._prices(self.kv)
        capacity = len(prices) - 1
        most_mw = rules.max_substation_mw or (
            self.costs.substation_max_mw if places is None else math.inf
        )
        room = min(
            np.floor(most_mw * 1000 / self.rated.max() + 1e-9),
            (rules.max_feeders or count) * capacity,
            count,
        )
        if room < 1 or (places is not None and room * len(places) < count):
            taken = room * max(len(given), 1)
            cause = (
                f"within their limits on feeders and load they take {taken:g} of {count} turbines"
            )
            raise InputError("Substations", cause, "Raise those limits, or add a substation")
        places, self.connection_of = self._shared_out(places, room, prices)
        self.prices, self.room = prices, room
        self.link(np.concatenate([self.points, places]), site.roads or shapes.NOTHING)

    def link(self, nodes: Array, trenches: Geometry) -> None:
        """Settle what each link would cost, with those roads to run beside."""
        rules, site, count, prices = self.rules, self.site, len(self.points), self.prices
        capacity = len(prices) - 1
        typical = prices[(capacity + 1) // 2] or 1.0
        saving = (
            self.costs.trench_per_m * self.costs.road_trench_saving / typical if self.by_cost else 0
        )
        roads = shapes.segments_of(trenches)
        tolled = self.barriers if self.by_cost else Barriers(self.barriers.exclusions)
        began = time.monotonic()
        self.links = Links(
            nodes,
            count,
            self.region,
            tolled,
            typical,
            roads,
            1 - saving,
            site.dem,
            self.progress.part(0.1, 0.25),
        )
        self.finishing_s = _FINISHING * (time.monotonic() - began)
        price = prices if self.by_cost and prices[1] else [0.0] + [1.0] * capacity
        self.wiring = Wiring(
            self.links.metres + APART_M * (self.connection_of[:, None] != self.connection_of),
            count,
            price,
            [self.room] * (len(nodes) - count),
            rules.max_feeders or math.inf,
            rules.radial,
        )

    def _shared_out(
        self, places: Array | None, room: float, prices: list[float]
    ) -> tuple[Array, Array]:
        """The substations, and the grid connection of every node: -1 where any will do."""
        points, grid, costs, count = self.points, self.site.grid, self.costs, len(self.points)
        binds, shares = capacity_binds(grid, self.rated), np.full(count, -1)
        line = best_grid_line(self.rated.sum() / 1000, self.rms.sum() / 1000, costs)
        line_per_m, cable_per_m = line.life_cost or 1.0, prices[-1] / (len(prices) - 1) or 1.0
        if places is not None:
            feeds = np.full(len(places), -1)
            if binds:
                hubs, feeds = share_by_substation(
                    points, self.rated, places, room, grid, line_per_m, cable_per_m
                )
                shares = feeds[hubs]
            return places, np.append(shares, feeds)
        if binds:
            shares = share_by_connection(
                points, self.rated, grid, line_per_m, costs.substation_fixed
            )
        areas = [area for area in (self.site.area, self.site.cable_area) if area]
        ground, sited = SubstationGround(points, self.region, areas, self.progress), {}
        for share in np.unique(shares).tolist():
            own = shares == share
            sited[share] = site_substations(
                points[own],
                self.rated[own],
                int(room),
                prices,
                [grid[share]] if binds else grid,
                costs,
                ground,
                time.monotonic() + _SITING_SHARE * own.mean() * (self.deadline - time.monotonic()),
                self.progress,
            )
        feeds = np.repeat(list(sited), [len(each) for each in sited.values()])
        return np.concatenate(list(sited.values())), np.append(shares, feeds)

    def best_lines(self) -> tuple[Parents, list[Array]]:
        """Lay the most promising trees, and keep the one that is cheapest with its real detours."""
        wiring, laid = self.wiring, []

        def try_laying(parents: Parents | None) -> None:
            if (
                not parents
                or (self.connection_of[parents] != self.connection_of[: len(parents)]).any()
            ):
                return
            if lines := lay(self.links, parents, self.deadline + self.grace_s / 2, self.progress):
                prices = (wiring.price[carried] for carried in loads(parents))
                laid.append(
                    (sum(map(operator.mul, map(self._metres, lines), prices)), parents, lines)
                )

        until, searching = self.deadline - self.finishing_s, self.progress.part(0.25, 0.9)
        trees, took_s = promising_trees(wiring, self.links, self.rules, until, searching), 0.0
        for parents in trees:
            least, began = min((each[0] for each in laid), default=math.inf), time.monotonic()
            if not laid or began < until:
                is_worth_it = wiring.cost(parents) < least
            else:
                is_worth_it = _FAR_ROUND * wiring.cost(parents) < least
                is_worth_it &= began + took_s < self.deadline + self.grace_s
            if is_worth_it:
                try_laying(parents)
                took_s = time.monotonic() - began
        if wiring.turbines <= exact.MOST_TURBINES and not self.rules.quick:
            pairs = itertools.product(range(wiring.turbines), range(len(wiring.metres)))
            paths = {(a, b): self.links.path(a, b) for a, b in pairs if a != b}
            try_laying(
                exact.best_without_crossings(
                    wiring, paths, min((each[0] for each in laid), default=math.inf)
                )
            )
        if not laid and self.links.has_roads:
            # Cables that share trenches can wall another in, which cables of their own never do.
            self.link(self.links.nodes, shapes.NOTHING)
            return self.best_lines()
        if not laid:
            cause = "no way was found to lay them all without a crossing"
            raise InputError(
                "Cables", cause, "Widen the area's narrow places, or allow more turbines per cable"
            )
        return min(laid, key=lambda each: each[0])[1:]

    def finished(self, parents: Parents, lines: list[Array]) -> CollectorNetwork:
        graph, nodes, count = nx.DiGraph(), self.links.nodes, len(parents)
        for node, position in enumerate(nodes):
            kind, name = (
                ("turbine", self.names[node])
                if node < count
                else ("substation", f"S{node - count + 1}")
            )
            graph.add_node(node, kind=kind, name=name, position=position)
        graph.add_edges_from(enumerate(parents))
        drop = dict.fromkeys(self.wiring.roots, 0.0)
        for turbine in (
            node for node in reversed(list(nx.topological_sort(graph))) if node < count
        ):
            self.progress.check()
            cable = self._cable(lines[turbine], [turbine, *nx.ancestors(graph, turbine)])
            drop[turbine] = drop[parents[turbine]] + cable.drop_pct
            graph.edges[turbine, parents[turbine]]["cable"] = replace(cable, drop_pct=drop[turbine])
        area = None if self.site.cable_area is None else self.region.area
        if faults := network_faults(
            graph, self.wiring.capacity, area, self.barriers.exclusions, self.progress
        ):
            raise RuntimeError(
                f"The network failed its own check ({listed(faults)}). Please report this."
            )
        if (most := max(cable.circuits for _, _, cable in graph.edges(data="cable"))) > 1:
            self.progress.warn(
                f"Some loads are beyond the catalogue's largest cable, and get up to {most} circuits."
            )
        return CollectorNetwork(graph, self._substations(graph))

    def _voltage(self, places: Array) -> float:
        """That of the catalogue at which a quick tree is cheapest."""
        voltages = sorted({cable.kv for cable in self.costs.catalogue})
        if not voltages or self.rules.voltage_kv not in (None, *voltages):
            mend = (
                f"Choose among the catalogue's voltages ({listed([f'{kv:g}' for kv in voltages])})"
            )
            raise InputError("Voltage", "the catalogue has no such cable", mend)
        nodes, count = np.concatenate([self.points, places]), len(self.points)

        def cost(kv: float) -> float:
            wiring = Wiring(cdist(nodes, nodes), count, self._prices(kv), [])
            return wiring.cost(quick_tree(nodes, wiring.metres, count, wiring.capacity))

        return self.rules.voltage_kv or (
            min(voltages, key=cost) if len(voltages) > 1 else voltages[0]
        )

    def _prices(self, kv: float) -> list[float]:
        """The cost of a metre for each number of turbines carried."""
        capacity = self.rules.max_per_cable or turbines_per_cable(self.rated.max(), kv, self.costs)
        sizes = (
            best_size(n * self.rated.mean(), n * self.rms.mean(), kv, self.costs, self.by_cost)
            for n in range(1, min(capacity, len(self.points)) + 1)
        )
        return [0.0, *(size.life_cost if self.by_cost else size.capex for size in sizes)]

    def _metres(self, line: Array) -> float:
        climbing = _length(draped(line, self.site.dem)) - _length(line)
        return self.links.cost(line) + climbing

    def _cable(self, line: Array, carried: list[int]) -> Cable:
        costs, pieces, points = self.costs, segments.of_line(line), draped(line, self.site.dem)
        rated, length = float(self.rated[carried].sum()), _length(points)
        size = best_size(rated, float(self.rms[carried].sum()), self.kv, costs, self.by_cost)
        beside_road = segments.lengths(pieces)[self.links.on_road(pieces)].sum()
        saved = beside_road * costs.trench_per_m * costs.road_trench_saving
        capex = float(size.capex * length - saved + self.barriers.toll(pieces).sum())
        losses = size.loss_mwh * length, size.drop_pct * length
        return Cable(
            points, len(carried), rated / 1000, size.cable, size.circuits, length, capex, *losses
        )

    def _substations(self, graph: nx.DiGraph) -> list[Substation]:
        """Those in use, with their lines to the grid."""
        grid, found = self.site.grid, []
        for root in (root for root in self.wiring.roots if graph.in_degree(root)):
            carried, place = list(nx.ancestors(graph, root)), self.links.nodes[root]
            load = self.rated[carried], self.rms[carried]
            station = equipped(root, place, graph.in_degree(root), *load, self.costs)
            if grid:
                own = int(self.connection_of[root])
                allowed = range(len(grid)) if own < 0 else [own]
                station = connected(
                    station, grid, allowed, self.barriers, self.costs, self.progress.muted()
                )
            found.append(station)
        return found


def _length(points: Array) -> float:
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())
