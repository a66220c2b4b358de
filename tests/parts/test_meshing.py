"""A mesh is closed, and keeps to the chord."""

import math

import cadquery as cq
import numpy as np
import pytest

from mechwright.calc.outline import Circle, around
from mechwright.checks import meshes
from mechwright.parts import making
from mechwright.parts.body import CHORD, Mesh
from mechwright.parts.milling import silhouette
from mechwright.parts.profiles import face_within


def stepped(radius, fillet):
    rod = (
        cq.Workplane()
        .circle(radius)
        .extrude(20)
        .union(cq.Workplane().circle(radius + 3).extrude(5))
    )
    root = [x for x in rod.val().Edges() if x.geomType() == "CIRCLE" and x.radius() == radius]
    return rod.val().Solids()[0].fillet(fillet, [min(root, key=lambda edge: edge.Center().z)])


@pytest.mark.parametrize(("radius", "fillet"), [(3, 0.3), (10, 1), (40, 2.5)])
@pytest.mark.parametrize("mirrored", [False, True])
def test_a_fillet_keeps_to_the_chord_with_few_triangles(radius, fillet, mirrored):
    solid = stepped(radius, fillet)
    mesh = making.mesh_of(solid.mirror("YZ") if mirrored else solid)
    assert meshes.leak(mesh) == ""
    corners = mesh.vertices[mesh.faces]
    heights = corners[:, :, 2]
    own = corners[(heights.max(axis=1) > 5.001) & (heights.max(axis=1) < 5.001 + fillet)]
    points = np.vstack([own.mean(axis=1), *((own + np.roll(own, 1, axis=1)) / 2)])
    across = np.hypot(points[:, 0], points[:, 1]) - radius - fillet, points[:, 2] - 5 - fillet
    assert abs(np.hypot(*across) - fillet).max() <= CHORD
    round_, rows = math.pi * math.sqrt((radius + 2 * fillet) / CHORD), max(6, 9 * fillet**0.5)
    assert 0 < len(own) < 2.2 * round_ * rows


def test_a_fillet_that_is_cut_into_or_meets_another_still_closes():
    keyed = stepped(10, 1).cut(cq.Solid.makeBox(4, 20, 20, (-2, 8, 3)))
    rounded = cq.Workplane().circle(10).extrude(6).faces(">Z").fillet(2).val()
    ring = cq.Solid.makeTorus(10, 2)
    for solid in (keyed, rounded, ring, ring.cut(cq.Solid.makeCylinder(11, 9, (0, 0, 1)))):
        mesh = making.mesh_of(solid)
        assert meshes.leak(mesh) == ""
        volume = meshes.to_manifold(mesh).volume()
        assert volume == pytest.approx(solid.Volume(), abs=CHORD * solid.Area())


def test_a_crack_is_mended_by_the_other_triangulator(monkeypatch):
    meshed = making._meshed

    def cracking(solid, quick):
        mesh = meshed(solid, quick=quick)
        return Mesh(mesh.vertices, mesh.faces[1:]) if quick else mesh

    monkeypatch.setattr(making, "_meshed", cracking)
    monkeypatch.setattr(making, "ruled_mesh", lambda _: cracking(box, quick=True))
    box = cq.Solid.makeBox(1, 2, 3)
    assert len(making.mesh_of(box).faces) == 12


def test_a_silhouette_has_no_edge_of_a_few_microns():
    """The middle boss leaves the cutter 4 µm of its own rim, between two inside corners."""
    rise = math.sqrt(7**2 - 4.998**2) - math.sqrt(7**2 - 0.003**2)
    bosses = [around(Circle(x, y, 5)) for x, y in ((-5.001, 0), (5.001, 0), (0, rise))]
    face = face_within(silhouette(bosses, 2))
    assert face.isValid() and min(edge.Length() for edge in face.Edges()) > 0.02
