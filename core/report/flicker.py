"""Shadow flicker: a section for any report, and an annex that stands alone."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby
from typing import Any

import numpy as np
from matplotlib import cm
from matplotlib.collections import LineCollection
from matplotlib.lines import Line2D

from ...data import legends
from ..geo.raster import Raster
from ..impact.blades import blade_width_m
from ..impact.flicker import FlickerHours, Spell, flicker_shares, spells_of
from ..impact.flicker_model import FlickerModel
from ..impact.shutdowns import Shutdown, minute_of_year
from ..impact.sources import Sources
from ..impact.sun import DAYS, MINUTES_A_DAY
from ..runtime.arrays import Array
from ..runtime.progress import SILENT, Progress
from . import charts
from . import impact_tables as tables
from .impact_map import CoordinateSystem, impact_map
from .impact_tables import TextColumns, texts
from .page import Page

_MONTH_STARTS = np.cumsum([0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30])
_ACROSS, _PLOTS_A_CHART, _MOST_NAMED, _LONGEST_TITLE = 3, 9, 6, 30
_LONGEST_NAME = 18
_COLOURS = cm.tab10(np.arange(_MOST_NAMED))  # type: ignore[attr-defined,unused-ignore]
_SEVERAL = "#555555"


def flicker_report(
    sources: Sources,
    model: FlickerModel,
    raster: Raster,
    hours: FlickerHours | None,
    system: CoordinateSystem,
    shutdowns: Sequence[Shutdown] = (),
    progress: Progress = SILENT,
) -> Page:
    page = Page("Shadow flicker of the wind farm")
    _add_figures(page, hours)
    page.heading("Hours in the worst case")
    _add_results(page, sources, model, raster, hours, system)
    page.heading("Method and settings")
    page.table([], settings(model, shutdowns).items())
    types = sources.farm.turbines
    more: TextColumns = {"Reach, m": [f"{model.reach_m(each):,.0f}" for each in types]}
    if not model.has_fixed_reach:
        more["Blade width, m"] = [f"{blade_width_m(each):.2f}" for each in types]
    tables.add_turbine_places(page, sources, system, more)
    if not hours:
        return page
    order = _worst_first(hours)
    tables.add_receptor_places(page, hours.receptors, model.ground, order)
    shaded = order[hours.hours_year[order] > 0][: tables.MOST_RECEPTORS]
    if len(shaded):
        windows = hours.receptors.part(shaded)
        shares = flicker_shares(sources, windows, model, shutdowns, progress.muted())
        page.heading("Each turbine's share")
        page.paragraph(
            "Hours a year. Where shadows come at once, they add up to more than the total."
        )
        tables.add_shares(page, sources, windows, np.where(shares > 0, shares, np.nan))
        page.heading("Flicker calendars")
        page.paragraph(
            f"When each window is shaded, and by which turbines, in {model.local_time} time."
        )
        spells = spells_of(sources, windows, model, shutdowns, progress.muted())
        by_window = [list(own) for _, own in groupby(spells, lambda spell: spell.receptor)]
        for first in range(0, len(by_window), _PLOTS_A_CHART):
            part = by_window[first : first + _PLOTS_A_CHART]
            down = -(-len(part) // _ACROSS)
            chart = charts.sheet(down)
            for place, own in enumerate(part, 1):
                progress.report((first + place) / len(by_window))
                plot = charts.axes(chart, (down, min(len(by_window), _ACROSS), place), "", "Hour")
                plot.set_title(charts.literal(windows.names[own[0].receptor][:_LONGEST_TITLE]))
                _calendar(plot, own, sources.farm.names)
            page.chart(chart, "The times of flicker through the year")
    return page


def add_flicker(
    page: Page,
    sources: Sources,
    model: FlickerModel,
    raster: Raster,
    hours: FlickerHours | None,
    system: CoordinateSystem,
) -> None:
    page.heading("Shadow flicker")
    _add_figures(page, hours)
    _add_results(page, sources, model, raster, hours, system)
    page.paragraph(". ".join(f"{name}: {text}" for name, text in settings(model).items()) + ".")


def settings(model: FlickerModel, shutdowns: Sequence[Shutdown] = ()) -> dict[str, str]:
    reach = "as far as a blade hides a fifth of the sun"
    found = {
        "Worst case": "the sun always shines, and each rotor turns and faces it",
        "Place": f"latitude {model.latitude:.4f}°, longitude {model.longitude:.4f}°",
        "Sun": f"every minute of a year, from {model.min_elevation_deg:g}° above the horizon",
        "Reach": f"{model.max_distance_m:,g} m" if model.has_fixed_reach else reach,
        "Terrain": "hills hide rotors and the sun" if model.dem else "flat",
        "Windows": "points that look all ways",
        "Limits": f"{model.limit_hours:g} hours a year and {model.limit_minutes:g} minutes a day",
    }
    if shutdowns:
        found["Shutdowns"] = f"{len(shutdowns):,}, whose minutes are left out"
    return found


def _worst_first(hours: FlickerHours) -> Array:
    return np.argsort(-hours.hours_year, kind="stable")


def _add_figures(page: Page, hours: FlickerHours | None) -> None:
    if hours:
        page.key_figures(
            {
                "Most in a year, worst case": f"{hours.hours_year.max():.1f} h",
                "Most in a day": f"{hours.max_minutes.max()} min",
                "Over a limit": f"{hours.over_limit.sum()} of {len(hours.receptors)}",
            }
        )


def _add_results(
    page: Page,
    sources: Sources,
    model: FlickerModel,
    raster: Raster,
    hours: FlickerHours | None,
    system: CoordinateSystem,
) -> None:
    receptors, over = (hours.receptors, hours.over_limit) if hours else (None, None)
    lines = [legends.FLICKER.starts[1], model.limit_hours]
    chart = impact_map(
        sources, raster, system, legends.FLICKER, model.ground, receptors, over, lines
    )
    page.chart(chart, "The map of worst-case flicker hours, with isolines")
    if not hours:
        return
    columns: TextColumns = {}
    if hours.existing and hours.added:
        columns = {
            "Existing, h": texts(hours.existing.hours_year),
            "Added, h": texts(hours.added.hours_year),
        }
    columns["Hours a year"] = texts(hours.hours_year)
    columns["Days a year"] = texts(hours.days_year, "d")
    columns["Worst day, min"] = texts(hours.max_minutes, "d")
    columns["Verdict"] = hours.verdicts(model)
    if model.has_expected_case:
        columns["Expected hours"] = texts(hours.expected_hours)
    tables.add_receptors(page, hours.receptors, columns, _worst_first(hours))


def _calendar(plot: Any, spells: Sequence[Spell], names: Sequence[str]) -> None:
    """The commonest causes each have a colour."""
    day, start = np.divmod(minute_of_year(np.array([each.start for each in spells])), MINUTES_A_DAY)
    end = start + [each.minutes for each in spells]
    minutes: dict[int, int] = {}
    for spell in spells:
        for turbine in spell.turbines:
            minutes[turbine] = minutes.get(turbine, 0) + spell.minutes
    colour_of = dict(zip(sorted(minutes, key=lambda each: -minutes[each]), _COLOURS))
    colours = [
        colour_of.get(each.turbines[0], _SEVERAL) if len(each.turbines) == 1 else _SEVERAL
        for each in spells
    ]
    bars = np.column_stack([day + 0.5, start / 60, day + 0.5, end / 60]).reshape(-1, 2, 2)
    plot.add_collection(LineCollection(bars, colors=colours))  # many times as fast as vlines
    plot.set(xlim=(0, DAYS), ylim=(start.min() // 60 - 1, end.max() // 60 + 2))
    plot.yaxis.get_major_locator().set_params(integer=True)
    plot.set_xticks(_MONTH_STARTS, labels=list("JFMAMJJASOND"), ha="left")
    entries = [
        (charts.literal(names[turbine][:_LONGEST_NAME]), colour_of[turbine])
        for turbine in sorted(colour_of)
    ]
    entries += [("several", _SEVERAL)] * any(isinstance(each, str) for each in colours)
    plot.legend(
        handles=[Line2D([], [], color=c, lw=4, label=name) for name, c in entries],
        loc="upper center",
        bbox_to_anchor=(0.5, -0.1),
        ncol=3 if max(len(name) for name, _ in entries) < _LONGEST_NAME / 2 else 2,
        fontsize=7,
        frameon=False,
        handlelength=1,
        columnspacing=1,
    )
