"""The dock, on a canvas of its own."""

import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from processing_helpers import CRS, RIDGE, points, reprojected, run
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor
from scipy.spatial.distance import pdist
from scipy.special import gamma
from window import wait_until

from windsite.core.project.steps import live
from windsite.ui.dock.panel import Panel
from windsite.ui.dock.rose import BLUE
from windsite.ui.dock.runs import forget_cached_crss

CLIMATE = "direction,frequency,weibull_a,weibull_k\n0,1,8,2\n90,6,8,2\n180,1,8,2\n270,2,8,2\n"


@pytest.fixture
def project(site):
    project = QgsProject.instance()
    for name, label in (("ROUGHNESS", "z0"), ("DEM", "site_dem"), ("CLIMATE", "anything")):
        project.addMapLayer(QgsRasterLayer(site[name], label))
    project.addMapLayer(QgsVectorLayer(site["RECEPTORS"], "Houses"))
    return project


@pytest.fixture
def panel(project):
    canvas = QgsMapCanvas()
    canvas.setDestinationCrs(QgsCoordinateReferenceSystem(CRS))
    panel = Panel(canvas)
    panel.answers = []
    panel.runner.answered.connect(lambda _, answer: panel.answers.append(answer))
    panel.show()
    yield panel
    panel.remove()


def add(project, layer):
    layer.setName("My turbines")
    return project.addMapLayer(layer)


def settled(panel):
    wait_until(lambda: not panel.is_busy)
    return panel.answers[-1].found if panel.answers else None


def choose(panel, name, value):
    entry = panel.form.inputs[name]
    if entry.definition.type() == "number":
        entry.widget.setValue(value)
    elif entry.definition.type() == "file":
        entry.widget.setFilePath(str(value))
    else:
        (entry.widget.setCurrentText if isinstance(value, str) else entry.widget.setLayer)(value)
        entry.widget.activated.emit(entry.widget.currentIndex())


def at(x, y):
    return QgsGeometry.fromPointXY(QgsPointXY(x, y))


def click(panel, x, y):
    panel.tool.canvasClicked.emit(QgsPointXY(x, y), Qt.MouseButton.LeftButton)
    return settled(panel)


def shown(panel, name):
    return float(panel.summary.values[name].text().split()[0].replace(",", ""))


@pytest.mark.parametrize("crs", [CRS, "EPSG:4326"])
def test_it_finds_its_layers_and_gives_the_yield_of_annual_energy(project, panel, site, crs):
    turbines = add(project, reprojected(points(RIDGE, hub_m=[100.0, 120.0] * 3), crs))
    common = {"TURBINES": turbines, "CLIMATE": site["CLIMATE"], "DEM": site["DEM"]}
    assert settled(panel).energy.net_mwh.sum() == run("annualenergy", **common)["NET_AEP_MWH"]

    choices = {
        "TURBINE": "NREL-5MW-126",
        "WAKE_MODEL": "Jensen",
        "WAKE_DECAY": 0.06,
        "SHEAR": 0.0,
        "LOSSES": 7.5,
        "DIRECTIONS": 72,
        "NEIGHBOURS": project.addMapLayer(points(RIDGE + (0, 500))),
    }
    for name, value in choices.items():
        choose(panel, name, value)
    expected = run("annualenergy", **common, **choices)
    assert settled(panel).energy.net_mwh.sum() == expected["NET_AEP_MWH"]
    assert shown(panel, "net") == round(expected["NET_AEP_MWH"])
    assert shown(panel, "capacity") == round(expected["NET_AEP_MWH"] / (30 * 87.6), 1)


def test_it_follows_moves_additions_deletions_and_undo(project, panel, site):
    def expected(xy):
        results = run("annualenergy", TURBINES=points(xy), CLIMATE=site["CLIMATE"], DEM=site["DEM"])
        return pytest.approx(results["NET_AEP_MWH"], rel=1e-9)

    turbines, moved, new = add(project, points(RIDGE)), (523_000, 4_613_000), (524_000, 4_613_500)
    before = settled(panel).energy.net_mwh.sum()
    turbines.startEditing()
    turbines.changeGeometry(1, at(*moved))
    after = settled(panel).energy.net_mwh.sum()
    assert after == expected([moved, *RIDGE[1:]])
    assert shown(panel, "change") == round(after - before)
    feature = QgsFeature()
    feature.setGeometry(at(*new))
    turbines.addFeature(feature)
    assert settled(panel).energy.net_mwh.sum() == expected([moved, *RIDGE[1:], new])
    turbines.deleteFeature(2)
    assert settled(panel).energy.net_mwh.sum() == expected([moved, *RIDGE[2:], new])
    turbines.undoStack().undo()
    assert len(settled(panel).farm) == 7
    turbines.rollBack()
    assert settled(panel).energy.net_mwh.sum() == before
    assert panel.summary.values["change"].text() == "–"


def test_breaches_are_those_of_brute_force_and_need_no_wind(project, panel):
    xy = RIDGE[0] + np.random.default_rng(0).uniform(0, 2000, (25, 2))
    large = np.arange(25) % 3 == 0
    kinds = np.where(large, "IEA-10MW-198", "IEA-3.4MW-130").tolist()
    add(project, reprojected(points(xy, turbine=kinds), "EPSG:4326"))
    choose(panel, "CLIMATE", None)
    choose(panel, "MIN_SPACING", 2.5)
    settled(panel)
    too_close = pdist(xy) < 2.5 * pdist(
        np.where(large, 198, 130)[:, None], lambda a, b: max(*a, *b)
    )
    assert "none is given" in panel.message.text()
    assert shown(panel, "spacing") == too_close.sum() > 10
    assert panel.marks.lines.asGeometry().length() == pytest.approx(pdist(xy)[too_close].sum())
    panel.hide()
    assert panel.marks.lines.numberOfVertices() == 0


def test_a_crs_first_made_on_a_thread_that_has_ended_still_works(project, panel, site):
    turbines = reprojected(points(RIDGE), "EPSG:3857")
    forget_cached_crss()
    with ThreadPoolExecutor(1) as thread:  # as a Processing task would
        thread.submit(QgsCoordinateReferenceSystem, "EPSG:32630").result()
        given = {"CLIMATE": site["CLIMATE"], "DEM": site["DEM"]}
        expected = run("annualenergy", TURBINES=turbines, **given)["NET_AEP_MWH"]
    wait_until(lambda: True, 0.1)
    add(project, turbines)
    assert settled(panel).energy.net_mwh.sum() == expected


def test_a_large_farm_gets_a_marked_estimate_first(project, panel):
    xy = [(521_500 + 560 * (n % 8), 4_612_000 + 560 * (n // 8)) for n in range(48)]
    turbines, texts = add(project, points(xy)), []
    before = settled(panel).energy.net_mwh.sum()
    panel.runner.answered.connect(lambda: texts.append(panel.summary.values["change"].text()))
    breaches, label = [], panel.summary.values["breaches"]
    panel.runner.answered.connect(lambda: breaches.append(label.text()))
    turbines.startEditing()
    turbines.deleteFeature(12)
    change = settled(panel).energy.net_mwh.sum() - before
    estimate, exact, checked = texts
    assert checked == exact and breaches[:2] == ["…", "…"] and breaches[2] != "…"
    assert exact == f"{change:,.0f} MWh a year" and estimate.startswith("≈ ")
    assert float(estimate.split()[1].replace(",", "")) == pytest.approx(change, rel=0.03)


def test_a_stale_run_is_cancelled_and_never_shown(project, panel, monkeypatch):
    started, cancelled, real = threading.Event(), [], live._farm_figures

    def slow_at_first(run):
        if not started.is_set():
            found = list(real(run))
            started.set()
            for _ in range(500):
                if run.progress.is_cancelled():
                    cancelled.append(True)
                    break
                threading.Event().wait(0.01)
            return found
        return real(run)

    monkeypatch.setattr(live, "_farm_figures", slow_at_first)
    turbines = add(project, points(RIDGE))
    wait_until(started.is_set)
    turbines.startEditing()
    turbines.deleteFeature(1)
    settled(panel)
    assert cancelled and [len(answer.found.farm) for answer in panel.answers] == [5]


def test_bad_input_is_a_message_and_the_dock_recovers(project, panel, tmp_path):
    settled(panel)
    assert "Choose a point layer" in panel.message.text()
    turbines = add(project, points(RIDGE, name=["<b>", *"bcdef"]))
    turbines.startEditing()
    for place, words in (((0, 0), "Turbine <b>: outside"), (RIDGE[1], "the same spot")):
        turbines.changeGeometry(1, at(*place))
        settled(panel)
        assert words in panel.message.text() and panel.summary.values["net"].text() == "–"
    turbines.deleteFeatures(list(range(1, 7)))
    settled(panel)
    assert "there are no turbines" in panel.message.text()
    turbines.rollBack()
    choose(panel, "TURBINE_FILE", tmp_path / "missing.wtg")
    settled(panel)
    assert "missing.wtg" in panel.message.text() and "failed" not in panel.message.text()
    choose(panel, "TURBINE_FILE", "")
    assert settled(panel).energy and not panel.message.isVisible()


def test_layers_may_be_removed_during_a_run(project, panel):
    turbines = add(project, points(RIDGE))
    wait_until(lambda: panel.runner.is_busy or panel.answers)
    project.removeMapLayer(project.mapLayersByName("anything")[0])
    settled(panel)
    assert "none is given" in panel.message.text()
    project.removeMapLayer(turbines)
    settled(panel)
    assert "Choose a point layer" in panel.message.text()


def test_the_rose_is_the_climate_at_the_click(panel, tmp_path):
    settled(panel)
    assert click(panel, 400_000, 4_000_000) is None and "no data here" in panel.caption.text()
    assert click(panel, *RIDGE[3]).speed_ms > click(panel, 524_000, 4_610_800).speed_ms + 0.5

    (tmp_path / "wind.csv").write_text(CLIMATE)
    choose(panel, "CLIMATE_FILE", tmp_path / "wind.csv")
    rose = settled(panel)
    assert rose.time == pytest.approx([0.1, 0.6, 0.1, 0.2]) == rose.energy
    assert rose.speed_ms == pytest.approx(8 * gamma(1.5))
    picture, middle = panel.chart.grab().toImage(), panel.chart.height() // 2
    east, west = (picture.pixelColor(middle + step, middle) for step in (55, -55))
    assert east == QColor(BLUE) != west


def test_choices_are_saved_with_the_project_and_move_with_it(project, panel, tmp_path):
    (tmp_path / "old").mkdir()
    (tmp_path / "old/wind.csv").write_text(CLIMATE)
    settled(panel)
    choices = {
        "TURBINES": project.mapLayersByName("Houses")[0],
        "CLIMATE_FILE": tmp_path / "old/wind.csv",
        "DEM": None,
        "WAKE_MODEL": "Larsen",
        "HUB_HEIGHT": 95.5,
    }
    for name, value in choices.items():
        choose(panel, name, value)
    before = settled(panel).energy.net_mwh.sum()
    project.write(str(tmp_path / "old/farm.qgs"))
    (tmp_path / "old").rename(tmp_path / "new")
    project.clear()
    settled(panel)
    assert panel.form.values()["WAKE_MODEL"] == "Niayifar"
    project.read(str(tmp_path / "new/farm.qgs"))
    assert settled(panel).energy.net_mwh.sum() == before
    assert panel.form.values()["HUB_HEIGHT"] == 95.5 and not project.isDirty()
