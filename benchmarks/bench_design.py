"""The joint design: its time and memory, and what it gains over energy first and networks after."""

from __future__ import annotations

import itertools
import sys
import time
from dataclasses import replace
from typing import Any

import numpy as np
from common import DATA, MAX_S, ROOT, SEEDS, heading, in_fresh_process, row
from scipy import ndimage
from shapely import ops
from shapely.geometry import LineString, box

from windsite import core
from windsite.core.design import reach
from windsite.core.design.balance_of_plant import exact_networks
from windsite.core.runtime.progress import SILENT
from windsite.core.wind.climate import ClimateMap

TURBINE, COSTS = core.library_turbine("IEA-3.4MW-130"), core.read_assumptions()
Case = tuple[core.Site, core.EnergyModel, core.Surroundings]


def main() -> None:
    heading("Design and risk", "Case", "numba", "Seconds", "Peak MB", "NPV, millions")
    for title, function, numba in (
        ("The thesis's case 3.4, among its five types", "thesis", False),
        ("30 turbines on a 1,000 × 1,000 DEM", "thirty", True),
        ("30 turbines on a 1,000 × 1,000 DEM", "thirty", False),
        ("100,000 scenarios of 30 turbines", "scenarios", False),
    ):
        run = in_fresh_process("bench_design", function, numba=numba)
        figures = f"{run['seconds']:.1f}", f"{run['mb']:.0f}", f"{run['npv'] / 1e6:.2f}"
        row(", ".join([title, *run.get("chosen", ())]), "yes" if numba else "no", *figures)
    heading(
        "The noise limit in a layout search", "numba", "Without, s", "With, s", "Loudest, dB(A)"
    )
    for numba in (True, False):
        run = in_fresh_process("bench_design", "noise", numba=numba)
        loudest = f"{run['free_dba']:.1f} without, {run['kept_dba']:.1f} with"
        row("yes" if numba else "no", f"{run['free_s']:.1f}", f"{run['kept_s']:.1f}", loudest)


def joint_against_sequential() -> None:
    seconds = min(15, MAX_S)
    title = f"NPV in millions, 16 turbines, {seconds:g} s each, NumPy alone"
    heading(title, "Site", "Seed", "Energy first", "Its networks", "Joint", "Its networks", "Gain")
    for name, seed in itertools.product(SITES, range(SEEDS)):
        first, both = (
            in_fresh_process("bench_design", function, name, seconds, seed, numba=False)
            for function in ("energy_first", "joint")
        )
        money = (f"{run[key] / 1e6:.2f}" for run in (first, both) for key in ("npv", "networks"))
        row(name, seed, *money, f"{both['npv'] / first['npv'] - 1:+.2%}")


def joint_in_time() -> None:
    """What ten times as long a search adds."""
    title = "The sample site, 16 turbines, NumPy alone"
    heading(title, "Time limit, s", "Seed", "Seconds", "NPV, millions")
    short = min(60, MAX_S)
    for seconds, seed in [*((short, seed) for seed in range(SEEDS)), (10 * short, 0)]:
        run = in_fresh_process("bench_design", "joint", "Sample site", seconds, seed, numba=False)
        row(f"{seconds:g}", seed, f"{run['seconds']:.0f}", f"{run['npv'] / 1e6:.3f}")


def joint(name: str, seconds: float, seed: int) -> dict[str, Any]:
    site, model, around = SITES[name]()
    began, search = time.perf_counter(), core.Search(seed, time_limit_s=seconds)
    design = core.design_wind_farm(
        site, TURBINE, model, core.Brief(COSTS), 16, surroundings=around, search=search
    )
    seconds, works = time.perf_counter() - began, design.farms[0].networks.works
    return {"seconds": seconds, "npv": design.appraisal.npv, "networks": _investment(works)}


def energy_first(name: str, seconds: float, seed: int) -> dict[str, Any]:
    """The energy search has all of that time to itself, and only ground that a road reaches."""
    site, model, around = SITES[name]()
    whole = core.WindFarmSite(site.area, **{k: v for k, v in vars(around).items() if k != "export"})
    reached, access = reach.by_road(whole, COSTS, SILENT)
    search = core.Search(seed, time_limit_s=seconds)
    farm = core.optimize_layout(reached, TURBINE, model, 16, search=search).farm
    energy = core.farm_energy(reach.within_reach(farm, reached, access), model)
    works = exact_networks(energy, COSTS, whole, None, seed, SILENT).works
    npv = core.appraise(energy.farm, energy.net_mwh, COSTS, works).npv
    return {"npv": npv, "networks": _investment(works)}


def _investment(works: core.BalanceOfPlant) -> float:
    return works.roads + works.cables + works.substations + works.grid_line


def thesis() -> dict[str, Any]:
    sys.path.append(str(ROOT / "tests"))
    import thesis_cases as cases

    began = time.perf_counter()
    around = cases.surroundings(grid=True)
    design = cases.design(cases.NORTH_WEST_WINDS, around, core.Search(), towers=cases.ALL_TOWERS)
    seconds, farm = time.perf_counter() - began, design.energy.farm
    chosen = sorted({f"{each.name} at {each.hub_height:g} m" for each in farm.turbines})
    return {"seconds": seconds, "npv": design.appraisal.npv, "chosen": chosen}


def thirty() -> dict[str, Any]:
    site, model, around = _sample()
    west, south, east, north = around.dem.grid.bounds
    grid = core.Grid(west, north, (east - west) / 1000, (north - south) / 1000, 1000, 1000)
    dem = core.Raster(around.dem.sample(*grid.centres()), grid)
    began = time.perf_counter()
    around = replace(around, dem=dem)
    design = core.design_wind_farm(site, TURBINE, model, core.Brief(COSTS), 30, surroundings=around)
    return {"seconds": time.perf_counter() - began, "npv": design.appraisal.npv}


def scenarios() -> dict[str, Any]:
    site, model, _ = _sample()
    farm = core.regular_layout(site, TURBINE, row_spacing=6, column_spacing=4, count=30).farm
    began = time.perf_counter()
    result = core.risk_analysis({"farm": farm}, model, COSTS, core.draw_scenarios(COSTS, 100_000))
    return {"seconds": time.perf_counter() - began, "npv": result.ranking[0].expected_npv}


def noise() -> dict[str, Any]:
    site, model, around = _sample()
    x, y = np.array([point.coords[0] for _, point in core.sample_site().receptors]).T
    houses, sound = core.Receptors.of(x, y, limit_dba=35), core.NoiseModel(dem=around.dem)
    core.optimize_layout(site, TURBINE, model, 2, search=core.Search(generations=1))  # compiles
    figures = {}
    for name, limits in (("free", None), ("kept", core.ImpactLimits(houses, sound))):
        began, search = time.perf_counter(), core.Search(generations=5)
        farm = core.optimize_layout(site, TURBINE, model, 30, limits=limits, search=search).farm
        figures[f"{name}_s"] = time.perf_counter() - began
        figures[f"{name}_dba"] = float(core.noise_levels(farm, houses, sound).level_dba.max())
    return figures


def _sample() -> Case:
    sample = core.sample_site()
    barred = ops.unary_union([shape for _, shape in sample.exclusions])
    around = core.Surroundings(
        sample.dem,
        roads=sample.roads[0][1],
        grid=[core.GridConnection(sample.grid[0][1])],
        road_barriers=core.Barriers(barred),
        cable_barriers=core.Barriers(barred),
    )
    model = core.EnergyModel(sample.climate, conditions=core.Conditions(dem=sample.dem))
    return core.Site(sample.area[0][1].difference(barred)), model, around


def _big_butte() -> Case:
    """Real terrain. The wind, which grows with height, the road and the power line are made up."""
    dem = core.read_raster(DATA / "cables/dem/big_butte_30m.tif")
    west, south, east, north = dem.grid.bounds
    above = ndimage.gaussian_filter(np.nan_to_num(dem.values - np.nanmin(dem.values)), 4)
    a, k, frequency = np.split(core.sample_site().climate.raster.values.mean((1, 2)), 3)
    bands = np.concatenate(
        [
            np.multiply.outer(a, 1 + above / 4000),
            np.multiply.outer(np.append(k, frequency), above**0),
        ]
    )
    model = core.EnergyModel(ClimateMap(core.Raster(bands, dem.grid), 110))
    around = core.Surroundings(
        dem,
        roads=LineString([(west + 200, south + 200), (east - 200, south + 200)]),
        grid=[core.GridConnection(LineString([(west + 200, south), (west + 200, north)]))],
    )
    return core.Site(box(west + 500, south + 500, east - 500, north - 500)), model, around


SITES = {"Sample site": _sample, "Big Butte": _big_butte}
