"""A farm's energy hour by hour, with curtailment, a grid limit and prices."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..energy.case_solver import CaseSolver
from ..energy.model import HOURS_PER_YEAR, EnergyModel
from ..energy.shares import EnergyShares
from ..impact.local_time import LocalTime
from ..impact.plan import OperatingPlan
from ..runtime.arrays import Array, split
from ..runtime.errors import InputError, require_within
from ..runtime.progress import SILENT, Progress
from ..transmission.markets import Hourly, span_of
from ..turbines.farm import Farm
from ..wind.series import WindSeries
from .curtailment import CurtailedFarm
from .hub_wind import HubWind, whole_hours
from .mean_year import mean_year_weights
from .rules import CurtailmentRule
from .timetable import Timetable

GRID_LIMIT, LOW_PRICES = "Grid limit", "Stops at low prices"
MAX_GRID_MW = 100_000
_VALUES_AT_ONCE = 3_000_000  # hours × turbines
_NOMINAL_START = np.datetime64("2025-01-01T00", "s")  # of a year's records without dates
_NEARLY_ALL = 0.99


@dataclass(frozen=True, eq=False)
class Hours:
    """The whole farm in each hour. An hour stands for ``weight`` hours of a mean year.

    ``time`` is on the series' clock, and None without dates. ``speed_ms`` is the mean free wind at
    the hubs. ``available_mw`` is after wakes and other losses. ``price`` is NaN where unknown.
    """

    time: Array | None
    weight: Array
    speed_ms: Array
    direction: Array
    gross_mw: Array
    available_mw: Array
    net_mw: Array
    price: Array | None


@dataclass(frozen=True, eq=False)
class Market:
    """Mean prices per MWh in the hours that have one: by time, and by the energy sold."""

    name: str
    currency: str
    mean_price: float
    capture_price: float | None


@dataclass(frozen=True, eq=False)
class HourlyEnergy(EnergyShares):
    """One value per turbine, for a mean year. ``net_mwh`` is after wakes, losses and curtailment.

    ``curtailed_by`` has the farm's MWh by cause, each out of what those before it left.
    ``rule_hours`` are the hours a year in which each of the ``rules`` holds.
    """

    farm: Farm
    model: EnergyModel
    series: WindSeries
    hours: Hours
    speed_ms: Array
    gross_mwh: Array
    waked_mwh: Array
    net_mwh: Array
    curtailed_by: dict[str, float]
    rules: tuple[CurtailmentRule, ...]
    rule_hours: Array
    grid_limit_mw: float | None
    market: Market | None

    @property
    def available_mwh(self) -> Array:
        return self.waked_mwh * (1 - self.model.losses_pct / 100)

    @property
    def curtailed_mwh(self) -> Array:
        """Negative for a turbine that gains from the stops of others."""
        return self.available_mwh - self.net_mwh

    @property
    def capture_price(self) -> float | None:
        return self.market.capture_price if self.market else None


def hourly_energy(
    farm: Farm,
    series: WindSeries,
    model: EnergyModel,
    *,
    mast: tuple[float, float] | None = None,
    rules: Sequence[CurtailmentRule] = (),
    plan: OperatingPlan | None = None,
    grid_limit_mw: float | None = None,
    prices: Hourly | None = None,
    stop_below_price: float = 0.0,
    local_time: LocalTime | None = None,
    location: tuple[float, float] | None = None,
    progress: Progress = SILENT,
) -> HourlyEnergy:
    """Solve the wakes of every hour of the ``series``, and weight the hours to a mean year.

    The model's climate gives the turbulence and, if it is a map, the speed-ups from the ``mast``
    (x, y); ``series_climate`` makes one. Rules follow the ``local_time``, or else the series' clock,
    and the sun at ``location`` (latitude, longitude). A ``plan``'s farm replaces ``farm``.
    """
    if grid_limit_mw is not None:
        require_within("Grid limit", grid_limit_mw, 1e-3, MAX_GRID_MW, "MW")
    plan, series = plan or OperatingPlan(farm), whole_hours(series, progress)
    solver = CaseSolver(plan.unrestricted, model, progress)
    wind = HubWind.of(series, model, solver.points, solver.hubs, mast, progress)
    utc, local_time = _clocks(series, rules, plan, prices, local_time, progress)
    _require_temperature(series, rules)
    timetable = Timetable.of(rules, utc, local_time, location)
    curtailed = CurtailedFarm(solver, plan, model, wind, rules, timetable, utc, progress)
    weight = _weights(series, progress)
    price, priced_weight = _prices(prices, utc, weight, progress)
    stops = np.zeros(len(utc), bool) if price is None else price < stop_below_price

    own, kept = slice(0, len(farm)), 1 - model.losses_pct / 100
    by_hour, by_turbine = np.zeros((4, len(utc))), np.zeros((6, len(farm)))
    causes: dict[str, float] = {}
    rule_hours = np.zeros(len(rules))
    # Hours of like direction go together, since they share the geometry of their wakes.
    order = np.argsort(series.direction, kind="stable")
    for part in split(len(order), len(order) * len(solver.hubs) / _VALUES_AT_ONCE):
        step = progress.part(part.start / len(order), part.stop / len(order))
        rows = np.sort(order[part])
        speed, share = wind.speed(rows), weight[rows]
        gross = solver.free_kw(speed, wind.air_density(rows)) / 1000
        waked, power, taken, held = curtailed.power_kw(rows, step)
        waked, power = waked / 1000, power * kept / 1000
        lost = {cause: kw * kept / 1000 for cause, kw in taken.items()}
        if grid_limit_mw is not None:
            total = power.sum(1)
            lost[GRID_LIMIT] = np.maximum(total - grid_limit_mw, 0)
            power *= (grid_limit_mw / np.maximum(total, grid_limit_mw))[:, None]
        for cause, mw in lost.items():
            causes[cause] = causes.get(cause, 0.0) + float(share @ mw)
        rule_hours += held @ share
        by_hour[:, rows] = speed[:, own].mean(1), gross.sum(1), kept * waked.sum(1), power.sum(1)
        by_turbine[:4] += [share @ each for each in (speed[:, own], gross, waked, power)]
        by_turbine[4:] += (
            priced_weight[rows] * np.array([np.ones(len(rows)), stops[rows]])
        ) @ power

    speed_sum, gross_mwh, waked_mwh, net_mwh, priced_mwh, stopped_mwh = by_turbine
    if not gross_mwh.sum() > 0:
        mend = "Check the units of the wind speeds and of the power curve"
        raise InputError(series.name, "the turbines produce nothing in this wind", mend)
    by_hour[3, stops], market = 0, None
    if prices is not None and price is not None:
        # The share that is lost in the hours with a price holds for those without one too.
        at_low_prices = net_mwh * stopped_mwh / np.maximum(priced_mwh, 1e-300)
        net_mwh, causes[LOW_PRICES] = net_mwh - at_low_prices, float(at_low_prices.sum())
        market = _market(prices, np.nan_to_num(price), priced_weight, by_hour[3])
    speed_ms, gross_mw, available_mw, net_mw = by_hour
    return HourlyEnergy(
        plan.farm,
        model,
        series,
        Hours(
            series.time, weight, speed_ms, series.direction, gross_mw, available_mw, net_mw, price
        ),
        speed_sum / HOURS_PER_YEAR,
        gross_mwh,
        waked_mwh,
        net_mwh,
        causes,
        tuple(rules),
        rule_hours,
        grid_limit_mw,
        market,
    )


def _clocks(
    series: WindSeries,
    rules: Sequence[CurtailmentRule],
    plan: OperatingPlan,
    prices: Hourly | None,
    local_time: LocalTime | None,
    progress: Progress,
) -> tuple[Array, LocalTime]:
    """The start of each hour in UTC, and the clock of the rules."""
    time, has_plan = series.time, plan.has_modes or bool(plan.shutdowns)
    has_times = any(rule.months or rule.hours for rule in rules)
    if time is None:
        if prices or ((has_plan or has_times) and len(series.speed) != HOURS_PER_YEAR):
            cause = f"it has no dates, which {'prices' if prices else 'rules and plans'} need"
            raise InputError(series.name, cause, "Give each record its date and time")
        if has_plan or has_times:
            progress.assumed("Start of the series", "1 January, 00:00")
        time = _NOMINAL_START + np.arange(len(series.speed)) * np.timedelta64(1, "h")
    follows_the_sun = any(rule.follows_the_sun for rule in rules)
    needs_utc = prices or has_plan or follows_the_sun or (has_times and local_time)
    if series.utc_offset_h is None and needs_utc:
        progress.assumed("Clock of the series", "UTC")
    clock = LocalTime(offset_h=series.utc_offset_h or 0.0)
    if local_time is None and any(not time.sun for rule in rules for time in rule.times or ()):
        progress.assumed("Clock of the curtailment rules", "that of the series")
    return clock.to_utc(time), local_time or clock


def _require_temperature(series: WindSeries, rules: Sequence[CurtailmentRule]) -> None:
    for rule in rules:
        if rule.temperature_c and series.temperature_c is None:
            raise InputError(
                f"Curtailment rule '{rule.name}'",
                f"it depends on the temperature, which {series.name} lacks",
                "Add a column temperature_c to the series, or empty the rule's temperatures",
            )


def _weights(series: WindSeries, progress: Progress) -> Array:
    count = len(series.speed)
    if series.time is None:
        return np.full(count, HOURS_PER_YEAR / count)
    gaps = int(np.ptp(series.time) / np.timedelta64(1, "h")) + 1 - count
    first, last = np.datetime_as_string(series.time[[0, -1]], "D")
    value = f"{count:,} hours from {first} to {last}" + f", with {gaps:,} missing" * (gaps > 0)
    progress.derived("Mean year", value, "each calendar month weighted to its length")
    return mean_year_weights(series.time, series.name, progress)


def _prices(
    prices: Hourly | None, utc: Array, weight: Array, progress: Progress
) -> tuple[Array | None, Array]:
    """Each hour's price, and its weight in a mean year of the hours that have one."""
    if prices is None:
        return None, weight
    hours = utc.astype("datetime64[h]")
    place = np.minimum(np.searchsorted(prices.hours, hours), len(prices.hours) - 1)
    known = prices.hours[place] == hours
    if not known.any():
        cause = f"they run from {prices.span}, and the wind from {span_of(hours)}"
        raise InputError(f"Prices of {prices.name}", cause, "Give prices of the wind's own hours")
    if not known.all():
        weight = np.zeros(len(hours))
        weight[known] = mean_year_weights(hours[known], f"The market {prices.name}", progress)
    if known.mean() < _NEARLY_ALL:
        progress.warn(
            f"Only {known.sum():,} of the {len(hours):,} hours have a price. The capture price, and "
            "the share of the energy that is lost at low prices, are theirs."
        )
    return np.where(known, prices.values[place], np.nan), weight


def _market(prices: Hourly, price: Array, weight: Array, net_mw: Array) -> Market:
    sold = weight * net_mw
    capture = float(sold @ price / sold.sum()) if sold.any() else None
    return Market(prices.name, prices.currency, float(weight @ price / weight.sum()), capture)
