"""The PDF and the DXF as their readers see them, and the assembly sheet."""

import os
import pickle
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from ezdxf.render.hatching import hatch_entity

from mechwright.assemblies.gear_data import gear_data
from mechwright.assemblies.model import Instance, Model
from mechwright.calc.catalogues.materials import MATERIALS
from mechwright.calc.spec import SolidSpec
from mechwright.calc.worksheet import Worksheet
from mechwright.exports import bom
from mechwright.exports.drawings.assembly import Placed, assembly_pages
from mechwright.exports.drawings.dxf import dxf_file
from mechwright.exports.drawings.marks import HATCH_PITCH, OUTLINE, Arc, Dimension, Line, Text
from mechwright.exports.drawings.pdf import pdf_file
from mechwright.parts.placement import Placement
from mechwright.pipeline.drawing import drawings
from mechwright.pipeline.plan import Plan
from mechwright.pipeline.tasks import pack
from support.drawings import BEVEL, HELICAL, PARTS, assert_tidy, body, marks, pages, read_dxf, words

CZECH = "Příliš žluťoučký kůň Ø5 ±2 µm"
HOSTILE = "%%c \\P{\\fArial;x} ^J \\U+0041 %<\\AcVar Date>% ) Tj\n0\nEOF\x00<>"


@pytest.mark.parametrize("name", ["shaft", "wheel", "plate", "tube"])
def test_the_dxf_passes_its_audit_and_its_dimensions_measure_true(name):
    document = read_dxf(pages(name))
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    entities, drawn = document.modelspace().query("DIMENSION"), marks(pages(name), Dimension)
    assert len(entities) == len(drawn)
    for entity, dimension in zip(entities, drawn, strict=True):
        measured = entity.get_measurement()
        measured = measured[dimension.axis] if dimension.kind == "ordinate" else measured
        factor = document.dimstyles.get(entity.dxf.dimstyle).dxf.dimlfac
        assert abs(measured) * factor == pytest.approx(abs(dimension.label.value), abs=2e-3)
        assert len(entity.get_geometry_block()) == len(dimension.strokes)


def test_the_dxf_is_full_size_whatever_the_scale():
    assert pages("flange")[0].scale != 1
    circles = read_dxf(pages("flange")).modelspace().query("CIRCLE[layer=='OUTLINE']")
    assert Counter(round(2 * each.dxf.radius, 3) for each in circles) == {90: 1, 32: 1, 6.6: 4}


def test_a_dxf_reader_hatches_the_whole_cut():
    (hatch,) = read_dxf(pages("flange")).modelspace().query("HATCH")
    length = sum(start.distance(end) for start, end in hatch_entity(hatch))
    pitch = HATCH_PITCH / pages("flange")[0].scale
    assert length * pitch == pytest.approx((90 - 32) * 10 + (50 - 32) * 18, rel=0.02)


def hostile_pages():
    features = [
        replace(x, thread=HOSTILE) if x.name == "end" else x for x in PARTS["shaft"].features
    ]
    names = dict.fromkeys(("name", "material", "id", "designation"), HOSTILE)
    data = ((HOSTILE, "W" * 900),)
    return pages("shaft", stock=CZECH * 40, features=tuple(features), data=data, **names)


def test_hostile_names_stay_text_in_the_dxf():
    assert_tidy(hostile_pages())
    document = read_dxf(hostile_pages())
    assert not document.audit().errors
    texts = [each.dxf.text for each in document.modelspace().query("TEXT")]
    assert len(texts) == sum(
        isinstance(x, Text) for b in hostile_pages()[0].blocks for x in b.marks
    )
    assert any("AcVar" in each for each in texts)
    (thread,) = (x.dxf.text for x in document.modelspace().query("DIMENSION") if "Tj" in x.dxf.text)
    for code in ("%%", "%<", "\\U+", "^J"):
        assert not any(code in each for each in (*texts, thread))
    assert "\\\\P\\{\\\\fArial;x\\}" in thread and "<>" not in thread


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler")
def test_a_pdf_reader_finds_the_words():
    def read(drawn):
        command = ["pdftotext", "-raw", "-", "-"]
        done = subprocess.run(command, input=pdf_file(drawn, HOSTILE), capture_output=True)
        assert not done.returncode and not done.stderr
        return done.stdout.decode()

    assert CZECH in read(pages("taper", name=CZECH))
    assert ") Tj 0 EOF" in read(hostile_pages())


def test_files_are_the_same_in_any_process():
    drawn = pages("plate")
    script = (
        "import pickle, sys\n"
        "from mechwright.exports.drawings import dxf, marks, pdf\n"
        "pages = pickle.load(sys.stdin.buffer)\n"
        "sys.stdout.buffer.write(pdf.pdf_file(pages, 'x') + dxf.dxf_file(pages))"
    )
    pdf_file(pages("taper", name=CZECH), "letters that the next file must not inherit")
    for seed in "12":
        done = subprocess.run(
            [sys.executable, "-c", script],
            input=pickle.dumps(drawn),
            capture_output=True,
            env=os.environ | {"PYTHONHASHSEED": seed},
            check=True,
        )
        assert done.stdout == pdf_file(drawn, "x") + dxf_file(drawn)


def assembly(*placed):
    """Each is a part's id, the name of its shape and where it lies."""
    model = Model(
        tuple(
            Instance(f"i{n}", replace(PARTS[shape], id=part_id), Placement(at))
            for n, (part_id, shape, at) in enumerate(placed)
        )
    )
    bodies = {part_id: body(shape) for part_id, shape, _ in placed}
    rows = bom.rows(bom.Needs.of(model), {part_id: each.volume for part_id, each in bodies.items()})
    instances = [Placed(each.part.id, each.placement) for each in model.instances]
    meshes = {part_id: each.mesh for part_id, each in bodies.items()}
    return assembly_pages("Machine", instances, meshes, rows), rows


def balloons(drawn):
    """By item, the place on paper of its leader's dot."""
    found = {}
    for block in (block for page in drawn for block in page.blocks):
        for ring, text, leader, dot in zip(*(block.marks[n:] for n in range(4)), strict=False):
            if isinstance(ring, Arc) and isinstance(text, Text) and isinstance(leader, Line):
                assert dot.pen is OUTLINE and int(text.text) not in found
                found[int(text.text)] = dot.centre
    return found


def test_every_item_gets_one_balloon_even_if_it_is_buried():
    drawn, rows = assembly(
        ("base", "plate", (0, 0, 0)),
        ("top", "ball", (150, 80, 29)),
        ("buried", "speck", (80, 40, 5)),
    )
    assert_tidy(drawn)
    found = balloons(drawn)
    assert sorted(found) == [row.item for row in rows]
    assert found[2][0] > found[1][0]  # the ball is at the plate's right end
    assert [round(x.label.value) for x in marks(drawn, Dimension)] == [160, 38, 90]
    assert any(each.startswith("Without") for each in words(drawn))


def test_the_outline_of_a_plain_block_is_drawn():
    drawn, _ = assembly(("bar", "tube", (0, 0, 0)))
    lines = [x.points for x in drawn[0].blocks[1].marks if isinstance(x, Line)]
    length = sum(np.linalg.norm(np.diff(each, axis=0), axis=1).sum() for each in lines)
    outline, bore = 2 * (2400 + 40), 2 * 34  # the bore's edges lie on the outline
    assert length / drawn[0].scale == pytest.approx(outline + bore)


def test_a_long_parts_list_goes_on_to_further_pages():
    grid = [(f"part{n}", "hexagon", (60 * (n % 15), 50 * (n // 15), 0)) for n in range(190)]
    drawn, rows = assembly(*grid)
    assert len(drawn) > 1
    assert_tidy(drawn)
    assert sorted(balloons(drawn)) == list(range(1, 191))
    assert [each for each in words(drawn) if each.startswith("part")] == [x.part_id for x in rows]
    assert f"{len(drawn)} of {len(drawn)}" in words(drawn)


def tasks(*parts):
    model = Model(tuple(Instance(f"i{n}", x, Placement((n, 0, 0))) for n, x in enumerate(parts)))
    plan = Plan(model, SolidSpec.model_construct(name=f"of {len(parts)}"), Worksheet())
    return {task.label: pack(task).call for _, task in drawings(plan)}


def test_a_parts_sheet_is_keyed_only_by_what_it_shows():
    shaft, key = PARTS["shaft"], "drawings/shaft"
    alone = tasks(shaft)[key]
    assert tasks(PARTS["plate"], *[replace(shaft, colour=(1, 0, 0))] * 2)[key] == alone
    assert tasks(replace(shaft, name="Spindle"))[key] != alone


def test_bought_parts_get_no_sheet_and_no_part_takes_the_assemblys():
    found = tasks(replace(PARTS["shaft"], id="Assembly"), replace(PARTS["ball"], source="buy"))
    assert set(found) == {"drawings/Assembly (part)", "drawings/assembly.pdf"}


def test_gear_data_come_from_the_pair_and_the_material():
    rows = dict(gear_data(HELICAL.sheet, MATERIALS.get("16MnCr5")))
    assert float(rows["Centre distance"]) == pytest.approx(HELICAL.centre_distance, abs=1e-3)
    assert "case hardened" in rows["Heat treatment"]
    # A bevel pair's worksheet has the centre distance of its virtual gears, which is of no use.
    assert not {"Centre distance", "Heat treatment"} & set(
        dict(gear_data(BEVEL.sheet, MATERIALS.get("POM")))
    )
