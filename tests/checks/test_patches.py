"""A measurement may outlast a change to a part only if that change is somewhere else."""

import random

import numpy as np
import pytest
from manifold3d import Manifold

from mechwright.assemblies.model import Operation, Spin
from mechwright.checks import meshes, scene
from mechwright.checks.forms import Form, Placed
from mechwright.checks.patches import Patches, Region
from mechwright.parts.placement import Z
from support.checking import Blocks, Memo, at, block, check, model_of, rod

PLATE = (0, 100, 0, 40, 0, 10)
NEAR = np.array([[10, 10, 4], [20, 20, 16]], float)


def cuboid(low, high):
    return Manifold.cube(np.subtract(high, low)).translate(low)


def within(solid, box, *cylinder):
    mesh = meshes.to_mesh(solid)
    order = np.lexsort(mesh.vertices.T)
    mesh = type(mesh)(mesh.vertices[order], np.argsort(order)[mesh.faces])
    return Patches(mesh, solid).within(Region(box, *cylinder))


def test_a_change_at_the_far_end_of_a_flat_face_is_not_seen():
    plate = cuboid((0, 0, 0), (100, 40, 10))
    drilled = plate - Manifold.cylinder(20, 4).translate((80, 20, -5))
    assert within(plate, NEAR) == within(drilled, NEAR)


@pytest.mark.parametrize(
    "change",
    [
        lambda plate: plate.scale((1, 1, 1.0001)),  # no edge comes near, but the face has moved
        lambda plate: plate.translate((0, 0, 10)),  # the same face, with the material above it
        lambda plate: plate + cuboid((0, 0, 12), (100, 40, 13)),
        lambda plate: plate - cuboid((19, 19, 9), (19.1, 19.1, 11)),
        lambda plate: plate.rotate((0, 0.01, 0)),
    ],
)
def test_a_change_in_the_box_is_seen(change):
    plate = cuboid((0, 0, 0), (100, 40, 10))
    assert within(plate, NEAR) != within(change(plate), NEAR)


def test_a_change_in_a_corner_of_the_box_is_not_seen_from_a_wheel():
    plate = cuboid((0, 0, 0), (100, 40, 10))
    notched = plate - cuboid((19, 19, 9), (21, 21, 11))
    assert within(plate, NEAR, 2, 5) == within(notched, NEAR, 2, 5)
    assert within(plate, NEAR, 2, 5.7) != within(notched, NEAR, 2, 5.7)  # 4·√2 from its middle


def test_a_wall_that_cuts_off_only_the_edge_of_a_wheel_is_seen():
    """Its face ends before it meets the ray, and outside the wheel's own radius."""
    plate = cuboid((0, 0, 0), (100, 40, 3))
    walled = plate + cuboid((19.99, 0, 0), (30, 15.5, 30))
    assert within(plate, NEAR, 2, 5) != within(walled, NEAR, 2, 5)


def test_a_box_deep_in_the_material_is_not_one_in_the_air():
    assert within(cuboid((0, 0, 0), (50, 50, 50)), NEAR) != within(
        cuboid((30,) * 3, (50,) * 3), NEAR
    )


@pytest.mark.parametrize("axis", [None, 0, 1, 2])
@pytest.mark.parametrize("seed", range(4))
def test_random_solids_with_equal_digests_fill_the_region_alike(seed, axis):
    dice = random.Random(seed)

    def lump():
        low = [dice.randrange(8) for _ in "xyz"]
        made = cuboid(low, [x + dice.randrange(1, 9) for x in low])
        return made.rotate((0, 0, 30)) if dice.random() < 0.2 else made

    first, alike = lump() + lump() + cuboid((0, 0, 0), (9, 9, 3)), 0
    solids = [first, *(first + lump() if count % 2 else first - lump() for count in range(24))]
    for _ in range(8):
        low = np.array([dice.randrange(16) / 2 for _ in "xyz"])
        box = np.array([low, low + dice.uniform(0.5, 3)])
        region, cylinder = cuboid(*box), ()
        if axis is not None:
            cylinder = axis, np.ptp(box[:, 0]) / 2
            rod = Manifold.cylinder(9, cylinder[1], quality=64, center=True)
            region ^= rod.rotate([(0, 90, 0), (90, 0, 0), (0, 0, 0)][axis]).translate(box.mean(0))
        found = {}
        for each in solids:
            piece = each ^ region
            if (other := found.setdefault(within(each, box, *cylinder), piece)) is not piece:
                alike += 1
                assert (piece - other).volume() + (other - piece).volume() < 1e-9
    assert alike > 100


def rig(*more):
    """A block that is lowered onto a plate, beside a roller that turns above it."""
    return model_of(
        Operation("Lower it", ("block",), ("plate",), (0, 0, -1)),
        Spin("roller", ("roller",), (40, 20, 0), Z),
        plate=Blocks((PLATE, (0, 2, 0, 40, 0, 60), *more)),
        block=block(10, 20, 10, 20, 10, 15),
        roller=(rod(10, 5), at(40, 20, 15)),
    )


@pytest.fixture
def memo(monkeypatch):
    """It has seen the sound rig."""
    monkeypatch.setattr(scene, "_LARGE", 0)
    memo = Memo()
    assert check(rig(), memo=memo).passed
    return memo


@pytest.mark.parametrize(
    ("more", "failure"),
    [
        ((12, 13, 12, 13, 9, 10.01), "overlap.plate.block"),
        ((0, 11, 0, 40, 58, 60), "assembly.step1"),
        ((0, 50, 0, 40, 20.1, 22), "clearance.plate.roller"),
    ],
)
def test_a_fault_that_grows_on_a_part_is_found_as_from_cold(memo, more, failure):
    found = check(rig(more), memo=memo)
    assert failure in [each.id for each in found.checks if not each.met]
    assert found == check(rig(more), memo=None)


def test_a_change_elsewhere_measures_no_pair_again(memo, monkeypatch):
    elsewhere = rig((90, 100, 0, 40, 0, 30))
    expected = check(elsewhere, memo=None)
    measured, common = [], scene.common
    monkeypatch.setattr(scene, "common", lambda *given: measured.append(1) or common(*given))
    assert check(elsewhere, memo=memo) == expected and not measured


@pytest.mark.parametrize(("height", "gap"), [(2, 0), (9.9, 0), (10.3, 0.3), (12, 1)])
def test_the_gap_to_a_large_form_is_nil_only_if_the_other_reaches_it(monkeypatch, height, gap):
    monkeypatch.setattr(scene, "_LARGE", 0)
    solids = cuboid((0, 0, 0), (100, 40, 10)), cuboid((10, 10, 0), (15, 15, 5))
    plate, cube = (Form.of(str(n), meshes.to_mesh(each)) for n, each in enumerate(solids))
    lifted = Placed(cube, at(0, 0, height).matrix)
    assert scene.Scene().gap(Placed(plate, np.eye(4)), lifted, 1) == pytest.approx(gap)
