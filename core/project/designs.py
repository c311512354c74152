"""Farms with their networks, as a result: the final appraisal, the layers and the report."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

from ...parameters.forms.design import EXPORT_LINK, NAME, OBJECTIVE
from ..design.balance_of_plant import Networks
from ..design.goal import DesignGoal
from ..design.joint import Design, appraised
from ..formats import design_package
from ..geo.layers import Columns, OutputLayer
from ..impact.breaches import AtReceptors
from ..report.design import design_report
from ..report.page import Page
from ..runtime.progress import Progress
from ..site.description import WindFarmSite
from ..turbines.farm import Farm
from . import breaches, impacts, money, network_layers, outcomes, turbines, wind
from .result import Result
from .run import Run

ONE_FARM = "Wind farm"


def goal(run: Run) -> DesignGoal:
    found = money.goal(run, run[OBJECTIVE])
    if not run[EXPORT_LINK]:
        return found
    return replace(found, export=money.equipment(run))


def result(
    run: Run,
    built: Mapping[str, tuple[Farm, Networks]],
    site: WindFarmSite,
    sought: DesignGoal,
    progress: Progress,
) -> Result:
    """With the wind read as Annual energy would read it, since north depends a little on the extent."""
    whole = reduce(operator.add, (farm for farm, _ in built.values()))
    design = appraised(built, wind.model_for(run, whole), sought, site, progress.part(0, 0.4))
    if len(set(whole.names)) == len(whole):
        design = replace(design, energy=replace(design.energy, farm=whole))
    if design.appraisal.npv < 0 and not run.offers(OBJECTIVE):
        run.progress.warn("This layout does not pay: its NPV is below zero.")
    run.progress.status("Working out the risk and the impacts")
    farm = design.energy.farm
    risk, scenarios = outcomes.of_design(run, design, sought, progress.part(0.4, 0.6))
    felt = impacts.at_receptors(run, farm, progress=progress.part(0.6, 1))
    broken = breaches.of_all(run, farm, design.energy.model, felt)
    if broken:
        rules = ", ".join(dict.fromkeys(each.rule for each in broken))
        run.progress.warn(f"Breaches of the site's rules: {len(broken)} ({rules}).")
    figures = {
        **money.figures(run, design.appraisal),
        **turbines.energy_figures(design.energy),
        "COUNT": len(farm),
        **outcomes.figures(risk),
        "BREACHES": len(broken),
    }
    name = run[NAME] or ""
    outputs = {
        **_layers(run, design, broken, site.dem is not None),
        "breaches": breaches.table(farm, broken),
        "summary": design_package.summary_table(_summary(name, design, figures, felt)),
    }

    def page() -> Page:
        listed = list(map(breaches.for_a_report, *outputs["breaches"].values.values()))
        return design_report(
            design,
            site,
            risk,
            scenarios,
            outputs["turbines"].values,
            listed,
            lambda page: impacts.add_to_design(run, page, farm, felt),
        )

    return Result(figures, outputs, page, design, version=design_package.VERSION, name=name)


def _summary(
    name: str, design: Design, figures: dict[str, Any], felt: AtReceptors
) -> design_package.Summary:
    return design_package.Summary(
        name,
        figures["COUNT"],
        design.energy.farm.rated_kw.sum() / 1000,
        figures["NET_AEP_MWH"],
        figures["WAKE_LOSS_PCT"],
        figures["CAPEX"],
        figures["NPV"],
        figures["IRR_PCT"],
        figures["LCOE"],
        currency=design.appraisal.assumptions.currency,
        p50_mwh=figures["P50_MWH"],
        p90_mwh=figures["P90_MWH"],
        noise_dba=felt.loudest_dba,
        flicker_h=felt.most_hours,
        breaches=figures["BREACHES"],
    )


def _layers(
    run: Run, design: Design, broken: list[breaches.RuleBreach], with_z: bool
) -> dict[str, OutputLayer]:
    energy, parts = design.energy, design.farms
    columns: Columns = {
        "farm": (str, [each.name for each in parts for _ in each.farm.names]),
        **turbines.energy_columns(energy),
        **money.foundation_columns(design.appraisal),
        "breaches": (str, breaches.by_turbine(energy.farm, broken)),
    }
    roads = [road for each in parts for road in each.networks.roads]
    collectors = [each.networks.collector for each in parts]
    return {
        "turbines": turbines.farm_layer(run, [energy.farm], columns),
        "roads": network_layers.routes_layer(run, roads, with_z),
        **network_layers.collector_layers(run, collectors, with_z),
        "cash_flows": money.cash_flow_table(design.appraisal),
    }
