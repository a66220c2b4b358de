"""The same sweeps on a real Dask scheduler and workers, all on the loopback address."""

import json
import os
import shutil
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from mechwright.pipeline import plugins
from mechwright.pipeline.loading import load
from mechwright.pipeline.sweeping import cluster as clusters
from mechwright.pipeline.sweeping import command
from mechwright.pipeline.sweeping.verdicts import Verdict
from mechwright.pipeline.sweeping.work import Work, do
from support.program import PATIENCE, contents, wait_until
from support.sweeps import FOLDER, ROD, rows

ONE = (*ROD, "--vary", "diameter=10 mm")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


class Cluster:
    """Each process has a working folder and a cache of its own."""

    def __init__(self, folder):
        self.folder, self.processes = folder, []
        file = folder / "scheduler.json"
        scheduler = self._start("scheduler", "--port", "0", "--scheduler-file", file)
        wait_until(lambda: file.exists() and file.read_text().endswith("}"), scheduler.poll)
        self.address = json.loads(file.read_text())["address"]

    def worker(self, **variables):
        options = ("--nthreads", "1", "--no-nanny", "--local-directory", ".")
        return self._start("worker", self.address, *options, **variables)

    def await_workers(self, count):
        from distributed import Client

        with Client(self.address, set_as_default=False) as client:
            client.wait_for_workers(count, PATIENCE)

    def _start(self, role, *options, **variables):
        home = self.folder / str(len(self.processes))
        home.mkdir(parents=True)
        variables |= {"MECHWRIGHT_CACHE": str(home / "cache"), "OPENBLAS_NUM_THREADS": "1"}
        with (home / "log").open("wb") as log:
            self.processes.append(
                subprocess.Popen(
                    [sys.executable, "-m", f"distributed.cli.dask_{role}", *options, *LOOPBACK],
                    cwd=home,
                    env=os.environ | variables,
                    stdout=log,
                    stderr=log,
                )
            )
        return self.processes[-1]


@pytest.fixture
def cluster(tmp_path):
    pytest.importorskip("distributed")
    started = Cluster(tmp_path / "cluster")
    yield started
    for process in started.processes:
        process.kill()
        process.wait()


def test_a_worker_is_killed_on_the_way(run, cluster, gate, monkeypatch):
    workers = {w.pid: w for w in (cluster.worker(GATE=str(gate.folder)) for _ in range(2))}
    cluster.await_workers(2)
    varied = (*ROD, "--vary", "fault=none,wait,raise", "--vary", "diameter=6..12 mm step 2")
    with ThreadPoolExecutor(1) as thread:
        sweep = thread.submit(run, *varied, "--scheduler", cluster.address)
        try:
            process, plugin = gate.waiting(
                lambda: sweep.done() and pytest.fail(sweep.result().errors)
            )
            workers[process].kill()
            workers[process].wait()
        finally:
            gate.open()
        assert sweep.result().code == 0
    assert plugin.is_relative_to(cluster.folder)  # a copy, with `limit.txt` beside it
    statuses = [row["status"] for row in rows(FOLDER)]
    assert statuses == [*["fail", "pass", "pass", "pass"] * 2, *["error"] * 4]
    run(*varied, "-o", "local", "-j1")
    assert Path("local/rod-sweep/sweep.csv").read_bytes() == (FOLDER / "sweep.csv").read_bytes()
    assert "8 taken from an earlier run" in run(*varied, "--scheduler", cluster.address).out

    elsewhere = (*ONE, "--scheduler", cluster.address, "-o", "elsewhere")
    monkeypatch.setattr(command, "our_digest", lambda: "other")
    assert "too, but with other files" in run(*elsewhere).errors
    monkeypatch.setattr(clusters, "__version__", "99")
    ended = run(*elsewhere)
    assert ended.code == 2 and "and this is 99" in ended.errors and not Path("elsewhere").exists()


def test_a_variant_needs_none_of_its_specs_files(run, home):
    plugins.load([Path("own/rod.py")])
    work = Work.of(load("specs/rod.yaml", ["diameter=10 mm"]), None, False)
    shutil.rmtree("specs")
    for name in ("base.yaml", "ours.csv"):
        (home / name).unlink()
    assert Verdict.unpack(do(work).verdict).results["mass"][0] == pytest.approx(0.0628, rel=1e-3)


def test_without_dask_it_says_what_to_install(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    ended = run(*ONE, "--scheduler", "tcp://127.0.0.1:1")
    assert ended.code == 2 and 'pip install "mechwright[cluster]"' in ended.errors


def test_a_scheduler_that_does_not_answer(run):
    dask = pytest.importorskip("dask")
    with socket.socket() as ours, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        ours.bind(("127.0.0.1", 0))
        ended = run(*ONE, "--scheduler", f"tcp://127.0.0.1:{ours.getsockname()[1]}")
    assert ended.code == 3 and "No Dask scheduler answered" in ended.errors


@pytest.mark.slow
def test_a_plugin_is_built_with_its_vendors_file_and_the_files_come_back(run, cluster):
    cluster.worker()
    slide = Path(__file__).parents[2] / "examples" / "slide"
    options = ("--plugin", slide / "slide.py", "--build", "--only", "stl,bom")
    varied = ("sweep", slide / "slide.yaml", "--vary", "checks.clearance=0.4, 0.5 mm", *options)
    assert run(*varied, "--scheduler", cluster.address).code == 0
    assert "2 taken from an earlier run" in run(*varied).out
    run(*varied, "-o", "local", "-j1")
    built = contents("build/slide-sweep/variants")
    assert "2/bom.csv" in built and built == contents("local/slide-sweep/variants")


@pytest.mark.slow
def test_a_worker_of_another_release_is_refused_even_if_it_joins_late(run, cluster, tmp_path):
    (tmp_path / "old" / "mechwright").mkdir(parents=True)
    (tmp_path / "old" / "mechwright" / "__init__.py").write_text("__version__ = '0.0.1'")
    with ThreadPoolExecutor(1) as thread:
        sweep = thread.submit(run, *ONE, "--scheduler", cluster.address)
        wait_until(FOLDER.exists, sweep.done)
        cluster.worker(PYTHONPATH=str(tmp_path / "old"))
        assert sweep.result().code == 2 and "has mechwright 0.0.1" in sweep.result().errors


@pytest.mark.slow
def test_a_scheduler_that_dies(run, cluster, gate):
    cluster.worker(GATE=str(gate.folder))
    with ThreadPoolExecutor(1) as thread:
        sweep = thread.submit(run, *ONE, "--set", "fault=wait", "--scheduler", cluster.address)
        gate.waiting(sweep.done)
        cluster.processes[0].kill()
        assert sweep.result().code == 3 and "scheduler was lost" in sweep.result().errors
