"""Large-neighbourhood search for which turbines share a feeder.

The steps of ``regrouping`` are accepted as in annealing. Rounds start in turn from the best plan so
far, from a dive of ``partition`` that plans all or a part of the farm afresh, and from a
``recombination`` of the feeders that were met.
"""

from __future__ import annotations

import itertools
import math
import time

import numpy as np

from ..runtime.progress import Progress
from .feeders import Feeder, Feeders, members_of
from .partition import Partitioner
from .recombination import recombined
from .regrouping import Plan, Regrouper
from .topology import Parents, feeders_of

_STEPS_PER_TURBINE = 15  # in each round, without a time limit
# In typical links. Scorching rounds meet many feeders, but need time to cool.
_SCORCHING, _HOT, _WARM, _COLD = 0.8, 0.35, 0.1, 0.035
_MOST_MET = 200_000
_DIVES_FOR = range(40, 401)  # turbines
_DIVE_CAPACITIES = range(3, 11)  # larger sets are too many for breeding to find the good ones
# Shares of a time limit.
_ROUND_SHARE, _LONG_ROUND_SHARE, _FIRST_DIVE_SHARE, _LAST_SHARE = 0.03, 0.1, 0.55, 0.05
_RECOMBINED_AT, _RECOMBINING_SHARE = (0.4, 0.62, 0.82), 0.06
_FIXED_ROUNDS = 5  # without one
_LEAST_FOR_PROGRAMS_S = 3  # dives and recombinations solve linear programs
_EXTRA_TURBINES, _MOST_TURBINES = 20, 400  # by which a round's steps are counted
_STEPS_PER_CHECK, _LEAST_STEPS_PER_TURBINE = 20, 2
_DIVES_IN_A_ROW, _BEST_SWEEPS_IN_A_ROW = 5, 3


class TopologySearch:
    def __init__(self, feeders: Feeders, seed: int, progress: Progress) -> None:
        self._feeders, self._wiring, self._progress = feeders, feeders.wiring, progress
        self._rng = np.random.default_rng(seed)
        self._steps = Regrouper(feeders, self._rng)
        self._met: dict[Feeder, float] = {}  # with the cost of the best plan that had each

    def run(self, start: Parents | None, seconds: float, use_all_time: bool) -> list[Parents]:
        """The best few trees, best first. Unless it is to use all the time, the effort is fixed."""
        began, found = time.monotonic(), []
        plan = self._steps.plan_of([] if start is None else self._within_limits(start))
        wiring, end = self._wiring, began + seconds
        last = began + (1 - _LAST_SHARE) * seconds
        steps = _STEPS_PER_TURBINE * min(wiring.turbines + _EXTRA_TURBINES, _MOST_TURBINES)
        programs = not wiring.is_limited and seconds > _LEAST_FOR_PROGRAMS_S
        dives = programs and wiring.turbines in _DIVES_FOR and wiring.capacity in _DIVE_CAPACITIES

        def stop() -> bool:
            self._progress.check()
            return time.monotonic() > last

        def anneal(plan: Plan, heat: float, share: float, least: int = 0) -> Plan:
            share = share if use_all_time else max(share, 1 / _FIXED_ROUNDS)
            until = min(time.monotonic() + share * seconds, end)
            found.append(
                self._anneal(plan, heat, until, math.inf if use_all_time else steps, least)
            )
            rounds = 0 if use_all_time else len(found) / _FIXED_ROUNDS
            self._progress.report(max((time.monotonic() - began) / seconds, rounds))
            return min(found, key=lambda each: each.total)

        due = [began + share * seconds for share in _RECOMBINED_AT if programs and use_all_time]
        heats = itertools.cycle((_SCORCHING, _SCORCHING, _HOT) if due else (_HOT,))
        plan = anneal(plan, next(heats), 2 * _ROUND_SHARE)
        partitioner = Partitioner(self._feeders, self._rng, stop)
        if dives:
            cover, met = [mask for mask, _ in plan.feeders], sorted({m for m, _ in self._met})
            dives = partitioner.prepare(cover, met, _FIRST_DIVE_SHARE * seconds)
        results = dict.fromkeys((0, 1, -1), -math.inf)  # by kind of dive; untried ones go first
        for lap in itertools.count() if use_all_time else range(_FIXED_ROUNDS - 2 - dives):
            if stop():
                break
            if due and time.monotonic() > due[0]:
                del due[0]
                until = min(time.monotonic() + _RECOMBINING_SHARE * seconds, last)
                joined = recombined(self._feeders, self._met, plan.feeders, until, self._progress)
                plan = anneal(self._steps.plan_of(joined), _WARM, _ROUND_SHARE)
            elif dives and lap % (_DIVES_IN_A_ROW + 1) < _DIVES_IN_A_ROW:
                trusted = lap % (_BEST_SWEEPS_IN_A_ROW + 1) < _BEST_SWEEPS_IN_A_ROW
                sweep = min(results, key=results.__getitem__) if trusted else lap % 3 - 1
                kept = self._far_feeders(plan) if lap > 2 and lap % 2 else []
                plan = anneal(
                    self._steps.plan_of(partitioner.dive(kept, sweep)), _WARM, _ROUND_SHARE
                )
                if not kept:
                    results[sweep] = min(abs(results[sweep]), found[-1].total)
            else:
                plan = anneal(plan, next(heats), _ROUND_SHARE if dives else _LONG_ROUND_SHARE)
        # However late it is: a tree with many crossings takes longer to lay than to mend.
        anneal(plan, _WARM, 1, _LEAST_STEPS_PER_TURBINE * wiring.turbines)
        distinct = {round(each.total, 3): each for each in found}
        return [self._parents(distinct[total]) for total in sorted(distinct)]

    def _within_limits(self, parents: Parents) -> list[Feeder]:
        """The tree's feeders, nearest first, as far as their substations take them."""
        wiring, kept = self._wiring, []
        room, gates = dict(zip(wiring.roots, wiring.room)), dict.fromkeys(wiring.roots, 0)
        for gate, group in sorted(
            feeders_of(parents).items(), key=lambda f: self._steps.to_root[f[0]]
        ):
            root = parents[gate]
            if len(group) <= room[root] and gates[root] < wiring.max_feeders:
                room[root], gates[root] = room[root] - len(group), gates[root] + 1
                kept.append((sum(1 << member for member in group), root))
        return kept

    def _far_feeders(self, plan: Plan) -> list[Feeder]:
        """The half of the feeders that lies farthest from a random turbine."""
        metres = self._feeders.metres[int(self._steps.random() * self._wiring.turbines)]
        used = plan.feeders
        used.sort(key=lambda each: -min(metres[member] for member in members_of(each[0])))
        return used[: len(used) // 2]

    def _anneal(self, plan: Plan, heat: float, until: float, steps: float, least: int) -> Plan:
        best, began, step = plan, time.monotonic(), 0
        while True:
            self._progress.check()
            done = max(step / steps, (time.monotonic() - began) / max(until - began, 1e-9))
            if (done := min(done, step / least) if least else done) >= 1:
                return best
            temperature = self._steps.link_cost * heat * (_COLD / heat) ** done
            for _ in range(_STEPS_PER_CHECK):
                limit = plan.total - temperature * math.log(1 - self._steps.random())
                trial = self._steps.step(plan, limit)
                if trial and len(self._met) < _MOST_MET:
                    self._remember(trial, trial.cost + plan.detours)
                if trial and trial.cost < limit:
                    trial.detours = self._feeders.detours(trial.feeders)
                    if trial.total < limit:
                        plan = trial
                        best = plan if plan.total < best.total else best
            step += _STEPS_PER_CHECK

    def _remember(self, plan: Plan, total: float) -> None:
        met = self._met
        for feeder in zip(plan.masks, plan.roots):
            if total < met.get(feeder, math.inf):
                met[feeder] = total

    def _parents(self, plan: Plan) -> Parents:
        parents = [0] * self._wiring.turbines
        for mask, root in zip(plan.masks, plan.roots):
            for child, parent, _ in self._feeders.tree(mask, root)[1]:
                parents[child] = parent
        return parents
