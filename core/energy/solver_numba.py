"""The compiled twin of the solver's sweep. The formulas are the same functions; only the loop differs.

One sweep is compiled for each wake model, the first time that it is used, and cached on disk.
"""

from __future__ import annotations

import inspect
import sys
import zlib
from functools import cache
from pathlib import Path
from types import FunctionType
from typing import Any, Callable

import numpy as np
from numba.extending import overload, register_jitable

from ..runtime import arrays
from ..runtime.arrays import Array
from ..runtime.compiled import jit
from ..turbines.curve_set import GUESSES_PER_MS
from . import deficits, rotor_averages, turbulence, wakes

LEFT, STRENGTH = 3, 4  # rows after a source's terms
_FIRST, _NEXT = np.uintp(0), np.uintp(1)
_F32, _ZERO, _ONE, _FAR = np.float32, np.float32(0), np.float32(1), np.float32(1e3)
_OPTIONS = {"_nrt": False, "fastmath": True, "error_model": "numpy"}
_inline = register_jitable(forceinline=True, **_OPTIONS)
_MODELS = [sys.modules[model.__module__] for model in wakes.MODELS.values() if model.is_compiled]
_FORMULAS = (deficits, rotor_averages, turbulence, *_MODELS)
# numba's cache notices changes to this file alone, so the formulas' text goes into its names.
_EDITION = zlib.crc32(b"".join(Path(str(module.__file__)).read_bytes() for module in _FORMULAS))


def _single(formula: Any) -> Any:
    """A copy with its numbers in float32. numba would widen all that they touch, at half the speed."""

    def narrowed(value: Any) -> Any:
        return _F32(value) if type(value) in (int, float) else value

    code = formula.__code__.replace(co_consts=tuple(map(narrowed, formula.__code__.co_consts)))
    names = {name: narrowed(each) for name, each in formula.__globals__.items()}
    return FunctionType(code, names, closure=formula.__closure__)


def _instead_of(function: Callable[..., Any]) -> Callable[[Callable[..., Any]], Any]:
    """Compile a scalar form in place of a function that is written for arrays."""

    def register(scalar: Callable[..., Any]) -> None:
        overload(function, jit_options={"forceinline": True, **_OPTIONS}, strict=False)(
            lambda *types: scalar
        )

    return register


@_instead_of(arrays.at_least)
def _at_least(values: float, low: float) -> float:
    return values if values > low else low


@_instead_of(arrays.at_most)
def _at_most(values: float, high: float) -> float:
    return values if values < high else high


@_instead_of(rotor_averages.decayed)
@_single
def _decayed(exponent: float) -> Any:
    """A power of two, written into a float's bits, times a series. The library's exp is not vectorised."""
    exponent = exponent if exponent > -40 else -40
    doublings = np.floor(exponent * 1.442695041 + 0.5)
    y = exponent - doublings * 0.6931471806
    rest = 1 + y * (1 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24 + y * (1 / 120 + y * (1 / 720))))))
    return rest * np.int32((doublings + 127) * 2**23).view(np.float32)


@_instead_of(rotor_averages.mostly_whole_overlap)
def _mostly_whole_overlap(wake_radius: Any, offset: Any, radius: Any) -> Any:
    if abs(wake_radius - offset) < radius:
        return _F32(rotor_averages.overlap(wake_radius, offset, radius))
    return _ONE if wake_radius > offset else _ZERO


_TABLES = rotor_averages.remainder_table()


@_instead_of(rotor_averages.planes_at)
def _planes_at(cell: float) -> tuple[float, ...]:
    index = np.uint32(cell)
    return _TABLES[0][index], _TABLES[1][index], _TABLES[2][index]


_WITH_TWINS = rotor_averages.decayed, rotor_averages.planes_at, rotor_averages.mostly_whole_overlap
for _module in _FORMULAS:
    for _owner in (_module, *(kind for _, kind in inspect.getmembers(_module, inspect.isclass))):
        for _formula in (getattr(member, "__func__", member) for member in vars(_owner).values()):
            if (
                inspect.isfunction(_formula)
                and _formula.__module__ == _module.__name__
                and _formula not in _WITH_TWINS
            ):
                _instead_of(_formula)(_single(_formula))


@_inline
def _knot_below(knots: Array, at: float, guess: Any) -> Any:
    """From a guess that is not above it."""
    while np.intp(guess) < len(knots) - 2 and knots[guess + _NEXT] <= at:
        guess += _NEXT
    return guess


# A source's terms at one speed, as the tuple that the formulas take.
@_inline
def _two(terms: Array, t: int, s: int) -> tuple[float, ...]:
    return terms[t, 0, s], terms[t, 1, s]


@_inline
def _three(terms: Array, t: int, s: int) -> tuple[float, ...]:
    return terms[t, 0, s], terms[t, 1, s], terms[t, 2, s]


_COLUMNS = {2: _two, 3: _three}


@cache
def sweep_for(model: Any) -> Any:
    """``model`` is a ``WakeModel`` class. Rows of ``sums``: the total, Ct, added turbulence, widths."""
    terms_of, shape_of, share_of = (
        model.deficit.terms,
        model.deficit.depth_and_width,
        model.rotor.share,
    )
    stirring: Any = model.added_turbulence or turbulence.CrespoHernandez
    strength_of, added_by = stirring.strength, stirring.added
    stirs, is_local = bool(model.added_turbulence), model.scales_with_local_speed
    uses_turbulence = stirs or model().uses_turbulence
    probe = terms_of(np.full(2, 0.5), np.full(1, 0.05), np.full(1 + stirs, 0.1))
    column, width_is_steady = _COLUMNS[len(probe)], model().has_steady_width

    def sweep(
        along: Array,
        across: Array,
        order: Array,
        free_speed: Array,
        sector: Array,
        air: tuple[Array, Array],
        turbines: Array,
        curves: tuple[Array, ...],
        reach: tuple[float, Array],
        power: int,
        scratch: tuple[Array, Array, Array],
        results: tuple[Array, Array],
    ) -> None:
        """Each turbine gathers the wakes of those before it. ``along`` and ``across`` are in ``order``."""
        (knots, thrust, slope, shift, curve, guesses), (reach_step, reaches) = curves, reach
        (terms, sums, wakers), (ambient, blocked) = scratch, air
        # Only a while loop over an unsigned index is vectorised by every numba.
        lanes, per_step = np.uintp(sums.shape[1]), 1 / reach_step
        for d in range(len(along)):
            for rank in range(order.shape[1]):
                target, row = np.uintp(order[d, rank]), np.uintp(sector[d])
                here, aside, found = along[d, rank], across[d, rank], _FIRST
                for s in range(lanes):
                    sums[0, s] = sums[2, s] = 0
                for back in range(rank):  # without a branch, which would often be mispredicted
                    before = wakers[found] = np.uintp(rank - 1 - back)
                    metres, sideways = here - along[d, before], abs(aside - across[d, before])
                    within = sideways <= reaches[np.uint32(metres * per_step + 1)]
                    found += np.uintp(within & (metres >= 1e-6))
                for before in wakers[:found]:
                    source = np.uintp(order[d, before])
                    per_size = 1 / turbines[0, source]
                    x = _F32((here - along[d, before]) * per_size)
                    radius = _F32(turbines[0, target] / 2 * per_size)
                    rise = turbines[1, target] - turbines[1, source]
                    offset = _F32(np.sqrt((aside - across[d, before]) ** 2 + rise**2) * per_size)
                    share = _ONE
                    if width_is_steady:
                        width = shape_of(column(terms, source, 0), x)[1]
                        share = _F32(share_of(width, offset, radius))
                    lane = _FIRST
                    while lane < lanes:
                        depth, width = shape_of(column(terms, source, lane), x)
                        depth *= terms[source, LEFT, lane] if is_local else _ONE
                        depth *= share if width_is_steady else share_of(width, offset, radius)
                        sums[0, lane] = _superposed(sums[0, lane], depth, power)
                        if stirs:
                            sums[3, lane] = width
                        lane += _NEXT
                    # As over the whole rotor.
                    most = added_by(_ONE, x, _FAR, _ZERO, _ONE) if stirs else _ZERO
                    for s in range(sums.shape[1] * stirs):
                        strength, width = terms[source, STRENGTH, s], sums[3, s]
                        if strength * most > sums[2, s] and offset < 2 * width + radius:
                            sums[2, s] = max(
                                sums[2, s], added_by(strength, x, width, offset, radius)
                            )
                lane = _FIRST
                while lane < lanes:
                    sums[0, lane] = min(
                        np.sqrt(sums[0, lane]) if power == 2 else sums[0, lane], _ONE
                    )
                    lane += _NEXT
                start, own = shift[target], guesses[curve[target]]
                for s in range(free_speed.shape[2]):
                    lane = np.uintp(s)
                    lost = sums[0, lane] + (blocked[d, target, lane] if len(blocked) else _ZERO)
                    results[0][d, target, lane] = lost
                    left = terms[target, LEFT, lane] = _ONE - min(lost, _ONE)
                    speed = free_speed[row, target, lane] * left
                    guess = own[min(np.uint32(speed * GUESSES_PER_MS), np.uint32(len(own) - 1))]
                    knot = _knot_below(knots, speed + start, guess)
                    sums[1, lane] = thrust[knot] + slope[knot] * (speed + start - knots[knot])
                calm, last = min(sector[d], len(ambient) - 1), ambient.shape[2] - 1
                for s in range(sums.shape[1] * uses_turbulence):
                    sums[3, s] = ambient[calm, target, min(s, last)]
                lane = _FIRST
                while lane < lanes:
                    ct, level = sums[1, lane], sums[3, lane]
                    if stirs:
                        terms[target, STRENGTH, lane] = strength_of(ct, level)
                        level = sums[2, lane] = np.sqrt(level * level + sums[2, lane] ** 2)
                    for index, term in enumerate(terms_of(ct, _F32(turbines[2, target]), level)):
                        terms[target, index, lane] = term
                    lane += _NEXT
                for s in range(free_speed.shape[2] if stirs else 0):
                    results[1][d, target, s] = sums[2, s]

    sweep.__qualname__ = f"sweep_{model.__name__}_{_EDITION:x}"
    return jit(**_OPTIONS)(sweep)


@_inline
def _superposed(total: Any, wake: Any, power: int) -> Any:
    return max(total, wake) if power == 0 else total + wake * (wake if power == 2 else _ONE)


def scratch(turbines: int, speeds: int) -> tuple[Array, Array, Array]:
    """Working room, padded to whole vectors of speeds."""
    lanes = -(-speeds // 8) * 8
    terms, sums = np.zeros((turbines, STRENGTH + 1, lanes), _F32), np.zeros((4, lanes), _F32)
    return terms, sums, np.zeros(turbines, np.uintp)
