"""The cost of one feeder for a set of turbines, and of the detours that feeders force on each other.

A set of turbines is a bit mask. The search asks for the same sets again and again, so answers are
kept.
"""

from __future__ import annotations

import math
import operator
from functools import reduce

import numpy as np

from ..geo import segments
from ..geo.segment_index import SegmentIndex
from ..runtime.arrays import Array
from ..runtime.progress import Progress
from .laying import hemmed_in
from .links import Links
from .topology import Wiring

_NEAR = 14
_UNLISTED_SURCHARGE = 1.1  # links to far turbines are not checked against each other
_ROUND_A_TURBINE_M = 5  # what the least detour adds
_AT_THE_EDGE = 3  # times a link's length, added for a way round a turbine with no ground beyond it
_PIECES_AT_ONCE = 1000
_MOST_KEPT_LINKS, _MOST_KEPT_SHAPES = 1_000_000, 150_000

Feeder = tuple[int, int]  # its turbines as a mask, and its root
Link = tuple[int, int, float]  # a turbine, the node next on its way, and the metres between them
Shape = tuple[int, int, list[Link]]  # bits of its own links and of those that cross them; its links
Tree = tuple[float, list[Link]]  # its cost, and its links with parents first


class Feeders:
    def __init__(self, wiring: Wiring, links: Links, progress: Progress) -> None:
        self.wiring, count = wiring, wiring.turbines
        self.near: list[list[int]] = np.argsort(
            wiring.metres[:count, :count], axis=1, kind="stable"
        ).tolist()
        pairs = {
            (min(a, b), max(a, b))
            for a in range(count)
            for b in self.near[a][: _NEAR + 1]
            if a != b
        }
        self._ends = sorted(pairs) + [(a, root) for a in range(count) for root in wiring.roots]
        self._bit = {pair: 1 << index for index, pair in enumerate(self._ends)}
        self._paths = [segments.of_line(links.path(a, b)) for a, b in self._ends]
        self._nodes, self._crossings = links.nodes, _Crossings(self._paths, progress)
        self._crossed = dict(zip(self._ends, self._crossings.masks(progress)))
        for pair in self._ends[len(pairs) :]:  # links to a substation give way first
            self._crossed[pair] = self._crossed[pair] >> len(pairs) << len(pairs)
        metres = wiring.metres * _UNLISTED_SURCHARGE
        for a, b in self._ends:
            metres[a, b] = metres[b, a] = wiring.metres[a, b]
        self.metres: list[list[float]] = metres.tolist()
        self._points: list[list[float]] = links.nodes.tolist()
        self._is_hemmed_in: list[bool] = hemmed_in(links).tolist()
        nearest = count + wiring.metres[:count, count:].argmin(1)
        self.from_substations = links.nodes[:count] - links.nodes[nearest]
        self._by_length = len(set(wiring.price[1:])) == 1
        price = wiring.price
        self.pull = (price[-1] / price[1] - 1) / max(len(price) - 2, 1)  # for each turbine carried
        self._trees: dict[Feeder, Tree] = {}
        self._shapes: dict[Feeder, Shape] = {}
        self._detours: dict[tuple[int, int, int], float] = {}

    def tree(self, mask: int, root: int) -> Tree:
        """Exact for length and branches."""
        if known := self._trees.get((mask, root)):
            return known
        if not mask:
            return 0.0, []
        if len(self._trees) * self.wiring.capacity > _MOST_KEPT_LINKS:
            self._trees.clear()
        members, price = members_of(mask), self.wiring.price
        links = self._string(members, root) if self.wiring.radial else self._branches(members, root)
        if self._by_length:
            total = price[1] * sum([link[2] for link in links])
        else:
            carried, total = dict.fromkeys([*members, root], 1), 0.0
            for child, parent, metres in reversed(links):
                carried[parent] += carried[child]
                total += metres * price[carried[child]]
        known = self._trees[mask, root] = total, links
        return known

    def detours(self, used: list[Feeder]) -> float:
        """About what it costs to lead every cable round the feeders that it would cross."""
        shapes = [self._shapes.get(key) or self._shape(*key) for key in used]
        laid = 0
        for shape in shapes:
            laid |= shape[0]
        return sum(
            self._round(shape, key, laid) for key, shape in zip(used, shapes) if shape[1] & laid
        )

    def detours_beside(self, fixed: list[Feeder], others: list[Feeder]) -> list[float]:
        """What each of the ``others`` would add to the detours of the ``fixed``."""
        shapes, laid, crossed = [self._shapes.get(key) or self._shape(*key) for key in fixed], 0, 0
        for shape in shapes:
            laid, crossed = laid | shape[0], crossed | shape[1]
        extras = []
        for key in others:
            own = self._shapes.get(key) or self._shape(*key)
            extras.append(self._round(own, key, laid))
            if own[0] & crossed:
                extras[-1] += sum(self._round(*each, own[0]) for each in zip(shapes, fixed))
        return extras

    def _round(self, shape: Shape, feeder: Feeder, laid: int) -> float:
        """The detours of the ``laid`` links round one feeder."""
        _, crossed, links = shape
        clashes, extra = crossed & laid, 0.0
        while clashes:
            link = clashes.bit_length() - 1
            clashes ^= 1 << link
            key = link, *feeder
            if key not in self._detours:
                self._detours[key] = self._detour(link, links, feeder[1])
            extra += self._detours[key]
        return extra

    def _branches(self, members: list[int], root: int) -> list[Link]:
        """Prim's tree from the turbine nearest the root, drawn towards short ways where load costs."""
        metres, pull = self.metres, self.pull
        gate = min(members, key=metres[root].__getitem__)
        links = [(gate, root, metres[root][gate])]
        left = [member for member in members if member != gate]
        row, depth = metres[gate], {gate: 0.0}
        best, via = [row[member] for member in left], [gate] * len(left)
        while left:
            index = best.index(min(best))
            del best[index]
            added, parent = left.pop(index), via.pop(index)
            row = metres[added]
            links.append((added, parent, row[parent]))
            reach = depth[added] = depth[parent] + pull * row[parent]
            for index, member in enumerate(left):
                if row[member] + reach < best[index]:
                    best[index], via[index] = row[member] + reach, added
        return links

    def _string(self, members: list[int], root: int) -> list[Link]:
        """Each turbine, farthest first, goes where it lengthens the string least."""
        metres, order = self.metres, [root]
        for member in sorted(members, key=metres[root].__getitem__, reverse=True):
            row = metres[member]
            added = [row[a] + row[b] - metres[a][b] for a, b in zip(order, order[1:])] + [
                row[order[-1]]
            ]
            order.insert(added.index(min(added)) + 1, member)
        return [(child, parent, metres[child][parent]) for child, parent in zip(order[1:], order)]

    def _shape(self, mask: int, root: int) -> Shape:
        if len(self._shapes) > _MOST_KEPT_SHAPES:
            self._shapes.clear()
            self._detours.clear()
        links = self.tree(mask, root)[1]
        own = crossed = 0
        for pair in ((a, b) if a < b else (b, a) for a, b, _ in links):
            own |= self._bit.get(pair, 0)
            if pair not in self._crossed:
                self._crossed[pair] = self._crossings.of(self._nodes[[*pair]])
            crossed |= self._crossed[pair]
        self._shapes[mask, root] = own, crossed, links
        return self._shapes[mask, root]

    def _detour(self, link: int, links: list[Link], root: int) -> float:
        """Round the feeder's turbines on the cheaper side; its own cable to the root bars one side."""
        start, end = self._ends[link]
        a, b, pieces = self._points[start], self._points[end], self._paths[link]
        if len(pieces) > 1:  # a link that bends gives way with the piece that is in the way
            own = [[node, parent] for node, parent, _ in links]
            is_crossed = segments.cross(pieces[:, None], self._nodes[own][None]).sum(1)
            a, b = pieces[is_crossed.argmax()].tolist()
        (ax, ay), (bx, by), gate = a, b, links[0][0]
        extra, barred = [0.0, 0.0], None
        for member in [each[0] for each in links] + [root] * (len(pieces) == 1):
            x, y = point = self._points[member]
            offset = (bx - ax) * (y - ay) - (by - ay) * (x - ax)
            if abs(offset) > 1e-6:
                way = math.dist(a, point) + math.dist(point, b) - math.dist(a, b)
                way += _AT_THE_EDGE * math.dist(a, b) * self._is_hemmed_in[member]
                extra[offset > 0] = max(extra[offset > 0], way)
                barred = offset > 0 if member == gate and end == root else barred
        price = self.wiring.price[-1]
        return price * ((min(extra) if barred is None else extra[not barred]) + _ROUND_A_TURBINE_M)


class _Crossings:
    """Which of some paths, each as its pieces, are crossed. Answers are bit masks."""

    def __init__(self, paths: list[Array], progress: Progress) -> None:
        owner = np.repeat(np.arange(len(paths)), list(map(len, paths)))
        pieces, once = np.unique(np.concatenate(paths), axis=0, return_inverse=True)
        progress.check()
        self._count, self._index = len(paths), SegmentIndex(pieces)
        self._parts = list(zip(owner.tolist(), once.ravel().tolist()))
        self._owners: list[int] = [0] * len(pieces)
        for path, piece in self._parts:
            self._owners[piece] |= 1 << path

    def masks(self, progress: Progress) -> list[int]:
        """For each path, those that cross it."""
        pieces = self._index.lines
        crossed, masks = [0] * len(pieces), [0] * self._count
        for rows in np.array_split(np.arange(len(pieces)), 1 + len(pieces) // _PIECES_AT_ONCE):
            progress.check()
            a, b = self._index.pairs(pieces[rows], segments.cross)
            for piece, other in zip(rows[a].tolist(), b.tolist()):
                crossed[piece] |= self._owners[other]
        for path, piece in self._parts:
            masks[path] |= crossed[piece]
        return masks

    def of(self, ends: Array) -> int:
        """Those that cross a straight line."""
        others = self._index.pairs(ends[None], segments.cross)[1]
        return reduce(operator.or_, (self._owners[other] for other in others.tolist()), 0)


def members_of(mask: int) -> list[int]:
    members = []
    while mask:
        members.append(mask.bit_length() - 1)
        mask ^= 1 << members[-1]
    return members
