"""The whole farm, designed for its money: turbines, foundations, roads, cables and substations."""

from __future__ import annotations

import math
import operator
import time
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np
from scipy.spatial import cKDTree
from shapely.geometry import MultiPoint

from ..economics.appraisal import Appraisal
from ..economics.costs import BalanceOfPlant, appraise
from ..electrical.grid_capacity import remaining_grid
from ..energy.annual import EnergyResult, farm_energy
from ..energy.model import EnergyModel
from ..geo.shapes import Geometry
from ..layout.buildable import restricted
from ..layout.evolution import Search
from ..layout.optimise import MAX_COUNT, Scope, SearchCancelled, solving_seconds, without_fixed
from ..layout.siting import lone_turbine, with_blades_over
from ..layout.terms import Terms
from ..runtime.arrays import Array
from ..runtime.errors import Cancelled, InputError, require_within
from ..runtime.progress import SILENT, Progress
from ..site.description import WindFarmSite
from ..turbines.farm import Farm
from ..turbines.turbine import Turbine
from ..wind.climate import WeibullClimate
from . import reach
from .balance_of_plant import BalanceOfPlantEstimator, Networks, exact_networks
from .financial_model import FinancialModel
from .goal import DesignGoal
from .impact_limits import ImpactLimits
from .money_search import most_profitable
from .owners_limits import OwnersLimits, over_budget
from .search_inputs import Placement, in_the_wind, search_run

MAX_FARMS = 12
_FINALISTS = 3
_LEAST_SEARCH_SHARE, _SEARCH_SHARE = 0.3, 0.75  # of a time limit; the exact networks take the rest
_FIRST_NETWORK_SHARE = 0.7  # of what is left, at most, for one layout's
_AMPLE_NETWORKS = 3 * _FINALISTS  # the time of so many networks is enough for the finalists'
_MOST_SPARE_SHARE = 0.3  # of a time limit
# About what is needed for each turbine on a slow computer, beside solving its wakes.
_NETWORKS_S, _REPORT_S, _LEAST_REPORT_S = 0.15, 0.07, 4.0
_ROOMY_DIAMETERS, _TIMED_ROWS = 6, 7
_SOME_WIND = WeibullClimate(np.full(12, 8.0), np.full(12, 2.0), np.ones(12))
_BUDGET_ATTEMPTS, _BUDGET_CUT = 4, 1.5  # the latter in times the excess
_BUDGET_GENERATIONS = 2
_ALIKE_M = 20  # layouts whose turbines all lie this near each other's get the same networks

Built = tuple[Farm, Networks]


@dataclass(frozen=True, eq=False)
class FarmDesign:
    """One farm of a design. Its ``appraisal`` has the other farms' wakes in it."""

    name: str
    farm: Farm
    networks: Networks
    appraisal: Appraisal


@dataclass(frozen=True, eq=False)
class Design:
    """``energy`` and ``appraisal`` are of all ``farms`` together, whose turbines follow in order."""

    farms: list[FarmDesign]
    energy: EnergyResult
    appraisal: Appraisal


def design_wind_farm(
    site: WindFarmSite | Mapping[str, WindFarmSite],
    turbine: Turbine | Sequence[Turbine],
    model: EnergyModel,
    goal: DesignGoal,
    count: int | None = None,
    *,
    limits: ImpactLimits | None = None,
    jointly: bool = True,
    search: Search | None = None,
    progress: Progress = SILENT,
    is_reported: bool = False,
) -> Design:
    """Choose the count, places, types and hub heights together with the roads and cables.

    Several named sites are farms side by side, each with its own ``count`` and networks. Each is
    first designed as if alone; ``jointly``, each is then improved for the good of all.
    Farms that must keep a turbulence class always heed the wakes of those designed before them.
    They differ in nothing but where turbines may stand.

    If the design ``is_reported``, a time limit leaves room for its risk, impacts and report.
    """
    search = search or Search()
    deadline = search.deadline()
    sites = {"Wind farm": site} if isinstance(site, WindFarmSite) else dict(site)
    require_within("Number of farms", len(sites), 1, MAX_FARMS)
    site = next(iter(sites.values()))
    if goal.export is not None and not (goal.assumptions.is_offshore and site.grid):
        cause = "it runs from a farm at sea to the grid"
        raise InputError("Export link", cause, "Choose the Offshore preset and give the grid")
    if count is not None:
        require_within("Count", count, max(len(site.fixed or ()), 1), MAX_COUNT, "turbines")
    progress.status("Finding where turbines can stand")
    plots = {
        name: _Plot(each, turbine, count, model, goal, limits, progress.part(0, 0))
        for name, each in sites.items()
    }
    turns = [*sites] * (2 if jointly and len(sites) > 1 else 1)
    built: dict[str, Built] = {}
    first = plots[turns[0]]
    with search_run(first.site, first.placement.choices[0], model, search, progress):
        if search.time_limit_s:
            count = len(sites) * first.likely_count
            solving = first.solving_seconds(count, progress)
            spare = solving * (len(sites) > 1)
            spare += is_reported * (solving + _LEAST_REPORT_S + _REPORT_S * count)
            deadline -= min(spare, _MOST_SPARE_SHARE * search.time_limit_s)
            for plot in plots.values():
                plot.networks_s = (solving + _NETWORKS_S * count) / len(sites)
        for number, name in enumerate(turns):
            others = [each for other, each in built.items() if other != name]
            built[name] = plots[name].design(
                others,
                1 / (len(sites) - len(others)),
                built.get(name),
                search.until(deadline, 1 / (len(turns) - number)),
                progress.part(number / len(turns), (number + 1) / len(turns)),
            )
        solved = first.energies.get(built[turns[0]][0]) if len(sites) == 1 else None
        design = appraised(built, model, goal, site, progress.part(1, 1), solved)
    if design.appraisal.npv < 0:
        progress.warn(goal.no_design_pays(design.appraisal))
    return design


def appraised(
    built: Mapping[str, tuple[Farm, Networks]],
    model: EnergyModel,
    goal: DesignGoal,
    site: WindFarmSite,
    progress: Progress = SILENT,
    solved: EnergyResult | None = None,
) -> Design:
    """The figures of farms and their networks, as ``farm_energy`` and ``economics`` give them.

    Their energy together may be ``solved`` already.
    """
    whole = reduce(operator.add, (farm for farm, _ in built.values()))
    whole = Farm.of(whole.x, whole.y, whole.turbines)
    energy = replace(solved, farm=whole) if solved else farm_energy(whole, model, progress=progress)
    parts = np.split(energy.net_mwh, np.cumsum([len(farm) for farm, _ in built.values()]))

    def appraisal(farm: Farm, net: Array, works: BalanceOfPlant) -> Appraisal:
        return appraise(farm, net, goal.assumptions, works, site)

    farms = [
        FarmDesign(name, farm, networks, appraisal(farm, net, networks.works))
        for (name, (farm, networks)), net in zip(built.items(), parts)
    ]
    works = reduce(operator.add, (each.networks.works for each in farms))
    return Design(farms, energy, appraisal(energy.farm, energy.net_mwh, works))


class _Plot:
    """One farm's site, ready to be designed. A time limit leaves ``networks_s`` for its networks."""

    def __init__(
        self,
        site: WindFarmSite,
        turbine: Turbine | Sequence[Turbine],
        count: int | None,
        model: EnergyModel,
        goal: DesignGoal,
        limits: ImpactLimits | None,
        progress: Progress,
    ) -> None:
        # A design has no starting layout but its own earlier one.
        self.placement = replace(
            Placement.of(site, turbine, model, limits, progress), keeps_start=False
        )
        self._whole = site  # networks may use what turbines cannot
        site, self._access = in_the_wind(site, model, progress), None
        if goal.assumptions.is_offshore:
            site = reach.at_sea(site, progress)
        else:
            site, self._access = reach.by_road(site, goal.assumptions, progress)
        progress.check()
        self.site = _clear_of(site, site.cable_barriers.exclusions, 1.0, "the cable exclusions")
        progress.check()
        self._count, self._finances = count, FinancialModel(goal, model, site)
        costs = self._access.costs.crop(site.area.bounds, 3) if self._access else None
        self._estimator = BalanceOfPlantEstimator(goal.assumptions, site, costs)
        self.networks_s, self.energies = 0.0, dict[Farm, EnergyResult]()

    @property
    def likely_count(self) -> int:
        pitch = _ROOMY_DIAMETERS * self.placement.choices[0].rotor_diameter
        most = self._finances.goal.max_count or MAX_COUNT
        return self._count or min(math.ceil(self.site.area.area / pitch**2), most)

    def solving_seconds(self, count: int, progress: Progress) -> float:
        """About how long the wakes of that many turbines take, from a few in rows."""
        turbine, site = self.placement.choices[0], self.site
        pitch = _ROOMY_DIAMETERS * turbine.rotor_diameter
        x, y = pitch * np.array(np.divmod(np.arange(min(count, _TIMED_ROWS**2)), _TIMED_ROWS))
        # In one wind on flat ground, since these rows may leave the rasters.
        model, lone = self._finances.model, lone_turbine(site, turbine)
        farm_energy(lone, model, progress=progress.muted())  # may compile
        level = EnergyModel(
            _SOME_WIND, model.wake, directions=model.directions, blockage=model.blockage
        )
        began = time.monotonic()
        farm_energy(Farm.of(x, y, turbine), level, progress=progress.muted())
        return solving_seconds(time.monotonic() - began, len(x), count)

    def design(
        self,
        others: Sequence[Built],
        portion: float,
        before: Built | None,
        search: Search,
        progress: Progress,
    ) -> Built:
        """The farm may take that ``portion`` of the limits and the grid that the ``others`` leave.

        With the design that it had ``before``, their wakes and losses count.
        """
        deadline, site, goal = search.deadline(), self.site, self._finances.goal
        placement, fixed = self.placement, len(site.fixed or ())
        standing = reduce(operator.add, (farm for farm, _ in others)) if others else None
        sister_farms = standing if before or site.turbulence_class else None
        if standing and not sister_farms:
            largest = max(kind.rotor_diameter for kind in (*placement.choices, *standing.turbines))
            gap = 1.01 * largest * (site.downwind_spacing or site.min_spacing) + 1
            site = _clear_of(site, MultiPoint(standing.points.tolist()), gap, "the other farms")
        grid = remaining_grid(
            site.grid, [s for _, each in others for s in each.collector.substations]
        )
        owners = OwnersLimits(goal, site, self._estimator, grid, portion)
        impacts = placement.impacts.limits(progress, standing, portion) if placement.impacts else []
        start, budget = (
            without_fixed(before[0], fixed) if before else None,
            goal.max_capex or np.inf,
        )
        for _ in range(_BUDGET_ATTEMPTS):
            most = owners.most_turbines(placement.choices, self._count)
            scope = Scope(self._count or most, is_open=self._count is None)
            earliest = search.until(deadline).deadline(_LEAST_SEARCH_SHARE)
            latest = search.until(deadline).deadline(_SEARCH_SHARE)
            if self.networks_s and math.isinf(budget):  # a budget may need time to search again
                latest = max(latest, deadline - _AMPLE_NETWORKS * self.networks_s)
            searched = max(min(latest, deadline - self.networks_s), earliest)
            limits = [*impacts, *owners.limits(placement.choices[0])]
            siting = placement.siting(site, limits, progress, start, sister_farms)
            farms = most_profitable(
                siting,
                scope,
                self._finances,
                self._estimator,
                start,
                search.until(searched),
                progress.part(0, _SEARCH_SHARE),
            ).farms
            try:
                finalists = self._finalists(farms, site, siting.terms, standing, progress)
                step = progress.part(_SEARCH_SHARE, 1)
                built = self._built(finalists, others, sister_farms, search.until(deadline), step)
                best, least = self._best(built + ([before] if before else []), sister_farms, step)
            except Cancelled:
                raise SearchCancelled(farms[0]) from None
            if best:
                return best
            # The exact networks cost more than was estimated: search again, briefly, with less.
            less = (owners.goal.max_capex or 0) - _BUDGET_CUT * (least - budget)
            if less <= 0:
                break
            owners = replace(owners, goal=replace(goal, max_capex=less))
            start, search = (
                without_fixed(farms[0], fixed),
                replace(search, generations=_BUDGET_GENERATIONS),
            )
        raise over_budget(least)

    def _finalists(
        self,
        farms: Sequence[Farm],
        site: WindFarmSite,
        terms: Terms,
        others: Farm | None,
        progress: Progress,
    ) -> Iterator[Farm]:
        """The distinct layouts, each where roads reach it and in its best operating modes."""
        seen: list[Farm] = []
        for found in farms:
            if any(_alike(found, other) for other in seen):
                continue
            seen.append(farm := found)
            if self._access:
                ground = site
                if terms.blade_area is not None:
                    ground = with_blades_over(site, terms.blade_area, found.diameters.max())
                moved = reach.within_reach(found, ground, self._access, progress)
                if (moved.points != found.points).any() and terms.allow(moved):
                    farm = moved
            yield self.placement.replanned(farm, terms, progress, others)

    def _built(
        self,
        farms: Iterator[Farm],
        others: Sequence[Built],
        sister_farms: Farm | None,
        search: Search,
        progress: Progress,
    ) -> list[Built]:
        """The first few layouts with their exact networks, as time allows."""
        deadline, goal, model = search.deadline(), self._finances.goal, self._finances.model
        if sister_farms:
            everyone = sister_farms + model.neighbours if model.neighbours else sister_farms
            model = replace(model, neighbours=everyone)
        built: list[Built] = []
        errors, began = [], time.monotonic()
        for number, farm in enumerate(farms, 1):
            progress.status(f"Laying out the roads and cables of layout {number}")
            step = progress.part(len(built) / _FINALISTS, (len(built) + 1) / _FINALISTS)
            energy = self.energies[farm] = farm_energy(farm, model, progress=progress.muted())
            beside = [networks for _, networks in others]
            is_last = deadline - time.monotonic() < 2 * self.networks_s
            seconds = search.until(deadline, 1 if is_last else _FIRST_NETWORK_SHARE).time_limit_s
            try:
                networks = exact_networks(
                    energy,
                    goal.assumptions,
                    self._whole,
                    goal.export,
                    search.seed,
                    step,
                    beside,
                    seconds,
                    self._access,
                )
                built.append((farm, networks))
            except InputError as error:
                errors.append(error)
            now = time.monotonic()
            if _FINALISTS in (len(built), len(errors)) or (
                built and now + (now - began) / number > deadline
            ):
                break
        if not built:
            raise errors[0]
        return built

    def _best(
        self, built: Sequence[Built], sister_farms: Farm | None, progress: Progress
    ) -> tuple[Built | None, float]:
        """The best within the budget, if any is, and the least investment of all."""
        finances, budget = self._finances, self._finances.goal.max_capex or np.inf
        if len(built) == 1 and math.isinf(budget):
            return built[0], 0.0
        prospects = [
            finances.prospect(farm, networks.works, progress.muted(), sister_farms)
            for farm, networks in built
        ]
        slopes = finances.slopes(prospects[0])
        allowed = [i for i, each in enumerate(prospects) if each.plant.investment <= budget]
        best = max(allowed, key=lambda i: finances.shared_score(prospects[i], slopes), default=None)
        return None if best is None else built[best], min(
            each.plant.investment for each in prospects
        )


def _clear_of(site: WindFarmSite, barred: Geometry, gap_m: float, what: str) -> WindFarmSite:
    if barred.is_empty:
        return site
    free = site.area.envelope.buffer(1).difference(barred.buffer(gap_m, 8))
    return replace(site, area=restricted(site.area, free, f"keeping clear of {what}"))


def _alike(first: Farm, second: Farm) -> bool:
    if len(first) != len(second) or first.rated_kw.sum() != second.rated_kw.sum():
        return False
    return bool(cKDTree(first.points).query(second.points)[0].max() < _ALIKE_M)
