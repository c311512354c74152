"""One step of the search for feeders: take out turbines that lie together, and put them back.

After Christiaens and Vanden Berghe's SISR. A turbine goes back where it adds least, on the end of a
cable or into one, now and then overlooking a place. Only a promising result is wired exactly.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .feeders import Feeder, Feeders, Link, members_of

_NEIGHBOURS = 10
_OVERLOOK = 0.02
_FEWEST_FEEDERS, _MORE_FEEDERS, _MOST_FROM_A_FEEDER = 2, 3.5, 10  # that a step takes from
_SHUFFLED, _FAR_FIRST = 0.45, 0.45  # how often turbines go back in that order; else nearest first
_REWIRING_GAIN = 0.55  # the most that exact wiring is hoped to save, in typical links
_DRAWS_AT_ONCE = 4096


@dataclass
class Plan:
    """Feeders as bit masks with their roots and sizes; a mask of 0 is a free place in the lists."""

    masks: list[int]
    roots: list[int]
    sizes: list[int]
    feeder_of: list[int]
    cost: float = 0.0
    detours: float = 0.0

    @property
    def total(self) -> float:
        return self.cost + self.detours

    @property
    def feeders(self) -> list[Feeder]:
        return [(mask, root) for mask, root in zip(self.masks, self.roots) if mask]

    def copy(self) -> Plan:
        return Plan(self.masks[:], self.roots[:], self.sizes[:], self.feeder_of[:], self.cost)


class Regrouper:
    """``link_cost`` is that of a typical link between two turbines."""

    def __init__(self, feeders: Feeders, rng: np.random.Generator) -> None:
        self._feeders, self._wiring, self._rng = feeders, feeders.wiring, rng
        self.random = self._draws().__next__
        count, price = self._wiring.turbines, self._wiring.price
        to_roots = self._wiring.metres[:count, count:]
        self.to_root: list[float] = to_roots.min(1).tolist()
        self._nearest_root: list[int] = (count + to_roots.argmin(1)).tolist()
        self._neighbours = [near[1 : _NEIGHBOURS + 1] for near in feeders.near]
        links = [feeders.metres[a][near[0]] for a, near in enumerate(self._neighbours) if near]
        self.link_cost = float(np.median(links or [1])) * price[1]
        self._dearer = [0.0, *(np.diff(price[1:]) / price[1]).tolist()]  # for one more turbine
        self._is_limited = self._wiring.is_limited

    def plan_of(self, feeders: list[Feeder]) -> Plan:
        """Turbines that none of the feeders has are put where they fit."""
        plan = Plan([], [], [], [-1] * self._wiring.turbines)
        for mask, root in feeders:
            for member in members_of(mask):
                plan.feeder_of[member] = len(plan.masks)
            plan.masks.append(mask)
            plan.roots.append(root)
            plan.sizes.append(len(members_of(mask)))
        left = [turbine for turbine, feeder in enumerate(plan.feeder_of) if feeder < 0]
        self._put_back(plan, sorted(left, key=lambda each: -self.to_root[each]), {}, math.inf)
        plan.cost = sum(self._feeders.tree(*each)[0] for each in zip(plan.masks, plan.roots))
        plan.detours = self._feeders.detours(plan.feeders)
        return plan

    def step(self, plan: Plan, limit: float) -> Plan | None:
        """Another plan, without its detours; None if it is the same, or will not cost under the limit."""
        trial, tree = plan.copy(), self._feeders.tree
        drafts: dict[int, list[Link]] = {}
        taken, saved = self._take_out(trial, drafts)
        spare = limit - plan.cost + saved + _REWIRING_GAIN * self.link_cost
        if not self._put_back(trial, taken, drafts, spare / self._wiring.price[1]):
            return None
        for feeder, links in drafts.items():
            before = (plan.masks[feeder], plan.roots[feeder]) if feeder < len(plan.masks) else None
            if links and len(self._wiring.roots) > 1 and not self._is_limited:
                gate = min([link[0] for link in links], key=self.to_root.__getitem__)
                trial.roots[feeder] = self._nearest_root[gate]
            after = trial.masks[feeder], trial.roots[feeder]
            if after != before:
                trial.cost += tree(*after)[0] - (tree(*before)[0] if before else 0)
        return trial if abs(trial.cost - plan.cost) > 1e-9 else None

    def _take_out(self, plan: Plan, drafts: dict[int, list[Link]]) -> tuple[list[int], float]:
        """From each of a few feeders near a random turbine, the turbines nearest to where it was met.

        Returns them in the order in which they go back, and the cost saved.
        """
        random, feeders, feeder_of = self.random, self._feeders, plan.feeder_of
        wanted, saved = _FEWEST_FEEDERS + int(random() * _MORE_FEEDERS), 0.0
        taken: list[int] = []
        most = min(self._wiring.capacity, _MOST_FROM_A_FEEDER)
        for turbine in feeders.near[int(random() * len(feeder_of))]:
            feeder = feeder_of[turbine]
            if feeder >= 0 and feeder not in drafts:
                mask, root = plan.masks[feeder], plan.roots[feeder]
                before, links = feeders.tree(mask, root)
                members = [link[0] for link in links]
                members.sort(key=feeders.metres[turbine].__getitem__)
                del members[1 + int(random() * most) :]
                for member in members:
                    mask ^= 1 << member
                    feeder_of[member] = -1
                after, links = feeders.tree(mask, root)
                plan.masks[feeder], plan.sizes[feeder], drafts[feeder] = mask, len(links), [*links]
                taken, saved = taken + members, saved + before - after
                if len(drafts) == wanted:
                    break
        way = random()
        if way < _SHUFFLED:
            taken.sort(key=lambda _: random())
        else:
            taken.sort(key=self.to_root.__getitem__, reverse=way < _SHUFFLED + _FAR_FIRST)
        return taken, saved

    def _put_back(
        self, plan: Plan, turbines: list[int], drafts: dict[int, list[Link]], spare_m: float
    ) -> bool:
        """``drafts`` are the links of the feeders that change. It gives up beyond the spare metres."""
        feeders, wiring, random = self._feeders, self._wiring, self.random
        masks, roots, sizes, feeder_of = plan.masks, plan.roots, plan.sizes, plan.feeder_of
        capacity, dearer, pull = wiring.capacity, self._dearer, feeders.pull
        near = {feeder_of[other] for each in turbines for other in self._neighbours[each]}
        options = [each for each in near.union(drafts) if each >= 0 and 0 < sizes[each] < capacity]
        for turbine in turbines:
            row, least, choice, place = feeders.metres[turbine], math.inf, -1, 0
            open_ones, may_open = options, [self._nearest_root[turbine]]
            if self._is_limited or not options:
                open_ones, may_open = self._with_room(plan)
            for feeder in open_ones:
                if may_open and random() < _OVERLOOK:
                    continue
                links = drafts.get(feeder) or feeders.tree(masks[feeder], roots[feeder])[1]
                extra, at = math.inf, links[0]
                for link in links:
                    child, parent, metres = link
                    added = (
                        row[child] + row[parent] - metres if row[parent] < metres else row[child]
                    )
                    if added < extra:
                        extra, at = added, link
                if pull:
                    _, root, gate_m = links[0]
                    extra += dearer[len(links)] * gate_m + pull * (row[root] - gate_m)
                if extra < least:
                    least, choice, place = extra, feeder, links.index(at)
            root = min(may_open, key=row.__getitem__, default=-1)
            # Opening a feeder pays only once others join it, so it is sometimes tried at a loss.
            if root >= 0 and (row[root] < least or random() < _OVERLOOK / 2):
                least, choice = row[root], _free_place(plan)
                roots[choice], drafts[choice] = root, [(turbine, root, least)]
                options.append(choice)
            else:
                if choice not in drafts:
                    drafts[choice] = [*feeders.tree(masks[choice], roots[choice])[1]]
                _join(drafts[choice], place, turbine, row)
            if (spare_m := spare_m - least) < 0:
                return False
            masks[choice] |= 1 << turbine
            sizes[choice] += 1
            feeder_of[turbine] = choice
            if sizes[choice] == capacity and choice in options:
                options.remove(choice)
        return True

    def _with_room(self, plan: Plan) -> tuple[list[int], list[int]]:
        """All the feeders that can take a turbine, and the substations that can take a feeder."""
        wiring = self._wiring
        room, gates = dict(zip(wiring.roots, wiring.room)), dict.fromkeys(wiring.roots, 0)
        for size, root in zip(plan.sizes, plan.roots):
            if size:
                room[root], gates[root] = room[root] - size, gates[root] + 1
        capacity, feeders = wiring.capacity, enumerate(zip(plan.sizes, plan.roots))
        return (
            [each for each, (size, root) in feeders if 0 < size < capacity and room[root] > 0],
            [root for root in room if room[root] > 0 and gates[root] < wiring.max_feeders],
        )

    def _draws(self) -> Iterator[float]:
        while True:
            yield from self._rng.random(_DRAWS_AT_ONCE).tolist()


def _free_place(plan: Plan) -> int:
    if 0 not in plan.masks:
        for column in (plan.masks, plan.roots, plan.sizes):
            column.append(0)
    return plan.masks.index(0)


def _join(links: list[Link], place: int, turbine: int, row: list[float]) -> None:
    """Put the turbine into that link, or on its end if that is shorter."""
    child, parent, metres = links[place]
    if row[parent] < metres:
        links[place] = turbine, parent, row[parent]
        links.append((child, turbine, row[child]))
    else:
        links.append((turbine, child, row[child]))
