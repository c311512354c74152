"""Collector networks on real offshore farms: against stored lengths, and beside OptiWindNet."""

from __future__ import annotations

import json
import os
import time
import timeit
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np
from common import DATA, MAX_S, heading, in_fresh_process, row
from scipy.spatial.distance import cdist
from shapely import ops
from shapely.geometry import Polygon, shape

from windsite import core
from windsite.core.electrical.quick import quick_tree

FARMS = ["ormonde", "cazzaro_2022", "horns_rev_1", "hollandse_kust_zuid", "london_array"]
SECONDS = min(15, MAX_S)
# Of the farms with one substation, and of those with several. BENCH_FARMS=200 takes all, in half an hour.
EACH_KIND = int(os.environ.get("BENCH_FARMS", "8"))
_FARMS_AT_ONCE = 16  # the peer compiles once for so many


def main() -> None:
    heading(
        "Collector length",
        "Farm",
        "Turbines",
        "Reference, m",
        "Windsite, m",
        "Difference",
        "Seconds",
    )
    for name in FARMS:
        meta = json.loads((DATA / "cables" / name / "meta.json").read_text())
        run = in_fresh_process("bench_cables", "search", name, SECONDS, numba=False)
        best, length = meta["best_length_m"], run["length_m"]
        row(
            name,
            meta["turbines"],
            f"{best:,.0f}",
            f"{length:,.0f}",
            f"{length / best - 1:+.2%}",
            f"{run['seconds']:.0f}",
        )
    turbines, substations, site, capacity = _farm("horns_rev_1")
    nodes = np.concatenate([turbines, substations])
    tree = min(
        timeit.repeat(
            lambda: quick_tree(nodes, cdist(nodes, nodes), 80, capacity), number=1, repeat=20
        )
    )
    costs, rules = (
        core.read_assumptions("Offshore").electrical_costs(),
        core.CollectorRules("Length", capacity, quick=True),
    )
    start = time.perf_counter()
    laid = core.collector_network(*turbines.T, 2000, costs, substations, site=site, rules=rules)
    print(
        f"\nQuick mode on Horns Rev 1: the tree takes {1000 * tree:.1f} ms. Laid without crossings, sized "
        f"and checked, it takes {1000 * (time.perf_counter() - start):.0f} ms and is {laid.length_m:,.0f} m long."
    )


def beside_peer() -> None:
    """The same farm and time, side by side on a core each; branched trees, and any substation."""
    columns = "Farm", "Turbines", "Substations", "Capacity", "OptiWindNet, m", "Seconds"
    heading("Collector length beside OptiWindNet", *columns, "Windsite, m", "Seconds", "Difference")
    farms = in_fresh_process("cable_peer", "farms", EACH_KIND, peer=True)["farms"]
    for start in range(0, len(farms), _FARMS_AT_ONCE):
        some = farms[start : start + _FARMS_AT_ONCE]
        cases = [(farm["name"], farm["capacity"]) for farm in some]
        with ThreadPoolExecutor(1) as pool:
            peers = pool.submit(
                in_fresh_process, "cable_peer", "solve_all", cases, SECONDS, peer=True
            )
            ours = [
                in_fresh_process("bench_cables", "same_farm", farm, numba=False) for farm in some
            ]
        for farm, peer, own in zip(some, peers.result()["runs"], ours):
            row(
                farm["name"],
                len(farm["turbines"]),
                len(farm["substations"]),
                farm["capacity"],
                *(f"{run[key]:,.0f}" for run in (peer, own) for key in ("length_m", "seconds")),
                f"{own['length_m'] / peer['length_m'] - 1:+.2%}",
            )


def same_farm(farm: dict[str, Any]) -> dict[str, Any]:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    obstacles = core.Barriers(ops.unary_union([Polygon(ring) for ring in farm["obstacles"]]))
    site = core.CableSite(Polygon(farm["border"]) if farm["border"] else None, obstacles)
    return _timed(np.array(farm["turbines"]), farm["substations"], site, farm["capacity"], SECONDS)


def search(name: str, seconds: float) -> dict[str, Any]:
    return _timed(*_farm(name), seconds)


def _timed(
    turbines: Any, substations: Any, site: core.CableSite, capacity: int, seconds: float
) -> dict[str, Any]:
    costs = core.read_assumptions("Offshore").electrical_costs()
    rules, start = (
        core.CollectorRules("Length", capacity, time_limit_s=seconds),
        time.perf_counter(),
    )
    network = core.collector_network(*turbines.T, 2000, costs, substations, site=site, rules=rules)
    return {"length_m": network.length_m, "seconds": time.perf_counter() - start}


def _farm(name: str) -> tuple[Any, Any, core.CableSite, int]:
    folder = DATA / "cables" / name

    def points(file: str) -> Any:
        return np.loadtxt(folder / file, delimiter=",", skiprows=1, usecols=(1, 2), ndmin=2)

    def polygons(file: str) -> Any:
        features = (
            json.loads((folder / file).read_text())["features"] if (folder / file).exists() else []
        )
        return ops.unary_union([shape(feature["geometry"]) for feature in features])

    site = core.CableSite(polygons("border.geojson"), core.Barriers(polygons("obstacles.geojson")))
    capacity = json.loads((folder / "meta.json").read_text())["capacity_turbines_per_cable"]
    return points("turbines.csv"), points("substations.csv"), site, capacity
