"""A ring of identical teeth, put together face by face.

Sweeping or sewing a few hundred faces takes the kernel a second; naming their shared edges
ourselves takes it a hundredth of that.
"""
# pyright: reportAttributeAccessIssue=false

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import cadquery as cq
import numpy as np
from numpy.typing import NDArray
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeVertex
from OCP.BRepLib import BRepLib
from OCP.Geom import Geom_BSplineSurface, Geom_ConicalSurface, Geom_Plane
from OCP.Geom2d import Geom2d_Line
from OCP.Geom2dAPI import Geom2dAPI_Interpolate
from OCP.GeomAPI import GeomAPI_Interpolate
from OCP.gp import gp, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Vec, gp_Vec2d
from OCP.TColgp import TColgp_Array2OfPnt, TColgp_HArray1OfPnt, TColgp_HArray1OfPnt2d
from OCP.TColStd import TColStd_HArray1OfReal
from OCP.TopAbs import TopAbs_FORWARD
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS_Face, TopoDS_Wire

Points = NDArray[np.float64]
Kernel = Any  # a curve, surface or shape of the kernel's own

TOLERANCE = 1e-7  # mm, the kernel's default
SWEEP_END = 0.8125  # a sweep's last parameter; by this odd value the mesher knows its faces
_BUILDER = BRep_Builder()


class Band(NamedTuple):
    """The toothed faces, and the edges round their two ends, all anticlockwise."""

    faces: list[Kernel]
    bottom: list[Kernel]
    top: list[Kernel]


class Cone(NamedTuple):
    """About Z, opening upwards."""

    tip: float
    half_angle: float
    """Degrees."""
    seam: float
    """Radians from +X."""


def spline(
    points: Points, parameters: Points | None = None, end_slopes: Points | None = None
) -> Kernel:
    """A cubic through points in space, by the length of its chords unless told otherwise."""
    through, at = TColgp_HArray1OfPnt(1, len(points)), TColStd_HArray1OfReal(1, len(points))
    values = chord_lengths(points) if parameters is None else parameters
    for index, (point, value) in enumerate(zip(points.tolist(), values.tolist(), strict=True), 1):
        through.SetValue(index, gp_Pnt(*point))
        at.SetValue(index, value)
    interpolation = GeomAPI_Interpolate(through, at, False, 1e-9)
    if end_slopes is not None:
        interpolation.Load(*(gp_Vec(*slope) for slope in end_slopes.tolist()), False)
    interpolation.Perform()
    return interpolation.Curve()


def chord_lengths(points: Points) -> Points:
    return np.append(0.0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))


def repeated(tooth: Sequence[Kernel], count: int) -> list[Kernel]:
    """One tooth's curves or surfaces, copied round the Z axis."""
    axis, pitch = gp.OZ_s(), 2 * math.pi / count
    return [each.Rotated(axis, index * pitch) for index in range(count) for each in tooth]


def band(tooth: Sequence[Kernel], count: int, path: Kernel) -> Band:
    """Sweep one tooth's splines upwards and repeat them.

    The tooth is turned, scaled about the origin and lifted so that the point (1, 0, 0) follows
    `path`, a spline with parameters from 0 to `SWEEP_END`.
    """
    surfaces = repeated([_swept(curve, path) for curve in tooth], count)
    lower, upper = ([surface.VIso(v) for surface in surfaces] for v in (0.0, SWEEP_END))
    feet, heads = _corners(lower), _corners(upper)
    bottom, top = _loop(lower, feet), _loop(upper, heads)
    rails = [
        BRepBuilderAPI_MakeEdge(surface.UIso(0.0), foot, head, 0.0, SWEEP_END).Edge()
        for surface, foot, head in zip(surfaces, feet, heads, strict=True)
    ]
    along, up = gp_Dir2d(1, 0), gp_Dir2d(0, 1)
    faces = []
    for index, surface in enumerate(surfaces):
        left, right = rails[index], rails[(index + 1) % len(rails)]
        sides = (
            (bottom[index], Geom2d_Line(gp_Pnt2d(0, 0), along)),
            (right, Geom2d_Line(gp_Pnt2d(lower[index].LastParameter(), 0), up)),
            (top[index].Reversed(), Geom2d_Line(gp_Pnt2d(0, SWEEP_END), along)),
            (left.Reversed(), Geom2d_Line(gp_Pnt2d(0, 0), up)),
        )
        faces.append(face(surface, sides))
    return Band(faces, bottom, top)


def face(
    surface: Kernel, sides: Iterable[tuple[Kernel, Kernel]], tolerance: float = TOLERANCE
) -> Kernel:
    """A face inside edges that run anticlockwise, each with its curve in the surface's (u, v)."""
    result, wire = TopoDS_Face(), TopoDS_Wire()
    _BUILDER.MakeFace(result, surface, TOLERANCE)
    _BUILDER.MakeWire(wire)
    for edge, trace in sides:
        if trace:
            _BUILDER.UpdateEdge(cq.Edge(edge).wrapped, trace, result, tolerance)
        _BUILDER.Add(wire, edge)
    wire.Closed(True)
    _BUILDER.Add(result, wire)
    return result


def flat_face(edges: Sequence[Kernel], z: float) -> Kernel:
    """It faces up."""
    return face(Geom_Plane(gp_Pnt(0, 0, z), gp.DZ_s()), ((edge, None) for edge in edges))


def cone_face(
    cone: Cone,
    circle: Kernel,
    edges: Sequence[Kernel],
    traces: Sequence[Points],
    parameters: Sequence[Points],
    tolerance: float,
) -> Kernel:
    """The part of a cone between a circle and an end of a band above it, facing away from the axis.

    `traces` has one tooth's points as (angle from the seam, distance from the cone's tip), at the
    `parameters` of its splines.
    """
    frame = gp_Ax3(
        gp_Pnt(0, 0, cone.tip), gp.DZ_s(), gp_Dir(math.cos(cone.seam), math.sin(cone.seam), 0)
    )
    surface = Geom_ConicalSurface(frame, math.radians(cone.half_angle), 0.0)
    foot, head = TopExp.FirstVertex_s(circle), TopExp.FirstVertex_s(edges[0])
    low = frame.Location().Distance(BRep_Tool.Pnt_s(foot))
    seam = BRepBuilderAPI_MakeEdge(surface.UIso(0.0), foot, head, low, traces[0][0, 1]).Edge()
    tooth = [_trace(*each) for each in zip(traces, parameters, strict=True)]
    pitch = 2 * math.pi * len(tooth) / len(edges)
    teeth = [
        (
            edge.Reversed(),
            tooth[index % len(tooth)].Translated(gp_Vec2d(index // len(tooth) * pitch, 0)),
        )
        for index, edge in enumerate(edges)
    ]
    round_about = Geom2d_Line(gp_Pnt2d(0, low), gp_Dir2d(1, 0))
    sides = [(circle, round_about), (seam, None), *reversed(teeth), (seam.Reversed(), None)]
    result = face(surface, sides, tolerance)
    rising, falling = (Geom2d_Line(gp_Pnt2d(u, 0), gp_Dir2d(0, 1)) for u in (2 * math.pi, 0))
    _BUILDER.UpdateEdge(seam, rising, falling, result, TOLERANCE)
    BRepLib.UpdateTolerances_s(result)
    return result


def circle(body: cq.Shape, radius: float, z: float) -> Kernel:
    """The edge of a turned body at a corner of its outline, running anticlockwise."""
    edge = min(
        (edge for edge in body.Edges() if edge.IsClosed()),
        key=lambda edge: math.dist((reach(edge), height(edge)), (radius, z)),
    )
    return cq.Edge(edge.wrapped.Oriented(TopAbs_FORWARD)).wrapped


def reach(shape: cq.Shape) -> float:
    """How far its vertices lie from the Z axis."""
    return max(math.hypot(vertex.X, vertex.Y) for vertex in shape.Vertices())


def height(shape: cq.Shape) -> float:
    return max(vertex.Z for vertex in shape.Vertices())


def _corners(curves: Sequence[Kernel]) -> list[Kernel]:
    return [
        BRepBuilderAPI_MakeVertex(each.Value(each.FirstParameter())).Vertex() for each in curves
    ]


def _loop(curves: Sequence[Kernel], corners: Sequence[Kernel]) -> list[Kernel]:
    return [
        BRepBuilderAPI_MakeEdge(
            curve, start, end, curve.FirstParameter(), curve.LastParameter()
        ).Edge()
        for curve, start, end in zip(curves, corners, (*corners[1:], corners[0]), strict=True)
    ]


def _trace(points: Points, parameters: Points) -> Kernel:
    through, at = TColgp_HArray1OfPnt2d(1, len(points)), TColStd_HArray1OfReal(1, len(points))
    for index, (point, value) in enumerate(
        zip(points.tolist(), parameters.tolist(), strict=True), 1
    ):
        through.SetValue(index, gp_Pnt2d(*point))
        at.SetValue(index, value)
    interpolation = Geom2dAPI_Interpolate(through, at, False, 1e-9)
    interpolation.Perform()
    return interpolation.Curve()


def _swept(curve: Kernel, path: Kernel) -> Kernel:
    plan, moves = (
        np.array([each.Pole(index + 1).Coord() for index in range(each.NbPoles())])
        for each in (curve, path)
    )
    turned = np.outer(plan[:, 0] + 1j * plan[:, 1], moves[:, 0] + 1j * moves[:, 1])
    heights = np.outer(plan[:, 2], np.hypot(moves[:, 0], moves[:, 1])) + moves[:, 2]
    poles = TColgp_Array2OfPnt(1, len(plan), 1, len(moves))
    for (row, column), point in np.ndenumerate(turned):
        poles.SetValue(row + 1, column + 1, gp_Pnt(point.real, point.imag, heights[row, column]))
    return Geom_BSplineSurface(
        poles,
        *(curve.Knots(), path.Knots()),
        *(curve.Multiplicities(), path.Multiplicities()),
        *(curve.Degree(), path.Degree()),
    )
