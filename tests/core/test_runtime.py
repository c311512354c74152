"""Work finishes, with a warning, when numba's cache or a Dask cluster fails it."""

import importlib.util
import itertools
import shutil
import threading
import time

import numpy as np
import pytest
from samples import Log
from scipy.optimize import LinearConstraint

from windsite import core
from windsite.core.project.record import Record
from windsite.core.report.page import Page
from windsite.core.runtime import compiled, integer_program, workers
from windsite.core.runtime.files import write_text
from windsite.core.runtime.progress import by_the_clock


@pytest.fixture
def doubling(tmp_path, monkeypatch):
    """A function in a file of its own, whose cache goes beside it or into the user's folder."""
    numba = pytest.importorskip("numba")
    monkeypatch.setattr(compiled, "_cache_failed", threading.Event())
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    for name in ("XDG_CACHE_HOME", "HOME"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
    (tmp_path / "twin.py").write_text("def double(x):\n    return 2 * x\n")
    spec = importlib.util.spec_from_file_location("twin", tmp_path / "twin.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.double


def warns_of_the_cache(function):
    log = Log()
    assert compiled.while_cancellable(lambda: compiled.jit()(function)(21), log.progress) == 42
    return "NUMBA_CACHE_DIR" in log


def test_numba_without_a_folder_for_its_cache(doubling, tmp_path):
    for name in ("__pycache__", "home"):  # files where the folders should be stop even root
        shutil.rmtree(tmp_path / name, ignore_errors=True)
        (tmp_path / name).touch()
    assert warns_of_the_cache(doubling)


def test_numba_with_a_damaged_cache(doubling, tmp_path):
    assert not warns_of_the_cache(doubling)
    (index,) = tmp_path.glob("__pycache__/*.nbi")
    index.write_bytes(b"")
    assert warns_of_the_cache(doubling)


def scaled(factor, task, progress):
    time.sleep(0.03)
    return factor * task


@pytest.fixture
def cluster(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(workers, "_CONNECT_S", 1.5)
    options = {"protocol": "tcp", "host": "127.0.0.1", "dashboard_address": None}
    made = distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, processes=False, scheduler_port=0, **options
    )
    yield made
    made.scheduler_comm.timeout = 0.2  # or closing waits half a minute for the lost scheduler
    made.close()


@pytest.mark.parametrize("part", ["scheduler", "worker"])
def test_work_is_finished_here_when_the_cluster_is_lost(cluster, part):
    log, found, address = Log(), [], cluster.scheduler_address
    with workers.one_run():
        for _ in range(2):
            with workers.workers(scaled, 3, 2, address, log.progress) as run:
                for value in run(range(20)):
                    found.append(value)
                    if len(found) == 2:
                        assert not log.lines
                        doomed = cluster.scheduler if part == "scheduler" else cluster.workers[0]
                        cluster.sync(doomed.close)
    assert found == 2 * list(range(0, 60, 3))
    assert sum("are gone" in line for line in log.lines) == 1


def test_a_scheduler_is_bad_input_only_if_it_never_answered(cluster):
    log, address = Log(), cluster.scheduler_address

    def tripled():
        with workers.workers(scaled, 3, 1, address, log.progress) as run:
            return list(run([1, 2]))

    with workers.one_run():
        assert tripled() == [3, 6]
        cluster.sync(cluster.scheduler.close)
        assert tripled() == [3, 6]
    assert "are gone" in log
    with pytest.raises(core.InputError, match="cannot be reached"):
        tripled()


def test_timed_work_shows_the_share_of_its_time_and_still_moves_when_over(monkeypatch):
    now, shown = [100.0], []
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    timed = by_the_clock(core.Progress(shown.append, lambda: now[0] > 200), 40)
    for now[0] in (110.0, 120.0, 140.0, 150.0, 180.0):
        timed.muted().report(0.99)
    assert shown[:2] == [0.25, 0.5]
    assert 0.9 < shown[2] < shown[3] < shown[4] < 1
    now[0] = 201.0
    with pytest.raises(core.Cancelled):
        timed.check()


def test_a_report_heeds_cancel():
    record = Record(core.Progress(is_cancelled=lambda: True))
    page = Page("Made up")
    page.paragraph("Some words")
    with pytest.raises(core.Cancelled):
        core.Result(page=lambda: page, record=record).report()


def test_files_held_back_replace_older_ones_only_if_all_goes_well(tmp_path):
    held, other = tmp_path / "held.txt", tmp_path / "other.txt"
    held.write_text("older")
    with pytest.raises(core.Cancelled), core.holding_back([held]):
        write_text(held, "newer")
        write_text(other, "at once")
        assert other.read_text() == "at once"
        raise core.Cancelled
    assert held.read_text() == "older"
    assert sorted(tmp_path.iterdir()) == [held, other]
    with core.holding_back([str(held)]):
        write_text(held, "newer")
        assert held.read_text() == "older"
    assert held.read_text() == "newer"
    assert sorted(tmp_path.iterdir()) == [held, other]


def test_parts_of_an_integer_program_lead_from_a_poor_start_to_the_optimum(monkeypatch):
    rng = np.random.default_rng(0)
    worth, weight = rng.integers(1, 50, (2, 12))
    every = np.array(list(itertools.product((0, 1), repeat=12)))
    best = (every @ worth)[every @ weight <= 120].max()
    answers, solved = (
        [integer_program.Solution(np.zeros(12), -np.inf, False)],
        integer_program._solved,
    )
    monkeypatch.setattr(
        integer_program, "_solved", lambda *given: answers.pop() if answers else solved(*given)
    )
    found = integer_program.least_cost(
        -worth,
        [LinearConstraint(weight[None], 0, 120)],
        np.ones(12),
        np.arange(12),
        60,
        Log().progress,
    )
    assert found.is_proven
    assert found.values @ weight <= 120
    assert found.values @ worth == best == pytest.approx(-found.bound)
