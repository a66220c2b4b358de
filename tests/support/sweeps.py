"""A plug-in whose results have closed forms, and which can be made to crash, hang or wait."""

import csv
from pathlib import Path

from support.program import wait_until

PLUGIN = """
import os
import signal
import time
from pathlib import Path
from typing import Annotated

from mechwright.calc.catalogues.materials import MaterialName
from mechwright.calc.errors import NoDesign
from mechwright.calc.kind import Kind
from mechwright.calc.sheet import Sheet
from mechwright.calc.spec import Force, Length, Spec, SpecFile
from mechwright.calc.elements.fit import KIND as FIT
from mechwright.calc.worksheet import Calculation

HERE = Path(__file__).parent


class RodSpec(Spec):
    load: Force
    diameter: Length
    material: MaterialName
    seat: Annotated[FIT.spec, SpecFile("fit")]
    fault: str = ""


def misbehave(fault):
    if fault == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    if fault == "hang":
        time.sleep(600)
    if fault == "raise":
        raise ZeroDivisionError("planted")
    if fault == "wait" and (gate := os.environ.get("GATE")):
        Path(gate, str(os.getppid())).write_text(__file__)
        while Path(gate, "shut").exists():
            time.sleep(0.02)


def size(spec):
    misbehave(spec.fault)
    sheet = Sheet()
    sheet.given("Load", "F", spec.load, "N")
    sheet.given("Diameter", "d", spec.diameter, "mm", name="diameter")
    sheet.given("Length", "l", spec.seat.size, "mm")
    sheet.given("Density", "rho", spec.material.density, "kg/m**3")
    sheet.step("Mass", "m = rho * l * pi * d**2 / 4 / 10**9", "kg", name="mass")
    stress = sheet.step("Stress", "sigma = 4 * F / (pi * d**2)", "MPa", name="stress")
    limit = float((HERE / "limit.txt").read_text())
    if spec.fault.startswith("read "):  # a name that no scan of the source can find
        limit = float((HERE / spec.fault[5:]).read_text())
    sheet.at_most("stress", "Stress", stress, limit, "MPa", "Lower the load")
    if spec.fault == "refuse":
        raise NoDesign("No rod passes", sheet.done())
    return Calculation(sheet.done())


KIND = Kind("rod", "A rod in tension", RodSpec, size)
"""
LIMIT, LOAD, LENGTH, DENSITY = 100, 5000, 400, 2000
ROD = ("sweep", "specs/rod.yaml", "--plugin", "own/rod.py")
FOLDER = Path("build", "rod-sweep")


def write_rod(home):
    """A spec with a base, a spec that it refers to and a catalogue, in several folders."""
    files = {
        "own/rod.py": PLUGIN,
        "own/limit.txt": str(LIMIT),
        "specs/rod.yaml": "format: 1\nextends: ../base.yaml\nseat: seat.yaml\nmaterial: Ours\n",
        "specs/seat.yaml": f"format: 1\nkind: fit\nsize: {LENGTH} mm\nhole: H7\nshaft: k6\n",
        "base.yaml": f"format: 1\nkind: rod\nload: {LOAD} N\ncatalogues: {{materials: ours.csv}}\n",
        "ours.csv": _material(),
    }
    for name, text in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(text, "utf-8")


def _material():
    from mechwright.calc.catalogue import FOLDER

    lines = (FOLDER / "materials.csv").read_text("utf-8").splitlines()
    row = next(csv.DictReader(line for line in lines if not line.startswith("#")))
    row |= {key: str(DENSITY) for key in row if key.startswith("density")}
    row |= {"designation": "Ours", "aliases": ""}
    return "".join(";".join(f'"{cell}"' for cell in line) + "\n" for line in (row, row.values()))


def rows(folder, name="sweep.csv", **options):
    with Path(folder, name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **options))


class Gate:
    """A variant with `fault: wait` stops here while it is shut."""

    def __init__(self, folder):
        self.folder = folder
        folder.mkdir()
        (folder / "shut").touch()

    def waiting(self, has_ended):
        """The parent of the first process to arrive, and the plug-in file that it runs."""
        marks = wait_until(lambda: [f for f in self.folder.iterdir() if f.read_text()], has_ended)
        return int(marks[0].name), Path(marks[0].read_text())

    def open(self):
        (self.folder / "shut").unlink(missing_ok=True)
