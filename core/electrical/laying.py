"""From a tree to lines on the ground that do not cross.

Cables are laid one at a time, links between turbines before those to a substation. One that would
cross a laid cable, or pass under another turbine, takes the shortest way round instead.
"""

from __future__ import annotations

import time

import numpy as np
from scipy.spatial import cKDTree

from ..geo import segments
from ..geo.segment_index import SegmentIndex
from ..runtime.arrays import Array
from ..runtime.progress import Progress
from .links import Links
from .region import CORNER_CLEARANCE_M, outward_of
from .sight_lines import Corners, shortest_way
from .topology import Parents

CLEARANCE_M = 3.0  # from the centre of a turbine that a cable does not serve
_RING = np.array([(np.cos(angle), np.sin(angle)) for angle in np.arange(8) * np.pi / 4 + 0.1])
_SLACKS = (1.02, 1.15, 1.6, 4.0, np.inf)  # of a detour over the link, tried in turn
_ATTEMPTS = 4  # each lays sooner the cable that was walled in, or went farthest round
_LONG_DETOUR = 0.002  # of all the cables' length
_NO_LENGTH_M, _BEND_M = 1e-5, 0.01
_CROWDING = 8  # detours, after which the next keep half as far from what they bend round
_RING_CLEARANCES, _MORE_AT_FIRST = 1.3, 2.0
_OFF_CORNER, _OFF_BEND_M = 0.9 * CORNER_CLEARANCE_M, 0.3
_LEAST_SLACK_M = 10 * CLEARANCE_M
_PAIRS_TRIED = 60_000
_SLACK_BY_ROAD = 2.0
_MOST_SPOTS_BY_ROADS = 6000  # a wider search is likely for a cable that shared trenches wall in


def lay(links: Links, parents: Parents, until: float, progress: Progress) -> list[Array] | None:
    """Each turbine's line to its parent, or None if some cable is walled in by the others.

    Other orders are tried against a long detour, ``until`` the monotonic clock says so.
    """
    count = len(parents)
    paths = [links.path(turbine, parent) for turbine, parent in enumerate(parents)]

    def rank(turbine: int) -> tuple[bool, float, float]:
        # Of the feeders that share a corner, the one that turns most lies innermost.
        is_feeder = parents[turbine] >= count
        turn = _turning(paths[turbine]) if is_feeder and not links.has_roads else 0
        return is_feeder, -turn, links.metres[turbine, parents[turbine]]

    order = sorted(range(count), key=rank)
    direct, inner = np.array(list(map(_length, paths))), sum(each < count for each in parents)
    best, least = None, np.inf
    for _ in range(_ATTEMPTS):
        lines, walled_in = _in_order(links, parents, paths, order, progress)
        if walled_in is not None:
            order.insert(0, order.pop(order.index(walled_in)))
        else:
            extra = np.array(list(map(_length, lines))) - direct
            if extra.sum() < least:
                best, least = lines, extra.sum()
            place = order.index(int(extra.argmax()))
            if extra.max() < _LONG_DETOUR * direct.sum() or place <= inner:
                break
            order.insert(inner, order.pop(place))
        if best and time.monotonic() > until:
            break
    return best


def hemmed_in(links: Links) -> Array:
    """Which nodes stand too near the region's edge for a cable to pass all round them."""
    rings = links.nodes[:, None] + CLEARANCE_M * (_RING_CLEARANCES + _MORE_AT_FIRST) * _RING
    return ~links.region.holds(rings.reshape(-1, 2)).reshape(len(rings), -1).all(1)


def _in_order(
    links: Links, parents: Parents, paths: list[Array], order: list[int], progress: Progress
) -> tuple[list[Array], int | None]:
    """The lines, and the turbine whose cable found no way, if there is one."""
    ground, lines, waiting = _Trenches(links), list(paths), []
    for turbine in order:
        progress.check()
        if ground.is_free(paths[turbine], turbine, parents[turbine]):
            lines[turbine] = ground.add(paths[turbine])
        else:
            waiting.append(turbine)
    for turbine in waiting:
        if (line := ground.way_round(turbine, parents[turbine], progress)) is None:
            return lines, turbine
        lines[turbine] = ground.add(line)
    return lines, None


def _length(line: Array) -> float:
    return float(segments.lengths(segments.of_line(line)).sum())


def _turning(line: Array) -> float:
    """In radians, over all its bends."""
    steps = np.diff(line, axis=0) @ [1, 1j]
    return float(np.abs(np.angle(steps[1:] * steps[:-1].conj())).sum())


class _Trenches:
    def __init__(self, links: Links) -> None:
        self._links, self._nodes, self._region = links, links.nodes, links.region
        self._laid = np.empty((0, 2, 2))
        self._bends = np.empty((0, 3, 2))  # each between the vertices before and after it
        self._detours = 0

    def add(self, line: Array) -> Array:
        line = line[np.append(True, segments.lengths(segments.of_line(line)) > _NO_LENGTH_M)]
        self._laid = np.concatenate([self._laid, segments.of_line(line)])
        bends = np.stack([line[:-2], line[1:-1], line[2:]], 1)
        self._bends = np.concatenate([self._bends, bends])
        return line

    def is_free(self, line: Array, start: int, end: int) -> bool:
        """Cables may share a road's trench, and pass the turbines on it, but touch nowhere else."""
        pieces = segments.of_line(line)
        a, b = segments.near_pairs(pieces, self._laid)
        if len(a) and segments.cross(pieces[a], self._laid[b]).any():
            return False
        pieces = pieces[~self._links.on_road(pieces) & (segments.lengths(pieces) > _NO_LENGTH_M)]
        if len(line) > 2 and len(self._bends):
            corners = line[1:-1][~self._links.on_road(segments.of_line(line))[1:]]
            if (np.abs(corners[:, None] - self._bends[:, 1]).max(2) < 1e-6).any() and len(
                pieces
            ) == len(line) - 1:
                return False
        return not self._passes_a_node(pieces, self._others(start, end)).any()

    def way_round(self, start: int, end: int, progress: Progress) -> Array | None:
        """Each detour keeps closer than the last to what it bends round, so that it can slip inside."""
        self._detours += 1
        share, region, bends = 1 / (1 + self._detours / _CROWDING), self._region, self._bends
        others, ends = self._others(start, end), self._nodes[[start, end]]
        radius = CLEARANCE_M * (_RING_CLEARANCES + _MORE_AT_FIRST * share)
        free = np.concatenate([ends, (self._nodes[:, None] + radius * _RING).reshape(-1, 2)])
        spots = np.concatenate(
            [
                free,
                region.corners + share * _OFF_CORNER * region.outward,
                bends[:, 1] + share * _OFF_BEND_M * outward_of(*bends.transpose(1, 0, 2)),
            ]
        )
        exact = np.concatenate([free, region.corners, bends[:, 1]])
        beside = np.concatenate([np.stack([free, free], 1), region.beside, bends[:, ::2]])
        through = np.hypot(*(spots - ends[0]).T) + np.hypot(*(spots - ends[1]).T)
        direct = _length(self._links.path(start, end))
        laid = SegmentIndex(self._laid)
        by_road = None
        if self._links.has_roads:
            by_road = self._by_road(start, end, laid, _SLACK_BY_ROAD * direct + _LEAST_SLACK_M)
        to_beat = np.inf if by_road is None else self._links.cost(by_road)
        for slack in _SLACKS:
            limit = min(slack * direct + _LEAST_SLACK_M, to_beat)
            near = 2 + np.flatnonzero(through[2:] <= limit)
            near = np.append([0, 1], near[region.holds(spots[near])])
            if self._links.has_roads and len(near) > _MOST_SPOTS_BY_ROADS:
                break
            corners = Corners(exact[near], beside[near])
            line = self._shortest(spots[near], corners, laid, others, limit, progress)
            if line is not None:
                return line if self._links.cost(line) < to_beat else by_road
            if limit == to_beat:
                break
        return by_road

    def _shortest(
        self,
        points: Array,
        corners: Corners,
        laid: SegmentIndex,
        others: Array,
        limit: float,
        progress: Progress,
    ) -> Array | None:
        """From the first point to the second, by pieces that could be part of a way within the limit."""
        every = np.arange(len(points))
        from_ends = corners.taut(np.indices((2, len(every))).reshape(2, -1), progress)
        pairs = np.append(from_ends, corners.sight_lines(every[2:], _PAIRS_TRIED, progress), 1)
        pairs = np.array(np.divmod(np.unique(pairs[0] * len(every) + pairs[1]), len(every)))
        lengths = segments.lengths(points[pairs.T])
        behind, ahead = (np.hypot(*(points - points[end]).T)[pairs] for end in (0, 1))
        pairs = pairs[:, lengths + (behind + ahead[::-1]).min(0) <= limit]
        for is_blocked in (
            lambda pieces: laid.is_met(pieces, segments.cross),
            lambda pieces: ~self._region.is_clear(pieces),
            lambda pieces: self._passes_a_node(pieces, others),
        ):
            progress.check()
            pairs = pairs[:, ~is_blocked(points[pairs.T])]
        pieces = points[pairs.T]
        weights = segments.lengths(pieces) + _BEND_M + self._links.tolls(pieces)
        line = shortest_way(points, pairs, weights)
        return line if line is not None and _length(line) <= limit else None

    def _by_road(self, start: int, end: int, laid: SegmentIndex, limit: float) -> Array | None:
        """A way that may share trenches, and so pass cables that lie along a road."""
        links, others = self._links, self._others(start, end)
        bends = cKDTree(self._bends[:, 1])

        def is_blocked(pieces: Array) -> Array:
            blocked, own = laid.is_met(pieces, segments.cross), ~links.on_road(pieces)
            touching = (bends.query(pieces[own], distance_upper_bound=_NO_LENGTH_M)[0] < 1).all(1)
            blocked[own] |= touching | self._passes_a_node(pieces[own], others)
            return blocked

        line = links.path_avoiding(start, end, is_blocked, limit)
        return line if line is not None and self.is_free(line, start, end) else None

    def _others(self, start: int, end: int) -> Array:
        """The nodes to keep clear of. One that all but shares a place with an end cannot be avoided."""
        gaps = np.hypot(*(self._nodes[:, None] - self._nodes[[start, end]]).transpose(2, 0, 1))
        return self._nodes[gaps.min(1) > CLEARANCE_M]

    @staticmethod
    def _passes_a_node(pieces: Array, nodes: Array) -> Array:
        piece, node = segments.near_pairs(pieces, nodes[:, None] + [[-CLEARANCE_M], [CLEARANCE_M]])
        close = segments.distances(nodes[node], pieces[piece]) < CLEARANCE_M
        return np.bincount(piece[close], minlength=len(pieces)) > 0
