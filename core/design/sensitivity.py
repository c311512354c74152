"""How the best design changes with an assumption (Serrano González 2012, §3.5.6)."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..economics.appraisal import Appraisal
from ..economics.costs import appraise
from ..layout.evolution import Search
from ..runtime.errors import InputError
from ..runtime.progress import Progress
from .goal import DesignGoal
from .joint import Design, design_wind_farm
from .study_cases import StudyCase, StudyInputs

_PRICE_FACTORS = (0.6, 0.8, 1.2, 1.5, 2.0)
_RATE_STEPS = (-4, -2, 2, 4, 6)  # percentage points


def redesigned(
    study: str, given: StudyInputs, search: Search, progress: Progress
) -> list[StudyCase]:
    """Design the farm for each 'Price' or 'DiscountRate', the assumed one among them.

    A case takes another's design where that is better under its own assumptions, so that no
    difference between cases is the search's luck.
    """
    if given.goal is None:
        raise InputError("Study", f"{study} needs assumptions about money", "Give a goal")
    goal, finance, deadline = given.goal, given.goal.assumptions.finance, search.deadline()
    if study == "Price":
        key, unit, assumed = (
            "price_per_mwh",
            f"{goal.assumptions.currency} per MWh",
            finance.price_per_mwh,
        )
        usual = assumed * np.array(_PRICE_FACTORS)
    else:
        key, unit, assumed = "discount_rate_pct", "%", finance.discount_rate_pct
        usual = np.maximum(assumed + np.array(_RATE_STEPS), 0)
    values = list(dict.fromkeys(np.round([assumed, *(given.values or usual)], 9).tolist()))
    goals = [
        replace(
            goal, assumptions=replace(goal.assumptions, finance=replace(finance, **{key: value}))
        )
        for value in values
    ]
    designs: list[Design] = []
    for done, (value, each) in enumerate(zip(values, goals)):
        progress.status(f"Designing the farm for {value:g} {unit}")
        step = progress.part(done / len(goals), (done + 1) / len(goals))
        designs.append(
            design_wind_farm(
                given.site,
                given.types,
                given.model,
                each,
                given.count,
                limits=given.limits,
                search=search.until(deadline, 1 / (len(goals) - done)),
                progress=step.wordless() if done else step,
            )
        )

    def under(each: DesignGoal, design: Design) -> Appraisal:
        works, energy = design.farms[0].networks.works, design.energy
        return appraise(energy.farm, energy.net_mwh, each.assumptions, works, given.site)

    def best_for(each: DesignGoal) -> Design:
        if goal.objective == "LCOE":
            return min(designs, key=lambda design: under(each, design).lcoe)
        return max(designs, key=lambda design: under(each, design).npv)

    best = [best_for(each) for each in goals]
    cases = [
        StudyCase(
            f"{value:g} {unit}" + ", as assumed" * (each is goals[0]),
            value,
            design.energy,
            appraisal=under(each, design),
            networks=design.farms[0].networks,
            network_m=design.farms[0].networks.collector.length_m,
            unchanged=under(each, best[0]),
        )
        for value, each, design in zip(values, goals, best)
    ]
    return sorted(cases, key=lambda case: case.value)
