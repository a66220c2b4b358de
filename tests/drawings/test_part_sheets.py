"""What the sheets say, against the solids and against published limits."""

import math
import random
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from mechwright.calc.shafts.geometry import Keyway, Segment, ShaftGeometry
from mechwright.exports.drawings import teeth
from mechwright.exports.drawings.marks import HIDDEN, OUTLINE, Arc, Dimension, Fill, Line
from mechwright.exports.drawings.sheets import SCALES, SHEETS
from mechwright.parts.features import Cylinder, Hole, Teeth
from mechwright.parts.prismatic import Prismatic, box
from mechwright.parts.shafts import Shaft
from support.drawings import (
    BEVEL,
    DOWN,
    HELICAL,
    PARTS,
    assert_tidy,
    body,
    draw,
    marks,
    pages,
    part,
    tapped,
    words,
)


def labels(name):
    return {str(each.label) for each in marks(pages(name), Dimension)}


def main_view(name):
    return pages(name)[0].blocks[1].marks


def after(texts, title, count=1):
    start = texts.index(title) + 1
    return texts[start : start + count]


@pytest.mark.parametrize("name", PARTS)
def test_a_sheet_is_standard_and_tidy(name):
    drawn = pages(name)
    assert drawn[0].size in SHEETS.values()
    assert drawn[0].scale in SCALES
    assert_tidy(drawn)
    assert not any("CHECK" in each for each in words(drawn))


@pytest.mark.parametrize("name", PARTS)
def test_each_dimension_says_what_it_spans(name):
    dimensions = marks(pages(name), Dimension)
    assert dimensions
    for each in dimensions:
        span = abs(each.end[each.axis] - each.start[each.axis]) / each.scale
        assert abs(each.label.value) == pytest.approx(span, abs=2e-3)


@pytest.mark.parametrize("name", ["plate", "bracket", "tube", "hexagon", "ball", "speck"])
def test_overall_sizes_are_those_of_the_solid(name):
    values = [each.label.value for each in marks(pages(name), Dimension)]
    bounds = body(name).solid.BoundingBox()
    for size in (bounds.xlen, bounds.ylen, bounds.zlen):
        assert min(abs(size - each) for each in values) < 0.02


def test_a_turner_finds_every_size_of_the_shaft():
    assert labels("shaft") >= {
        "M16x1.5",
        "Ø20 k6 (+0.015/+0.002)",
        "Ø25 h6 (0/−0.013)",
        "Ø23.9 h12 (0/−0.21)",
        "Ø32",
        "46 (0/−0.05)",
        "8 P9 (−0.015/−0.051)",
        "21 (0/−0.2)",
        "1.3 H13 (+0.14/0)",
        "36 (+0.1/0)",
    }
    texts = words(pages("shaft"))
    assert {"1×45°", "R0.5", "Ra 0.8", "ISO 2768-mK", "C45"} <= set(texts)
    assert "Unmarked radii R1, where drawn." in texts


def test_each_place_along_the_shaft_is_fixed_exactly_once():
    lengths = [x for x in main_view("shaft") if isinstance(x, Dimension) and x.axis == 0]
    pairs = [{round(end[0] / x.scale, 3) for end in (x.start, x.end)} for x in lengths]
    pairs.append({37, 38.3})  # in the groove's detail
    known = {0}
    for _ in pairs:
        known = known.union(*(pair for pair in pairs if pair & known))
    assert known == {0, 18, 33, 37, 38.3, 43, 68, 73, 79, 100}
    assert len(pairs) == len(known) - 1


@pytest.mark.parametrize("name", ["shaft", "taper", "spanner"])
def test_a_diameter_is_the_solids_where_it_is_drawn(name):
    solid = body(name).solid
    along, across = ((1, 0, 0), (0, 1, 0)) if name == "spanner" else ((0, 0, 1), (-1, 0, 0))
    diameters = [x for x in main_view(name) if isinstance(x, Dimension) and x.axis == 1]
    assert diameters
    for each in diameters:
        centre = np.multiply(along, np.clip(each.start[0] / each.scale, 0.001, 99))
        centre = np.minimum(centre, 49.999) if name == "taper" else centre
        inner, outer = (
            centre + np.multiply(across, each.label.value / 2 + x) for x in (-0.01, 0.01)
        )
        assert solid.isInside(tuple(inner))
        assert not solid.isInside(tuple(outer))


def test_flats_get_a_section():
    assert labels("spanner") == {"Ø16", "70", "20", "13"}


def test_a_gear_is_drawn_by_convention():
    assert "28.3 (+0.2/0)" in labels("wheel")
    assert sum(isinstance(each, Line | Arc) for each in main_view("wheel")) < 60
    (hatch,) = (each for each in main_view("wheel") if isinstance(each, Fill) and each.hatched)
    reach = np.abs(hatch.points[:, 1]).max() / pages("wheel")[0].scale
    assert 2 * reach == pytest.approx(HELICAL.wheel.root_diameter, abs=0.02)
    assert after(words(pages("wheel")), "Helix angle") == ["12°, left hand"]
    assert after(words(pages("pinion")), "Helix angle") == ["12°, right hand"]


def test_the_span_is_what_a_micrometer_finds_on_the_solid():
    gear = PARTS["wheel"].feature("teeth", Teeth)
    over, span = teeth.span(gear)
    assert (over, span) == (HELICAL.wheel.span_teeth, pytest.approx(HELICAL.wheel.thinned_span))
    assert after(words(pages("wheel")), f"Span over {over} teeth, thinned") == [
        f"{span:.3f} at most"
    ]

    # In the plane at mid-face, tooth 0 is on +X. The anvils close on teeth 0 to `over` − 1.
    section = body("wheel").solid.intersect(cq.Face.makePlane(300, 300, (0, 0, gear.width / 2)))
    rim = section.Faces()[0].outerWire().Edges()
    near = (x for x in rim if x.Center().x > 0 and x.Center().y > -10)
    points = np.array([p.toTuple()[:2] for x in near for p in x.positions(np.linspace(0, 1, 40))])
    pitch = 2 * math.pi / gear.count
    spots = (points @ (1, 1j)) * np.exp(-0.5j * pitch * (over - 1))
    spots = spots[np.abs(spots) > gear.root_diameter / 2 + gear.module]  # the anvils stop short
    width = np.ptp(spots[np.abs(np.angle(spots)) < pitch * over / 2].imag)
    base_helix = math.asin(math.sin(math.radians(12)) * math.cos(math.radians(20)))
    assert width * math.cos(base_helix) == pytest.approx(span, abs=0.005)


def test_a_bevel_gear_has_its_cones():
    texts, gear = words(pages("bevel")), PARTS["bevel"].shape
    assert after(texts, "Pitch cone angle") == [f"{math.degrees(math.atan(2)):.2f}°"]
    assert float(*after(texts, "Cone distance")) == pytest.approx(BEVEL.cone_distance, abs=1e-3)
    assert float(*after(texts, "Apex from the left end")) == gear.mounting_distance
    assert after(texts, "Face width") == ["10"]


def test_the_hole_table_places_every_hole():
    texts = words(pages("plate"))
    table = texts[texts.index("Holes") :]
    assert after(table, "A1", 6) == ["45", "55", "20", "−Z", "Ø35 H7 (+0.025/0)", "11"]
    assert after(table, "Ø29") == ["9 through"]
    assert after(table, "B1", 6) == ["0", "30", "10", "+X", "M6, 11 deep", "14"]
    assert after(table, "B2–B7", 3) == ["20 to 140 by 24", "12", "20"]
    assert {"A1", "B1", "B2", "B7", "4× R8", "A–A"} <= set(texts[: texts.index("Holes")])


def test_undeclared_holes_are_measured():
    texts = words(pages("hexagon"))
    assert after(texts, "Ø8") == ["30 through"]


def test_a_feature_that_the_solid_lacks_is_called_out_and_not_dimensioned():
    claim = Cylinder("spigot", 31, 5, tolerance="h7")
    drawn = pages("flange", features=(*PARTS["flange"].features, claim))
    assert any(each.startswith("CHECK") and "spigot (Ø31)" in each for each in words(drawn))
    assert not any("h7" in str(each.label) for each in marks(drawn, Dimension))


def test_projection_is_first_angle_with_true_circles_and_hidden_lines():
    front, left, above = pages("plate")[0].blocks[1:4]
    assert left.at[0] > front.at[0] and left.at[1] == front.at[1]
    assert above.at[1] < front.at[1] and above.at[0] == front.at[0]
    circles = {
        (round(x.centre[0], 3), round(x.centre[1], 3), round(x.radius, 3))
        for x in front.marks
        if isinstance(x, Arc) and x.sweep == 360 and x.pen is OUTLINE
    }
    assert {(45, 55, 17.5), (45, 55, 14.5)} <= circles
    # From the left, the plate's front is on the right, and the pocket's floor is out of sight.
    plumb = (x for x in left.marks if isinstance(x, Line) and np.ptp(x.points[:, 0]) < 1e-6)
    floor = [x for x in plumb if abs(x.points[0, 0] - 12) < 1e-3]
    assert [(x.pen, *x.points[:, 1].round(1)) for x in floor] == [(HIDDEN, 45, 75)]


def test_a_sections_hatching_has_the_area_of_the_cut():
    (hatch,) = (each for each in main_view("flange") if isinstance(each, Fill) and each.hatched)
    area = sum(
        np.sum(x * np.roll(y, -1) - y * np.roll(x, -1)) / 2 for x, y in (p.T for p in hatch.loops)
    )
    expected = (90 - 32) * 10 + (50 - 32) * 18
    assert area / pages("flange")[0].scale ** 2 == pytest.approx(expected, rel=1e-3)


def test_a_long_part_gets_an_enlarged_end_view():
    enlarged = {str(x.label) for x in marks(pages("tube"), Dimension) if x.scale >= 1}
    assert enlarged == {"3", "37", "40"}


def random_shaft(rng):
    segments, keyways, start = [], [], 0.0
    size = rng.choice([0.4, 1, 4])
    for index in range(rng.randint(1, 12)):
        diameter, length = size * rng.randint(20, 40), size * rng.choice([3, 5, 12, 40, 150])
        demands = rng.choice(["", "k6", "h11"]), rng.choice([None, 0.8])
        segments.append(Segment(f"s{index}", diameter, length, *demands, rng.choice([0.2, 0.3])))
        if length > 30 * size and rng.random() < 0.6:
            keyways.append(Keyway(f"k{index}", start + 4 * size, 20 * size, 6 * size, 3 * size))
        start += length
    return part("random", Shaft(ShaftGeometry(segments=tuple(segments), keyways=tuple(keyways))))


def random_plate(rng):
    length, width = rng.choice([60, 200, 1500]), rng.choice([40, 150, 600])
    grid = [(x, y) for x in range(8, length - 7, 11) for y in range(8, width - 7, 11)]
    holes = [
        rng.choice([tapped("", (x, y, 20)), Hole("", 8, 6, (x, y, 20), DOWN, tolerance="H7")])
        for x, y in rng.sample(grid, min(len(grid), rng.choice([3, 12, 45])))
    ]
    shape = Prismatic((box((0, length), (0, width), (0, 20)),))
    return part("random", shape, (replace(x, name=f"h{n}") for n, x in enumerate(holes)))


@pytest.mark.parametrize("make", [random_shaft, random_plate])
@pytest.mark.parametrize(
    "seed", [*range(5), *(pytest.param(n, marks=pytest.mark.slow) for n in range(5, 30))]
)
def test_random_parts_give_tidy_sheets(make, seed):
    assert_tidy(draw(make(random.Random(seed))))


@pytest.mark.parametrize(
    ("bores", "note"),
    [((0, 0), "Centre holes ISO"), ((5, 0), "A centre hole ISO"), ((5, 5), "")],
)
def test_only_a_solid_end_keeps_a_centre_hole(bores, note):
    segments = (Segment(name, 10, 15, bore=x) for name, x in zip("ab", bores, strict=True))
    said = words(draw(part("pin", Shaft(ShaftGeometry(tuple(segments))))))
    noted = [each for each in said if "entre hole" in each]
    assert len(noted) == bool(note) and all(note in each for each in noted)
