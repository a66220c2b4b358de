import os
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from mechwright.calc.errors import BuildError
from mechwright.pipeline.cache import Cache
from mechwright.pipeline.scheduler import Run
from mechwright.pipeline.sources import Sources
from mechwright.pipeline.tasks import Task
from mechwright.pipeline.workers import Workers
from support.program import FEW, PATIENCE, contents, wait_until

BUILD = ("build", "stack.yaml")
TELL_METHODS = """
import multiprocessing, sys
usual = multiprocessing.get_context
multiprocessing.get_context = lambda method: print("by", method, file=sys.stderr) or usual(method)
"""
A_THREAD = "import threading; threading.Thread(target=threading.Event().wait, daemon=True).start()"
linux = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks, and has /proc")


def complete(tasks, workers, cache=None):
    cache = cache or Cache(None)
    run = Run(tasks, cache, Sources(cache), workers)
    run.complete(lambda *_: None)
    return run


@linux
def test_forked_and_spawned_workers_give_the_same_bytes(program):
    forked = program(*BUILD, "-o", "forked", "--no-cache", "--jobs", "3", prelude=TELL_METHODS)
    assert forked.code == 0 and forked.errors.count("by fork") == 3
    assert "by spawn" not in forked.errors and not program.cache.exists()
    spawned = program(*BUILD, "-o", "a/b", "--jobs", "1", prelude=TELL_METHODS + A_THREAD)
    assert spawned.code == 0 and spawned.errors.count("by spawn") == 1
    assert "by fork" not in spawned.errors
    assert contents(program.home / "forked") == contents(program.home / "a" / "b")


def test_a_hang_names_the_part(program):
    ended = program(*BUILD, *FEW, "--set", "fault=hang", MECHWRIGHT_TIMEOUT="3")
    assert ended.code == 3 and "lid: no result after 3 s" in ended.errors


def test_a_spawned_workers_crash_names_the_part_and_the_next_run_goes_on(workers):
    with pytest.raises(BuildError, match=r"wheel: the worker process crashed \(exit code 7\)"):
        complete([Task("wheel", os._exit, 7)], workers)
    task = Task("sum", sum, [Task("one", len, "a"), Task("two", len, "ab")])
    assert complete([task], workers)[task] == 3


def test_the_longest_chain_goes_first_and_equal_tasks_run_once(workers, tmp_path):
    workers.resize(1)
    head = Task("head", len, "a", seconds=0.1)
    tasks = [
        Task("short", len, "ab", seconds=1),
        Task("twin", len, "ab", seconds=1),
        Task("tail", abs, head, seconds=5),
        Task("long", len, "abc", seconds=3),
    ]
    assert list(complete(tasks, workers).worked) == ["head", "tail", "long", "short"]

    cache = Cache(tmp_path)
    for count in (10**6, 10**6 + 1):  # the second time, it knows better than the guess
        tasks = [Task("idle", abs, count, seconds=9), Task("busy", sum, range(count))]
        order = list(complete(tasks, workers, cache).worked)
    assert order == ["busy", "idle"]
    workers.resize(None)


def test_a_worker_gets_every_result_whole_though_it_holds_only_some(monkeypatch):
    monkeypatch.setattr("mechwright.pipeline.workers._HELD", 300)
    dice = random.Random(1)
    texts = [letter * dice.choice([40, 90, 400]) for letter in "abcdefgh"]
    made = {text: Task(text, str, text) for text in texts}
    wanted = [dice.choices(texts, k=3) for _ in range(40)]
    lists = [Task("list", list, [made[text] for text in each]) for each in wanted]
    with Workers(1, kernel=False) as one:
        run = complete(lists, one)
    assert [run[task] for task in lists] == wanted


@linux
def test_a_workers_mesh_library_starts_no_thread_and_leaves_it_every_core():
    script = """
import os
from manifold3d import Manifold
from mechwright.pipeline.kernel import use_one_thread
def state():
    return os.sched_getaffinity(0), os.listdir("/proc/self/task")
before = state()
use_one_thread()
assert (Manifold.sphere(5, 512) - Manifold.cube((9, 9, 9))).volume() and state() == before
"""
    subprocess.run([sys.executable, "-c", script], check=True)


@linux
@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
def test_no_worker_outlives_the_program(program, ending):
    def alive(pid):
        stat = Path(f"/proc/{pid}/stat")
        return stat.exists() and stat.read_text().rpartition(")")[2].split()[0] != "Z"

    record = "import os; os.register_at_fork(after_in_child=lambda: print('child', os.getpid()))"
    timeout = "3" if ending == "SIGKILL" else "600"
    running = program.start(
        *BUILD, *FEW, "--set", "fault=hang", "-j", "2", prelude=record, MECHWRIGHT_TIMEOUT=timeout
    )
    running.wait_for("\n", 2)
    time.sleep(0.3)
    os.kill(running.process.pid, signal.Signals[ending])
    ended = running.wait()
    assert ended.code != 0 and "Traceback" not in ended.errors
    children = [word for word in ended.out.replace("child", " ").split() if word.isdigit()]
    wait_until(lambda: not any(map(alive, children)), patience=PATIENCE / 10)
    assert not (program.home / "build").exists()


def test_the_rest_of_vtk_loads_only_when_it_is_used():
    script = """
import sys
from mechwright.pipeline.kernel import defer_vtk, load_kernel
defer_vtk()
load_kernel()
assert "vtkmodules.vtkChartsCore" not in sys.modules
from vtk import vtkChartXY
"""
    subprocess.run([sys.executable, "-c", script], check=True)
