"""Contours as the kernel's edges, wires and level faces, and faces as its solids."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

from collections.abc import Iterable, Sequence
from typing import Any

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeVertex,
)
from OCP.Geom import Geom_Circle, Geom_Line
from OCP.gp import gp_Ax2, gp_Dir, gp_Pln, gp_Pnt
from OCP.TopoDS import TopoDS, TopoDS_Shell, TopoDS_Solid, TopoDS_Wire

from ..calc.outline import Outline
from .contours import Contour, Run, backwards, contour_of, corners_of, snapped

TOLERANCE = 1e-7  # mm: the kernel's usual
_UP = gp_Dir(0, 0, 1)


def face_of(outline: Outline, hole: Outline | None = None) -> cq.Face:
    holes = [backwards(contour_of(hole))] if hole else []
    return face_within(contour_of(outline), *holes)


def face_within(*contours: Contour) -> cq.Face:
    """The outer contour comes first."""
    runs = sorted((run for contour in contours for run in contour), key=lambda run: -run.length)
    edges, corners = Edges(), corners_of(runs)
    kept = (filter(None, (snapped(run, corners) for run in contour)) for contour in contours)
    return cq.Face(level_face([wire(edges.level(run, 0, run) for run in x) for x in kept], 0))


def frame_of(arc: Run, level: float) -> Any:
    """That of its circle, whose angles are those of `Run.angle`."""
    first = (arc.start if arc.sweep > 0 else arc.end) - arc.centre
    centre = gp_Pnt(arc.centre.real, arc.centre.imag, level)
    return gp_Ax2(centre, _UP, gp_Dir(first.real, first.imag, 0))


class Edges:
    """Makes each vertex and upright edge once, so that the faces which meet there share it."""

    def __init__(self) -> None:
        self._vertices: dict[tuple[complex, float], Any] = {}
        self._uprights: dict[tuple[complex, float, float], Any] = {}

    def level(self, piece: Run, level: float, of: Run) -> Any:
        """A piece of a run, or all of it, in either direction."""
        if piece.sweep < 0:
            return TopoDS.Edge_s(self.level(piece.reversed(), level, of).Reversed())
        ends = self._vertex(piece.start, level), self._vertex(piece.end, level)
        if not piece.sweep:
            return BRepBuilderAPI_MakeEdge(*ends).Edge()
        first = of.angle(piece.at(0.5)) - piece.sweep / 2
        circle = Geom_Circle(frame_of(of, level), of.radius)
        return BRepBuilderAPI_MakeEdge(circle, *ends, first, first + piece.sweep).Edge()

    def upright(self, corner: complex, start: float, end: float) -> Any:
        """Its parameter is its height."""
        if end < start:
            return TopoDS.Edge_s(self.upright(corner, end, start).Reversed())
        if (key := (corner, start, end)) not in self._uprights:
            line = Geom_Line(gp_Pnt(corner.real, corner.imag, 0), _UP)
            ends = self._vertex(corner, start), self._vertex(corner, end)
            self._uprights[key] = BRepBuilderAPI_MakeEdge(line, *ends, start, end).Edge()
        return self._uprights[key]

    def _vertex(self, point: complex, level: float) -> Any:
        if (point, level) not in self._vertices:
            place = gp_Pnt(point.real, point.imag, level)
            self._vertices[point, level] = BRepBuilderAPI_MakeVertex(place).Vertex()
        return self._vertices[point, level]


def wire(edges: Iterable[Any]) -> Any:
    """Of edges that share their vertices, and close."""
    builder, made = BRep_Builder(), TopoDS_Wire()
    builder.MakeWire(made)
    for edge in edges:
        builder.Add(made, edge)
    made.Closed(True)
    return made


def level_face(wires: Sequence[Any], level: float) -> Any:
    """It faces upwards. The outer wire comes first and runs anticlockwise, unlike the others."""
    outer, *holes = wires
    face = BRepBuilderAPI_MakeFace(gp_Pln(gp_Pnt(0, 0, level), _UP), outer, False)
    for hole in holes:
        face.Add(hole)
    return face.Face()


def solid_of(faces: Iterable[Any]) -> cq.Solid:
    """From faces that share their edges and face outwards."""
    builder, shell, solid = BRep_Builder(), TopoDS_Shell(), TopoDS_Solid()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    shell.Closed(True)
    builder.MakeSolid(solid)
    builder.Add(solid, shell)
    return cq.Solid(solid)
