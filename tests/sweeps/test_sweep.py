"""The command, on this machine's processes."""

import json
import math
import shutil
from pathlib import Path

import pytest

import mechwright
from mechwright.pipeline import workers
from mechwright.pipeline.sweeping import pool
from mechwright.pipeline.sweeping.variants import Variants
from support.program import STACK, contents, wait_until
from support.sweeps import DENSITY, FOLDER, LENGTH, LIMIT, LOAD, ROD, rows

THREE = (*ROD, "--vary", "diameter=6, 10, 20 mm", "-j1")
KEPT = "taken from an earlier run"


def test_each_variant_is_a_row_with_its_figures_or_its_reason(run, home):
    (home / "v.csv").write_text(
        "note;diameter [mm];load;fault\n=1+1;10;;\n;1 in;;\n;10;2,5 kN;\n;6;;\n;-1;;\n"
        ";6;;refuse\n;10;;raise\n;10;;crash\n"
    )
    ended = run(*ROD, "--variants", "v.csv", "--show", "str*", "-j1")
    table = rows(FOLDER)
    assert ended.code == 0 and "3 of 8 passed, 2 error, 1 fail, 1 invalid, 1 no design" in ended.out
    for row, diameter, load in zip(
        table, (10, 25.4, 10, 6), (LOAD, LOAD, 2500, LOAD), strict=False
    ):
        area = math.pi * diameter**2 / 4
        assert float(row["diameter [mm]"]) == diameter == float(row["result:diameter [mm]"])
        assert float(row["mass [kg]"]) == pytest.approx(DENSITY * LENGTH * area / 1e9)
        assert float(row["stress [MPa]"]) == pytest.approx(load / area)
        assert float(row["margin [%]"]) == pytest.approx(100 * (1 - load / area / LIMIT), abs=0.01)
    assert [row["pareto"] for row in table] == ["", "yes", "yes", *[""] * 5]
    assert [(row["status"], row["reason"][:28]) for row in table[3:]] == [
        ("fail", "stress: Stress: 176.8 MPa, a"),
        ("invalid", "diameter: `-1 mm` is out of "),
        ("no design", "No rod passes. stress: Stres"),
        ("error", table[6]["reason"][:28]),
        ("error", "The variant: the worker proc"),
    ]
    assert table[6]["reason"].startswith("rod.py:") and "planted" in table[6]["reason"]
    assert table[5]["mass [kg]"] == "" and table[0]["note"] == "'=1+1"
    assert rows(FOLDER, "sweep_semicolon.csv", delimiter=";")[1]["diameter [mm]"] == "25,4"


def test_a_hang_costs_one_variant_and_is_tried_again(run, monkeypatch):
    command = (*ROD, "--set", "diameter=10 mm", "--vary", "fault=hang,none", "-j1")
    monkeypatch.setenv("MECHWRIGHT_TIMEOUT", "3")
    assert run(*command).code == 0
    assert "no result after 3 s" in rows(FOLDER)[0]["reason"]
    monkeypatch.setenv("MECHWRIGHT_TIMEOUT", "0.01")
    assert f"1 {KEPT}" in run(*command).out
    assert "no result after 0.01 s" in rows(FOLDER)[0]["reason"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--vary", "diamter=1 mm", "--vary", "lod=1 N"], "did you mean `load`"),
        (["--vary", "diameter=6,10"], "needs its unit"),
        (["--vary", "diameter=6 mm", "--set", "lod=1 N"], "unknown key"),
        (["--vary", "load=1 N"], "diameter: this key is required"),
        (["--vary", "diameter=6 mm", "--only", "bom"], "add --build"),
        (["--vary", "diameter=6 mm", "--minimise", "built.mass"], "add --build"),
        (["--vary", "diameter=6 mm", "--minimise", "a", "--maximise", "a"], "two different"),
        (["--vary", "diameter=6 mm", "-o", "base.yaml"], "is a file"),
        ([], "nothing is varied"),
    ],
)
def test_bad_usage_is_refused_before_any_work(run, options, said):
    ended = run(*ROD, *options)
    assert ended.code == 2 and said in ended.errors and not Path("build").exists()


def test_other_goals_need_no_new_work_and_lose_no_file(run):
    ended = run(*THREE, "--minimise", "stres")
    assert ended.code == 2 and "did you mean `stress`" in ended.errors
    assert f"3 {KEPT}" in run(*THREE, "--minimise", "stress", "--maximise", "mass").out
    assert [row["pareto"] for row in rows(FOLDER)] == ["", "", "yes"]
    for name in ("sweep.csv", "mine.txt"):
        (FOLDER / name).write_text("mine")
    assert "sweep.edited.csv" in run(*THREE).out
    assert [row["pareto"] for row in rows(FOLDER)] == ["", "yes", "yes"]
    assert {(FOLDER / name).read_text() for name in ("sweep.edited.csv", "mine.txt")} == {"mine"}
    assert run(*ROD, "--vary", "diameter=6 mm").code == 1


def test_no_row_outlives_what_it_came_from(run, home):
    (home / "own/other.dat").write_text("100")
    command = (*ROD, "--vary", "diameter=20 mm", "--set", "fault=read other.dat")
    run(*command)
    assert f"1 {KEPT}" in run(*command).out
    for name, old, new in [
        ("base.yaml", "5000 N", "6000 N"),
        ("specs/seat.yaml", "400 mm", "300 mm"),
        ("ours.csv", '"2000"', '"3000"'),
        ("own/rod.py", "10**9", "10**8"),
        ("own/other.dat", "100", "200"),
    ]:
        before = rows(FOLDER)
        (home / name).write_text((home / name).read_text("utf-8").replace(old, new), "utf-8")
        assert KEPT not in run(*command).out and rows(FOLDER) != before, name


def test_a_killed_sweep_goes_on_to_the_same_table(program, run, gate, home, monkeypatch):
    command = (*ROD, "--vary", "fault=none,wait", "--vary", "diameter=8..12 mm step 1")
    first = program.start(*command, "-j1", GATE=str(gate.folder))
    gate.waiting(lambda: first.process.exitcode)
    journal = home / FOLDER / ".mechwright" / "sweep"
    wait_until(lambda: journal.read_bytes().count(b"\n") == 6, lambda: first.process.exitcode)
    rival = run(*command)
    assert rival.code == 2 and "another sweep is at work" in rival.errors
    first.process.kill()
    first.wait()
    heading, damaged, *whole, torn = journal.read_bytes().splitlines(keepends=True)
    journal.write_bytes(b"".join([heading, damaged[:60] + damaged[64:], *whole, torn[:-9]]))
    assert f"3 {KEPT}" in program(*command, "-j2").out  # while its orphan is still waiting

    monkeypatch.setattr(workers, "fork_is_safe", lambda: False)
    monkeypatch.setattr(pool, "SIZED_IN_A_LIFE", 6)
    assert KEPT not in run(*command, "-j1", "-o", "other").out
    assert Path("other/rod-sweep/sweep.csv").read_bytes() == (FOLDER / "sweep.csv").read_bytes()


def test_two_versions_of_a_spec_never_share_a_table(run, home, monkeypatch):
    def load(self, index, load=Variants.load):
        if index == 2:
            (home / "base.yaml").write_text((home / "base.yaml").read_text() + "fault: other\n")
        return load(self, index)

    monkeypatch.setattr(Variants, "load", load)
    ended = run(*THREE)
    assert ended.code == 2 and "base.yaml: the file changed during the sweep" in ended.errors


def test_built_variants(program, home):
    program.write("stack.yaml", STACK)
    folder = home / "build" / "stack-sweep"
    command = ("sweep", "stack.yaml", "--build", "--only", "stl", "--show", "built.*", "-j1")
    varied = ("--vary", "fault=null,raise", "--vary", "lid=3, 6 mm")
    assert program(*command, *varied).code == 0
    table = rows(folder)
    plate, posts = 70**2 - math.pi * 5**2, 4 * math.pi * 3**2 * 20
    for row, lid in zip(table, (3, 6), strict=False):
        mass = (plate * 4 * 1270 + (plate * lid + posts) * 7850) / 1e9
        assert float(row["built.mass [kg]"]) == pytest.approx(mass, rel=1e-3)
        assert float(row["built.lid.mass [kg]"]) == pytest.approx(plate * lid * 7850e-9, rel=1e-3)
        assert float(row["built.volume [mm**3]"]) == 70 * 70 * (4 + 20 + lid)
    assert table[0]["governing_check"] == "post.stress"
    assert table[2]["status"] == "error" and "no such fillet" in table[2]["reason"]
    built = contents(folder / "variants")
    assert {"1/stl/lid.stl", "2/results.json"} <= set(built) and "1/bom.csv" not in built
    assert json.loads(built["2/results.json"])["envelope"] == [70, 70, 30]

    (folder / "variants/1/stl/lid.stl").unlink()
    (folder / "variants/2/mine.txt").write_text("mine")
    assert KEPT not in program(*command, "--vary", "fault=null", "--vary", "lid=3 mm").out
    assert contents(folder / "variants") == {
        **{name: data for name, data in built.items() if name.startswith("1/")},
        "2/mine.txt": b"mine",
    }


@pytest.mark.slow
def test_a_built_variant_is_what_build_gives_and_is_not_built_twice(program, home):
    program.write("stack.yaml", STACK)
    command = ("sweep", "stack.yaml", "--build", "--vary", "lid=5 mm", "--vary", "fault=null,crash")
    program(*command, "--no-cache")
    assert "crashed (SIGSEGV)" in rows(home / "build/stack-sweep")[1]["reason"]
    assert f"1 {KEPT}" in program(*command).out
    program("build", "stack.yaml", "--set", "lid=5 mm")
    assert contents(home / "build/stack-sweep/variants/1") == contents(home / "build/stack")


def test_sizing_loads_no_kernel_in_any_process(program, home):
    program.write("cadquery.py", "raise SystemExit('the kernel was imported')")
    spec = Path(mechwright.__file__).parent / "specs" / "elements" / "gear_pair.yaml"
    ended = program.afresh(
        "sweep", spec, "--vary", "face_width=10, 12 mm", python=("-m", "mechwright")
    )
    assert ended.code == 0 and "2 of 2 passed" in ended.out


@pytest.mark.slow
def test_no_row_outlives_our_own_code_or_tables(program, home):
    copy = home / "mechwright"
    left_out = shutil.ignore_patterns(".*", "build", "tests", "docs", "__pycache__")
    shutil.copytree(Path(mechwright.__file__).parent, copy, ignore=left_out)

    def reuses():
        return KEPT in program.afresh(*THREE, python=("-m", "mechwright")).out

    assert not reuses() and reuses()
    for name in ("calc/sheet.py", "calc/catalogues/materials.csv"):
        (copy / name).write_bytes(b"# edited\n" + (copy / name).read_bytes())
        assert not reuses()
