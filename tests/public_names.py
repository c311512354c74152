"""Every public name as plain data, and what of an older such list no longer holds."""

import dataclasses
import inspect
import typing
from contextlib import suppress

from windsite import core

_DEPTH = 4  # of results within results


def of_core():
    names = {name: getattr(core, name) for name in core.__all__ if name != "wakes"}
    names.update({f"wakes.{name}": getattr(core.wakes, name) for name in core.wakes.__all__})
    return {
        name: _of_class(each, _DEPTH) if inspect.isclass(each) else _of_call(each, _DEPTH)
        for name, each in names.items()
    }


def of_algorithms():
    from qgis.core import QgsApplication

    return {
        algorithm.name(): {
            "parameters": {
                each.name(): _of_parameter(each) for each in algorithm.parameterDefinitions()
            },
            "outputs": {each.name(): each.type() for each in algorithm.outputDefinitions()},
        }
        for algorithm in QgsApplication.processingRegistry().providerById("windsite").algorithms()
    }


def every_layer(algorithm):
    """Parameters that ask for all of an algorithm's vector outputs."""
    sinks = algorithm.destinationParameterDefinitions()
    return {each.name(): "memory:" for each in sinks if each.type() == "sink"}


def fields_of(results):
    return {
        name: {field.name(): field.isNumeric() for field in layer.fields()}
        for name, layer in results.items()
        if hasattr(layer, "fields")
    }


def breaks(old, new, where=""):
    """Lines that say where ``new`` would break a program written against ``old``."""
    for name, before in old.items():
        here = f"{where} {name}".strip()
        if name not in new:
            yield f"{here} is gone"
        elif name == "arguments":
            yield from (f"{where}: {each}" for each in _changed_arguments(before, new[name]))
        elif name == "parameters":
            added = (key for key, each in new[name].items() if key not in before)
            yield from (
                f"{here} {key} is new and needed" for key in added if new[name][key]["needed"]
            )
            yield from breaks(before, new[name], here)
        elif isinstance(before, dict):
            yield from breaks(before, new[name], here)
        elif isinstance(before, list):
            yield from (f"{here} {each} is gone" for each in before if each not in new[name])
        elif before != new[name] and (name, before) != ("needed", True):
            yield f"{here} was {before}, and is {new[name]}"


def _changed_arguments(old, new):
    now = {name: (place, kind, default) for place, (name, kind, default) in enumerate(new)}
    for place, (name, kind, default) in enumerate(old):
        if name not in now:
            yield f"{name} is gone"
        elif kind != "KEYWORD_ONLY" and now[name][:2] != (place, kind):
            yield f"{name} has moved"
        elif default != "needed" and now[name][2] == "needed":
            yield f"{name} has lost its default"
    known = {name for name, *_ in old}
    for name, kind, default in new:
        if name not in known and default == "needed" and not kind.startswith("VAR"):
            yield f"{name} is new and needed"


def _of_parameter(definition):
    optional = definition.flags() & definition.Flag.FlagOptional
    needed = not (optional or definition.isDestination()) and definition.defaultValue() is None
    found = {"type": definition.type(), "needed": needed}
    return {**found, "choices": definition.options()} if definition.type() == "enum" else found


def _arguments(function):
    def default(value):
        return "needed" if value is inspect.Parameter.empty else "optional"

    parameters = inspect.signature(function).parameters.values()
    return [[each.name, each.kind.name, default(each.default)] for each in parameters]


def _of_call(function, depth):
    return {"arguments": _arguments(function), **_held_in(_hints(function).get("return"), depth)}


def _of_class(kind, depth, is_exported=True):
    members, hints = {}, _hints(kind)
    for field in dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ():
        members[field.name] = _held_in(hints.get(field.name), depth)
    for name in {*getattr(kind, "_fields", ()), *dir(kind)} - set(members) - set(dir(ValueError)):
        if name[0] == "_":
            continue
        member = getattr(kind, name)
        getter = getattr(member, "fget", None) or getattr(member, "func", None)
        if getter:
            members[name] = _held_in(_hints(getter).get("return"), depth)
        elif inspect.isfunction(member) or inspect.ismethod(member):
            members[name] = _of_call(member, depth)
        else:
            members[name] = {}
    found = {"members": {name: each for name, each in sorted(members.items()) if name[0] != "_"}}
    if is_exported and inspect.isfunction(kind.__init__):
        found["arguments"] = _arguments(kind.__init__)
    return found


def _held_in(hint, depth):
    """The members of the first of Windsite's own classes in a type."""
    if inspect.isclass(hint) and hint.__module__.startswith("windsite"):
        is_listed = any(hint is getattr(core, name) for name in _FIRST_CLASSES)
        return {} if is_listed or not depth else _of_class(hint, depth - 1, False)
    inner = (_held_in(each, depth) for each in typing.get_args(hint))
    return next(filter(None, inner), {})


def _hints(owner):
    with suppress(NameError, TypeError):
        return typing.get_type_hints(owner)
    return {}


# Those that many others hold: they are listed once, under their own names.
_FIRST_CLASSES = (
    "Barriers CableType Conditions Criterion Curve DiscreteClimate DurationCurve ElectricalCosts "
    "EnergyModel Farm Grid Progress Raster Receptors Scenarios Turbine WeibullClimate Works"
).split()
