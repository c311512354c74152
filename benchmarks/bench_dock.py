"""In a real QGIS window: what the plugin adds to the start, and how soon the dock answers."""

from __future__ import annotations

import os
import shutil
import sys
import time
from pathlib import Path
from statistics import mean, median
from typing import Any

sys.path.append(str(Path(__file__).resolve().parents[1] / "scripts"))
from window import in_window, wait_until

_MODELS, _MOVES = ("Niayifar", "Jensen", "TurbOPark"), 9


def main() -> None:
    from common import heading, row

    if not (shutil.which("xvfb-run") and shutil.which("qgis")):
        print("Skipped: the dock's benchmark needs qgis and xvfb-run.")
        return
    runs, before = {}, os.environ.get("WINDSITE_NO_NUMBA", "")
    for loop in ("numba", "NumPy"):
        os.environ["WINDSITE_NO_NUMBA"] = "1" * (loop == "NumPy")
        runs[loop] = in_window(measure, enabled=False)
    os.environ["WINDSITE_NO_NUMBA"] = before
    heading("The plugin's share of QGIS's start", "Start", "Seconds")
    for label, key in (("First after installing", "first_s"), ("Later", "later_s")):
        row(label, f"{max(run[key] for run in runs.values()):.3f}")
    heading(
        f"From moving one of 80 turbines on the sample site by 200 m to the new yield, {_MOVES} moves",
        *("Wake model", "Loop", "Estimate and breaches: median (s)", "Slowest (s)"),
        *("Exact: median (s)", "Slowest (s)", "Mean change (MWh)", "Estimate's mean error (MWh)"),
    )
    for model in _MODELS:
        for loop, run in runs.items():
            first_s, exact_s, change_mwh, error_mwh = zip(*run[model])
            times = (f"{of(each):.2f}" for each in (first_s, exact_s) for of in (median, max))
            row(model, loop, *times, f"{mean(change_mwh):.0f}", f"{mean(error_mwh):.0f}")


def measure() -> dict[str, Any]:
    """Runs inside QGIS."""
    from qgis import utils

    sys.dont_write_bytecode, times = False, {}
    for key in ("first_s", "later_s"):
        utils.unloadPlugin("windsite")
        wait_until(lambda: True, 0.5)
        start = time.perf_counter()
        if not (utils.loadPlugin("windsite") and utils.startPlugin("windsite")):
            raise RuntimeError("the plugin did not start")
        times[key] = time.perf_counter() - start
    return {**times, **_moves(utils.plugins["windsite"].menu)}


def _moves(menu: Any) -> dict[str, list[tuple[float, ...]]]:
    from qgis.core import QgsFeature, QgsGeometry, QgsPointXY, QgsProject

    menu.open_sample_site()
    panel, layer = menu.dock.panel, QgsProject.instance().mapLayersByName("Trial layout")[0]
    layer.startEditing()
    layer.deleteFeatures(layer.allFeatureIds())
    for number in range(80):
        feature = QgsFeature(layer.fields())
        place = QgsPointXY(521_500 + 560 * (number % 10), 4_612_000 + 560 * (number // 10))
        feature.setGeometry(QgsGeometry.fromPointXY(place))
        layer.addFeature(feature)
    shown: list[tuple[float, int]] = []

    def note() -> None:
        net_mwh = int("".join(filter(str.isdigit, panel.summary.values["net"].text())))
        shown.append((time.perf_counter(), net_mwh))

    panel.runner.answered.connect(note)
    moves: dict[str, list[tuple[float, ...]]] = {model: [] for model in _MODELS}
    for model in _MODELS:
        choice = panel.form.inputs["WAKE_MODEL"].widget
        wait_until(lambda: not panel.is_busy)
        choice.setCurrentText(model)
        choice.activated.emit(choice.currentIndex())
        for number in sorted(layer.allFeatureIds())[:: 80 // _MOVES + 1]:
            wait_until(lambda: not panel.is_busy, 0.2)
            start = time.perf_counter()
            layer.translateFeature(number, 120, 160)
            layer.triggerRepaint()  # as the editing tools do
            wait_until(lambda: not panel.is_busy)
            (_, before), (first, estimate), (last, exact), _ = shown[
                -4:
            ]  # then come the noise and turbulence
            moves[model].append(
                (first - start, last - start, abs(exact - before), abs(estimate - exact))
            )
    return moves


if __name__ == "__main__":
    main()
