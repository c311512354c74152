"""Annual energy with wakes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ..runtime.arrays import Array, split
from ..runtime.errors import InputError
from ..runtime.progress import SILENT, Progress
from ..runtime.threads import in_order, threads_for
from ..turbines.farm import Farm
from ..turbines.turbine import Turbine
from ..wind.climate import Climate, DiscreteClimate
from ..wind.conditions import Conditions
from . import wakes
from .blockage import NO_BLOCKAGE
from .effective_turbulence import mean_effective_turbulence
from .inflow import inflow_at
from .model import HOURS_PER_YEAR, EnergyModel
from .rated_speeds import SpeedsToSolve
from .shares import EnergyShares

_CASES_IN_CACHE = 30_000
_KW_TO_MWH = HOURS_PER_YEAR / 1000
_USUAL_CAPACITY_FACTORS = (0.08, 0.70)


@dataclass(frozen=True, eq=False)
class FlowCases:
    """The farm's totals for each direction and speed, before other losses: (directions, speeds)."""

    directions: Array
    speed_ms: Array
    probability: Array
    gross_mwh: Array
    waked_mwh: Array


@dataclass(frozen=True, eq=False)
class EnergyResult(EnergyShares):
    """One value per turbine. ``net_mwh`` is after wakes and other losses."""

    farm: Farm
    model: EnergyModel
    gross_mwh: Array
    waked_mwh: Array
    speed_ms: Array  # the mean of the free wind at the hub
    cases: FlowCases
    wake_decay: Array
    ambient_turbulence: Array  # the neighbours' follow
    _sector_frequency: Array
    _mean_kw: Array  # free and waked, as (2, sectors, turbines, speeds)

    @property
    def net_mwh(self) -> Array:
        return self.waked_mwh * (1 - self.model.losses_pct / 100)

    @property
    def rms_kw(self) -> Array:
        """Root mean square power, which sets cable losses: the mean, with the farm's duration curve."""
        chance, energy = self.cases.probability, self.cases.waked_mwh
        shape = np.sqrt((energy**2 / np.maximum(chance, 1e-300)).sum()) / energy.sum()
        return shape * self.net_mwh / _KW_TO_MWH

    @cached_property
    def effective_turbulence(self) -> Array:
        """After Frandsen, at 15 m/s, with a Wöhler exponent of 10."""
        return mean_effective_turbulence(self.farm, self.model, self._sector_frequency)


def annual_energy(
    x: ArrayLike,
    y: ArrayLike,
    turbine: Turbine | Sequence[Turbine],
    climate: Climate,
    wake: wakes.WakeModel | None = None,
    *,
    conditions: Conditions | None = None,
    directions: int = 360,
    neighbours: Farm | None = None,
    losses_pct: float = 0.0,
    threads: int | None = None,
    progress: Progress = SILENT,
    blockage: str = NO_BLOCKAGE,
) -> EnergyResult:
    """The energy of turbines at ``x``, ``y`` (metres): of one type, or of one type each.

    AEP = 8760 h Σ_θ Σ_U p(θ, U) P(u), over ``directions`` steps and bins of 1 m/s, where u is the
    waked speed. ``EnergyModel`` explains the other arguments.
    """
    wake, conditions = wake or wakes.DEFAULT(), conditions or Conditions()
    model = EnergyModel(climate, wake, conditions, directions, neighbours, losses_pct, blockage)
    return farm_energy(Farm.of(x, y, turbine), model, threads=threads, progress=progress)


def farm_energy(
    farm: Farm, model: EnergyModel, *, threads: int | None = None, progress: Progress = SILENT
) -> EnergyResult:
    """``annual_energy`` for a ``Farm`` and an ``EnergyModel``."""
    solver, inflow = model.set_up(farm, progress)
    compass, own = model.compass, slice(0, len(farm))
    speeds = SpeedsToSolve(solver, inflow)
    parts = solver.plan(compass.directions, len(speeds.solved), progress)

    speed, probability = inflow.speed[:, own], inflow.probability[:, own]
    free_kw = solver.curves.power_kw(speed, own)
    gross = free_kw * probability * _KW_TO_MWH

    def solved(part: slice) -> tuple[Array, Array, Array, Array]:
        """The part's sectors and speeds, what its wakes do to their mean power, and each case's energy."""
        sector, share = compass.sector[part], compass.share[part]
        lanes, deficit = speeds.deficit(part, sector, progress)
        sectors, sector = np.unique(sector, return_inverse=True)
        free, hours = (each[sectors].take(lanes, 2) for each in (speed, probability * _KW_TO_MWH))
        change_kw = -np.bincount(sector, share)[:, None, None] * free_kw[sectors].take(lanes, 2)
        by_case = gross[sectors].sum(1)[sector]
        for rows in split(len(sector), deficit.size / _CASES_IN_CACHE):
            waked = solver.waked_speed(free[sector[rows]], deficit[rows, own], own)
            power = solver.curves.power_kw(waked, own)
            met = np.unique(sector[rows])
            change_kw[met] += np.tensordot((sector[rows] == met[:, None]) * share[rows], power, 1)
            by_case[rows, lanes] = np.einsum("dts,dts->ds", power, hours[sector[rows]])
        return sectors, lanes, change_kw, by_case * share[:, None]

    waked_kw, by_case = free_kw.copy(), []
    for part, found in zip(parts, in_order(solved, parts, threads_for(len(parts), threads))):
        sectors, lanes, change_kw, energy = found
        waked_kw[np.ix_(sectors, np.arange(len(farm)), lanes)] += change_kw
        by_case.append(energy)
        progress.report(part.stop / len(compass.directions))
    waked = (waked_kw * probability).sum((0, 2)) * _KW_TO_MWH

    if not gross.sum() > 0:
        cause = "the turbines produce nothing in this wind"
        raise InputError(
            "Climate", cause, "Check the units of the wind speeds and of the power curve"
        )
    _warn_of_odd_yield(farm, model, gross.sum(), progress)
    share = compass.share[:, None]
    totals = FlowCases(
        (compass.directions - model.conditions.north_deg) % 360,
        speed.mean(1)[compass.sector],
        probability.mean(1)[compass.sector] * share,
        gross.sum(1)[compass.sector] * share,
        np.concatenate(by_case),
    )
    frequency = inflow.frequency[:, own]
    mean_speed = (frequency * inflow.mean_speed[:, own]).sum(0)
    decay, ambient = solver.growth[own, 0].astype(float), solver.ambient.level
    ambient = ambient[0] if len(ambient) == 1 else (inflow.frequency * ambient).sum(0)
    powers = np.array([free_kw, waked_kw])
    return EnergyResult(
        farm, model, gross.sum((0, 2)), waked, mean_speed, totals, decay, ambient, frequency, powers
    )


def in_other_wind(result: EnergyResult, factor: float, progress: Progress) -> tuple[Array, Array]:
    """Each turbine's gross and waked MWh if every wind were ``factor`` times as fast.

    A Weibull climate keeps its speeds, and so its wakes: only their chances change.
    """
    farm, model = result.farm, result.model
    if factor == 1:
        return result.gross_mwh, result.waked_mwh
    conditions = replace(model.conditions, wind_factor=model.conditions.wind_factor * factor)
    if isinstance(model.climate, DiscreteClimate):
        other = farm_energy(farm, replace(model, conditions=conditions), progress=progress)
        return other.gross_mwh, other.waked_mwh
    speeds = result.cases.speed_ms[0]
    inflow = inflow_at(model.climate, conditions, farm.x, farm.y, farm.hub_heights, speeds)
    gross, waked = (result._mean_kw * inflow.probability).sum((1, 3)) * _KW_TO_MWH
    return gross, waked


def _warn_of_odd_yield(
    farm: Farm, model: EnergyModel, gross_mwh: float, progress: Progress
) -> None:
    climate, (low, high) = model.climate, _USUAL_CAPACITY_FACTORS
    factor = gross_mwh / _KW_TO_MWH / farm.rated_kw.sum()
    is_one_speed = isinstance(climate, DiscreteClimate) and np.ptp(climate.speeds) == 0
    if not (low <= factor <= high or is_one_speed):
        progress.warn(
            f"The gross capacity factor is {factor:.2f}, where real farms have {low} to {high}. "
            "Check the units of the wind speeds and of the power curve."
        )
