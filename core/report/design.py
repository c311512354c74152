"""The report of a whole design, for an investor."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Callable

import numpy as np
from matplotlib.figure import Figure

from ..design.joint import Design
from ..design.risk import Outcomes
from ..economics.scenarios import Scenarios
from ..geo import shapes
from ..site.description import WindFarmSite
from . import charts, energy, farm_map, money, risk
from .language import Verbatim, verbatim
from .networks import add_networks
from .page import Page

# Each column's title, its field and its format.
_PLACES = (
    ("x", "x", ".1f"),
    ("y", "y", ".1f"),
    ("Longitude", "lon", ".6f"),
    ("Latitude", "lat", ".6f"),
    ("Ground, m", "ground_m", ".1f"),
    ("Hub, m", "hub_m", ".1f"),
    ("Tip above ground, m", "tip_m", ".1f"),
    ("Foundation", "foundation", ""),
)


def design_report(
    design: Design,
    site: WindFarmSite,
    outcomes: Outcomes,
    scenarios: Scenarios,
    fields: Mapping[str, Sequence[Any]],
    breaches: Sequence[Sequence[str]],
    more: Callable[[Page], None] = lambda page: None,
) -> Page:
    """``fields`` are those of the turbine layer. ``more`` adds sections before the assumptions."""
    page, appraisal, farm = Page("Wind farm design"), design.appraisal, design.energy.farm
    page.key_figures(
        {
            "P50 at the meter": f"{outcomes.energy_exceeded(50):,.0f} MWh",
            "P90 at the meter": f"{outcomes.energy_exceeded(90):,.0f} MWh",
            "Turbines": f"{len(farm)} ({farm.rated_kw.sum() / 1000:,.1f} MW)",
            "Wake loss": f"{design.energy.wake_loss_pct:.1f} %",
            "Breaches": str(len(breaches)),
        }
    )
    page.key_figures(money.money_figures(appraisal))
    page.heading("Layout")
    page.chart(_map(design, site), "The map of the design")
    if len(design.farms) > 1:
        _add_farms(page, design)
    _add_places(page, farm.names, fields)
    _add_breaches(page, breaches)
    page.heading("Wind and energy")
    page.key_figures(energy.energy_figures(design.energy))
    page.chart(energy.roses(design.energy), "The wind rose and the energy rose")
    lost = sum(each.networks.works.loss_mwh for each in design.farms)
    sold = float(appraisal.yearly["energy_mwh"][1])
    after = {
        "Electrical losses": -lost,
        "Availability and other losses": sold - appraisal.plant.delivered_mwh,
    }
    energy.add_losses(page, design.energy, {**after, "Sold in year 1": sold})
    energy.add_turbines(page, design.energy)
    add_networks(page, [each.networks for each in design.farms], float(design.energy.net_mwh.sum()))
    money.add_money(page, appraisal)
    risk.add_risk(page, [outcomes], scenarios, risk.risk_figures(outcomes))
    more(page)
    energy.add_settings(page, design.energy)
    money.add_assumptions(page, appraisal.assumptions)
    return page


def _add_farms(page: Page, design: Design) -> None:
    page.heading("Farms")
    currency = design.appraisal.assumptions.currency
    page.table(
        ["Farm", "Turbines", "MW", f"Investment, M {currency}", f"NPV, M {currency}", "LCOE"],
        [
            (
                Verbatim(each.name),
                str(len(each.farm)),
                f"{each.farm.rated_kw.sum() / 1000:,.1f}",
                *map(money.millions, (each.appraisal.capex, each.appraisal.npv)),
                f"{each.appraisal.lcoe:,.2f}",
            )
            for each in design.farms
        ],
    )


def _add_places(page: Page, names: Sequence[str], fields: Mapping[str, Sequence[Any]]) -> None:
    shown = [each for each in _PLACES if any(value is not None for value in fields[each[1]])]
    page.heading("Turbine coordinates")
    if len(set(fields["foundation"])) == 1:  # the table of foundations says it once
        shown = [each for each in shown if each[1] != "foundation"]
    if np.array_equal(fields["x"], fields["lon"]):
        shown = shown[2:]
    page.table(
        ["Turbine", *(title for title, _, _ in shown)],
        [
            [
                name,
                *(
                    "–" if fields[f][row] is None else format(fields[f][row], form)
                    for _, f, form in shown
                ),
            ]
            for row, name in enumerate(verbatim(names))
        ],
    )


def _add_breaches(page: Page, breaches: Sequence[Sequence[str]]) -> None:
    page.heading("Breaches")
    if breaches:
        rows = ((rule, Verbatim(names), found) for rule, names, found in breaches)
        page.table(["Rule", "Turbines", "Finding"], rows)
    else:
        page.paragraph("The layout breaks none of the rules that were given.")


def _map(design: Design, site: WindFarmSite) -> Figure:
    farm, networks = design.energy.farm, [each.networks for each in design.farms]
    stations = [station for each in networks for station in each.collector.substations]
    new = {
        "roads": [road.points for each in networks for road in each.roads],
        "cables": [cable.points for each in networks for cable in each.collector.cables],
        "grid_line": [each.grid_line.points for each in stations if each.grid_line],
    }
    area = shapes.vertex_runs(site.area)
    bounds = farm_map.extent(
        np.concatenate([farm.points, *area]), [line for kind in new.values() for line in kind]
    )
    west, south, east, north = bounds
    chart = charts.figure(float(np.clip(7 * (north - south) / (east - west), 3, 7.5)) + 1)
    plot = charts.axes(chart, (1, 1, 1), "", "")
    if site.dem is not None:
        farm_map.draw_relief(plot, site.dem, bounds)
    existing = {
        "area": area,
        "existing": shapes.vertex_runs(site.roads or shapes.NOTHING),
        "grid": list(site.grid_lines),
    }
    for kind, lines in {**existing, **new}.items():
        farm_map.draw_lines(plot, kind, lines)
    farm_map.draw_substations(plot, np.array([each.position for each in stations]))
    dots = farm_map.draw_turbines(plot, farm.points, farm.names, design.energy.net_mwh)
    chart.colorbar(dots, label="Net energy, MWh a year", shrink=0.6)
    farm_map.frame(plot, bounds)
    plot.legend(loc="lower left", bbox_to_anchor=(0, 1), ncol=4, frameon=False, fontsize=9)
    return chart
