"""Every algorithm, against the inputs and the ways of running that have broken other plugins."""

import csv
import functools
import gc
import hashlib
import json
import time
from pathlib import Path

import numpy as np
import pytest
from awkward_inputs import VARIANTS
from every_algorithm import FIGURES, NAMES, TURBINES, cases
from processing_helpers import Feedback, features, points, run
from public_names import breaks, every_layer, fields_of, of_algorithms
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProcessingModelOutput,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication

from windsite import core

WITHOUT_LAYERS = (
    "samplesite fitwindclimate interconnector longtermwind comparedesigns importwindio".split()
)
WITH_LAYERS = [name for name in FIGURES if name not in WITHOUT_LAYERS]
RELEASES = [file.parent for file in Path(__file__).parents[1].glob("stored/*/field_names.json")]
WITH_OUTPUT = [name for name in FIGURES if name != "samplesite"]
WITH_TURBINES = [
    "annualenergy",
    "wakemap",
    "accessroads",
    "collectornetwork",
    "economics",
    "riskanalysis",
    "noise",
    "shadowflicker",
    "visibility",
]


@pytest.fixture(scope="module")
def jobs(tmp_path_factory):
    return cases(tmp_path_factory.mktemp("plain"))


@pytest.fixture(scope="module")
def with_every_layer(jobs):
    return functools.cache(lambda name: run(name, **jobs[name], **every_layer(algorithm(name))))


@pytest.fixture(scope="module")
def plain(with_every_layer):
    return lambda name: figure(name, with_every_layer(name))


@pytest.fixture(autouse=True)
def project():
    QgsProject.instance().setCrs(QgsCoordinateReferenceSystem("EPSG:3035"))
    return QgsProject.instance()


def algorithm(name):
    return QgsApplication.processingRegistry().algorithmById(f"windsite:{name}")


def figure(name, results):
    if FIGURES[name]:
        return pytest.approx(results[FIGURES[name][0]], rel=FIGURES[name][1])
    if name == "layoutstudy":
        return pytest.approx(features(results["OUTPUT"])[-1]["net_mwh"], rel=0.02)
    values = core.read_raster(results["DEM" if name == "samplesite" else "OUTPUT"]).values
    return pytest.approx(float(np.nanmean(values)), rel=0.02)


def target(name, folder, suffix=".gpkg"):
    output = algorithm(name).parameterDefinition("OUTPUT")
    suffix = suffix if output.type() == "sink" else f".{output.defaultFileExtension()}"
    return str(folder / f"año 1 {name}{suffix}") if suffix else "TEMPORARY_OUTPUT"


def test_the_table_has_every_algorithm(jobs):
    ids = {
        each.name()
        for each in QgsApplication.processingRegistry().providerById("windsite").algorithms()
    }
    assert ids == set(jobs) == set(FIGURES)


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_every_released_parameter_output_and_field_is_kept(release, with_every_layer):
    names, fields = (
        json.loads((release / f"{each}_names.json").read_text()) for each in ("algorithm", "field")
    )
    assert list(breaks(names, of_algorithms())) == []
    assert list(breaks(fields, {name: fields_of(with_every_layer(name)) for name in fields})) == []


@pytest.mark.parametrize("name", FIGURES)
def test_field_names_survive_a_shapefile_and_guesses_are_said(name, with_every_layer):
    results = with_every_layer(name)
    assert [f for fields in fields_of(results).values() for f in fields if len(f) > 10] == []
    assert all(": " in line for line in results["ASSUMED"].splitlines())


@pytest.mark.parametrize("name", FIGURES)
def test_the_batch_dialog_with_optional_outputs_left_blank(
    name, jobs, plain, tmp_path, monkeypatch
):
    from processing.gui import BatchAlgorithmDialog as batch

    ended = []
    monkeypatch.setattr(
        batch.BatchAlgorithmDialog, "createSummaryTable", lambda _, *lists: ended.extend(lists)
    )
    dialog = batch.BatchAlgorithmDialog(algorithm(name).create())
    panel = dialog.mainWidget()
    for key, value in jobs[name].items():
        if key != "FOLDER":
            panel.wrappers[0][panel.parameter_to_column[key]].setParameterValue(
                value, panel.processing_context
            )
    main, path = (
        ("OUTPUT", target(name, tmp_path)) if name in WITH_OUTPUT else ("FOLDER", str(tmp_path))
    )
    panel.tblParameters.cellWidget(1, panel.parameter_to_column[main]).setValue(path)
    dialog.show()  # later versions of QGIS run the rows in the background, and drop a hidden dialog
    dialog.runAlgorithm()
    deadline = time.monotonic() + 120
    while not ended and time.monotonic() < deadline:
        QCoreApplication.processEvents()
        time.sleep(0.01)
    # Left to the garbage collector, its widgets could vanish in the middle of a project's signal.
    dialog.hide()
    sip.delete(dialog)
    del dialog, panel
    gc.collect()
    rows, errors = ended
    assert errors == []
    assert figure(name, rows[0]["results"]).expected == plain(name)


@pytest.mark.slow
@pytest.mark.parametrize("variant", VARIANTS)
@pytest.mark.parametrize("name", WITH_LAYERS)
def test_the_same_result_however_the_layers_are_stored(name, variant, jobs, plain, tmp_path):
    (vector, raster, suffix), folder = VARIANTS[variant], tmp_path / "mis datos ñ"
    folder.mkdir()

    def changed(value, in_list=False):
        if isinstance(value, list):
            return [changed(each, True) for each in value]
        if str(value).endswith(".gpkg"):
            return vector(value, folder, in_list)
        return raster(value, folder) if str(value).endswith(".tif") else value

    parameters = {key: changed(value) for key, value in jobs[name].items()}
    results = run(name, **parameters, OUTPUT=target(name, folder, suffix))
    assert figure(name, results).expected == plain(name)


@pytest.mark.parametrize("name", WITH_TURBINES)
def test_two_turbines_at_one_spot_or_off_the_terrain_are_named(name, jobs):
    key = "LAYOUTS" if name == "riskanalysis" else "TURBINES"
    for last, message in ((TURBINES[0], "same spot"), (TURBINES[0] + 9000, r"T\$4\$")):
        source = points([*TURBINES[:3], last], name=NAMES, net_mwh=[9000.0] * 4)
        more = {"PRESET": "Offshore"} if name == "economics" else {}
        with pytest.raises(QgsProcessingException, match=message):
            run(name, **{**jobs[name], **more, key: [source] if key == "LAYOUTS" else source})


class NoWork(Feedback):
    def setProgress(self, percent):
        self.text += "worked"


@pytest.mark.parametrize("name", WITH_OUTPUT)
def test_an_output_that_is_open_or_cannot_be_written_is_said_first(name, jobs, project, tmp_path):
    (tmp_path / "file").touch()
    opened = Path(target(name, tmp_path))
    opened.write_text("older")
    project.addMapLayer(QgsVectorLayer(str(opened), "Older result"))
    for output, message in (
        (target(name, tmp_path / "file"), "cannot be written"),
        (opened, "is open in the project"),
    ):
        feedback = NoWork()
        with pytest.raises(QgsProcessingException, match=message):
            run(name, feedback, **jobs[name], OUTPUT=str(output))
        assert "worked" not in feedback.text
    assert opened.read_text() == "older"


@pytest.mark.parametrize("name", WITH_OUTPUT)
def test_cancel_leaves_inputs_and_older_outputs_alone(name, jobs, tmp_path):
    class Cancelling(Feedback):
        """At the first sign of work."""

        def setProgress(self, percent):
            self.cancel()

    def contents():
        files = [*tmp_path.iterdir(), *Path(jobs["noise"]["DEM"]).parent.glob("*.*")]
        return {
            file: hashlib.sha256(file.read_bytes()).digest()
            for file in files
            if "gpkg-" not in file.suffix
        }

    Path(target(name, tmp_path)).write_text("older")
    before, feedback = contents(), Cancelling()
    if name in ("economics", "regularlayout", "fitwindclimate"):  # too quick to report progress
        feedback.cancel()
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run(name, feedback, **jobs[name], OUTPUT=target(name, tmp_path))
    assert contents() == before


def test_cancel_during_a_report_keeps_the_older_raster(jobs, tmp_path):
    class Cancelling(Feedback):
        def setProgressText(self, text):
            if "report" in text:
                self.cancel()

    raster, report = tmp_path / "climate.tif", tmp_path / "report.html"
    raster.write_text("older")
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("windflow", Cancelling(), **jobs["windflow"], OUTPUT=str(raster), REPORT=str(report))
    assert list(tmp_path.iterdir()) == [raster]
    assert raster.read_text() == "older"


@pytest.mark.slow
@pytest.mark.parametrize("name", FIGURES)
def test_two_background_tasks_at_once(name, jobs, plain, tmp_path):
    ended, alive = [], []
    for folder in (tmp_path / "first", tmp_path / "second"):
        output = (
            {"OUTPUT": target(name, folder)} if name in WITH_OUTPUT else {"FOLDER": str(folder)}
        )
        context, feedback = QgsProcessingContext(), Feedback()
        task = QgsProcessingAlgRunnerTask(
            algorithm(name), {**jobs[name], **output}, context, feedback
        )
        task.executed.connect(lambda is_done, results: ended.append(results))
        alive += [context, feedback, task]
    for task in alive[2::3]:
        QgsApplication.taskManager().addTask(task)
    while len(ended) < 2:
        QCoreApplication.processEvents()
        time.sleep(0.01)
    assert all(ended), [feedback.text for feedback in alive[1::3]]
    assert [figure(name, results).expected for results in ended] == [plain(name)] * 2


@pytest.mark.parametrize("name", WITH_OUTPUT)
def test_from_a_model_with_the_output_styled(name, jobs, plain, project, tmp_path):
    import processing

    model, child = (
        QgsProcessingModelAlgorithm("model"),
        QgsProcessingModelChildAlgorithm(f"windsite:{name}"),
    )
    child.setChildId("step")
    for key, value in jobs[name].items():
        values = value if isinstance(value, list) else [value]
        child.addParameterSources(
            key, [QgsProcessingModelChildParameterSource.fromStaticValue(each) for each in values]
        )
    result = QgsProcessingModelOutput("Result")
    result.setChildId("step")
    result.setChildOutputName("OUTPUT")
    child.setModelOutputs({"Result": result})
    model.addChildAlgorithm(child)
    shown = {
        each.name(): target(name, tmp_path) for each in model.destinationParameterDefinitions()
    }
    results = processing.runAndLoadResults(model, shown, feedback=Feedback())
    assert figure(name, results["CHILD_RESULTS"]["step"]).expected == plain(name)
    if name in (
        "annualenergy",
        "accessroads",
        "collectornetwork",
        "wakemap",
        "noise",
        "designwindfarm",
    ):
        kinds = {each.renderer().type() for each in project.mapLayers().values()}
        assert kinds - {"singleSymbol", "singlebandgray"}


@pytest.mark.parametrize("name", ["annualenergy", "collectornetwork", "noise", "shadowflicker"])
def test_names_stay_text_in_reports_and_spreadsheets(name, jobs, tmp_path):
    sink = "OUTPUT_RECEPTORS" if name in ("noise", "shadowflicker") else "OUTPUT"
    report = {} if name == "collectornetwork" else {"REPORT": str(tmp_path / "report.html")}
    run(name, **jobs[name], **{sink: str(tmp_path / "table.csv")}, **report)
    with open(tmp_path / "table.csv", encoding="utf-8") as file:
        cells = {cell for row in csv.reader(file) for cell in row}
    assert "'=1+1" in cells
    assert "=1+1" not in cells
    if report:
        assert "<td>&lt;b&gt;</td>" in (tmp_path / "report.html").read_text(encoding="utf-8")
