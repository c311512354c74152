"""Layout search against published results. Each layout is checked by code of its own, here."""

from __future__ import annotations

import itertools
import json
import time
from dataclasses import replace
from statistics import median
from typing import Any

import numpy as np
from common import DATA, MAX_S, ROOT, SEEDS, heading, in_fresh_process, row
from scipy.spatial.distance import pdist
from shapely import affinity, ops
from shapely.geometry import LineString, Point, box, shape

from windsite import core
from windsite.core import wakes
from windsite.core.design.studies import layout_study
from windsite.core.wind.climate import ClimateMap

RECORDS = ROOT / "benchmarks" / "records"
# Case, seconds, best published MWh.
IEA37 = [
    ("case1_16", 60, 418_924),
    ("case1_36", 60, 882_383),
    ("case1_64", 60, 1_526_475),
    ("case4", 60, 2_913_221),
]
# Case, title, the paper's figure, its unit in MWh a year.
PAPERS = [
    ("grady_a", "Grady A, 30 on the grid, kW", 14_311, 8.76),
    ("grady_a_free", "Grady A, 30 free, kW", 15_220, 8.76),
    ("grady_b", "Grady B, 39 on the grid, kW", 17_220, 8.76),
    ("negrete_1500_0.5", "Negrete Romero, 20 in 1,500 m, inset D/2, MWh", 136_050, 1),
    ("negrete_1500_2", "The same, inset 2 D", 136_050, 1),
    ("negrete_2000_0.5", "Negrete Romero, 20 in 2,000 m, inset D/2, MWh", 140_320, 1),
    ("negrete_2000_2", "The same, inset 2 D", 140_320, 1),
]
# The longest service cables in metres, and the paper's MWh.
TRUNK_LINE_MWH = {4891: 110_530, 6000: 136_430, 7000: 141_880, 8000: 142_430}
Case = tuple[core.WindFarmSite, core.Turbine, core.EnergyModel, int]


def iea37(numba: bool = True) -> None:
    title = "IEA Task 37, " + ("with numba" if numba else "NumPy alone")
    heading(title, "Case", "Seconds", "Best published, MWh", f"Median of {SEEDS}", "Worst", "Best")
    for name, seconds, published in IEA37:
        found = _seeds(name, min(seconds, MAX_S), numba)
        row(name, f"{min(seconds, MAX_S):g}", f"{published:,}", *_spread(found))
    if numba:
        found = _seeds("turned_case1_16", min(60, MAX_S))
        row("case1_16, turned and shifted", f"{min(60, MAX_S):g}", "", *_spread(found))


def iea37_numpy() -> None:
    iea37(numba=False)


def papers() -> None:
    heading("The papers' cases", "Case", "Seconds", "Paper", f"Median of {SEEDS}", "Worst", "Best")
    for name, title, published, unit in PAPERS:
        found = [mwh / unit for mwh in _seeds(name, min(60, MAX_S))]
        row(title, f"{min(60, MAX_S):g}", f"{published:,}", *_spread(found))


def trunk_line() -> None:
    """Negrete Romero's Table 9: 20 turbines in 2,450 m, with the wider inset."""
    heading(
        "Service cables to a trunk line", "At most, m", "Paper, MWh", "Windsite", "Real network, m"
    )
    site, turbine, model, count = _case("negrete_2450_2")
    cases = layout_study(
        "TrunkLine",
        site,
        turbine,
        model,
        count,
        search=core.Search(time_limit_s=min(30, MAX_S)),
        goal=core.DesignGoal(core.read_assumptions()),
        values=[metres / 1000 for metres in TRUNK_LINE_MWH],
        trunk_line=LineString([(0, 50), (2000, 2450)]),
    )
    by_label = {case.label: case for case in cases}
    for metres, published in TRUNK_LINE_MWH.items():
        case = by_label[f"at most {metres / 1000:g} km"]
        row(f"{metres:,}", f"{published:,}", f"{case.net_mwh:,.0f}", f"{case.network_m:,.0f}")


def hill_farm() -> None:
    """Fernández-Jiménez et al.'s case. Its wind, roughness and turbine are only drawn, so these are made up."""
    heading(
        "5 turbines on 44 × 34 cells", "Best of 50 at random, MWh", "Searched", "Gain", "Seconds"
    )
    grid = core.Grid(0, 1700, 50, 50, 44, 34)
    east, north = grid.centres()
    hills = (
        np.exp(-((east - 600) ** 2 + (north - 1100) ** 2) / 4e5)
        + np.exp(-((east - 1700) ** 2) / 2e5) / 2
    )
    a, shares = (
        5.5 + 2.6 * hills / hills.max(),
        core.sample_site().climate.raster.values[24:36].mean((1, 2)),
    )
    bands = np.array([a] * 12 + [2 + 0 * a] * 12 + [share + 0 * a for share in shares])
    ground = core.Conditions(roughness=core.Raster(np.where(north < 500, 0.5, 0.05), grid))
    model = core.EnergyModel(
        ClimateMap(core.Raster(bands, grid), 65), wakes.FernandezJimenez(), ground, 12
    )
    speed = np.arange(2.5, 25.1, 0.5)
    curve = core.Curve(
        speed, 1800 / (1 + np.exp(-0.65 * (speed - 9.8))), np.minimum(0.8, 0.8 * (11 / speed) ** 3)
    )
    turbine, cells = (
        core.Turbine("1.8 MW", 66, 65, 1800, (curve,)),
        np.column_stack([east.ravel(), north.ravel()]),
    )
    drawn = (np.random.default_rng(seed).choice(cells, 5, replace=False) for seed in range(50))
    first = max(
        core.farm_energy(core.Farm.of(*points.T, turbine), model).net_mwh.sum()
        for points in drawn
        if pdist(points).min() > 4 * 66
    )
    began, site = time.perf_counter(), core.WindFarmSite(box(*grid.bounds), 4, candidates=cells)
    best = core.optimize_layout(
        site, turbine, model, 5, search=core.Search(generations=3)
    ).energy.net_mwh.sum()
    row(
        f"{first:,.0f}",
        f"{best:,.0f}",
        f"{best / first - 1:.0%}",
        f"{time.perf_counter() - began:.1f}",
    )


def quick_score() -> None:
    """How far the search's score is from the full default model, and what a polish on that gains."""
    heading(
        "The quick score, Niayifar",
        "Turbines",
        "Side, m",
        "Wake loss",
        "Score off by",
        "Polish gains",
    )
    climate = core.read_climate(DATA / "energy" / "hornsrev1" / "climate.csv")
    model, turbine = core.EnergyModel(climate), core.library_turbine("NREL-5MW-126")
    for count, side in ((10, 2000), (20, 3500)):
        site = core.WindFarmSite(box(0, 0, side, side))
        found = core.optimize_layout(site, turbine, model, count, search=core.Search(generations=5))
        points, net = found.farm.points, found.energy.net_mwh.sum()
        polished = net
        for metres, index, way in itertools.product((40, 15), range(count), (1, 1j, -1, -1j)):
            moved = points.copy()
            moved[index] = np.clip(moved[index] + metres * np.array([way.real, way.imag]), 0, side)
            if (moved != points).any() and pdist(moved).min() >= 3 * turbine.rotor_diameter:
                tried = core.farm_energy(core.Farm.of(*moved.T, turbine), model).net_mwh.sum()
                points, polished = (moved, tried) if tried > polished else (points, polished)
        figures = (
            found.energy.wake_loss_pct / 100,
            found.history[-1, 1] / net - 1,
            polished / net - 1,
        )
        row(count, f"{side:,}", *(f"{figure:.3%}" for figure in figures))


def turbulence() -> None:
    heading(
        "A turbulence class in a search of 20 turbines", "numba", "Without, s", "With, s", "Ratio"
    )
    for numba in (False, True):
        run = in_fresh_process("bench_layout", "with_and_without_class", numba=numba)
        row(
            "yes" if numba else "no",
            f"{run['None']:.1f}",
            f"{run['A']:.1f}",
            f"{run['A'] / run['None']:.2f}",
        )


def with_and_without_class() -> dict[str, Any]:
    sample, turbine, seconds = core.sample_site(), core.library_turbine("IEA-3.4MW-130"), {}
    model = core.EnergyModel(sample.climate, wakes.Niayifar(turbulence=0.12))
    site = core.WindFarmSite(sample.area[0][1])
    core.optimize_layout(site, turbine, model, 2, search=core.Search(generations=1))  # compiles
    for name in (None, "A"):
        began, search = time.perf_counter(), core.Search(generations=3)
        core.optimize_layout(
            replace(site, turbulence_class=name), turbine, model, 20, search=search
        )
        seconds[str(name)] = time.perf_counter() - began
    return seconds


def large() -> None:
    heading("Large farms", "Case", "Seconds", "MWh", "At 720 directions", "Peak MB")
    for name, seconds, seeds in (
        *[("square_135", 1200, 1)] * (MAX_S > 120),
        ("square_135", 120, SEEDS),
        ("square_500", 540, 1),
    ):
        runs = [
            in_fresh_process("bench_layout", "search", name, min(seconds, MAX_S), seed)
            for seed in range(seeds)
        ]
        run = sorted(runs, key=lambda each: each["mwh"])[len(runs) // 2]
        figures = (f"{run[key]:,.0f}" for key in ("seconds", "mwh", "mwh_720", "mb"))
        row(name + f", median of {seeds}" * (seeds > 1), *figures)
    site, turbine, model, count = _case("square_500")
    grids = (
        core.regular_layout(site, turbine, model, pattern=p, count=count)
        for p in ("Rectangular", "Staggered")
    )
    best = max(core.farm_energy(grid.farm, model).net_mwh.sum() for grid in grids)
    row("square_500, best regular grid", "", f"{best:,.0f}", "", "")


def search(name: str, seconds: float, seed: int) -> dict[str, Any]:
    site, turbine, model, count = _case(name)
    core.optimize_layout(site, turbine, model, 1, search=core.Search(generations=1))  # compiles
    start = time.perf_counter()
    result = core.optimize_layout(
        site, turbine, model, count, search=core.Search(seed, time_limit_s=seconds)
    )
    elapsed, points = time.perf_counter() - start, result.farm.points
    outside = max(site.area.distance(Point(point)) for point in points)
    short = site.min_spacing * turbine.rotor_diameter - pdist(points).min()
    if len(points) != count or outside > 1e-3 or short > 1e-3:
        raise RuntimeError(
            f"{name}: {len(points)} turbines, {outside} m outside, {short} m too close"
        )
    if name.startswith("case"):
        _keep_if_record(name, points, result.energy.net_mwh.sum())
    finer = core.annual_energy(*points.T, turbine, model.climate, model.wake, directions=720)
    return {"mwh": result.energy.net_mwh.sum(), "mwh_720": finer.net_mwh.sum(), "seconds": elapsed}


def _keep_if_record(name: str, points: np.ndarray, mwh: float) -> None:
    """The file's first line has its energy, which tests/core/test_records.py works out anew."""
    path = RECORDS / f"iea37_{name}.csv"
    if not path.exists() or round(mwh) > int(path.read_text().split()[1]):
        np.savetxt(path, points, "%.4f", ",", header=f"{mwh:.0f} MWh a year; x and y in metres")


def _seeds(name: str, seconds: float, numba: bool = True) -> list[float]:
    return [
        in_fresh_process("bench_layout", "search", name, seconds, seed, numba=numba)["mwh"]
        for seed in range(SEEDS)
    ]


def _spread(values: list[float]) -> list[str]:
    return [f"{pick(values):,.0f}" for pick in (median, min, max)]


def _case(name: str) -> Case:
    family, _, variant = name.partition("_")
    makers = {"turned": _turned, "grady": _grady, "negrete": _negrete, "square": _square}
    return makers[family](variant) if family in makers else _iea37(name)


def _iea37(name: str) -> Case:
    folder = DATA / "energy" / "iea37" / name
    meta = json.loads((folder / "meta.json").read_text())
    if "radius" in meta["boundary"]:
        area = Point(0, 0).buffer(meta["boundary"]["radius"], 256)
    else:
        features = json.loads((folder / "boundary.geojson").read_text())["features"]
        area = ops.unary_union([shape(feature["geometry"]) for feature in features])
    turbine = core.read_turbine(folder / "turbine.csv", meta["diameter"], meta["hub_height"])
    model = core.EnergyModel(core.read_climate(folder / "climate.csv"), wakes.IEA37())
    return core.WindFarmSite(area, 2), turbine, model, meta["n_turbines"]


def _turned(name: str) -> Case:
    site, turbine, model, count = _iea37(name)
    area = affinity.translate(affinity.rotate(site.area, -37, (0, 0)), 512_345, 6_123_456)
    rose = model.climate
    turned = core.DiscreteClimate(rose.directions + 37, rose.speeds, rose.frequency)
    return core.WindFarmSite(area, 2), turbine, core.EnergyModel(turned, model.wake), count


def _grady(variant: str) -> Case:
    """Turbines stand 200 m apart or more, between the outer centres of a 10 × 10 grid."""
    speed = np.arange(0, 18.001, 0.01)
    turbine = core.Turbine(
        "Grady", 40, 60, 630, (core.Curve(speed, 0.3 * speed**3, 0.88 + 0 * speed),)
    )
    directions = np.arange(0, 360, 10 if variant == "b" else 360)
    climate = core.DiscreteClimate(directions, np.array([12.0]), np.ones(len(directions)))
    centres = None if variant == "a_free" else 100 + 200 * np.indices((10, 10)).reshape(2, -1).T
    site = core.WindFarmSite(box(100, 100, 1900, 1900), 5, candidates=centres)
    return site, turbine, core.EnergyModel(climate, wakes.Mosetti()), 39 if variant == "b" else 30


def _negrete(variant: str) -> Case:
    side, _, diameters = variant.partition("_")
    speed = np.array([808.77 / 216.54, 10.6])
    curve = core.Curve(speed, 216.54 * speed - 808.77, np.full(2, 8 / 9))
    climate = core.DiscreteClimate(np.array([270.0]), np.array([7.5]), np.ones(1))
    # Its turbines keep r from the boundary. Its equation 21 and its text make r half a diameter,
    # and its Table 4 two; they stand 2 diameters apart.
    inset = 82.5 * float(diameters)
    site = core.WindFarmSite(box(inset, inset, float(side) - inset, float(side) - inset), 2)
    return (
        site,
        core.Turbine("GE 1.5", 82.5, 80, 1500, (curve,)),
        core.EnergyModel(climate, wakes.IEA37()),
        20,
    )


def _square(count: str) -> Case:
    """5 MW turbines in Horns Rev's wind, as dense as 135 on a 10.8 km square."""
    side = 10_800 * (int(count) / 135) ** 0.5
    climate = core.read_climate(DATA / "energy" / "hornsrev1" / "climate.csv")
    model = core.EnergyModel(climate, wakes.Bastankhah())
    return (
        core.WindFarmSite(box(0, 0, side, side), 4),
        core.library_turbine("NREL-5MW-126"),
        model,
        int(count),
    )
