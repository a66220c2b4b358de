"""A plug-in's builds: cached, watched, and from an installed wheel."""

import csv
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import cadquery as cq
import pytest

from mechwright import NoDesign, build
from mechwright.pipeline import modelling, sources, watching
from support.plugins import PEG_SPEC, offer, peg
from support.program import STACK
from support.vendors import write_step

SLIDE = Path(__file__).parents[2] / "examples" / "slide"
BUILD = ("build", "peg.yaml", "--plugin", "peg.py", "--only", "bom", "-j", "1")
STEEL = 7.85e-6  # kg/mm³
# It sizes from a file whose name it works out, and has a vendor's part and a plain one too.
READING = peg(
    ('"s", 10', '"s", float((HERE / f"stress {1}").read_text())'),
    (
        "    return assembly.done",
        """\
    steel, aside = kit.row("materials", "C45"), kit.Placement().moved
    drawn, plain = kit.StepFile(HERE / f"cube{1}.stp"), kit.Prismatic([kit.box(*[(0, 5)] * 3)])
    assembly.place("cube", kit.made("cube", "Cube", drawn, steel), aside(x=-50))
    assembly.place("plain", kit.made("plain", "Plain", plain, steel), aside(y=-50))
    return assembly.done""",
    ),
)
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and symbolic links")


def volumes(program):
    with (program.home / "build" / "peg" / "bom.csv").open(encoding="utf-8-sig") as file:
        return {x["part_id"]: round(float(x["mass_kg"]) / STEEL, -1) for x in csv.DictReader(file)}


def cube(program, side):
    write_step(cq.Solid.makeBox(side, side, side), program.home / "cube1.stp", "MM")


@pytest.fixture
def reading(program):
    program.cache = Path(os.environ["MECHWRIGHT_CACHE"])  # which has scanned the package already
    program.write("peg.py", READING)
    program.write("peg.yaml", PEG_SPEC)
    program.write("stress 1", "10")
    cube(program, 10)
    return program


def test_an_edit_remakes_just_the_solids_that_depend_on_it(reading, monkeypatch):
    """From Python, so the workers are spawned."""
    runs = []

    class Recorded(modelling.Run):
        def complete(self, progress):
            super().complete(progress)
            runs.append(self)

    def remade():
        home = reading.home
        options = {"jobs": 1, "cache": home / "cache", "only": "bom", "plugins": home / "peg.py"}
        build(home / "peg.yaml", home / "build", **options)
        return {"peg", "cube", "plain"} & runs[-1].worked.keys()

    monkeypatch.setattr(modelling, "Run", Recorded)
    assert remade() >= {"peg", "cube"} and remade() == set()
    cube(reading, 20)
    assert remade() == {"cube"} and volumes(reading)["cube"] == 8000
    was = (reading.home / "peg.py").stat()
    edited = reading.write("peg.py", READING.replace("side, 10)", "side, 30)"))
    os.utime(edited, ns=(was.st_atime_ns, was.st_mtime_ns))  # bytecode would pass for current
    assert remade() == {"peg"} and volumes(reading)["peg"] == 3000


@posix
def test_the_short_cut_sees_the_plugin_and_all_that_it_reads(reading):
    def sized():
        ended = reading(*BUILD)
        assert ended.code == 0, ended.errors
        return "sizing" in ended.errors

    assert sized() and not sized()
    reading.write("stress 1", "40")
    assert sized() and volumes(reading)["peg"] == 250
    cube(reading, 20)
    assert sized() and volumes(reading)["cube"] == 8000
    reading.write("peg.py", READING.replace("side, 10)", "side, 20)"))
    assert sized() and volumes(reading)["peg"] == 500
    assert "no kind `peg`" in reading("build", "peg.yaml", *BUILD[4:]).errors


@posix
def test_watching_follows_the_plugin_and_its_files_and_survives_bad_edits(reading):
    reading.write("peg.py", "def broken(:")
    # Every worker must be forked: one that was spawned would have to load the kernel again.
    prelude = "import multiprocessing as m; get = m.get_context\n"
    prelude += "m.get_context = lambda how: (print('by', how), get(how))[1]"
    running, builds = reading.start(*BUILD, "--watch", prelude=prelude), 0

    def after(change):
        nonlocal builds
        change()
        builds += 1
        running.wait_for("Watching", builds)

    after(lambda: None)
    assert "peg.py:1:12: SyntaxError" in running.text("errors")
    after(lambda: reading.write("peg.py", READING))
    assert volumes(reading)["peg"] == 1000
    after(lambda: reading.write("peg.py", READING.replace("side, 10)", "side, 1 / 0)")))
    assert "peg.py:33: peg: ZeroDivisionError" in running.text("errors")
    after(lambda: reading.write("peg.py", READING.replace("side, 10)", "side, 20)")))
    assert volumes(reading)["peg"] == 2000
    after(lambda: reading.write("stress 1", "40"))
    assert volumes(reading)["peg"] == 500
    after((reading.home / "cube1.stp").unlink)
    assert "cube1.stp: cannot be read" in running.text("errors")
    after(lambda: cube(reading, 20))
    assert volumes(reading)["cube"] == 8000
    os.kill(running.process.pid, signal.SIGINT)
    assert running.wait().code == 0 and "Restart" not in running.text("errors")
    assert sys.platform != "linux" or set(re.findall("^by (.*)", running.text(), re.M)) == {"fork"}


@posix
@pytest.mark.parametrize(("link", "base"), [("base.yaml", "base.yaml"), ("now", "now/base.yaml")])
def test_watching_sees_a_link_to_a_base_pointed_elsewhere(program, link, base):
    """Without geometry, for speed: no design carries these loads."""
    for name, load in (("one", "1 MN"), ("two", "2 MN")):
        program.write(f"{name}/base.yaml", STACK.replace("2 kN", load))
    program.write("stack.yaml", f"format: 1\nextends: {base}\n")
    stresses, running = [], None
    for count, name in enumerate(("one", "two"), 1):
        (program.home / "new").symlink_to(name if link == "now" else f"{name}/base.yaml")
        (program.home / "new").replace(program.home / link)
        running = running or program.start("build", "stack.yaml", "--only", "results", "--watch")
        running.wait_for("Watching", count)
        record = json.loads((program.home / "build/stack/results.json").read_bytes())
        stresses.append(record["values"]["stress"]["value"])
    assert stresses[1] == pytest.approx(2 * stresses[0])


def test_the_tutorial_runs_from_an_installed_wheel(wheel, tmp_path):
    site, home = tmp_path / "site", shutil.copytree(SLIDE, tmp_path / "home")
    options = "--quiet", "--no-deps", "--no-index", "--no-compile", "--target"
    subprocess.run([sys.executable, "-m", "pip", "install", *options, site, wheel], check=True)
    # Each run ends by listing the file of every module that it loaded.
    program = """if True:
        import sys
        from mechwright.pipeline.cli import run
        code = run(sys.argv[1:])
        for name, module in list(sys.modules.items()):
            print("module", name, vars(module).get("__file__"), file=sys.stderr)
        sys.exit(code)"""

    def run(*arguments):
        variables = {"PYTHONPATH": str(site), "MECHWRIGHT_CACHE": str(tmp_path / "cache")}
        variables |= {"PYTHONIOENCODING": "utf-8", "OPENBLAS_NUM_THREADS": "1"}
        command, how = [sys.executable, "-c", program, *arguments], {"env": os.environ | variables}
        ended = subprocess.run(command, cwd=home, capture_output=True, encoding="utf-8", **how)
        assert ended.returncode == 0, ended.stdout + ended.stderr.partition("module ")[0]
        modules = dict(re.findall(r"^module (\S+) (.*)", ended.stderr, re.M))
        ours = [file for name, file in modules.items() if name.split(".")[0] == "mechwright"]
        assert ours and all(Path(file).is_relative_to(site) for file in ours)
        return ended.stdout, modules.keys()

    command = "build", "slide.yaml", "--plugin", "slide.py", "--jobs", "1"
    assert "mechwright.kit" in run(*command)[1]
    folder = home / "build" / "slide"
    record = json.loads((folder / "results.json").read_bytes())
    assert {check["status"] for check in record["checks"]} == {"pass"}
    families = {check["id"].partition(".")[0] for check in record["checks"]}
    assert families >= {"screw", "belt", "motor", "fit", "overlap", "clearance", "assembly"}
    assert {"Home sensor", "Timing belt", "Stepper motor"} <= {x["name"] for x in record["parts"]}
    for name in ("assembly.step", "drawings/nut.pdf", "stl/nut.stl", "cutlist.csv", "report.html"):
        assert (folder / name).stat().st_size > 100
    out, loaded = run(*command)
    assert "Nothing changed" in out
    assert not loaded & {"pydantic", "numpy", "importlib.metadata", "mechwright_plugin_slide"}

    shutil.move(home / "slide.py", site / "my_slide.py")
    offer(site, "my_slide", "slide = my_slide:KIND")
    out, loaded = run("calc", "slide.yaml", "--json")
    assert json.loads(out)["choices"] == record["choices"]
    assert "my_slide" in loaded and not loaded & {"cadquery", "OCP"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("stroke", "payload", "thrust", "velocity", "lead", "frame"),
    [
        (100, 20, 20, 20, 2, "17HS08"),
        (1000, 20, 200, 10, 3, "17HS15"),
        (300, 1, 400, 5, 3, "23HS22"),
        (300, 20, 400, 40, 6, "23HP45"),
        (300, 20, 800, 5, 4, "NEMA 34"),
    ],
)
def test_other_slides_go_together(tmp_path, stroke, payload, thrust, velocity, lead, frame):
    keys = {"stroke": f"{stroke} mm", "payload": f"{payload} kg", "thrust": f"{thrust} N"}
    keys |= {"velocity": f"{velocity} mm/s", "lead": f"{lead} mm"}
    options = {"jobs": 1, "only": "assembly,parts,stl,bom", "plugins": SLIDE / "slide.py"}
    done = build(SLIDE / "slide.yaml", tmp_path, keys, **options)
    assert done.passed, [check.message for check in done.sheet.checks if not check.met]
    assert done.sheet.choices["motor"].startswith(frame)


def test_a_slide_that_cannot_be_had_names_what_blocks_it(tmp_path):
    with pytest.raises(NoDesign, match=r"screw\.pv"):
        build(SLIDE / "slide.yaml", tmp_path, {"thrust": "5 kN"}, plugins=SLIDE / "slide.py")


def test_a_watched_edit_is_left_to_age_until_it_counts_as_older_than_the_build(tmp_path):
    file = tmp_path / "peg.py"
    before = watching._state([file])
    file.write_text("")
    watching._wait_for_change(before)
    assert file.stat().st_mtime < time.time() - sources.TICK
