"""Released names whose work has moved: each is an alias, or a thin wrapper that converts."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from numpy.typing import ArrayLike

from .design import joint, micrositing, reach, risk, studies
from .design.goal import DesignGoal
from .design.impact_limits import ImpactLimits
from .economics import costs as cost_model
from .economics.appraisal import Appraisal
from .economics.assumptions import Assumptions
from .economics.costs import BalanceOfPlant
from .economics.criteria import Criterion
from .economics.scenarios import Scenarios
from .electrical import collector
from .electrical.cables import ElectricalCosts
from .electrical.network import CollectorNetwork
from .electrical.rules import CollectorRules
from .energy.model import EnergyModel
from .geo.raster import Raster
from .geo.shapes import Geometry
from .impact.visibility import ViewshedSettings
from .layout import siting
from .layout.evolution import Search
from .layout.ground import BuildableGround
from .layout.problem import Spacing
from .layout.regular import RegularLayout
from .routing.barriers import Barriers
from .runtime.arrays import Array
from .runtime.progress import SILENT, Progress
from .site.description import DEFAULT_SPACING, GridConnection, WindFarmSite
from .transmission.equipment import Equipment
from .turbines.farm import Farm
from .turbines.turbine import Turbine

Brief = DesignGoal
Sight = ViewshedSettings
Works = BalanceOfPlant


@dataclass(frozen=True, eq=False)
class Site:
    """The part of a ``WindFarmSite`` that says where turbines stand."""

    area: Geometry
    min_spacing: float = DEFAULT_SPACING
    downwind_spacing: float | None = None
    prevailing_deg: float | None = None
    candidates: Array | None = None
    fixed: Farm | None = None

    def __post_init__(self) -> None:
        _site_of(self).require_area()

    def holds(self, x: Array, y: Array) -> Array:
        return _site_of(self).holds(x, y)

    def ground(self) -> BuildableGround:
        return siting.ground_of(_site_of(self))

    def spacing(self, kinds: Sequence[Turbine]) -> Spacing:
        return siting.spacing_of(_site_of(self), kinds)


@dataclass(frozen=True, eq=False)
class CostSite:
    """The part of a ``WindFarmSite`` that prices turbines. A sea bed may have either sign."""

    dem: Raster | None = None
    weak_ground: Geometry | None = None
    ports: Array | None = None


@dataclass(frozen=True)
class CableSite:
    """The part of a ``WindFarmSite`` that cables are laid on."""

    area: Geometry | None = None
    barriers: Barriers | None = None
    dem: Raster | None = None
    roads: Geometry | None = None
    grid: Sequence[GridConnection] = ()


@dataclass(frozen=True, eq=False)
class Surroundings:
    """All of a ``WindFarmSite`` but where turbines stand. A sea bed may have either sign."""

    dem: Raster | None = None
    weak_ground: Geometry | None = None
    ports: Array | None = None
    roads: Geometry | None = None
    grid: Sequence[GridConnection] = ()
    road_barriers: Barriers = field(default_factory=Barriers)
    cable_barriers: Barriers = field(default_factory=Barriers)
    max_grade_pct: float | None = 12.0
    max_cut_m: float = 2.0
    export: Equipment | None = None

    @property
    def cost_site(self) -> CostSite:
        return CostSite(self.dem, self.weak_ground, self.ports)

    @property
    def grid_lines(self) -> Array:
        return _site_of(self).grid_lines


def appraise(
    farm: Farm,
    net_mwh: ArrayLike,
    assumptions: Assumptions,
    works: BalanceOfPlant | None = None,
    site: WindFarmSite | CostSite | None = None,
    *,
    capex_total: float | None = None,
    opex_per_year: float | None = None,
) -> Appraisal:
    """Appraise a farm that yields ``net_mwh`` a year, each turbine or in all.

    ``capex_total`` and ``opex_per_year`` replace the cost model's investment and running costs.
    """
    whole = _site_of(site)
    if isinstance(site, CostSite):
        whole = _with_sea_bed(whole, assumptions, SILENT, farm.points)
    totals = {"capex_total": capex_total, "opex_per_year": opex_per_year}
    return cost_model.appraise(farm, net_mwh, assumptions, works, whole, **totals)


def collector_network(
    x: ArrayLike,
    y: ArrayLike,
    rated_kw: ArrayLike,
    costs: ElectricalCosts,
    substations: ArrayLike | None = None,
    *,
    rms_kw: ArrayLike | None = None,
    site: WindFarmSite | CableSite | None = None,
    rules: CollectorRules | None = None,
    names: Sequence[str] | None = None,
    progress: Progress = SILENT,
) -> CollectorNetwork:
    """Join turbines to ``substations`` (n, 2), or to some that it sites, without crossings.

    ``rms_kw`` is each turbine's root mean square power over the year, which sets the losses.
    """
    if isinstance(site, CableSite):
        site = WindFarmSite(
            dem=site.dem,
            roads=site.roads,
            grid=site.grid,
            cable_barriers=site.barriers or Barriers(),
            cable_area=site.area,
        )
    rest: dict[str, Any] = {"rms_kw": rms_kw, "rules": rules, "names": names, "progress": progress}
    return collector.collector_network(x, y, rated_kw, costs, substations, site=site, **rest)


def regular_layout(
    site: WindFarmSite | Site,
    turbine: Turbine,
    model: EnergyModel | None = None,
    *,
    pattern: str = "Rectangular",
    row_spacing: float | None = None,
    column_spacing: float | None = None,
    orientation_deg: float | None = None,
    count: int | None = None,
    progress: Progress = SILENT,
) -> RegularLayout:
    """Turbines in rows. With a ``model``, what is None is chosen for the most energy."""
    return micrositing.regular_layout(
        _site_of(site),
        turbine,
        model,
        pattern=pattern,
        row_spacing=row_spacing,
        column_spacing=column_spacing,
        orientation_deg=orientation_deg,
        count=count,
        progress=progress,
    )


def optimize_layout(
    site: WindFarmSite | Site,
    turbine: Turbine | Sequence[Turbine],
    model: EnergyModel,
    count: int | None = None,
    *,
    start: Farm | None = None,
    brief: DesignGoal | None = None,
    surroundings: Surroundings | None = None,
    limits: ImpactLimits | None = None,
    search: Search | None = None,
    progress: Progress = SILENT,
) -> micrositing.LayoutResult:
    """Place turbines for the most net energy or, with a ``brief``, for money."""
    whole = _site_of(site, surroundings)
    if brief and surroundings:
        whole = _with_sea_bed(whole, brief.assumptions, progress)
    rest: dict[str, Any] = {"limits": limits, "search": search, "progress": progress}
    return micrositing.optimize_layout(
        whole, turbine, model, count, start=start, goal=brief, **rest
    )


def layout_study(
    study: str,
    site: WindFarmSite | Site,
    turbine: Turbine | Sequence[Turbine],
    model: EnergyModel,
    count: int | None = None,
    *,
    pattern: str = "Rectangular",
    search: Search | None = None,
    progress: Progress = SILENT,
) -> list[studies.StudyCase]:
    """How energy answers to one choice. Cases that do not fit on the site are left out."""
    rest: dict[str, Any] = {"pattern": pattern, "search": search, "progress": progress}
    return studies.layout_study(study, _site_of(site), turbine, model, count, **rest)


def design_wind_farm(
    site: WindFarmSite | Site | Mapping[str, WindFarmSite | Site],
    turbine: Turbine | Sequence[Turbine],
    model: EnergyModel,
    brief: DesignGoal,
    count: int | None = None,
    *,
    surroundings: Surroundings | None = None,
    cable_area: Geometry | None = None,
    limits: ImpactLimits | None = None,
    jointly: bool = True,
    search: Search | None = None,
    progress: Progress = SILENT,
) -> joint.Design:
    """Choose the count, places, types and hub heights together with the roads and cables."""
    sites = {}
    for name, part in (site if isinstance(site, Mapping) else {"Wind farm": site}).items():
        whole = _site_of(part, surroundings)
        whole = _with_sea_bed(whole, brief.assumptions, progress) if surroundings else whole
        sites[name] = whole if cable_area is None else replace(whole, cable_area=cable_area)
    if surroundings and surroundings.export:
        brief = replace(brief, export=surroundings.export)
    rest: dict[str, Any] = {"limits": limits, "search": search, "progress": progress}
    return joint.design_wind_farm(sites, turbine, model, brief, count, jointly=jointly, **rest)


def risk_analysis(
    layouts: Mapping[str, Farm],
    model: EnergyModel,
    assumptions: Assumptions,
    scenarios: Scenarios,
    criterion: Criterion | None = None,
    *,
    surroundings: WindFarmSite | Surroundings | None = None,
    scheduler: str = "",
    progress: Progress = SILENT,
) -> risk.RiskResult:
    """Rank named layouts, each with a quick estimate of its roads and cables, on the same scenarios."""
    site = _site_of(surroundings)
    if isinstance(surroundings, Surroundings) and layouts:
        site = _with_sea_bed(site, assumptions, progress, next(iter(layouts.values())).points)
    rest: dict[str, Any] = {"site": site, "scheduler": scheduler, "progress": progress}
    return risk.risk_analysis(layouts, model, assumptions, scenarios, criterion, **rest)


def _site_of(*parts: Any) -> WindFarmSite:
    known = {each.name for each in fields(WindFarmSite)}
    given = {
        each.name: getattr(part, each.name)
        for part in parts
        for each in (fields(part) if part else ())
        if each.name in known
    }
    return WindFarmSite(**given)


def _with_sea_bed(
    site: WindFarmSite, assumptions: Assumptions, progress: Progress, points: Array | None = None
) -> WindFarmSite:
    """These classes cannot state the sign of depth, so it is the one that most of the site has."""
    if site.dem is None or not assumptions.is_offshore:
        return site
    values = site.dem.sample(*(reach.sample_of(site) if points is None else points).T)
    if (values > 0).sum() <= (values < 0).sum():
        return site
    if (site.dem.values < 0).any():
        progress.warn(
            f"{site.dem.name} has values of both signs, and is read as depths. "
            "If it holds elevations, give it in a WindFarmSite or a Project."
        )
    return replace(site, dem=replace(site.dem, values=-site.dem.values))
