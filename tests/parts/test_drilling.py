"""Holes drilled face by face, against closed forms and the kernel's boolean."""

import math

import cadquery as cq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechwright.parts.drilling import drilled
from mechwright.parts.features import Hole
from mechwright.parts.holes import ROOF_SLOPE, cut_holes, subtracted

DOWN, UP = (0, 0, -1), (0, 0, 1)


def plate():
    return cq.Solid.makeBox(40, 30, 10)


def down(diameter, length, x=20, y=15, z=10, **more):
    return Hole("hole", diameter, length, (x, y, z), DOWN, **more)


def disc(diameter):
    return math.pi * diameter**2 / 4


def teardrop(diameter):
    slope = math.radians(ROOF_SLOPE)
    return diameter**2 / 4 * (math.pi / 2 + slope + 1 / math.tan(slope))


@pytest.mark.parametrize(
    ("holes", "volume", "faces"),
    [
        ([down(6, 10)], 10 * disc(6), 1),
        ([down(6, 4)], 4 * disc(6), 2),
        ([down(10, 3), down(6, 7, z=7)], 3 * disc(10) + 7 * disc(6), 3),
        ([down(6, 3), down(6, 7, z=7)], 10 * disc(6), 1),
        ([down(8, 6), Hole("under", 4, 4, (20, 15, 0), UP)], 6 * disc(8) + 4 * disc(4), 3),
        ([down(6, 10, chamfer=1)], 10 * disc(6) + math.pi * (3 + 1 / 3), 2),
        ([down(8, 3, form="hexagon")], 3 * 64 * math.sqrt(3) / 2, 7),
        ([Hole("level", 4, 30, (20, 0, 4), (0, 1, 0), roof=UP)], 30 * teardrop(4), 3),
    ],
)
def test_a_clear_hole_needs_no_boolean(holes, volume, faces):
    solid, left = drilled(plate(), holes)
    assert not left and solid.isValid() and len(solid.Faces()) == 6 + faces
    assert 12_000 - solid.Volume() == pytest.approx(volume)


@pytest.mark.parametrize(
    "holes",
    [
        [down(6, 10, x=2)],  # breaks out at the side
        [down(6, 10, x=3)],  # touches it
        [down(6, 10, x=3.5, chamfer=1)],
        [down(6, 12)],  # goes on into the air
        [down(6, 4, z=9)],  # has no mouth
        [down(6, 4, x=60)],
        [down(6, 4, z=14)],  # stands on the plate
        [down(6, 10), down(6, 10, x=24)],
        [down(10, 3), down(6, 10)],
        [down(6, 10), Hole("across", 4, 30, (21, 0, 5), (0, 1, 0))],
        [Hole("aslant", 4, 5, (20, 15, 10), (0.6, 0, -0.8))],
    ],
)
def test_any_other_is_left_to_the_kernel(holes):
    solid, left = drilled(plate(), holes)
    assert left == holes and len(solid.Faces()) == 6


def test_a_hole_that_would_break_into_the_side_of_a_bore_is_left():
    bored = plate().cut(cq.Solid.makeCylinder(3, 30, (20, 0, 4), (0, 1, 0)))
    assert drilled(bored, [down(2, 3.5)])[1]
    assert not drilled(bored, [down(2, 2.5)])[1]


def test_the_two_ends_of_an_extrusion_are_drilled_each_for_itself():
    """The kernel gives them one face, at two places."""
    bar = cq.Solid.extrudeLinear(cq.Face.makePlane(20, 20), (0, 0, 10))
    solid, left = drilled(bar, [down(6, 4, x=0, y=0)])
    assert not left and solid.isValid()
    assert sorted(len(face.Wires()) for face in solid.Faces())[-2:] == [1, 2]


@st.composite
def any_hole(draw):
    """On a coarse grid, so that many start on a face, follow each other or just touch."""
    x, y = (draw(st.sampled_from([4, 10, 13, 20, 26])) for _ in "xy")
    z, length = (
        draw(st.sampled_from([0, 4, 6, 10, 16])),
        draw(st.sampled_from([2, 4, 6, 10, 16, 30])),
    )
    origin, axis = draw(
        st.sampled_from([((x, y, z), DOWN), ((x, y, z), UP), ((x, 0, z + 0.7), (0, 1, 0))])
    )
    diameter, chamfer = draw(st.sampled_from([2.5, 4.2, 7.6])), draw(st.sampled_from([0, 0, 0.5]))
    return Hole("hole", diameter, length, origin, axis, chamfer=chamfer)


@given(st.lists(any_hole(), min_size=1, max_size=4))
@settings(max_examples=60, deadline=None, derandomize=True)
def test_the_solid_is_that_of_the_boolean(holes):
    def bossed():
        return plate().fuse(cq.Solid.makeCylinder(6, 6, (20, 20, 10))).clean()

    ours, theirs = cut_holes(bossed(), holes), subtracted(bossed(), holes)
    assert ours.isValid() or not theirs.isValid()
    assert ours.Volume() == pytest.approx(theirs.Volume())
    assert ours.Area() == pytest.approx(theirs.Area())
