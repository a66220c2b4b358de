"""A solid's faces as loops of points, if it has only planes, cylinders and cones, lines and arcs.

That is most solids. From these loops they are drilled and meshed faster than by the kernel.
"""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.GeomAbs import GeomAbs_Circle, GeomAbs_Cone, GeomAbs_Cylinder, GeomAbs_Line, GeomAbs_Plane
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FORWARD, TopAbs_VERTEX, TopAbs_WIRE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS

from .topology import children, faces_in, indexed, members

Floats = NDArray[Any]
Indices = NDArray[Any]

_RULED = GeomAbs_Plane, GeomAbs_Cylinder, GeomAbs_Cone
_PLAIN = GeomAbs_Line, GeomAbs_Circle
_NO_CIRCLE = (0.0,) * 9 + (1.0, 0.0, 0.0)


class Face(NamedTuple):
    shape: Any
    flat: bool
    cuts: list[int]
    """Where each of its loops starts among the boundary's steps, and where the last ends."""


@dataclass(frozen=True, eq=False)
class Boundary:
    """Each loop is a run of steps that has its face on the left, as seen from outside."""

    points: Floats
    faces: list[Face]
    starts: Indices
    """The point at which each step starts."""
    ends: Indices
    turns: Floats
    """For each step of an arc, its axis times its angle. Those of lines are zero."""


class _NotRuled(Exception):
    pass


def is_ruled(solid: cq.Shape) -> bool:
    """Whether its surfaces and curves are all of those kinds."""
    edges = map(TopoDS.Edge_s, members(indexed(solid, TopAbs_EDGE)))
    return all(_kind(face) in _RULED for face in faces_in(solid)) and all(map(_plain, edges))


def boundary_of(solid: cq.Shape, chord: float, angle: float) -> Boundary | None:
    """No step strays from its arc by more than `chord`, or turns by more than `angle`."""
    shapes = faces_in(solid)
    kinds = [_kind(face) for face in shapes]
    if not shapes or not all(kind in _RULED for kind in kinds):
        return None
    try:
        edges = _Edges(solid, chord, angle)
        wires = [list(edges.wires(face)) for face in shapes]
    except _NotRuled:
        return None
    if not all(own and all(own) for own in wires):
        return None
    loops = [loop for own in wires for loop in own]
    used, forward = np.array([use for loop in loops for use in loop]).T
    counts = edges.counts[used]
    before = np.r_[0, np.cumsum(counts)]
    edge, sense = np.repeat(used, counts), np.repeat(2 * forward - 1, counts)
    number = np.arange(before[-1]) - np.repeat(before[:-1], counts)
    number = np.where(sense > 0, number, edges.counts[edge] - number)
    cuts, faces = before[np.cumsum([0, *map(len, loops)])].tolist(), []
    for shape, kind, own in zip(shapes, kinds, wires, strict=True):
        faces.append(Face(shape, kind == GeomAbs_Plane, cuts[: len(own) + 1]))
        del cuts[: len(own)]
    starts, ends = edges.point(edge, number), edges.point(edge, number + sense)
    return Boundary(edges.points, faces, starts, ends, edges.turns[edge] * sense[:, None])


class _Edges:
    """Each edge in equal steps. The solid's vertices are the first of the points."""

    def __init__(self, solid: cq.Shape, chord: float, angle: float) -> None:
        vertices, self._edges = indexed(solid, TopAbs_VERTEX), indexed(solid, TopAbs_EDGE)
        edges = [TopoDS.Edge_s(each) for each in members(self._edges)]
        circles = np.array([_circle(edge) for edge in edges])
        ends = TopExp.FirstVertex_s, TopExp.LastVertex_s
        self._ends = np.array([[vertices.FindIndex(end(x)) - 1 for x in edges] for end in ends])
        centre, x, y = circles[:, :9].reshape(-1, 3, 3).swapaxes(0, 1)
        radius, first, last = circles[:, 9:].T
        longest = np.minimum(np.sqrt(8 * chord / radius), angle)
        self.counts = np.maximum(np.ceil((last - first) / longest - 1e-7), 1).astype(int)
        step, inner = (last - first) / self.counts, self.counts - 1
        self.turns = np.cross(x, y) * step[:, None]
        edge, before = np.repeat(np.arange(len(edges)), inner), np.cumsum(inner) - inner
        at = (first[edge] + step[edge] * (np.arange(len(edge)) - before[edge] + 1))[:, None]
        on_arcs = centre[edge] + radius[edge, None] * (np.cos(at) * x[edge] + np.sin(at) * y[edge])
        corners = [BRep_Tool.Pnt_s(TopoDS.Vertex_s(each)).Coord() for each in members(vertices)]
        self.points, self._before = np.vstack([corners, on_arcs]), before + len(corners) - 1

    def point(self, edge: Indices, number: Indices) -> Indices:
        """That which lies `number` steps along each edge."""
        beyond = np.where(
            number == self.counts[edge], self._ends[1, edge], self._before[edge] + number
        )
        return np.where(number == 0, self._ends[0, edge], beyond)

    def wires(self, face: Any) -> Iterator[list[tuple[int, bool]]]:
        """Each as its edges in order, and whether it runs along them."""
        for child in children(face):
            if child.ShapeType() != TopAbs_WIRE:
                raise _NotRuled
            wire, uses = TopoDS.Wire_s(child), []
            explorer = BRepTools_WireExplorer(wire, face)
            while explorer.More():
                edge = explorer.Current()
                uses.append((self._edges.FindIndex(edge) - 1, edge.Orientation() == TopAbs_FORWARD))
                explorer.Next()
            if len(uses) != wire.NbChildren():
                raise _NotRuled
            yield uses


def _kind(face: Any) -> Any:
    return BRepAdaptor_Surface(face, False).GetType()


def _plain(edge: Any) -> Any:
    """Its curve, if that is a line or a circle. The tip of a cone is neither."""
    curve = BRepAdaptor_Curve(edge)
    return curve if curve.GetType() in _PLAIN and not BRep_Tool.Degenerated_s(edge) else None


def _circle(edge: Any) -> tuple[float, ...]:
    """Its centre, two axes, radius and range. A line turns by nothing."""
    if not (curve := _plain(edge)):
        raise _NotRuled
    if curve.GetType() == GeomAbs_Line:
        return _NO_CIRCLE
    circle = curve.Circle()
    frame = circle.Position()
    axes = *frame.Location().Coord(), *frame.XDirection().Coord(), *frame.YDirection().Coord()
    return *axes, circle.Radius(), curve.FirstParameter(), curve.LastParameter()
