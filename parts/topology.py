"""Walking through the kernel's shapes, without the cost of CadQuery's wrappers."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

import math
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.TopAbs import TopAbs_FACE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS, TopoDS_Iterator
from OCP.TopTools import TopTools_IndexedMapOfShape

from .placement import Vector


class Foot(NamedTuple):
    """The point of an axis that is nearest to another point."""

    station: float
    radius: float
    place: Vector


def indexed(solid: cq.Shape, kind: Any) -> Any:
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(solid.wrapped, kind, found)
    return found


def members(shapes: Any) -> Iterator[Any]:
    """Of an indexed map, whose own iterator ends with a C++ exception that takes milliseconds."""
    return map(shapes.FindKey, range(1, shapes.Extent() + 1))


def faces_in(solid: cq.Shape) -> list[Any]:
    return list(map(TopoDS.Face_s, members(indexed(solid, TopAbs_FACE))))


def children(shape: Any) -> Iterator[Any]:
    parts = TopoDS_Iterator(shape)
    while parts.More():
        yield parts.Value()
        parts.Next()


def pierced(face: Any, wires: Iterable[Any]) -> Any:
    """Adds wires, which must lie in its plane and run the right way, to the face."""
    builder = BRep_Builder()
    for wire in wires:
        builder.Add(face, wire)
    return face


def foot_on(axis: Any, point: Any) -> Foot:
    (x, y, z), (u, v, w) = axis.Location().Coord(), axis.Direction().Coord()
    a, b, c = point.Coord()
    station = (a - x) * u + (b - y) * v + (c - z) * w
    place = x + station * u, y + station * v, z + station * w
    return Foot(station, math.dist(place, (a, b, c)), place)
