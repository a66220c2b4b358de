import csv
import json
import math
import re
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest

from mechwright.assemblies.model import Model, Operation
from mechwright.calc.catalogue import Row as CatalogueRow
from mechwright.calc.sheet import Sheet
from mechwright.calc.worksheet import Check, Choice, Plot, Step, Worksheet
from mechwright.checks.findings import Clash, Findings
from mechwright.exports import bom, tables
from mechwright.exports.report import page as pages
from mechwright.exports.report.content import Table
from mechwright.exports.report.exploding import exploded
from mechwright.exports.report.page import ASSETS, report_file
from support.reports import HOSTILE, figure, machine, parsed, rows, text, worksheet


def report(sheet=None, **more):
    return parsed(report_file("rig", "demo", sheet or worksheet(), **more))


def part(page, name):
    return page.find(f".//*[@id='{name}']")


def check(name, value, limit=100, advisory=False):
    return Check(name, "Load", value, limit, "N", "at most", "Lower it", advisory)


@pytest.mark.parametrize(
    ("load", "no_design", "verdict"),
    [
        (100, "", "PASSED"),
        (201, "", "FAILED"),
        (math.nan, "", "FAILED"),
        (100, "No rod passes", "FAILED"),
    ],
)
def test_the_verdict(load, no_design, verdict):
    page = report(worksheet(load), no_design=no_design)
    opening = text(part(page, "verdict"))
    assert re.findall("PASSED|FAILED", opening) == [verdict]
    assert ("Do not make or buy" in opening) == (verdict == "FAILED")
    assert ("No rod passes. What follows is the nearest miss" in opening) == bool(no_design)


def test_misses_come_first_and_every_check_is_listed_once():
    passes = [check(f"pass{load}", load) for load in range(40)]
    measured = (check("overlap", 99), check("gap", 101))
    checks = (*passes, check("warning", 500, advisory=True), check("worst", 150), *measured)
    page = report(Worksheet(checks=checks), machine=machine(findings=Findings(measured)))
    leading, others = (
        [c.text for c in part(page, n).iter("code")] for n in ("checks", "other-checks")
    )
    ranked = [f"pass{load}" for load in reversed(range(40))]
    assert leading == ["worst", "gap", "warning", *ranked[:12], "overlap"]
    assert others == ranked[12:]
    assert "41 of 44 checks passed, 2 failed, 1 gave a warning" in text(part(page, "verdict"))


def test_a_near_miss_does_not_look_like_a_pass():
    [row] = rows(part(report(Worksheet(checks=(check("load", 100.002),))), "checks"))
    assert row == ["Load load Lower it", "100.002 N", "≤ 100 N", "101 %fail"]


def test_only_the_first_and_the_failing_calculations_are_unfolded():
    def unfolded(load):
        return ["open" in fold.attrib for fold in report(worksheet(load)).iter("details")]

    assert (unfolded(100), unfolded(300)) == ([True, False], [True, True])


def test_choices_assumptions_and_estimates_are_explained():
    sheet = Sheet()
    for name in ("left", "right"):
        sheet.include(name, worksheet())
    sheet.choose("left.rod.size", "M8", "M6 fails stress")
    sheet.cite(CatalogueRow(designation="X1", basis="estimate", remark="its mass is a guess"))
    sheet.note("Wear is not rated")
    page = report(sheet.done())
    assert rows(part(page, "choices")) == [["left.rod.size", "M8", "M6 fails stress"]]
    assert rows(part(page, "assumptions")) == [["Arealeft.rod, right.rod", "4 mm²", "a guess"]]
    caveats, notes = part(page, "assumptions").iter("ul")
    assert text(caveats) == "X1 has estimated figures: its mass is a guess"
    assert text(notes) == "Wear is not rated"


def test_item_numbers_are_those_of_the_csv_file_everywhere():
    plan = Table(
        "Process plans",
        "Core",
        ("No.", "Step", "Feed"),
        [(10, "Face", 0.1 + 0.2), (20, "Check", None)],
        "core",
    )
    model = machine(tables=[plan])
    page = report(machine=model)
    listed = list(
        csv.DictReader(tables.csv_file(bom.flat(model.bom)).decode("utf-8-sig").splitlines())
    )
    *shown, total = rows(part(page, "bom"))
    assert [row[:2] for row in shown] == [[row["item"], row["quantity"]] for row in listed]
    assert all(row[2].startswith(line["name"]) for row, line in zip(shown, listed, strict=True))
    assert total[-1] == "2.03 kg"
    assert text(page.find(".//ol")) == "Push the core in 2 joins 1"
    assert text(part(page, "chapter-1")).startswith("Process plans 2 Core")
    assert rows(part(page, "chapter-1")) == [["10", "Face", "0.3"], ["20", "Check", ""]]


def test_every_link_leads_somewhere_in_the_file():
    page = report(machine=machine())
    ids = [each.get("id") for each in page.iter() if "id" in each.attrib]
    assert len(ids) == len(set(ids))
    targets = {each.get(key) for each in page.iter() for key in ("href", "src")} - {None}
    assert {link for link in targets if not link.startswith("data:")} <= {f"#{i}" for i in ids}


def test_hostile_names_stay_text():
    def page(word):
        sheet = Worksheet(
            (
                Step(word, word, 1.0, word, method=word, name=word, assumed=True, section=word),
                Step(word, f"x_{word}", 1.0, word, name=word),
            ),
            (Check(word, word, 2, 1, word, "at most", word, detail=word),),
            (Choice(word, word, word),),
            (word,),
            (Plot(word, word, word, ((word, ((0, 0), (1, 1))),), word),),
        )
        clash = Clash(f"case{word}", "core", 1, 1, (0, 0, 0))
        table = Table(word, word, [word], [[word]], f"case{word}", word)
        model = machine(word, findings=Findings(clashes=(clash,)), tables=[table])
        return parsed(report_file(word, word, sheet, word, model))

    def skeleton(page):
        return [(each.tag, sorted(each.attrib)) for each in page.iter()]

    hostile = page(HOSTILE.replace(".", "_"))
    assert skeleton(hostile) == skeleton(page("harmless"))
    hostile = page(HOSTILE)
    assert hostile.find(".//h1").text == HOSTILE
    assert json.loads(part(hostile, "scene").text)["instances"][0]["name"] == f"case{HOSTILE}"


def plotted(*points):
    plot = Plot("Moment", "x [mm]", "M [N*m]", (("curve", points),))
    return report(Worksheet(plots=(plot,))).find(".//figure/svg")


def test_a_curve_can_be_read_off_its_axes():
    points = ((-12.0, 0.0031), (40.0, -0.0007), (133.0, 0.0012))
    svg = plotted(*points)
    drawn = np.array(re.findall(r"([\d.]+),([\d.]+)", svg.find("g/path").get("d")), float)
    for column, axis in enumerate("xy"):
        ticks = svg.findall(f"text[@class='{axis}']")
        places, values = [float(t.get(axis)) for t in ticks], [figure(t.text)[0] for t in ticks]
        read = np.polyval(np.polyfit(places, values, 1), drawn[:, column])
        assert read == pytest.approx([p[column] for p in points], abs=np.ptp(values) / 1000)
        assert min(places) <= drawn[:, column].min() and drawn[:, column].max() <= max(places)
    assert drawn[0, 1] < drawn[1, 1] and "M [N·m]" in text(svg)  # up is more


@pytest.mark.parametrize(
    ("points", "strokes", "dots"),
    [
        ((), 0, 0),
        (((5, 5),), 1, 1),
        (((0, 0), (1, 1e-30)), 1, 0),
        (((0, -3), (1, -3)), 1, 0),
        (((0, 0), (1, 1), (2, math.inf), (3, 1), (4, 0)), 2, 0),
    ],
)
def test_awkward_curves(points, strokes, dots):
    svg = plotted(*points)
    assert (svg.find("g/path").get("d").count("M"), len(svg.findall("g/circle"))) == (strokes, dots)


def test_lists_and_arrays_do_as_well_as_tuples_and_floats():
    def page(value, curves):
        sheet = Sheet()
        sheet.at_most("sag", "Sag", value, 2, "mm")
        sheet.plot(Plot("Sag", "x [mm]", "y [mm]", curves))
        return report_file("rig", "demo", sheet.done())

    plain = page(1.5, (("beam", ((0, 0), (1, 1))),))
    assert page(np.array(1.5), [("beam", [[0, 0], [1, 1]])]) == plain


def test_an_exploded_view_draws_parts_apart_along_their_ways_in():
    boxes = {
        "base": np.array([(0, 0, 0), (40, 40, 20)], float),
        "shaft": np.array([(18, 18, 2), (22, 22, 30)], float),
        "pin": np.array([(15, 19, 25), (25, 21, 27)], float),
        "lid": np.array([(0, 0, 20), (40, 40, 24)], float),
        "loose": np.array([(50, 0, 0), (60, 10, 10)], float),
    }
    down = (0, 0, -1)
    offsets = exploded(
        boxes,
        [
            Operation("", ("pin",), ("shaft",), (1, 0, 0)),
            Operation("", ("shaft",), ("base", "floor"), down),
            Operation("", ("lid",), ("base",), down),
        ],
    )
    moved = {name: box + offsets[name] for name, box in boxes.items()}
    assert not offsets["base"].any() and offsets["loose"][0] > 0
    assert moved["base"][1, 2] < moved["shaft"][0, 2] and moved["shaft"][1, 2] < moved["lid"][0, 2]
    assert moved["pin"][1, 0] < moved["shaft"][0, 0]
    assert offsets["pin"][2] == offsets["shaft"][2]  # it travels with the shaft that holds it


def test_the_viewer_plays_every_kind_of_motion():
    kinds = Model.__annotations__["motions"].__args__[0].__args__
    script = (ASSETS / "stage.js").read_text("utf-8")
    assert [kind.__name__ for kind in kinds if f"\n  {kind.__name__}(" not in script] == []


def test_three_js_comes_with_its_licence_or_the_view_is_left_out(monkeypatch):
    assert b"Three.js Authors" in report_file("rig", "demo", worksheet(), machine=machine())
    monkeypatch.setattr(pages, "three_js", lambda: "")
    page = report(machine=replace(machine(), operations=()))
    assert part(page, "scene") is None and "no 3D view" in text(part(page, "no-view"))


def test_a_report_without_a_model_loads_no_geometry_library():
    script = (
        "import sys; from mechwright.calc.worksheet import Worksheet;"
        "from mechwright.exports.report.page import report_file;"
        "report_file('a', 'b', Worksheet()); print(*sys.modules)"
    )
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not {"cadquery", "OCP", "trimesh", "numpy"} & set(loaded.stdout.split())
