"""Whole builds, again and again: exact, quick when nothing has changed, and safe."""

import json
import os
import random
import re
import signal
import time

import pytest

from mechwright.calc.errors import NoDesign
from mechwright.pipeline import kinds
from mechwright.pipeline.api import build
from support.program import FEW, PATIENCE, STACK, contents, wait_until

BUILD = ("build", "stack.yaml", *FEW)
HEAVY = {"cadquery", "OCP", "numpy", "pint", "pydantic", "yaml"}
EDITS = {
    "stack": {
        "load": ["1 kN", "3 kN", "5 kN", "1 MN"],
        "width": ["60 mm", "70 mm"],
        "lid": ["3 mm", "4 mm"],
        "posts": [2, 3, 4],
        "sink": ["0 mm", "0.5 mm"],
        "lid_name": ["Lid", "Víko"],
        "printer.hole_compensation": ["0 mm", "0.2 mm"],
    },
    "gearbox": {
        "ratio": [5, 9, 12],
        "input.torque": ["0.2 N*m", "0.3 N*m"],
        "life": ["200 h", "500 h"],
        "housing.material": ["PETG", "PLA"],
        "printer.hole_compensation": ["0 mm", "0.2 mm"],
        "printer.gear_backlash": ["0 mm", "0.1 mm"],
    },
}
KINDS = ["stack", pytest.param("gearbox", marks=pytest.mark.slow)]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and resource limits")


def visible(folder):
    return {name: data for name, data in contents(folder).items() if not name.startswith(".")}


def choice(program):
    return json.loads((program.home / "build/stack/results.json").read_bytes())["choices"]["post"]


@pytest.mark.parametrize("kind", KINDS)
def test_a_cached_build_equals_a_cold_one_after_each_random_edit(stack, tmp_path, kind):
    spec, dice, edits = tmp_path / "spec.yaml", random.Random(4), {}
    spec.write_text(kinds.starter(kind), "utf-8")
    seen = set()
    for step in range(6):
        key = dice.choice(sorted(EDITS[kind]))
        edits[key] = dice.choice([value for value in EDITS[kind][key] if value != edits.get(key)])
        for out, cache in ((tmp_path / "warm", True), (tmp_path / f"cold{step}", False)):
            try:
                build(spec, out, set=edits, cache=cache)
            except NoDesign:
                assert edits.get("load") == "1 MN"
        warm, cold = contents(tmp_path / "warm"), contents(tmp_path / f"cold{step}")
        assert [name for name in warm | cold if warm.get(name) != cold.get(name)] == [], edits
        seen.add(warm["spec/results.json"])
    assert len(seen) > 3


@pytest.mark.slow
def test_edits_that_change_a_part_in_one_place_equal_cold_builds(tmp_path):
    """Most of its pairs are then answered by measurements of its earlier shape."""
    spec = tmp_path / "spec.yaml"
    spec.write_text(kinds.starter("gearbox"), "utf-8")
    build(spec, tmp_path / "warm")
    for edit in ("housing.foot_bolt=M5", "housing.screw_count=14", "shaft3.diameter=13 mm"):
        warm = build(spec, tmp_path / "warm", set=[edit]).folder
        cold = build(spec, tmp_path / "cold", set=[edit], cache=False).folder
        assert contents(warm) == contents(cold), edit


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["gearbox", "gear_pair", "bevel_pair", "roller_chain"])
def test_any_process_jobs_and_folder_give_the_same_bytes(program, stack, kind):
    program.write("one/spec.yaml", kinds.starter(kind))
    program.write("two/spec.yaml", kinds.starter(kind))
    assert program("build", "one/spec.yaml", "-o", "a", "-j", "1", "--no-cache").code == 0
    assert program.afresh("build", "two/spec.yaml", "-o", "b", PYTHONHASHSEED="7").code == 0
    one, two = contents(program.home / "a"), contents(program.home / "b")
    assert [name for name in one | two if one.get(name) != two.get(name)] == []


def test_with_nothing_changed_no_library_loads_and_the_summary_is_the_same(program):
    program.write("shaft.yaml", kinds.starter("shaft"))
    importing = ("-X", "importtime", "-m", "mechwright")
    first = program.afresh("build", "shaft.yaml", *FEW, python=importing)
    times = {path: path.stat().st_mtime_ns for path in (program.home / "build").rglob("*")}
    (program.home / "shaft.yaml").touch()
    again = program.afresh("build", "shaft.yaml", *FEW, python=importing)
    assert (first.code, again.code) == (0, 0) and "Nothing changed" in again.out
    loaded = [set(re.findall(r"^import time:.*\| +(\w+)", e.errors, re.M)) for e in (first, again)]
    assert "cadquery" in loaded[0] and not HEAVY & loaded[1]
    assert again.out.split("Files in")[0] == first.out.split("Files in")[0]
    assert {path: path.stat().st_mtime_ns for path in times} == times


@posix
def test_the_short_cut_is_taken_only_while_everything_stands(program):
    """Without geometry, for speed: a spec with no design is stamped like any other."""

    def sized(*arguments):
        ended = program(*BUILD, *arguments, prelude="import mine")
        assert ended.code == 1
        return "sizing" in ended.errors

    hopeless = STACK.replace("2 kN", "1 MN")
    program.write("mine.py", "")
    program.write("one.yaml", hopeless)
    program.write("two.yaml", hopeless + "posts: 2\n")
    program.write("stack.yaml", "format: 1\nextends: base.yaml\n")
    link, folder = program.home / "base.yaml", program.home / "build" / "stack"
    link.symlink_to("one.yaml")
    assert [sized(), sized(), sized("--no-cache"), sized("--set", "posts=3")] == [1, 0, 1, 1]
    for change in (
        lambda: None,  # the folder now holds the build of another command
        lambda: program.write("one.yaml", hopeless + "posts: 3\n"),
        lambda: (link.unlink(), link.symlink_to("two.yaml")),
        lambda: program.write("mine.py", "# edited"),
        lambda: (folder / "FAILED.txt").unlink(),
        lambda: (folder / "results.json").write_text("{}"),
    ):
        change()
        assert sized()
    assert not sized()
    assert (folder / "results.edited.json").read_text() == "{}"


@posix
@pytest.mark.parametrize("kind", KINDS)
def test_a_build_that_is_killed_at_random_loses_nothing(program, stack, kind):
    program.write("spec.yaml", kinds.starter(kind))
    folder, command = program.home / "build" / "spec", ("build", "spec.yaml")
    command += FEW if kind == "stack" else ()
    edit = ("--set", "width=60 mm" if kind == "stack" else "ratio=7")
    assert program(*command, *edit, "--no-cache").code == 0
    new = visible(folder)
    began = time.monotonic()
    assert program(*command).code == 0
    duration, old = time.monotonic() - began, visible(folder)
    (folder / "notes.txt").write_bytes(b"mine")
    mine, dice = {"notes.txt": b"mine"}, random.Random(1)
    for share in sorted(dice.uniform(0.2, 1) for _ in range(4 if kind == "stack" else 10)):
        running = program.start(*command, *edit)
        running.process.join(share * duration)
        running.process.kill()
        running.wait()
        left = visible(folder)
        assert left in (old | mine, new | mine) or "results.json" not in left
    assert program(*command, *edit).code == 0
    assert visible(folder) == new | mine


@posix
def test_a_disk_that_fills_leaves_the_old_build(program):
    assert program(*BUILD, "--set", "width=60 mm").code == 0
    assert program(*BUILD).code == 0
    before = contents(program.home / "build")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))"
    for width in (60, 65):  # the first is in the cache, and the second is not
        ended = program(*BUILD, "--set", f"width={width} mm", prelude=limit)
        assert ended.code == 3 and re.search("cannot be written|is full", ended.errors)
        assert contents(program.home / "build") == before


def test_two_builds_at_once_leave_one_of_them_whole(program):
    widths = ("width=60 mm", "width=65 mm")
    both = [program.start(*BUILD, "--set", width) for width in widths]
    assert [each.wait().code for each in both] == [0, 0]
    alone = [program.start(*BUILD, "--set", width, "-o", width) for width in widths]
    assert [each.wait().code for each in alone] == [0, 0]
    assert contents(program.home / "build") in [contents(program.home / out) for out in widths]


@posix
def test_watching_follows_every_file_and_survives_bad_edits(program):
    program.write("stack.yaml", "format: 1\nextends: bases/base.yaml\n")
    running, builds = program.start(*BUILD, "--watch"), 0

    def after(change):
        nonlocal builds
        change()
        builds += 1
        running.wait_for("Watching", builds)

    def save(text):
        """As editors do: into a new file, which then takes the old one's place."""
        program.write("draft", text).replace(program.home / "bases" / "base.yaml")

    after(lambda: None)
    assert "there is no file" in running.text("errors")
    (program.home / "bases").mkdir()
    after(lambda: save(STACK))
    assert choice(program) == "Ø6"
    after(lambda: save(STACK + "load: [unclosed"))
    assert "base.yaml:4" in running.text("errors") and choice(program) == "Ø6"
    after(lambda: save(STACK + "fault: crash"))
    assert "lid: the worker process crashed" in running.text("errors")
    after(lambda: save(STACK.replace("2 kN", "3 kN")))
    assert choice(program) == "Ø8" and re.search("post +Ø6 +→ +Ø8", running.text())
    os.kill(running.process.pid, signal.SIGINT)
    assert running.wait().code == 0


@posix
@pytest.mark.parametrize("idle", [True, False])
def test_what_a_watched_build_made_reaches_the_cache(program, idle):
    """While it is idle, so that a kill then loses none of it; or else as Ctrl-C ends it."""
    never_idle = "from mechwright.pipeline import watching as w; w._write_out = lambda *_: None"
    running = program.start(*BUILD, "--watch", prelude="" if idle else never_idle)
    running.wait_for("Watching")
    if idle:
        wait_until((program.cache / "entries" / "size").exists, patience=PATIENCE / 10)
    os.kill(running.process.pid, signal.SIGKILL if idle else signal.SIGINT)
    running.wait()
    no_work = "from mechwright.pipeline.workers import Workers; del Workers.give"
    assert program(*BUILD, "-o", "other", prelude=no_work).code == 0
    assert program(*BUILD, "-o", "other", "--no-cache", prelude=no_work).code == 3
