"""Meshes made from a solid's boundary: closed, and as near to the surface as is promised."""

import math

import cadquery as cq
import numpy as np
import pytest

from mechwright.checks import meshes
from mechwright.parts import making
from mechwright.parts.body import CHORD
from mechwright.parts.boundary import boundary_of, is_ruled
from mechwright.parts.ruled_mesh import ruled_mesh

RADIUS = 20


def mesh_of(solid):
    return ruled_mesh(boundary_of(solid, CHORD, 0.3))


def drum():
    return cq.Solid.makeCylinder(RADIUS, 30)


def notch(angle, bottom, top):
    return cq.Solid.makeBox(10, 7, top - bottom, (15, -3, bottom)).rotate((0, 0), (0, 0, 1), angle)


def volume(mesh):
    return meshes.to_manifold(mesh).volume()


@pytest.mark.parametrize(
    "notches",
    [[], [(90, 0, 10)], [(90, 20, 30)], [(90, 0, 10), (200, 25, 30), (250, 0, 4)], [(0, 0, 30)]],
)
@pytest.mark.parametrize("mirrored", [False, True])
def test_a_notched_drum_keeps_within_its_chord(notches, mirrored):
    solid = drum().cut(*(notch(*each) for each in notches)) if notches else drum()
    mesh = mesh_of(solid.mirror("YZ") if mirrored else solid)
    corners = meshes.corners(mesh)
    plan = corners[:, 0] + 1j * corners[:, 1]
    on_rim = (abs(abs(plan) - RADIUS) < 1e-9).all(axis=0) & (np.ptp(corners[:, 2], axis=0) > 0)
    middles = (plan + np.roll(plan, 1, axis=0))[:, on_rim] / 2
    assert 0.8 * CHORD < RADIUS - abs(middles).min() <= CHORD
    assert meshes.leak(mesh) == ""
    assert 0 < solid.Volume() - volume(mesh) < CHORD * math.tau * RADIUS * 30


def test_a_cone_that_stands_askew_has_its_volume():
    cone = cq.Solid.makeCone(12, 3, 9).rotate((1, 2, 3), (4, 4, 4), 50)
    assert volume(mesh_of(cone)) == pytest.approx(3 * math.pi * (144 + 36 + 9), rel=2e-3)


def test_a_wall_so_thin_that_its_chords_would_cross_is_left_to_the_kernel():
    bore = cq.Solid.makeCylinder(RADIUS - CHORD / 4, 30).rotate((0, 0), (0, 0, 1), 1.7)
    assert mesh_of(drum().cut(bore)) is None


def test_a_window_in_a_round_face_is_left_to_the_kernel():
    solid = drum().cut(notch(90, 10, 20))
    assert mesh_of(solid) is None
    assert volume(making.mesh_of(solid)) == pytest.approx(solid.Volume(), rel=1e-3)


def test_other_surfaces_and_curves_have_no_boundary():
    crossed = drum().cut(cq.Solid.makeCylinder(4, 60, (0, -30, 15), (0, 1, 0)))
    for solid in (cq.Solid.makeTorus(10, 2), cq.Solid.makeCone(5, 0, 5), crossed):
        assert boundary_of(solid, CHORD, 0.3) is None and not is_ruled(solid)
    assert is_ruled(drum())
