"""The one solver under every wake model.

Turbines are solved from upwind to downwind, so that each one's thrust is read at its own waked
speed. The sweep takes the n-th turbine along the wind in all directions and speeds at once.
Wakes follow the terrain: heights are above the ground, and deficits are shares of the local wind.
"""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Callable, Union, cast

import numpy as np
from scipy.spatial import cKDTree

from ..runtime.arrays import Array, at_least, at_most, keep_freed_memory, put_rows, split
from ..runtime.compiled import use_numba, while_cancellable
from ..runtime.progress import SILENT, Progress
from ..turbines.curve_set import CurveSet
from ..turbines.farm import Farm
from .ambient import AmbientTurbulence
from .blockage import MIRRORED, NO_BLOCKAGE, Induction, Places
from .deficits import Terms
from .extents import TABLE_STEPS, Extents, extents_of
from .rotor_averages import at_a_point
from .wake_model import WakeModel
from .windows import Windows

_F32 = np.float32
_BEHIND_M = 1e-6  # turbines abreast must not wake each other through rounding
_OUT_OF_REACH_M = 1e5
_ENTRIES_AT_ONCE, _CASES_AT_ONCE = 600_000, 1_500_000  # bound memory, on any number of threads
_VALUES_IN_CACHE = 30_000  # in the wakes of one rank
_COMPILED_PAIRS, _ENOUGH_PARTS = (5_000_000, 1_200_000), 16  # the most and fewest in a part
_BLOCKING_PAIRS_AT_ONCE = 5_000_000
_BLOCKAGE_SETTLED, _MOST_SWEEPS = 2e-5, 4  # the mean change of its share of the wind

Index = Union[Array, slice]
Thrust = Callable[[Array, Index, Index], Array]  # Ct from waked speed, direction and turbine


@dataclass(frozen=True)
class Flow:
    deficit: Array  # (directions, turbines, speeds)
    turbulence: Array  # likewise, or it broadcasts to that
    free_speed: Array  # (sectors, turbines, speeds)
    sector: Array  # of each direction


@dataclass(frozen=True)
class _Entries:
    """Wakes that reach a target, as columns. Lengths are in the source's diameters."""

    direction: Array
    row: Array  # direction × targets + target
    x: Array
    offsets: Array  # from the wake's axis, and from that of its mirror image if it has one
    radius: Array  # one value where all rotors are alike
    shares: Array | None = None  # of the wake's depth, like ``offsets``, if no speed changes them

    def __getitem__(self, part: slice) -> _Entries:
        radius = self.radius[part] if len(self.radius) > 1 else self.radius
        shares = None if self.shares is None else self.shares[part]
        return _Entries(
            self.direction[part], self.row[part], self.x[part], self.offsets[part], radius, shares
        )


class Solver:
    """A farm under a wake model. ``growth`` is per turbine."""

    def __init__(
        self,
        farm: Farm,
        curves: CurveSet,
        wake: WakeModel,
        growth: Array,
        ambient: AmbientTurbulence,
        blockage: str = NO_BLOCKAGE,
    ) -> None:
        self.wake, self.curves, self.ambient, self.blockage = wake, curves, ambient, blockage
        self.superposition = wake.summation
        self.origin = farm.points.mean(0)
        self.points = farm.points - self.origin
        self.diameters, self.hubs = farm.diameters, farm.hub_heights
        self.growth = growth.astype(_F32)[:, None]
        nearest = cKDTree(self.points).query(self.points, 2)[0][:, 1:].min(0)
        self._closest = np.minimum(nearest / self.diameters.max(), 1e3)
        self._extents = self._extents_in(*ambient.bounds)
        self._sweep: Any = None

    def within(self, turbulence: Array) -> Solver:
        """A copy for ambient intensities of another range than the site's."""
        other = copy(self)
        other._extents = self._extents_in(np.min(turbulence), np.max(turbulence))
        return other

    def waked_speed(self, free_speed: Array, deficit: Array, turbine: Index) -> Array:
        """The gain beside another's wake does not stop a turbine that the free wind lets run."""
        speed = free_speed * (1 - deficit)
        if self.blockage == NO_BLOCKAGE:
            return speed
        return np.minimum(speed, self.curves.kept_running(free_speed, speed, turbine))

    def closest_wake(self, speed: Array) -> Array:
        """The deficit right behind a turbine, as far as the closest pair stand apart, at each speed.

        ``speed`` is (turbines, speeds).
        """
        wake, ct = self.wake, self.curves.ct(speed, slice(None)).max(0)
        terms = wake.deficit.terms(ct, self.growth.min(0), np.full(1, self.ambient.bounds[0]))
        depth, width = wake.deficit.depth_and_width(terms, self._closest)
        return depth * wake.rotor.share(width, np.zeros(1), np.full(1, 0.5))

    def reach(self, distance: Array) -> Array:
        """How far from its axis any of the farm's wakes matters, up to ``distance`` behind it."""
        return np.interp(distance, self._extents.distances, self._extents.felt)

    def plan(
        self, directions: Array, speeds: int, progress: Progress, may_compile: bool = True
    ) -> list[slice]:
        """Set the rising directions to solve, and split them into parts that each fit in memory."""
        self.directions, turbines = directions, len(self.points)
        pieces = len(directions) * turbines * speeds / _CASES_AT_ONCE
        if self.blockage != NO_BLOCKAGE:
            pieces = max(pieces, len(directions) * turbines**2 / _BLOCKING_PAIRS_AT_ONCE)
        is_compiled = vars(type(self.wake)).get("is_compiled") and self.wake.has_own_parts
        self._sweep = None
        if may_compile and is_compiled and use_numba():
            from .solver_numba import sweep_for

            self._sweep = sweep_for(cast(Any, type(self.wake)))
            if not self._sweep.signatures:
                nothing = np.zeros((1, turbines, 1))
                arguments = slice(0, 0), nothing, np.zeros(0, np.intp), nothing.astype(_F32), None
                while_cancellable(lambda: self._sweep_compiled(*arguments), progress)
            # Small parts keep threads busy, and cancel prompt.
            few, many = (len(directions) * turbines**2 / each for each in _COMPILED_PAIRS)
            return split(len(directions), max(pieces, min(many, _ENOUGH_PARTS), few))
        keep_freed_memory()
        self._windows = Windows(self.points, self.points, directions, self.reach)
        for_cache = round(self._windows.size * speeds / turbines / _VALUES_IN_CACHE)
        return split(len(directions), max(pieces, for_cache, self._windows.size / _ENTRIES_AT_ONCE))

    def solve(
        self,
        part: slice,
        free_speed: Array,
        sector: Array,
        progress: Progress,
        ambient: Array | None = None,
        thrust: Thrust | None = None,
    ) -> Flow:
        """The flow in a part of the planned directions. ``free_speed`` is (sectors, turbines, speeds).

        The ``ambient`` turbulence broadcasts to that. It and the ``thrust`` replace the site's own.
        """
        ambient = self.ambient.mean(free_speed) if ambient is None else ambient
        if not self.wake.uses_turbulence:
            ambient = ambient[:1, :, :1]
        ambient, ct_at = ambient.astype(_F32), thrust or self._thrust
        sweep: Callable[[Array | None], Flow]
        if self._sweep is None:
            sweep = partial(
                self._sweep_ranks, self._ranked(part), free_speed, sector, ambient, ct_at, progress
            )
        else:
            sweep = partial(self._sweep_compiled, part, free_speed, sector, ambient)
        if self.blockage == NO_BLOCKAGE:
            return sweep(None)
        # Blockage acts upwind, so no order settles it: it and the wakes are solved in turn.
        induction = self._induction(self.directions[part], self.points, self.hubs)
        calm = ambient[sector if len(ambient) > 1 else slice(None)]
        flow = Flow(np.zeros(1, _F32), calm, free_speed, sector)
        blocked = self._blocked(induction, flow, ct_at)
        for _ in range(_MOST_SWEEPS):
            progress.check()
            flow = sweep(blocked)
            change = self._blocked(induction, flow, ct_at) - blocked
            blocked = blocked + change
            if np.abs(change).mean() < _BLOCKAGE_SETTLED:
                break
        return replace(flow, deficit=at_most(flow.deficit + change, 1))

    def deficit_at(
        self, points: Array, height: float, flow: Flow, progress: Progress = SILENT
    ) -> Array:
        """The deficit of a solved flow at other points, as (directions, points, speeds)."""
        points, directions = points - self.origin, self.directions
        count, turbines, speeds = flow.deficit.shape
        rank = np.broadcast_to(np.arange(turbines, dtype=np.int16), (count, turbines))
        windows = Windows(self.points, points, directions, self.reach)
        heights, radii = np.full(len(points), height), np.zeros(len(points))
        entries, starts, _ = self._entries(
            windows, directions, slice(0, count), rank, points, heights, radii
        )
        total = np.zeros((count * len(points), speeds), _F32)
        for source in np.flatnonzero(np.diff(starts)):
            progress.check()
            remaining, sources = 1 - flow.deficit[:, source], np.full(count, source)
            ct = self.curves.ct(flow.free_speed[flow.sector, source] * remaining, sources)
            behind = entries[starts[source] : starts[source + 1]]
            self._cast(
                sources, ct.astype(_F32), remaining, flow.turbulence[:, source], behind, total
            )
        deficit = self.superposition.deficit(total).reshape(count, len(points), speeds)
        if self.blockage == NO_BLOCKAGE:
            return deficit
        induction = self._induction(directions, points, heights)
        return at_most(deficit + self._blocked(induction, flow, self._thrust), 1)

    def _thrust(self, speed: Array, direction: Index, turbine: Index) -> Array:
        return self.curves.ct(speed, turbine)

    def _ranked(self, part: slice) -> tuple[Array, _Entries, Array, Array]:
        """The turbines' order along each wind, and what ``_entries`` gives for them."""
        order = np.argsort(_rotated(self.points, self.directions[part])[0], axis=1)
        rank = np.argsort(order, axis=1).astype(np.int16)
        targets = self.points, self.hubs, self.diameters / 2
        return order, *self._entries(self._windows, self.directions, part, rank, *targets)

    def _sweep_ranks(
        self,
        ranked: tuple[Array, _Entries, Array, Array],
        free_speed: Array,
        sector: Array,
        ambient: Array,
        thrust: Thrust,
        progress: Progress,
        blocked: Array | None,
    ) -> Flow:
        (order, entries, starts, stirred), stirring = ranked, self.wake.added_turbulence
        count, turbines, speeds = shape = len(sector), *free_speed.shape[1:]
        total = np.zeros((count * turbines, speeds), _F32)
        added = np.zeros_like(total)
        each, ambient_row = np.arange(count), sector * (len(ambient) > 1)
        for position in np.flatnonzero(np.diff(starts)):
            progress.check()
            source = order[:, position]
            rows = each * turbines + source
            remaining = 1 - self.superposition.deficit(total.take(rows, 0))
            if blocked is not None:
                remaining = at_least(remaining - blocked[each, source], 0)
            ct = thrust(free_speed[sector, source] * remaining, each, source).astype(_F32)
            calm = turbulence = ambient[ambient_row, source]
            if stirring:
                turbulence = np.sqrt(calm**2 + added.take(rows, 0) ** 2)
            behind = entries[starts[position] : starts[position + 1]]
            width = self._cast(source, ct, remaining, turbulence, behind, total)
            if stirring and stirred[position]:
                near, width = behind[: stirred[position]], width[: stirred[position]]
                strength = stirring.strength(ct, calm).take(near.direction, 0)
                extra = stirring.added(strength, near.x, width, near.offsets[:, :1], near.radius)
                put_rows(added, near.row, np.maximum(added.take(near.row, 0), extra))
        turbulence = ambient[sector] if len(ambient) > 1 else ambient
        if stirring:
            turbulence = np.sqrt(turbulence**2 + added.reshape(shape) ** 2)
        deficit = self.superposition.deficit(total).reshape(shape)
        return Flow(
            deficit if blocked is None else deficit + blocked, turbulence, free_speed, sector
        )

    def _sweep_compiled(
        self, part: slice, free_speed: Array, sector: Array, ambient: Array, blocked: Array | None
    ) -> Flow:
        from .solver_numba import scratch

        along, across = _rotated(self.points, self.directions[part])
        deficit = np.empty((len(sector), *free_speed.shape[1:]), _F32)
        stirred = np.empty_like(deficit if self.wake.added_turbulence else deficit[:0])
        step = (float(np.hypot(*np.ptp(self.points, axis=0))) + 1) / TABLE_STEPS
        order = np.argsort(along, axis=1)
        self._sweep(
            np.take_along_axis(along, order, 1),
            np.take_along_axis(across, order, 1),
            order,
            np.array(free_speed, order="C"),
            np.array(sector),
            (np.array(ambient, order="C"), deficit[:0] if blocked is None else blocked),
            np.array([self.diameters, self.hubs, self.growth[:, 0]]),
            self.curves.thrust_table,
            (step, self.reach(step * np.arange(TABLE_STEPS + 3))),
            self.superposition.power,
            scratch(*deficit.shape[1:]),
            (deficit, stirred),
        )
        return Flow(deficit, stirred if stirred.size else ambient, free_speed, sector)

    def _cast(
        self,
        source: Array,
        ct: Array,
        remaining: Array,
        turbulence: Array,
        behind: _Entries,
        total: Array,
    ) -> Array:
        """Add the wakes of one turbine per direction to the totals behind it. Returns their widths."""
        wake, of_entry = self.wake, behind.direction
        own: Terms = wake.deficit.terms(ct, self.growth[source], turbulence)
        depth, width = wake.deficit.depth_and_width(
            tuple(t.take(of_entry, 0) for t in own), behind.x
        )
        if wake.scales_with_local_speed:
            depth = depth * remaining.take(of_entry, 0)
        sums = total.take(behind.row, 0)
        rotor = wake.rotor if behind.radius[0] else at_a_point(wake.rotor)
        for image in range(behind.offsets.shape[1]):
            if behind.shares is None:
                share = rotor.share(width, behind.offsets[:, image, None], behind.radius)
            else:
                share = behind.shares[:, image, None]
            self.superposition.add(sums, depth * share)
        put_rows(total, behind.row, sums)
        return width

    def _induction(self, directions: Array, targets: Array, heights: Array) -> Induction:
        rotors = Places(*_rotated(self.points, directions), self.hubs)
        places = Places(*_rotated(targets, directions), heights)
        longest = np.abs(places.along).max() + np.abs(rotors.along).max()
        widest_wake = self._extents.lookup(self._extents.edge, longest)
        return Induction(rotors, self.diameters / 2, places, self.blockage == MIRRORED, widest_wake)

    def _blocked(self, induction: Induction, flow: Flow, thrust: Thrust) -> Array:
        everyone, wake = slice(None), self.wake
        speed = self.waked_speed(flow.free_speed[flow.sector], flow.deficit, everyone)
        ct = thrust(speed, everyone, everyone).astype(_F32)
        terms = [
            np.broadcast_to(term, (*ct.shape[:2], term.shape[-1])).reshape(-1, term.shape[-1])
            for term in wake.deficit.terms(ct, self.growth, flow.turbulence)
        ]

        def wake_radius(rows: Array, x: Array) -> Array:
            own = tuple(term.take(rows, 0) for term in terms)
            return wake.rotor.edge(wake.deficit.depth_and_width(own, x)[1])

        return induction.deficit(ct, wake_radius)

    def _entries(
        self,
        windows: Windows,
        directions: Array,
        part: slice,
        rank: Array,
        targets: Array,
        heights: Array,
        radii: Array,
    ) -> tuple[_Entries, Array, Array]:
        """The entries in order of their source's rank, and where each rank starts.

        Those that a wake's turbulence may reach come first in a rank: the last result counts them.
        """
        direction, source, target = windows.entries(part)
        source_row, row = direction * len(self.points) + source, direction * len(targets) + target
        x, sideways = (
            (ahead.take(row) - behind.take(source_row)).astype(_F32)
            for ahead, behind in zip(
                _rotated(targets, directions[part]), _rotated(self.points, directions[part])
            )
        )
        keys = 2 * rank.take(source_row)
        if self.wake.added_turbulence:
            stirred = self._extents.lookup(self._extents.stirred, x.max(initial=0))
            keys += np.abs(sideways) > stirred(x)
        counts = np.bincount(keys, minlength=2 * len(self.points))
        order = np.argsort(keys, kind="stable")
        direction, row, x, sideways = (each.take(order) for each in (direction, row, x, sideways))
        abreast = x < _BEHIND_M
        x[abreast], sideways[abreast] = 1, _OUT_OF_REACH_M

        def of_entries(values: Array, index: Array) -> Array:
            """For each entry in float32, or just the one value where all are the same."""
            values = values.astype(_F32)
            return values[:1] if np.ptp(values) == 0 else values.take(index.take(order))

        hub, height = of_entries(self.hubs, source), of_entries(heights, target)
        mirrors = (-hub, hub) if self.wake.mirrors_in_ground else (-hub,)
        offsets = [np.sqrt(sideways * sideways + (height + shift) ** 2) for shift in mirrors]
        diameter = of_entries(self.diameters, source)
        radius = of_entries(radii, target) / diameter
        scaled = np.array(offsets).T / diameter[:, None]
        entries = _Entries(direction, row, (x / diameter)[:, None], scaled, radius[:, None])
        if self.wake.has_steady_width:
            growth, any_value = (
                of_entries(self.growth[:, 0], source)[:, None],
                np.full(1, 0.5, _F32),
            )
            terms = self.wake.deficit.terms(any_value, growth, any_value)
            width = self.wake.deficit.depth_and_width(terms, entries.x)[1]
            entries = replace(entries, shares=self.wake.rotor.share(width, scaled, entries.radius))
        return entries, np.append(0, counts.cumsum()[1::2]), counts[::2]

    def _extents_in(self, calmest: float, wildest: float) -> Extents:
        diameter, ct = self.diameters.max(), self.curves.highest_ct
        return extents_of(self.wake, diameter, ct, self.growth, self._closest, (calmest, wildest))


def _rotated(points: Array, directions: Array) -> tuple[Array, Array]:
    """Distance down the wind and across it, as (directions, points)."""
    sine, cosine = np.sin(np.radians(directions))[:, None], np.cos(np.radians(directions))[:, None]
    east, north = points.T
    return -east * sine - north * cosine, east * cosine - north * sine
