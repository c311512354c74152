"""OptiWindNet's side of the cable benchmark. This runs in the peers' venv."""

from __future__ import annotations

import itertools
import math
import os
import sys
import time
from contextlib import suppress
from importlib.resources import files
from typing import Any

import numpy as np

_HEURISTIC_SHARE = 0.4  # of the time, for the start that the MILP improves
_CAPACITIES = (6, 9, 12, 16)  # turbines on a cable, taken in turn


def farms(each_kind: int) -> dict[str, Any]:
    """That many of its farms with one substation, and with several, spread evenly by size."""
    sites = {name: _site(name) for name in sorted(_files())}
    by_size, chosen = sorted(sites, key=lambda name: sites[name].graph["T"]), []
    for several in (False, True):
        names = [name for name in by_size if (sites[name].graph["R"] > 1) == several]
        steps = np.linspace(0, len(names) - 1, min(each_kind, len(names))).round()
        chosen += [names[int(step)] for step in steps]
    cases = zip(chosen, itertools.cycle(_CAPACITIES))
    return {
        "farms": [{"name": name, "capacity": most, **_plan(sites[name])} for name, most in cases]
    }


def solve_all(cases: list[tuple[str, int]], seconds: float) -> dict[str, Any]:
    """Farms by name and capacity, on the first core."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    from optiwindnet import api

    api.WindFarmNetwork(6, L=_site("Ormonde")).optimize()  # compiles, which is not counted
    return {"runs": [_solved(_site(name), capacity, seconds) for name, capacity in cases]}


def _files() -> dict[str, Any]:
    return {file.name.split(".")[0]: file for file in (files("optiwindnet") / "data").iterdir()}


def _site(name: str) -> Any:
    from optiwindnet import importer

    file = _files()[name]
    read = importer.L_from_yaml if file.name.endswith("yaml") else importer.L_from_pbf
    return read(file, read_powers=False)


def _unit_m(site: Any) -> float:
    """A farm without units, about 1 across, is taken as 10 km."""
    return 10_000 if np.ptp(site.graph["VertexC"], axis=0).max() < 10 else 1


def _plan(site: Any) -> dict[str, Any]:
    points, turbines, roots = (
        _unit_m(site) * site.graph["VertexC"],
        site.graph["T"],
        site.graph["R"],
    )
    return {
        "turbines": points[:turbines].tolist(),
        "substations": points[-roots:].tolist(),
        "border": points[site.graph.get("border", [])].tolist(),
        "obstacles": [points[ring].tolist() for ring in site.graph.get("obstacles", [])],
    }


def _solved(site: Any, capacity: int, seconds: float) -> dict[str, Any]:
    from optiwindnet import api
    from optiwindnet.constraints import NetworkConstraints
    from optiwindnet.MILP import OWNSolutionNotFound

    turbines, roots = site.graph["T"], site.graph["R"]
    began, network = time.perf_counter(), api.WindFarmNetwork(capacity, L=site)
    try:
        network.optimize(router=api.HGSRouter(_HEURISTIC_SHARE * seconds / roots, seed=0))
    except ValueError as refusal:  # as of a turbine outside the border
        print(refusal, file=sys.stderr)
        return {"length_m": math.nan, "seconds": 0}
    lengths = [network.length()]
    # Any limit on the substations' loads frees a feeder to run to another than the nearest.
    network.constraints = NetworkConstraints(max_substation_loads=turbines - (roots > 1))
    left = max(seconds - (time.perf_counter() - began), 1)
    with suppress(OWNSolutionNotFound):  # the heuristic's network then stands
        network.optimize(router=api.MILPRouter("ortools.cp_sat", left, 1e-4))
    seconds = time.perf_counter() - began
    return {"length_m": _unit_m(site) * min(*lengths, network.length()), "seconds": seconds}
