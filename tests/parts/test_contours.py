"""Contours against closed forms, and against the polygons of a clipping library."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from manifold3d import CrossSection, OpType

from mechwright.calc.errors import BuildError
from mechwright.calc.outline import Circle, around, rounded_box
from mechwright.parts.contours import SPECK, area, backwards, contour_of, encloses
from mechwright.parts.milling import pockets, silhouette
from mechwright.parts.regions import difference, union
from mechwright.parts.terraces import Wall, terraced

# On so coarse a grid, outlines often touch, or share a tangent, a circle or a corner.
circles = st.builds(Circle, st.integers(0, 6), st.integers(0, 6), st.integers(1, 3))
outlines = st.lists(circles, min_size=1, max_size=3, unique=True).map(lambda x: around(*x))
BOX = rounded_box(0, 0, 60, 40, 8)


def polygon(outline):
    discs = [CrossSection.circle(r, 1024).translate((x, y)) for x, y, r in outline.circles]
    return CrossSection.batch_hull(discs)


def rib(x, width=2):
    return around(Circle(x, -5, width / 2), Circle(x, 45, width / 2))


@given(st.lists(outlines, min_size=1, max_size=5))
@settings(deadline=None)
def test_a_union_has_the_area_of_its_polygons(pieces):
    expected = CrossSection.batch_boolean([*map(polygon, pieces)], OpType.Add).area()
    assert sum(map(area, union(pieces))) == pytest.approx(expected, abs=2e-3)


@given(outlines, st.lists(outlines, max_size=4))
@settings(deadline=None)
def test_a_difference_has_the_area_of_its_polygons(within, islands):
    expected = CrossSection.batch_boolean([*map(polygon, [within, *islands])], OpType.Subtract)
    assert sum(map(area, difference(within, islands))) == pytest.approx(expected.area(), abs=2e-3)


@given(outlines, st.complex_numbers(max_magnitude=10))
def test_a_contour_encloses_what_is_inside_its_outline(outline, point):
    if abs(distance := outline.distance((point.real, point.imag))) > 1e-6:
        assert encloses(contour_of(outline), point) == (distance < 0)


def test_a_cutter_rounds_the_inside_corners_of_a_cross():
    cross = silhouette([rounded_box(-20, -5, 20, 5, 1), rounded_box(-5, -20, 5, 20, 1)], 3)
    corner = 1 - math.pi / 4
    assert area(cross) == pytest.approx(700 - 8 * corner + 4 * 3**2 * corner)


def test_outlines_that_do_not_overlap_are_refused():
    with pytest.raises(BuildError, match="2 separate pieces"):
        silhouette([around(Circle(0, 0, 5)), around(Circle(20, 0, 5))], 2)


def test_pockets_that_would_meet_in_a_knife_edge_keep_a_wall():
    """Two studs leave a gap that the cutter cannot pass, but can all but close from both sides."""
    studs = [around(Circle(30, y, 0.5), Circle(30, end, 0.5)) for y, end in ((18, -5), (22, 45))]
    left, right = sorted(pockets(BOX, studs, 2, 1.5), key=lambda each: each[0].start.real)
    across = [x / 100 + 20j for x in range(2800, 3200)]
    wall = [x for x in across if not encloses(left, x) and not encloses(right, x)]
    assert len(wall) / 100 >= 0.9 * 1.5


@pytest.mark.parametrize("at", [30, 11, 11.006, 10.994, 11.03, 9])
def test_a_pocketed_block_is_a_sound_solid(at):
    """At 11 a pocket's corner leaves the wall just where the wall's own corner ends."""
    cleared = pockets(BOX, [rib(at)], 2, 2)
    solid = terraced(
        [
            Wall(contour_of(BOX.grown(4)), 0, 20),
            Wall(backwards(contour_of(BOX)), 8, 20),
            *(Wall(backwards(each), 3, 8) for each in cleared),
        ]
    )
    volume = 20 * BOX.grown(4).area - 12 * BOX.area - 5 * sum(map(area, cleared))
    assert solid.isValid() and solid.Volume() == pytest.approx(volume, abs=0.1)
    assert min(edge.Length() for edge in solid.Edges()) > SPECK
    assert sum(face.BoundingBox().zmax > 19 for face in solid.Faces()) == 2 * 8 + 1


def test_a_wall_that_takes_in_a_speck_keeps_its_pockets_flush():
    """The middle circle adds 3 µm of arc between two walls that both have a rib."""
    cavity = around(*(Circle(x, y, 5) for x, y in ((0, 0), (30, 0), (64, 0.02), (30, 40))))
    ribs = [around(Circle(x, -9, 1), Circle(x, 50, 1)) for x in (20, 42)]
    sunk = (Wall(backwards(each), 3, 8) for each in pockets(cavity, ribs, 2, 2))
    rim = Wall(contour_of(cavity.grown(4)), 0, 20), Wall(backwards(contour_of(cavity)), 8, 20)
    assert terraced([*rim, *sunk]).isValid()


@pytest.mark.parametrize("short", [-0.004, 0, 0.004])
def test_a_pocket_that_would_graze_the_wall_keeps_off_it(short):
    """The cutter's centre can just reach the rim, or just not, in the tip between two ribs."""
    tip = 40 - 2 - short + (2 + 1) * math.sqrt(2)
    ribs = [around(Circle(30, tip, 1), Circle(30 + run, tip - 50, 1)) for run in (-50, 50)]
    (middle,) = (x for x in pockets(BOX, ribs, 2, 2) if encloses(x, 30 + 20j))
    assert max(run.at(share / 9).imag for run in middle for share in range(10)) < 39


def test_a_round_cup_with_an_island_has_its_volume():
    outer, inner, island = (contour_of(around(Circle(0, 0, radius))) for radius in (10, 8, 3))
    cup = terraced([Wall(outer, 0, 10), Wall(backwards(inner), 2, 10), Wall(island, 2, 5)])
    assert cup.isValid() and cup.Volume() == pytest.approx(math.pi * (1000 - 512 + 27))


def test_a_circle_that_touches_an_outline_from_inside_adds_nothing():
    assert around(Circle(1, 0, 2), Circle(0, 0, 3)).area == pytest.approx(9 * math.pi)
    slot = around(Circle(1, 0, 1), Circle(2, 0, 2), Circle(2, 1, 2))
    assert slot.area == pytest.approx(4 * math.pi + 4)
