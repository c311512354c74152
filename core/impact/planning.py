"""The operating plan that meets the limits on noise and flicker at the least loss of energy."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..energy.annual import farm_energy
from ..energy.model import EnergyModel
from ..runtime.arrays import Array
from ..runtime.errors import InputError, listed, require_within
from ..runtime.progress import SILENT, Progress, by_the_clock
from ..turbines.farm import Farm
from ..turbines.turbine import STOPPED_MODE, OperatingMode, Turbine
from .flicker import FlickerHours, flicker_hours
from .flicker_model import FlickerModel
from .local_time import LocalTime, Night
from .mode_choice import ModeLosses, best_modes, modes_for
from .noise import NoiseLevels, emissions_in, noise_levels, transmissions
from .noise_model import NoiseModel
from .plan import OperatingPlan, PlanLoss, plan_loss
from .receptors import WINDOW_HEIGHT_M, Receptors
from .shutdown_choice import best_shutdowns
from .sources import Sources

DEFAULT_SECONDS = 3.0
MAX_SHARES = 40_000_000
_GAP_WORTH_A_WORD = 0.001


@dataclass(frozen=True, eq=False)
class PlannedOperation:
    """A plan with its ``loss``, and the figures at the receptors without it and with it."""

    plan: OperatingPlan
    loss: PlanLoss
    noise_before: NoiseLevels | None
    noise_after: NoiseLevels | None
    flicker_before: FlickerHours | None
    flicker_after: FlickerHours | None


def operating_plan(
    farm: Farm,
    energy: EnergyModel,
    receptors: Receptors,
    noise: NoiseModel | None = None,
    flicker: FlickerModel | None = None,
    *,
    modes: Sequence[OperatingMode] = (),
    windows: Receptors | None = None,
    night: Night | None = None,
    local_time: LocalTime | None = None,
    time_limit_s: float = DEFAULT_SECONDS,
    progress: Progress = SILENT,
) -> PlannedOperation:
    """Modes that keep the ``receptors``' noise limits, and shutdowns that keep ``flicker``'s.

    Without ``modes`` each type has its own. The neighbours of ``energy`` count towards the limits.
    ``windows`` are the receptors of flicker, by default 2 m above the same places. The solver
    has ``time_limit_s`` for the modes, and half of that for the shutdowns.
    """
    require_within("Time limit", time_limit_s, 0.01, 86_400, "s")
    night, neighbours = night or (noise.rules.night if noise else Night()), energy.neighbours
    plan = OperatingPlan(farm, night=night)
    farm, muted = plan.unrestricted, progress.muted()
    noise_before = noise_after = flicker_before = flicker_after = None
    if noise:
        progress.status("Choosing the noise modes")
        warn_of_unfitting(modes, farm.turbines, progress)
        noise.bands_of(farm)  # refuses a wrong number of spectra
        options = [modes_for(each, modes, noise, row) for row, each in enumerate(farm.turbines)]
        # A table of modes may also say how loud full power is.
        at_full_power = (each.in_mode(own[0]) for each, own in zip(farm.turbines, options))
        fullest = replace(farm, turbines=tuple(at_full_power))
        step = progress.part(0, 0.15)
        noise_before = noise_levels(fullest, receptors, noise, progress=step, neighbours=neighbours)
        farm = scheduled_for(
            farm,
            options,
            energy,
            receptors,
            noise,
            noise_before.by_case.room,
            night,
            time_limit_s,
            progress.part(0.15, 0.45),
        )
        step = progress.part(0.45, 0.6).wordless()
        noise_after = noise_levels(farm, receptors, noise, progress=step, neighbours=neighbours)
    plan = replace(plan, farm=farm)
    if flicker:
        progress.status("Choosing the flicker shutdowns")
        windows = windows or windows_at(receptors)
        step = progress.part(0.6, 0.7)
        flicker_before = flicker_hours(
            plan.unrestricted, windows, flicker, progress=step, neighbours=neighbours
        )
        by_day = farm_energy(plan.farm_in(False), energy, progress=muted).net_mwh
        sources = Sources.of(farm, neighbours, flicker.ground, muted)
        over = np.flatnonzero(flicker_before.breaches(flicker))
        flicker_after = flicker_before
        if len(over):
            step = by_the_clock(progress.part(0.7, 0.85), time_limit_s)
            found = best_shutdowns(
                sources, windows.part(over), flicker, by_day, time_limit_s / 2, step
            )
            if not found.is_proven:
                progress.warn(
                    "The shutdowns keep every limit, but are not proven to be the cheapest: "
                    "too many windows share their shadows."
                )
            if not flicker.sunshine:
                progress.assumed("Sunshine", "all day, so that every shutdown happens")
            plan = replace(plan, shutdowns=found.shutdowns)
        if len(over) or plan.has_modes:
            flicker_after = flicker_hours(
                farm,
                windows,
                flicker,
                progress=progress.part(0.85, 0.95).wordless(),
                neighbours=neighbours,
                shutdowns=plan.shutdowns,
            )
        plan = replace(plan, sunshine=tuple(flicker.sunshine))
    plan = replace(plan, local_time=local_time or (flicker.local_time if flicker else LocalTime()))
    loss = plan_loss(plan, energy, progress=progress.part(0.95, 1))
    return PlannedOperation(plan, loss, noise_before, noise_after, flicker_before, flicker_after)


def windows_at(houses: Receptors) -> Receptors:
    return Receptors.of(houses.x, houses.y, WINDOW_HEIGHT_M, names=houses.names)


def scheduled_for(
    farm: Farm,
    options: Sequence[Sequence[OperatingMode]],
    energy: EnergyModel,
    houses: Receptors,
    noise: NoiseModel,
    room: Array,
    night: Night,
    seconds: float,
    progress: Progress,
    may_stop: bool = True,
) -> Farm:
    """The farm in the best of each turbine's ``options``, by day and at night.

    ``room`` is the sound energy that it may add in each of the houses' cases.
    Only where no modes will do are turbines stopped, if they ``may_stop``.
    """
    at_night = np.array([case.at_night for case in houses.noise_cases])
    periods = {"by day": ~at_night, "at night": at_night}
    if not houses.has_night_limits:
        periods = {"at all hours": at_night | True}
    with_stop = [(*each, STOPPED_MODE) for each in options]
    limits, shares = _shares(farm, with_stop, houses, noise, room, progress.part(0, 0.3))
    losses = ModeLosses(farm, options, energy, progress.part(0.3, 0.6))
    dearest = max(abs(losses.table).max(), 1)
    solving = by_the_clock(progress.part(0.6, 1), seconds)
    chosen = []
    for number, (when, cases) in enumerate(periods.items(), 1):
        own, each_s = shares[cases[limits[0]]], seconds / len(periods)
        offered, found = options, best_modes(losses, own[..., :-1], each_s, solving)
        if found is None and not may_stop:
            raise NoModesSuffice("Modes", f"none keep the noise limits {when}", "Give quieter ones")
        if found is None:
            stops = ModeLosses(farm, with_stop, energy, solving)
            offered, found = with_stop, best_modes(stops, own, each_s, solving)
        if found is None:
            raise InputError("Time limit", "no plan was found within it", "Raise it")
        chosen.append([modes[index] for modes, index in zip(offered, found.options)])
        stopped = [name for name, mode in zip(farm.names, chosen[-1]) if mode is STOPPED_MODE]
        if stopped:
            progress.warn(
                f"No modes keep the noise limits {when}, so turbines {listed(stopped)} stand still."
            )
        if found.gap_mwh > _GAP_WORTH_A_WORD * dearest:
            share = 1.0 if len(periods) == 1 else night.share if number == 2 else 1 - night.share
            progress.warn(
                f"The time ran out before the modes {when} were proven best. Others might save up "
                f"to {share * found.gap_mwh:,.0f} MWh a year."
            )
    turbines = (
        turbine.scheduled(day, late, night.share, str(night))
        for turbine, day, late in zip(farm.turbines, chosen[0], chosen[-1])
    )
    return replace(farm, turbines=tuple(turbines))


class NoModesSuffice(InputError):
    """The limits cannot be kept with all turbines running."""


def warn_of_unfitting(
    modes: Sequence[OperatingMode], types: Sequence[Turbine], progress: Progress
) -> None:
    names = sorted({turbine.name for turbine in types})
    if len(names) > 1 and not all(mode.turbine_name for mode in modes):
        progress.warn(
            f"The same modes are used for {listed(names)}. Give each mode's type in a column 'turbine'."
        )
    known = {"", *(name.casefold() for name in names)}
    if unused := sorted({m.turbine_name for m in modes if m.turbine_name.casefold() not in known}):
        progress.warn(f"The modes of {listed(unused)} are not used: no turbine is of that type.")


def _shares(
    farm: Farm,
    options: Sequence[Sequence[OperatingMode]],
    houses: Receptors,
    model: NoiseModel,
    room: Array,
    progress: Progress,
) -> tuple[tuple[Array, ...], Array]:
    """The case and receptor of each limit, and its share of the room as (limits, turbines, options)."""
    cases, width = houses.noise_cases, max(map(len, options))
    limited = np.flatnonzero(np.isfinite(room).any(0))
    if len(cases) * len(limited) * len(farm) * width > MAX_SHARES:
        cause = (
            f"{len(limited):,} with limits are too many for {len(farm)} turbines and their modes"
        )
        raise InputError("Receptors", cause, "Keep the nearest houses of each village")
    heard = np.zeros((len(cases), len(limited), len(farm), width))
    sources = Sources.of(farm, None, model.ground, progress.muted())
    if len(limited):
        for index, part, share in transmissions(sources, houses.part(limited), model, progress):
            for option, mode in enumerate(options[index]):
                emission = emissions_in(cases, model, farm.turbines[index].in_mode(mode), index)
                heard[:, part, index, option] = emission @ share
    limits = np.nonzero(np.isfinite(room[:, limited]))
    return limits, heard[limits] / room[:, limited][limits][:, None, None]
