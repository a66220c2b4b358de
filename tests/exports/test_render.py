"""The renderer, against areas and colours that follow from the geometry."""

import io
import math

import numpy as np
import pytest
from manifold3d import Manifold
from PIL import Image

from mechwright.checks.findings import Clash
from mechwright.exports import preview, raster
from mechwright.exports.render import Item, Section, render
from mechwright.parts.body import Mesh
from mechwright.parts.placement import ORIGIN, Placement, X, Y, Z

RED, GREEN, BLUE = (0.8, 0.1, 0.1), (0.1, 0.8, 0.1), (0.1, 0.1, 0.8)
FRONT = (0, -1, 0)


def mesh(solid):
    made = solid.to_mesh64()
    return Mesh(np.array(made.vert_properties), np.array(made.tri_verts, np.int32))


def cube(side):
    return Manifold.cube((side, side, side), center=True)


def share(picture, colour):
    """Of the picture's pixels, those in which this primary colour prevails."""
    pixels = np.asarray(picture.image, int)
    channel = int(np.argmax(colour))
    others = np.delete(pixels, channel, axis=2).max(axis=2)
    return np.mean(pixels[:, :, channel] > others + 20)


def test_the_z_buffer_agrees_with_testing_each_pixel():
    dice = np.random.default_rng(1)
    sizes = dice.choice([3, 12, 70], (300, 1, 1))
    corners = dice.uniform(-5, 85, (300, 1, 3)) + sizes * dice.uniform(-1, 1, (300, 3, 3))
    corners[:, :, 2] = dice.uniform(0, raster.DEPTH, (300, 3))
    y, x = np.mgrid[:60, :80]
    pixels = np.stack([x.ravel(), y.ravel(), np.ones(x.size)])
    plan = np.concatenate([corners[:, :, :2], np.ones((300, 3, 1))], axis=2).transpose(0, 2, 1)
    weights = np.linalg.solve(plan, pixels)
    depth = np.where((weights >= 0).all(axis=1), (weights * corners[:, :, 2:]).sum(axis=1), np.inf)
    expected = np.where(np.isfinite(depth.min(axis=0)), depth.argmin(axis=0), -1)
    assert (raster.nearest(corners.T, 80, 60).ravel() == expected).all()


def test_a_ball_fills_its_circle_on_white_and_always_alike():
    ball = [Item(mesh(Manifold.sphere(10, 96)), RED)]
    picture = render(ball, size=(300, 200))
    assert share(picture, RED) == pytest.approx(math.pi * 90**2 / (300 * 200), rel=0.02)
    assert picture.image.getpixel((0, 0)) == (255, 255, 255)
    assert picture.image.tobytes() == render(ball, size=(300, 200)).image.tobytes()


def test_the_nearer_hides_the_farther_and_nothing_is_mirrored():
    home = Placement()
    items = [
        Item(mesh(cube(10)), RED),
        Item(mesh(cube(4)), GREEN, home.moved(y=20)),
        Item(mesh(cube(2)), BLUE, home.moved(3, -20, 3)),
    ]
    front, back = render(items, FRONT, size=(200, 200)), render(items, Y, size=(200, 200))
    assert share(front, GREEN) == 0 == share(back, BLUE) and share(back, GREEN) > 0.1
    x, y = front.pixel((3, -20, 3))
    assert (x, y) == pytest.approx((154, 46))
    assert np.argmax(front.image.getpixel((int(x), int(y)))) == 2


def test_a_step_between_parallel_faces_is_outlined_and_a_flat_face_is_not():
    stepped = cube(10) + cube(4).translate((0, -5, 0))
    row = np.asarray(render([Item(mesh(stepped))], FRONT, size=(200, 200)).image)[90, :, 0]
    dark = np.flatnonzero(row < 0.85 * row[100])
    assert 1 + np.count_nonzero(np.diff(dark) > 1) == 4


def test_a_section_is_capped_and_shows_what_was_inside():
    shell, core = Item(mesh(cube(10) - cube(6)), RED), Item(mesh(cube(6)), GREEN)
    assert share(render([shell, core], FRONT), GREEN) == 0
    cut = render([shell, core], FRONT, section=Section(ORIGIN, FRONT), size=(400, 400))
    assert share(cut, GREEN) / share(cut, RED) == pytest.approx(36 / 64, rel=0.03)
    hatched = np.asarray(cut.image)[150:250, 150:250, 1]
    assert hatched.min() < 0.85 * hatched.max()


def test_nothing_gives_a_white_picture():
    gone = render([Item(mesh(cube(1)))], section=Section((0, 0, -5), Z), size=(20, 20))
    assert np.asarray(gone.image).min() == np.asarray(render([]).image).min() == 255


@pytest.mark.parametrize("third", [(0, 0, 0), (0, 0, 12)], ids=["in line", "folded"])
@pytest.mark.parametrize("direction", [Y, X])
def test_the_cutaway_shows_every_wheel_in_a_closed_box(direction, third):
    across = X if direction == Y else Y
    origins = [tuple(np.multiply(across, -12)), tuple(np.multiply(across, 12)), third]
    wheel = mesh(Manifold.cylinder(4, 5, center=True))
    items = [Item(mesh(cube(44) - cube(40)), (0.6, 0.6, 0.6))] + [
        Item(wheel, colour, Placement.at(origin, direction), whole=True)
        for colour, origin in zip((RED, GREEN, BLUE), origins, strict=True)
    ]
    closed = preview.outside(items)
    opened = preview.cutaway(items, [preview.Axis(origin, direction) for origin in origins])
    assert all(share(closed, c) == 0 and share(opened, c) > 0.003 for c in (RED, GREEN, BLUE))


def test_the_cutaway_leaves_no_wheel_afloat():
    wheel, places = (
        mesh(Manifold.cylinder(4, 5, center=True)),
        [(0, 0, 0), (20, -30, 9), (9, 30, 30)],
    )
    items = [Item(mesh(cube(6)), placement=Placement((40, 0, 0)))] + [
        Item(wheel, colour, Placement.at(place, Y), whole=True)
        for colour, place in zip((RED, GREEN, BLUE), places, strict=True)
    ]
    axes = [preview.Axis(place, Y, (number,)) for number, place in enumerate(places, 1)]
    opened = preview.cutaway(items, axes)
    assert [share(opened, colour) > 0 for colour in (RED, GREEN, BLUE)] == [True, False, True]


def test_a_failure_is_stamped_and_a_clash_is_ringed_where_it_is():
    picture = preview.outside([Item(mesh(cube(10)))])

    def red(clashes, verdicts):
        image = Image.open(io.BytesIO(preview.preview_file([picture], clashes, verdicts)))
        return (np.asarray(image) == preview.RED).all(axis=2)

    assert not red([], [True, True]).any()
    assert red([], [True, False])[:60, :190].mean() > 0.5
    x, y = map(int, picture.pixel((5, -5, 5)))
    assert red([Clash("a", "b", 1, 1, (5, -5, 5))], [True])[y - 15 : y + 15, x - 15 : x + 15].any()
