"""One run of an algorithm: parameters into a project, one step, and its result into outputs."""

from __future__ import annotations

import re
import time
from pathlib import Path
from typing import Any, Callable

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingUtils,
)

from ...core import Progress, Project, Result, Unfinished, holding_back, write_assumptions
from ...display.arrivals import Arrival
from ...display.text import language, tr
from ...parameters.kinds import Destination
from .. import outputs as declared
from . import packages, sinks
from .destinations import Destinations, file_behind
from .values import Values


class Job:
    """The outputs are checked before the work, and written only after it."""

    def __init__(
        self, algorithm: Any, parameters: dict[str, Any], context: Any, feedback: Any
    ) -> None:
        self._algorithm, self._context, self._progress = algorithm, context, _progress_of(feedback)
        self.values = Values(algorithm, parameters, context)
        self._destinations = Destinations(self.values)

    def run(self, step: str) -> dict[str, Any]:
        """Cancel is heeded up to the first write. After it, the outputs are finished so that they match."""
        has_report = declared.REPORT in self._algorithm.OUTPUTS and self.values.given(
            declared.REPORT.name
        )
        with holding_back(self._destinations.paths.values() if has_report else ()):
            result = self.result_of(step)
            wanted = [each for each in self._algorithm.OUTPUTS if self.values.given(each.name)]
            contents = {each.name: result.output(each.holds) for each in wanted if each.holds}
            save_report = result.report(language()).save if has_report else None
            if has_report or not result.files:
                self._progress.check()
        return self._delivered(result, wanted, contents, save_report)

    def result_of(self, step: str) -> Result:
        values, paths = self.values, self._destinations.paths
        inputs = {
            each.name.lower(): paths[each.name]
            if isinstance(each, Destination)
            else values.of(each)
            for each in self._algorithm.FORM
            if values.given(each.name)
        }
        if any(isinstance(each, declared.Package) for each in self._algorithm.OUTPUTS):
            inputs.setdefault("name", self._variant_name())
        self._progress.report(0)
        project = Project(transform=values.crss.transform).but(**inputs)
        try:
            return getattr(project, step)(progress=self._progress)
        except Unfinished as cancelled:
            path = QgsProcessingUtils.generateTempFilename("best_layout_so_far.gpkg")
            cancelled.best.save(path)
            self._progress.info(f"The best layout so far is saved in {path}")
            raise

    def _delivered(
        self,
        result: Result,
        wanted: list[declared.Output],
        contents: dict[str, Any],
        save_report: Callable[[str], None] | None,
    ) -> dict[str, Any]:
        outputs = self._algorithm.OUTPUTS
        made, paths = dict(result.files), self._destinations.paths
        if save_report:
            made[declared.REPORT.name] = path = self._report_path(result.name)
            save_report(path)
        in_package = [
            each for each in outputs if isinstance(each, declared.Sink) and each.in_package
        ]
        for each in wanted:
            if isinstance(each, declared.Sink) and contents[each.name]:
                target = self._destinations.target_of_sink(each.name)
                made[each.name] = sinks.write(self.values, each.name, target, contents[each.name])
            elif isinstance(each, declared.Package):
                styles = {"layer_styles": packages.style_table(result, in_package)}
                result.save(made.setdefault(each.name, paths[each.name]), more=styles)
            elif contents.get(each.name):
                result.save(made.setdefault(each.name, paths[each.name]), each.holds)
        reopened = dict(self._destinations.open_layers)
        for each in outputs:
            arrival = Arrival(
                each.style, each.holds or f"{self._algorithm.STEP}.{each.name}", result.name
            )
            if each in in_package and each not in wanted:
                made[each.name] = f"{made[declared.MAIN]}|layername={each.holds}"
                if each.holds in reopened:
                    packages.refresh(reopened.pop(each.holds), arrival)
                elif result.layer(each.holds).geometries:
                    self._load(each, made[each.name])
            elif isinstance(each, declared.Written) and each.style and each.name in made:
                self._load(each, made[each.name])
            if each.name in made and self._context.willLoadLayerOnCompletion(made[each.name]):
                self._context.layerToLoadOnCompletionDetails(made[each.name]).setPostProcessor(
                    arrival.kept()
                )
        packages.refresh([each for ids in reopened.values() for each in ids], None)
        if result.assumptions:
            made[declared.USED_ASSUMPTIONS.name] = self._written(
                result.assumptions, made[declared.MAIN]
            )
        basis = result.basis
        self._progress.info(str(basis))
        return {**made, **result.figures, declared.ASSUMED.name: "\n".join(map(str, basis.assumed))}

    def _load(self, output: declared.Output, source: str) -> None:
        details = QgsProcessingContext.LayerDetails(
            tr(output.label), self._context.project(), output.name
        )
        details.forceName = True
        self._context.addLayerToLoadOnCompletion(source, details)

    def _report_path(self, variant: str) -> str:
        """A temporary report is named after its variant."""
        path = Path(self._destinations.paths[declared.REPORT.name])
        if variant and self.values.is_temporary(declared.REPORT.name):
            return str(path.with_name(re.sub(r"[^\w -]", "_", variant)[:80] + ".html"))
        return str(path)

    def _variant_name(self) -> str:
        if self.values.is_temporary(declared.MAIN):
            return f"{tr('Design')} {time.strftime('%H.%M.%S')}"
        return Path(self._destinations.paths[declared.MAIN]).stem

    def _written(self, assumptions: Any, beside: str) -> str:
        path = Path(QgsProcessingUtils.generateTempFilename("assumptions.yaml"))
        if main := file_behind(beside):
            path = main.with_suffix(".assumptions.yaml")
            while path in self._destinations.taken:  # an earlier run's, now an input
                path = path.with_suffix(".new.yaml")
        write_assumptions(path, assumptions)
        return str(path)


def _progress_of(feedback: Any) -> Progress:
    if feedback is None:
        return Progress()
    return Progress(
        lambda fraction: feedback.setProgress(1 + 99 * fraction),
        feedback.isCanceled,
        feedback.pushInfo,
        feedback.pushWarning,
        feedback.setProgressText,
    )
