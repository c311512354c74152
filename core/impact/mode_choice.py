"""The noise mode of each turbine that keeps every limit at the least loss of energy.

Sound energies add, so the limits are linear in the choice. So is the energy, as long as the modes
leave the thrust alone. Where they do not, the best few choices are checked with the full wakes.
"""

from __future__ import annotations

import itertools
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint

from ..energy.annual import farm_energy
from ..energy.model import EnergyModel
from ..runtime.arrays import Array
from ..runtime.errors import InputError
from ..runtime.integer_program import least_cost
from ..runtime.progress import Progress
from ..turbines.farm import Farm
from ..turbines.turbine import NORMAL_MODE, OperatingMode, Turbine
from .noise_model import NoiseModel

MAX_MODES = 40
_SCALE, _SLACK = 1000.0, 0.002  # the solver's tolerance must not carry a level over its limit
_ROWS_AT_ONCE, _NEARLY_BINDING = 25, 0.97
_MOST_PROBES, _MOST_CHECKS = 120, 40  # runs of the wake model
_PROBE_DIRECTIONS = 47  # a prime, so that the steps do not follow the rows of a regular farm
_MOST_PAIRS = 4_000_000
_FULL_POWER, _MOST_POWER = 0.995, 1.15
_SPEEDS_MS = np.arange(0.5, 25)
_USUAL_WIND = _SPEEDS_MS * np.exp(-((_SPEEDS_MS / 8.5) ** 2))  # Rayleigh, only to rank the modes


def modes_for(
    turbine: Turbine, modes: Sequence[OperatingMode], noise: NoiseModel, row: int | None = None
) -> tuple[OperatingMode, ...]:
    """Those of the ``modes`` that are for its type, or else its own, the most productive first.

    Normal operation is among them, unless one of the ``modes`` is as strong or as loud.
    """
    given = [
        each for each in modes if each.turbine_name.casefold() in ("", turbine.name.casefold())
    ]
    if len(given) > MAX_MODES:
        cause = f"{len(given)} are over the limit of {MAX_MODES}"
        raise InputError("Modes", cause, "Keep those that the turbine is sold with")

    def yields(mode: OperatingMode) -> float:
        return float(turbine.in_mode(mode).power_kw(_SPEEDS_MS) @ _USUAL_WIND)

    def sound(mode: OperatingMode) -> float:
        return float(noise.emission(turbine.in_mode(mode), False, None, row).sum())

    for mode in given:
        if yields(mode) > _MOST_POWER * yields(NORMAL_MODE):
            cause = f"it yields far more than {turbine.name} does"
            raise InputError(f"Mode {mode.name}", cause, "Name its type in a column 'turbine'")
    is_listed = any(
        yields(mode) >= _FULL_POWER * yields(NORMAL_MODE) or sound(mode) >= sound(NORMAL_MODE)
        for mode in given
    )
    offered = given if is_listed else [NORMAL_MODE, *(given or turbine.modes)]
    return tuple(sorted(offered, key=lambda mode: -yields(mode)))


class ModeLosses:
    """What each turbine's ``options`` cost the farm, in MWh a year. Choices index the options.

    ``progress`` is that of working out the ``table``.
    """

    def __init__(
        self,
        farm: Farm,
        options: Sequence[Sequence[OperatingMode]],
        model: EnergyModel,
        progress: Progress,
    ) -> None:
        self._farm, self._model, self._progress = farm, model, progress
        self.counts = np.array([len(each) for each in options])
        made: dict[tuple[int, int], Turbine] = {}
        for turbine, modes in zip(farm.turbines, options):
            for mode in modes:
                if (id(turbine), id(mode)) not in made:
                    made[id(turbine), id(mode)] = turbine.in_mode(mode)
        self._turbines = [
            [made[id(turbine), id(mode)] for mode in modes]
            for turbine, modes in zip(farm.turbines, options)
        ]
        self._changes_thrust = [
            any(
                modes[index].curves or modes[index].is_stopped for modes in options if modes[index:]
            )
            for index in range(self.counts.max())
        ]
        self._normal = self._net(farm.turbines, model)

    @property
    def is_linear(self) -> bool:
        return not any(self._changes_thrust)

    def exact(self, choice: Array) -> float:
        turbines = [options[index] for options, index in zip(self._turbines, choice)]
        return float((self._normal - self._net(turbines, self._model)).sum())

    @cached_property
    def table(self) -> Array:
        """The loss when one turbine alone leaves normal operation, as (turbines, options)."""
        farm, model, width = self._farm.turbines, self._model, len(self._changes_thrust)
        normal, changed = self._normal, np.flatnonzero(self._changes_thrust)
        probes = max(_MOST_PROBES // len(farm), 1)
        if len(changed) > probes and model.directions > _PROBE_DIRECTIONS:
            model, probes = replace(model, directions=_PROBE_DIRECTIONS), 1
            normal = self._net(farm, model)

        runs = width + len(changed) + min(probes, len(changed)) * len(farm)
        done = itertools.count()

        def loss(turbines: Iterable[Turbine]) -> Array:
            self._progress.report(next(done) / runs)
            return normal - self._net(turbines, model)

        columns = [[each[min(k, len(each) - 1)] for each in self._turbines] for k in range(width)]
        own = np.array([loss(map(_with_thrust_of, each, farm)) for each in columns])
        # Less thrust weakens a turbine's wake, and the others gain.
        gains = {k: (own[k] - loss(columns[k])).sum() for k in changed}
        probed, table = sorted(gains, key=lambda k: -abs(gains[k]))[:probes], own.copy()
        for k in probed:
            for index, turbine in enumerate(columns[k]):
                table[k, index] = loss([*farm[:index], turbine, *farm[index + 1 :]]).sum()
        for k in set(gains) - set(probed):
            like = min(probed, key=lambda other: abs(gains[other] - gains[k]))
            table[k] -= (own[like] - table[like]) * (gains[k] / gains[like] if gains[like] else 0)
        return table.T

    def _net(self, turbines: Iterable[Turbine], model: EnergyModel) -> Array:
        self._progress.check()
        farm = replace(self._farm, turbines=tuple(turbines))
        return farm_energy(farm, model, progress=self._progress.muted()).net_mwh


def _with_thrust_of(turbine: Turbine, other: Turbine) -> Turbine:
    mode = turbine.mode(False)
    if not (mode.curves or mode.is_stopped):
        return turbine
    curves = []
    for curve in turbine.curves:
        speed = np.union1d(curve.speed, other.curve(curve.air_density).speed)
        power, ct = turbine.power_kw(speed, curve.air_density), other.ct(speed, curve.air_density)
        curves.append(replace(curve, speed=speed, power_kw=power, ct=ct))
    return replace(turbine, curves=tuple(curves))


@dataclass(frozen=True)
class ModeChoice:
    """Each turbine's option, and by how many MWh a year another choice might be better."""

    options: Array
    gap_mwh: float


def best_modes(
    losses: ModeLosses, shares: Array, seconds: float, progress: Progress
) -> ModeChoice | None:
    """``shares`` is (limits, turbines, options): each limit's chosen shares may add up to 1.

    None if no choice keeps them all.
    """
    (count, width), deadline = losses.table.shape, time.monotonic() + seconds
    offered = np.arange(width) < losses.counts[:, None]
    shares = shares[np.where(offered, shares, 0).max(2).sum(1) > 1]
    shares = np.minimum(
        shares, 2
    )  # any share over 1 is as impossible, and the solver's numbers stay tame
    program = _Program(losses.table, offered, shares, deadline, progress)
    choice, bound = program.solve()
    if choice is None:
        return None

    def linear(each: Array) -> float:
        return float(losses.table[np.arange(count), each].sum())

    best, gap = choice, max(linear(choice) - bound, 0)
    if not losses.is_linear:
        least = losses.exact(choice)
        errors = [least - linear(choice)]
        for _ in range(_MOST_CHECKS):
            if time.monotonic() > deadline:
                break
            program.rule_out(choice)
            choice = program.solve()[0]
            if choice is None or linear(choice) - 2 * np.abs(errors).max() > least:
                break
            exact = losses.exact(choice)
            errors.append(exact - linear(choice))
            best, least = (choice, exact) if exact < least else (best, least)
    return ModeChoice(best, gap)


class _Program:
    """Few of many receptors decide, so their limits enter only once a solution has broken them."""

    def __init__(
        self, loss: Array, offered: Array, shares: Array, deadline: float, progress: Progress
    ) -> None:
        self._loss, self._offered, self._deadline, self._progress = (
            loss,
            offered,
            deadline,
            progress,
        )
        self._shares = shares.reshape(len(shares), loss.size)
        self._rows = np.zeros(len(shares), bool)
        one_each = sparse.kron(sparse.eye(len(loss)), np.ones((1, loss.shape[1])))
        self._fixed = [LinearConstraint(sparse.csc_matrix(one_each), 1, 1)]
        self._by_option = shares

    def rule_out(self, choice: Array) -> None:
        chosen = np.eye(self._loss.shape[1])[choice].reshape(1, -1)
        self._fixed.append(LinearConstraint(chosen, 0, len(choice) - 1))

    def solve(self) -> tuple[Array | None, float]:
        """The choice, and a loss that none is below."""
        bound = -np.inf
        for whole in (False, True):
            while True:
                limits = LinearConstraint(
                    _SCALE * self._shares[self._rows], -np.inf, _SCALE - _SLACK
                )
                left = self._deadline - time.monotonic()
                found = least_cost(
                    self._loss.ravel(),
                    [*self._fixed, limits] if self._rows.any() else self._fixed,
                    self._offered.ravel().astype(float),
                    np.indices(self._loss.shape)[0].ravel(),
                    left,
                    self._progress,
                    whole,
                )
                if found.values is None:
                    return (None if found.is_proven else self._mended(None)), bound
                bound, used = max(bound, found.bound), self._shares @ found.values
                choice = found.values.reshape(self._loss.shape).argmax(1)
                if whole and found.is_proven and (used <= 1).all():
                    return choice, bound
                broken = np.flatnonzero((used > 1) & ~self._rows)
                if whole and not (found.is_proven and len(broken)):
                    return self._mended(choice), bound
                if not len(broken):
                    break
                self._rows[broken[np.argsort(-used[broken])[:_ROWS_AT_ONCE]]] = True
            self._rows |= used > _NEARLY_BINDING
        return None, bound

    def _mended(self, choice: Array | None) -> Array | None:
        """Out of time: take the cheapest steps towards quiet until every limit is kept."""
        loss, shares = np.where(self._offered, self._loss, np.inf), self._by_option
        choice, turbines = loss.argmin(1) if choice is None else choice.copy(), np.arange(len(loss))
        while (excess := shares[:, turbines, choice].sum(1) - 1).max(initial=0) > 0:
            self._progress.check()
            change = shares - shares[:, turbines, choice][..., None]
            after = np.maximum(excess[:, None, None] + change, 0).sum(0)
            relief = np.where(self._offered, np.maximum(excess, 0).sum() - after, 0)
            if relief.max() <= 1e-12:
                return None
            price = (loss - loss[turbines, choice][:, None]) / np.maximum(relief, 1e-12)
            turbine, option = divmod(
                np.where(relief > 1e-12, price, np.inf).argmin(), loss.shape[1]
            )
            choice[turbine] = option
        return self._improved(choice)

    def _improved(self, choice: Array) -> Array:
        """Change the modes of one or two turbines at a time, as long as that saves energy."""
        loss, shares = np.where(self._offered, self._loss, np.inf), self._by_option
        turbines, whose = np.arange(len(loss)), np.repeat(np.arange(len(loss)), loss.shape[1])
        while loss.size**2 <= _MOST_PAIRS:
            self._progress.check()
            room = 1 - _SLACK / _SCALE - shares[:, turbines, choice].sum(1)
            change = (shares - shares[:, turbines, choice][..., None]).reshape(len(room), loss.size)
            cost = (loss - loss[turbines, choice][:, None]).ravel()
            pairs = np.where(whose[:, None] != whose, cost[:, None] + cost, 0)
            first, second = np.nonzero(np.triu(pairs < -1e-9))
            for row in np.argsort(room):
                fits = change[row, first] + change[row, second] <= room[row]
                first, second = first[fits], second[fits]
            if not len(first):
                break
            best = pairs[first, second].argmin()
            for move in (first[best], second[best]):
                choice[whose[move]] = move % loss.shape[1]
        return choice
