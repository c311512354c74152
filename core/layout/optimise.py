"""From a site and an objective to the best layouts found."""

from __future__ import annotations

import math
import time
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ..runtime.arrays import Array
from ..runtime.compiled import has_numba, runs_without_compiling, while_cancellable
from ..runtime.errors import Cancelled
from ..runtime.progress import Progress
from ..turbines.farm import Farm
from . import breeding, lookups, moves_numpy, seeding
from .annealing import Annealer
from .ascent import climb
from .breeding import Individual
from .buildable import NoRoom
from .evolution import Evolution, Search
from .objective import Objective
from .problem import Extras, Layout, Problem, Tally
from .regular import Scorer
from .repair import TURBULENCE_ROOM, keeps_limits, repair
from .settling import Manner, settle
from .siting import Siting
from .terms import ROOM, Network, network_maps

MAX_COUNT = 2000
COMPILING_S = 45  # a shorter time limit leaves no time for numba to compile
_FINALISTS, _FINALISTS_SHARE = 5, 0.1  # the latter of a time limit
_PACKING_ATTEMPTS, _ROUGH_PACKING_ATTEMPTS = 300, 8
_SKETCH_SWEEPS, _SKETCH_HEAT, _SKETCH_SHIFTS = 60, 0.012, 30
_SKETCH_DIAMETERS = 5  # apart, in the first layout of an open count
_PENALTY_TURBINES, _DEEPEST_LOSS = 3, 5  # the latter in typical losses
_SOLVING_POWER = 1.7  # of the count, by which the time to solve a farm's wakes grows
_ON_CANDIDATE_M = 1e-3


class SearchCancelled(Cancelled):
    """Carries the best layout found until then."""

    def __init__(self, farm: Farm) -> None:
        super().__init__()
        self.farm = farm


@dataclass(frozen=True)
class Scope:
    """What a search chooses among. ``count`` includes the fixed turbines.

    If it ``is_open``, that is the most. ``among`` narrows the kinds on offer.
    """

    count: int
    is_open: bool = False
    among: tuple[int, ...] = ()


@dataclass(frozen=True)
class Found:
    """Good layouts, best first, with fixed turbines last.

    ``history`` has rows of seconds and the search's estimate of its best.
    """

    farms: list[Farm]
    history: Array


class LayoutSearch:
    """Searches of one site for one objective. They share its tables and its exact values."""

    def __init__(
        self,
        siting: Siting,
        objective: Objective,
        search: Search,
        progress: Progress,
        networks: Sequence[Network] = (),
    ) -> None:
        self.siting, self._progress, self._seed = siting, progress, search.seed
        self._may_compile = (search.time_limit_s or math.inf) >= COMPILING_S
        self._compiled: bool | None = None
        self._values: dict[Hashable, float] = {}
        self._timed = 0.0, 1  # the seconds that the last exact value took, and its turbines
        self.follow(objective, networks)

    def follow(self, objective: Objective, networks: Sequence[Network]) -> None:
        """Climb another quick model from now on. Its exact values must be the same as before."""
        siting, self._objective = self.siting, objective
        self._surrogate = objective.surrogate(
            siting.kinds.all, siting.places, siting.nearest, self._progress
        )
        self._ties = network_maps(networks, siting.places)
        self._tie_per_m = np.array([each.per_m for each in networks], float)

    def exact(self, farm: Farm) -> float:
        """The first call gives the model's warnings, and shows bad input before the long work."""
        key = frozenset(zip(farm.x.tolist(), farm.y.tolist(), map(id, farm.turbines)))
        if key not in self._values:
            began, progress = time.monotonic(), self._progress
            voice = progress.muted() if self._values else progress.part(0, 0)
            self._values[key] = self._objective.exact(farm, voice)
            self._timed = time.monotonic() - began, len(farm)
        return self._values[key]

    def ranked(self, farms: list[Farm]) -> list[Farm]:
        """Best first. A lone farm is spared the full model."""
        return sorted(farms, key=self.exact, reverse=True) if len(farms) > 1 else farms

    def exact_seconds(self, count: int) -> float:
        """About how long the exact value of that many turbines takes."""
        if not self._values:
            self.exact(self.siting.sample_farm(count))
        return solving_seconds(*self._timed, count)

    def most_that_fit(self, scope: Scope) -> int:
        """With the fixed turbines, and up to the scope's count."""
        return self.siting.fixed + len(self._packed(scope))

    def sketch(self, scope: Scope, near: Farm | None, deadline: float) -> Farm | None:
        """A fair layout within the limits, quickly: afresh, or by changing the one ``near`` it."""
        if not self._free(scope):
            fixed = self.siting.site.fixed
            return fixed if fixed and self.siting.terms.allow(fixed) else None
        moving = self._moving(near)
        annealer = self._annealer(scope, moving, deadline)
        problem = annealer.problem
        if moving:
            layout: Layout | None = self._changed(moving, annealer)
        else:
            kind = problem.template.kind[: problem.free]
            diameter = self.siting.kinds.all[kind[0]].rotor_diameter
            roomy = math.ceil(problem.ground.area / (_SKETCH_DIAMETERS * diameter) ** 2)
            count = min(roomy, problem.free) if scope.is_open else problem.free
            layout = breeding.best_lattice(annealer, count, kind, _SKETCH_SWEEPS / 2)
        if layout is None or not annealer.fill(layout):
            layout = self._densest(scope, problem)
        if not (scope.is_open or layout.present.all()):
            return None
        annealer.anneal(layout, _SKETCH_HEAT, _SKETCH_SWEEPS / 2)
        settle(annealer, layout, Manner.HOPPED, _SKETCH_HEAT, _SKETCH_SWEEPS / 2)
        if len(self._tie_per_m) and not annealer.out_of_time:
            moved = breeding.shifted(annealer, layout, _SKETCH_SHIFTS)
            if annealer.fill(moved) and annealer.value(moved) > annealer.value(layout):
                layout = moved
                annealer.anneal(layout, _SKETCH_HEAT / 2, _SKETCH_SWEEPS / 2)
        farm, used = self._within_limits(layout, annealer, keep_order=False)
        return farm if keeps_limits(used) else None

    def evolve(
        self,
        scope: Scope,
        start: Farm | None,
        search: Search,
        progress: Progress,
        keep_order: bool = False,
        reported: bool = False,
    ) -> Found:
        """The genetic algorithm. ``start`` is without the fixed turbines.

        New layouts are numbered from west to east, unless they ``keep_order``. If the best is to be
        ``reported``, time is left to work out its energy once more.
        """
        deadline, siting = search.deadline(), self.siting
        if not self._free(scope):
            return self._fixed_alone(scope)
        annealer = self._annealer(scope, start, deadline)
        problem = annealer.problem
        given = self._from_start(start, annealer, progress) if start else None
        first = given or self._densest(scope, problem)
        if not (scope.is_open or first.present.all() or annealer.fill(first)):
            raise self._no_room(scope, int(first.present[: problem.own].sum()))
        began, farm = time.monotonic(), self._farm_of(first, problem, keep_order)
        checked = [(farm, siting.terms.used(farm))] if given else []
        check_s, finalists = time.monotonic() - began, _FINALISTS
        if given:
            self.exact(farm)
        # The finalists must be checked within the time limit.
        exact_s = self.exact_seconds(len(farm))
        check_s += exact_s
        if search.time_limit_s:
            spare = _FINALISTS_SHARE * search.time_limit_s
            finalists = int(np.clip(spare / max(check_s, 1e-6), 1, _FINALISTS))
        evolution = Evolution(
            problem,
            Individual(first, annealer.value(first), is_penalised=annealer.is_penalised(first)),
            search.until(deadline - finalists * check_s - exact_s * reported),
            self._objective.describe,
            progress.part(0, 1 - _FINALISTS_SHARE),
        )
        try:
            kept = 0
            for number, finalist in enumerate(evolution.run()[:_FINALISTS], 1):
                checked.append(self._within_limits(finalist.layout, annealer, keep_order))
                progress.report(1 - _FINALISTS_SHARE * (1 - number / _FINALISTS))
                kept += keeps_limits(checked[-1][1])
                if kept and (number >= finalists or time.monotonic() + kept * exact_s > deadline):
                    break
            allowed = [farm for farm, used in checked if keeps_limits(used)]
            allowed = self.ranked(allowed)
        except Cancelled:
            raise SearchCancelled(
                self._farm_of(evolution.best.layout, problem, keep_order)
            ) from None
        if not allowed:
            raise siting.terms.refusal(min((used for _, used in checked), key=np.max))
        return Found(allowed, np.array(evolution.history))

    def scorer(self) -> Scorer:
        """Rates places for the first kind by the objective's surrogate."""

        problem_of = cache(lambda count: self._problem(Scope(count), None))

        def value(points: Array) -> float:
            problem = problem_of(len(points))
            layout = problem.template._replace(present=np.ones_like(problem.template.present))
            layout.x[: len(points)], layout.y[: len(points)] = points.T
            return moves_numpy.tally_up(problem, layout, Tally.empty(problem))

        return value, lambda points: lookups.worth_at(self._surrogate, 0, *points.T)

    def _among(self, scope: Scope) -> tuple[int, ...]:
        return scope.among or self.siting.kinds.offered

    def _smallest(self, kinds: Sequence[int]) -> int:
        """The kind with the smallest rotor, and of those the one that is worth most."""
        worth, needed = self._surrogate.worth, self.siting.spacing.needed
        return min(kinds, key=lambda kind: (needed[kind], -worth[kind].max()))

    def _packed(self, scope: Scope) -> Array:
        # A search for the count seldom wants the very densest.
        attempts = _ROUGH_PACKING_ATTEMPTS if scope.is_open else _PACKING_ATTEMPTS
        siting, room = self.siting, scope.count - self.siting.fixed
        kinds = range(len(siting.kinds.movable)) if siting.kinds.keeps_start else self._among(scope)
        return siting.packed(self._smallest(kinds), room, attempts, self._progress)

    def _free(self, scope: Scope, start: Farm | None = None) -> int:
        if scope.count == self.siting.fixed:
            return 0
        room = scope.count - self.siting.fixed
        return min(max(len(self._packed(scope)), len(start or ())), room) if scope.is_open else room

    def _densest(self, scope: Scope, problem: Problem) -> Layout:
        x, y = self._packed(scope).T
        return seeding.placed(problem, x, y, problem.template.kind[: len(x)])

    def _problem(self, scope: Scope, start: Farm | None) -> Problem:
        siting, surrogate, free = self.siting, self._surrogate, self._free(scope, start)
        among = self._among(scope)
        options = siting.kinds.options(free, among, start)
        usual = self._smallest(among)
        kind = np.where((options == usual).any(1), usual, options[:, 0])
        vacant = *np.repeat(siting.ground.pool[:1], free, 0).T, kind, np.zeros(free, bool)
        own = free + siting.fixed
        counted = own + len(siting.terms.sister_farms or ())
        # Going over a limit by one turbine's share must cost more than any turbine earns.
        typical_loss = surrogate.weight.max((0, 1, 2))[surrogate.sector].sum()
        stake = np.abs(surrogate.worth).max() + _DEEPEST_LOSS * typical_loss
        extras = Extras(
            self._ties,
            self._tie_per_m,
            siting.shares,
            np.full(siting.shares.values.shape[3], ROOM),
            float(_PENALTY_TURBINES * own * stake),
            scope.is_open,
        )
        room = np.full(counted if siting.terms.turbulence else 0, TURBULENCE_ROOM)
        return Problem(
            siting.ground,
            surrogate,
            siting.spacing,
            extras,
            siting.turbulence._replace(room=room),
            Layout(*map(np.concatenate, zip(vacant, siting.standing))),
            free,
            own,
            counted,
            options,
            bool(self._compiled),
        )

    def _annealer(self, scope: Scope, start: Farm | None, deadline: float) -> Annealer:
        problem, rng = self._problem(scope, start), np.random.default_rng(self._seed)
        if self._compiled is None:
            self._compiled = has_numba() and self._compile(problem)
        return Annealer(problem._replace(compiled=self._compiled), rng, deadline, self._progress)

    def _compile(self, problem: Problem) -> bool:
        def use() -> None:
            trial = problem._replace(compiled=True)
            full = trial.template._replace(present=np.ones_like(trial.template.present))
            annealer = Annealer(trial, np.random.default_rng(0), math.inf, self._progress)
            annealer.fill(full)
            climb(annealer, trial.template.copy(), (0.1, 0.1), 1)

        if self._may_compile:
            while_cancellable(use, self._progress)
        elif not runs_without_compiling(use, self._progress):
            self._progress.info(
                "The time limit leaves no time to compile the search, so it runs without numba. "
                "One run without a time limit compiles it for good."
            )
            return False
        return True

    def _moving(self, farm: Farm | None) -> Farm | None:
        return without_fixed(farm, self.siting.fixed) if farm else None

    def _changed(self, near: Farm, annealer: Annealer) -> Layout:
        """As many of its turbines as there are slots, those that earn most first."""
        given = self.siting.kinds.slots([near])
        order = np.arange(len(near))
        if len(near) > annealer.problem.free:
            whole = self._annealer(Scope(len(near) + self.siting.fixed), near, math.inf)
            layout = whole.problem.template.copy()
            for column, values in zip(layout, given):
                column[: len(near)] = values
            order = whole.thinned(layout, annealer.problem.free)
        x, y, kind = given.x[order], given.y[order], given.kind[order]
        return seeding.placed(annealer.problem, x, y, kind, np.ones(len(x), bool))

    def _from_start(self, start: Farm, annealer: Annealer, progress: Progress) -> Layout | None:
        """The starting layout, untouched if it keeps the rules, else mended; None if it cannot be."""
        problem, (x, y, kind, _) = annealer.problem, self.siting.kinds.slots([start])
        allowed = self.siting.holds(x, y, kind)
        if self.siting.site.candidates is not None:
            on_x, on_y = lookups.onto_ground(problem.ground, x, y, kind)
            allowed = np.hypot(on_x - x, on_y - y) < _ON_CANDIDATE_M
        layout, given = seeding.placed(problem, x, y, kind, allowed), min(len(x), problem.free)
        if moved := int((~allowed[:given] | ~layout.present[:given]).sum()):
            progress.warn(
                f"{moved} turbines of the starting layout are off the site or too close, and are moved first."
            )
        return layout if problem.extras.optional or annealer.fill(layout) else None

    def _within_limits(
        self, layout: Layout, annealer: Annealer, keep_order: bool
    ) -> tuple[Farm, Array]:
        """The farm of the repaired layout, and how much of each limit it uses."""
        problem, layout, terms = annealer.problem, layout.copy(), self.siting.terms
        used = repair(
            annealer, layout, lambda each: terms.used(self._farm_of(each, problem, keep_order=True))
        )
        return self._farm_of(layout, problem, keep_order), used

    def _farm_of(self, layout: Layout, problem: Problem, keep_order: bool) -> Farm:
        free = problem.free
        moving = np.arange(free) if keep_order else np.argsort(layout.x[:free], kind="stable")
        slots = np.append(moving[layout.present[moving]], np.arange(free, problem.own))
        turbines = [self.siting.kinds.all[kind] for kind in layout.kind[slots]]
        return Farm.of(layout.x[slots], layout.y[slots], turbines)

    def _fixed_alone(self, scope: Scope) -> Found:
        fixed, terms = self.siting.site.fixed, self.siting.terms
        if not fixed:
            raise self._no_room(replace(scope, count=1), 0)
        if not keeps_limits(used := terms.used(fixed)):
            raise terms.refusal(used)
        return Found([fixed], np.array([[0, self.exact(fixed)]]))

    def _no_room(self, scope: Scope, fitted: int) -> NoRoom:
        apart = f"at {self.siting.site.min_spacing:g} diameters apart"
        cause = f"{scope.count} turbines do not fit: only {fitted} did, {apart}"
        return NoRoom("Count", cause, "Ask for fewer, lower the spacing, or enlarge the area")


def solving_seconds(seconds: float, turbines: int, count: int) -> float:
    """For the wakes of ``count`` turbines, where those of so many ``turbines`` took so long."""
    return seconds * (count / turbines) ** _SOLVING_POWER


def without_fixed(farm: Farm, fixed: int) -> Farm | None:
    """The turbines of a search's result that could move."""
    return farm.part(np.arange(len(farm)) < len(farm) - fixed)
