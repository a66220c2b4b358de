"""Each file is read back by other code than that which wrote it."""

import csv
import io
import math
import re
import zipfile
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import cadquery as cq
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorTool, XCAFDoc_ColorType, XCAFDoc_DocumentTool
from OCP.XCAFDoc import XCAFDoc_ShapeTool as Tool

from mechwright.assemblies.model import Consumable, Instance, Model
from mechwright.calc.spec import Printer
from mechwright.exports import beds, bom, step
from mechwright.exports.orientation import for_slicing
from mechwright.exports.stl import stl_file
from mechwright.exports.tables import csv_file
from mechwright.parts.making import blank, finish, make_body
from mechwright.parts.part import Part
from mechwright.parts.placement import Placement, X
from support.stack_model import HOLE, PETG, STEEL, Plate, Post

PLATE = Part("plate", "Plate", Plate(40, 5), PETG, "print", colour=(0.9, 0.5, 0.1))
POST = Part("post", "Post", Post(6, 20), STEEL, "buy", "6x20")
PLATE_VOLUME = 5 * (40**2 - math.pi * HOLE**2 / 4)
CORE = "{http://schemas.microsoft.com/3dmanufacturing/core/2015/02}"


def body(part, **printer):
    return make_body(part, Printer.model_construct(**printer), "")


def product(part):
    return step.Product(part.id, part.name, part.colour, step.geometry(body(part)))


def leaves(data, folder):
    """By the path of instance names: the product's name, its placed solid and its colour."""
    (folder / "file.step").write_bytes(data)
    document, reader = TDocStd_Document(TCollection_ExtendedString("x")), STEPCAFControl_Reader()
    reader.ReadFile(str(folder / "file.step"))
    reader.Transfer(document)
    roots, found = TDF_LabelSequence(), {}
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)

    def name(label):
        attribute = TDataStd_Name()
        label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
        return attribute.Get().ToExtString()

    def walk(label, path, location):
        children, colour = TDF_LabelSequence(), Quantity_Color()
        if not Tool.GetComponents_s(label, children):
            XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorType.XCAFDoc_ColorSurf, colour)
            solid = cq.Shape.cast(Tool.GetShape_s(label)).moved(location)
            found[path] = name(label), solid, colour.Values(Quantity_TypeOfColor.Quantity_TOC_sRGB)
        for child in children:
            target = TDF_Label()
            Tool.GetReferredShape_s(child, target)
            walk(target, (*path, name(child)), location * cq.Location(Tool.GetLocation_s(child)))

    for root in roots:
        walk(root, (name(root),), cq.Location())
    return found


def test_an_assembly_keeps_its_tree_names_colours_and_places(tmp_path):
    hostile = "Víko ⌀8 'a' \\X2\\ #1 @; ENDSEC;"
    occurrences = [
        step.Occurrence(hostile, "plate", Placement(), ()),
        step.Occurrence("p1", "post", Placement.at((1, 2, 3), X), ("legs", "post")),
        step.Occurrence("p2", "post", Placement().moved(y=1e-5, z=-30), ("legs",)),
    ]
    data = step.assembly_file("plate", [product(PLATE), product(POST)], occurrences)
    found, top = leaves(data, tmp_path), "plate assembly"
    assert set(found) == {(top, hostile), (top, "legs", "post assembly", "p1"), (top, "legs", "p2")}
    name, solid, colour = found[top, hostile]
    assert name == "plate" and solid.isValid() and colour == pytest.approx(PLATE.colour, abs=1e-3)
    assert solid.Volume() == pytest.approx(PLATE_VOLUME)
    name, solid, _ = found[top, "legs", "post assembly", "p1"]
    assert name == "post" and solid.Center().toTuple() == pytest.approx((11, 2, 3))
    assert found[top, "legs", "p2"][1].Center().toTuple() == pytest.approx((0, 1e-5, -20))

    numbers = re.findall(rb"^#(\d+) =", data, re.M)
    assert len(set(numbers)) == len(numbers) and set(re.findall(rb"#(\d+)", data)) == set(numbers)
    assert data == step.assembly_file("plate", [product(PLATE), product(POST)], occurrences)


def test_a_part_with_a_void_and_a_location_of_its_own(tmp_path):
    class Hollow(Post):
        def build(self):
            ball = cq.Solid.makeSphere(2, (5, 5, 5), angleDegrees1=-90)
            return cq.Solid.makeBox(10, 10, 10).cut(ball).Solids()[0].moved(x=100)

    geometry = step.geometry(finish(blank(Hollow(0, 0)), ()))
    data = step.part_file(step.Product("hollow", "", (0, 0, 1), geometry))
    ((name, solid, _),) = leaves(data, tmp_path).values()
    assert name == "hollow" and solid.Volume() == pytest.approx(1000 - 32 * math.pi / 3)
    assert solid.Center().toTuple() == pytest.approx((105, 5, 5))


def test_a_print_is_compensated_and_turned_while_its_solid_stays_nominal():
    import trimesh

    made = body(replace(PLATE, up=X), hole_compensation=0.5)
    read = trimesh.load_mesh(io.BytesIO(stl_file(made.print_mesh)), "stl")
    assert read.is_volume and read.bounds[:, 2] == pytest.approx([0, 40])
    assert read.volume == pytest.approx(5 * (40**2 - math.pi * (HOLE + 0.5) ** 2 / 4), rel=3e-4)
    assert made.volume == pytest.approx(PLATE_VOLUME)


def test_a_part_that_fits_only_aslant_is_turned():
    rod = body(replace(POST, shape=Post(6, 130))).mesh
    assert np.ptp(for_slicing(rod, X, (100, 100, 50)).vertices, axis=0).max() < 100
    assert np.ptp(for_slicing(rod, X, (140, 140, 50)).vertices, axis=0).max() == 130


@settings(deadline=None, derandomize=True, max_examples=60)
@given(st.lists(st.tuples(st.floats(1, 200), st.floats(1, 150)), min_size=1, max_size=25))
def test_each_footprint_lies_once_on_a_bed_and_clear_of_the_others(footprints):
    packed = beds.pack(footprints, (150, 200))
    assert sorted(s.footprint for bed in packed for s in bed) == list(range(len(footprints)))
    for bed in packed:
        boxes = [
            (np.array([s.x, s.y]), np.array(footprints[s.footprint][:: -1 if s.turned else 1]) / 2)
            for s in bed
        ]
        for middle, half in boxes:
            assert (middle - half > -1e-9).all() and (middle + half < [150.001, 200.001]).all()
        for (a, half_a), (b, half_b) in combinations(boxes, 2):
            assert (abs(a - b) - half_a - half_b).max() >= beds.GAP - 1e-9


def test_beds_hold_named_objects_in_their_quantities():
    parts = [
        beds.Printed("plate <&>", body(PLATE).print_mesh, 5),
        beds.Printed("peg", body(replace(POST, source="print", up=X)).print_mesh, 3),
    ]
    files = beds.bed_files("PETG", parts, (110, 110))  # room for four plates
    assert list(files) == ["PETG-1.3mf", "PETG-2.3mf"]
    assert files == beds.bed_files("PETG", parts, (110, 110))
    placed = []
    for data in files.values():
        archive = zipfile.ZipFile(io.BytesIO(data))
        assert {entry.date_time[0] for entry in archive.infolist()} == {1980}
        model = ElementTree.fromstring(archive.read("3D/3dmodel.model"))
        assert model.get("unit") == "millimeter"
        objects = {each.get("id"): each for each in model.iter(f"{CORE}object")}
        for item in model.iter(f"{CORE}item"):
            source = objects[item.get("objectid")]
            points = [[float(v.get(axis)) for axis in "xyz"] for v in source.iter(f"{CORE}vertex")]
            matrix = np.array(item.get("transform").split(), float).reshape(4, 3)
            moved = points @ matrix[:3] + matrix[3]
            assert np.linalg.det(matrix[:3]) == pytest.approx(1)
            assert moved[:, 2].min() == 0 < moved[:, :2].min() and moved.max() < 110
            placed.append(source.get("name"))
    assert sorted(placed) == ["peg"] * 3 + ["plate <&>"] * 5


def test_the_bill_of_materials():
    sly = replace(POST, name="=HYPERLINK(1)", designation=' +6, "long"', stock="@a", mass=2e-5)
    model = Model(
        (
            Instance("a", sly, Placement()),
            Instance("b", sly, Placement()),
            Instance("c", sly, Placement(), surrounding=True),
            Instance("wall", replace(POST, id="wall"), Placement(), surrounding=True),
            Instance("d", PLATE, Placement()),
        ),
        consumables=(Consumable("oil", "Oil", "-VG 220"), Consumable("oil", "Oil", "-VG 220", 2)),
    )
    data = csv_file(bom.flat(bom.rows(bom.Needs.of(model), {"post": 1, "plate": 10_000})))
    assert list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) == [
        "item,part_id,name,quantity,source,designation,material,stock,mass_kg".split(","),  # noqa: SIM905
        ["1", "plate", "Plate", "1", "print", "", "PETG", "", "0.0127"],
        ["2", "post", "'=HYPERLINK(1)", "2", "buy", '\' +6, "long"', "steel", "'@a", "0.00002"],
        ["3", "oil", "Oil", "3", "consumable", "'-VG 220", "", "", ""],
    ]
