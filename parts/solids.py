"""The few primitives from which the generators build."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from .placement import Placement, Vector

if TYPE_CHECKING:  # `mechwright.kit` imports this module, and must not load the kernel
    import cadquery as cq

Point = tuple[float, float]


def loop(edges: Iterable[Sequence[Point | Vector]]) -> cq.Wire:
    """From edges that follow one another, each as the two points of a line or the three of an arc.

    `Wire.assembleEdges`, and so `Workplane`, merges their ends in an order that depends on memory
    addresses. The last bits of its corners then differ from one run to the next.
    """
    import cadquery as cq
    from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeWire

    makers, wire = {2: cq.Edge.makeLine, 3: cq.Edge.makeThreePointArc}, BRepBuilderAPI_MakeWire()
    for edge in edges:
        wire.Add(makers[len(edge)](*(cq.Vector(*point) for point in edge)).wrapped)
        if not wire.IsDone():
            raise ValueError(f"the outline has a gap before {edge[0]}")
    return cq.Wire(wire.Wire())


def revolved(outline: Sequence[Point]) -> cq.Solid:
    """A closed outline of (radius, z) points, turned about the Z axis."""
    import cadquery as cq

    wire = cq.Wire.makePolygon([(radius, 0, z) for radius, z in outline], close=True)
    return cq.Solid.revolve(cq.Face.makeFromWires(wire), 360, (0, 0, 0), (0, 0, 1))


def prism(outline: Sequence[Point], bottom: float, top: float) -> cq.Solid:
    """A closed outline of (x, y) points, extruded along Z."""
    import cadquery as cq

    wire = cq.Wire.makePolygon([(x, y, 0) for x, y in outline], close=True)
    return extruded(cq.Face.makeFromWires(wire), bottom, top)


def extruded(face: cq.Face, bottom: float, top: float) -> cq.Solid:
    """A face in the XY plane, extruded between two heights."""
    import cadquery as cq

    return cq.Solid.extrudeLinear(face.translate((0, 0, bottom)), (0, 0, top - bottom))


def disc(diameter: float, bottom: float, top: float, centre: Point = (0, 0)) -> cq.Solid:
    import cadquery as cq

    return cq.Solid.makeCylinder(diameter / 2, top - bottom, (*centre, bottom))


def location(placement: Placement) -> cq.Location:
    import cadquery as cq

    return cq.Location(cq.Plane(placement.origin, placement.x, placement.z))


def located(shape: cq.Shape, placement: Placement) -> cq.Shape:
    return shape.moved(location(placement))
