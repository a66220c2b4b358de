"""The flat and the round faces of a solid, with their exact sizes."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import mul, sub
from typing import Any, Literal

import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.gp import gp_Pnt, gp_Vec
from OCP.TopAbs import TopAbs_REVERSED

from ...parts.body import Body
from ...parts.topology import faces_in, foot_on
from .marks import Floats

SAME = 2e-3  # mm: sizes and places that are nearer than this are one
_MOST_OF_A_TURN = 1.1 * math.pi


@dataclass(frozen=True, eq=False)
class Flat:
    normal: Floats
    corners: Floats
    """Of a rectangle round it."""

    @property
    def extent(self) -> float:
        return math.dist(self.corners[0], self.corners[3])


@dataclass(frozen=True, eq=False)
class Round:
    """A face of revolution. It has the first radius at `start` and the second at `end`."""

    kind: Literal["cylinder", "cone", "torus"]
    axis: Floats
    start: Floats
    end: Floats
    radii: tuple[float, float]
    sweep: float
    """Radians."""
    inside: bool
    """It faces its axis."""
    middle: Floats
    """A point on it."""
    blend: float = 0.0
    """The radius of a torus's tube."""

    @property
    def whole(self) -> bool:
        """A bore or a boss, as against a rounded corner or the end of a slot."""
        return self.sweep > _MOST_OF_A_TURN


def faces_of(body: Body) -> tuple[list[Flat], list[Round]]:
    """The sectors of one round face count as one."""
    flats: list[Flat] = []
    rounds: dict[tuple[Any, ...], Round] = {}
    for face in faces_in(body.solid):
        surface = BRepAdaptor_Surface(face, False)
        kind = surface.GetType()
        if kind != GeomAbs_SurfaceType.GeomAbs_Plane and kind not in _ROUNDS:
            continue
        bounds = BRepTools.UVBounds_s(face)
        us, vs = bounds[:2], bounds[2:]
        point, along_u, along_v = gp_Pnt(), gp_Vec(), gp_Vec()
        surface.D1(sum(us) / 2, sum(vs) / 2, point, along_u, along_v)
        sign = -1 if face.Orientation() == TopAbs_REVERSED else 1
        normal = [sign * each for each in along_u.Crossed(along_v).Normalized().Coord()]
        if kind not in _ROUNDS:
            corners = [surface.Value(u, v).Coord() for u in us for v in vs]
            flats.append(Flat(np.array(normal), np.array(corners)))
            continue
        found = _round(surface, us, vs, point, normal)
        ends = zip((found.start.tolist(), found.end.tolist()), found.radii, strict=True)
        rims = sorted(tuple(round(1000 * each) for each in (*p, r)) for p, r in ends)
        if (key := (found.kind, found.inside, *rims)) in rounds:
            found = replace(found, sweep=found.sweep + rounds[key].sweep)
        rounds[key] = found
    return flats, list(rounds.values())


_ROUNDS: dict[Any, Literal["cylinder", "cone", "torus"]] = {
    GeomAbs_SurfaceType.GeomAbs_Cylinder: "cylinder",
    GeomAbs_SurfaceType.GeomAbs_Cone: "cone",
    GeomAbs_SurfaceType.GeomAbs_Torus: "torus",
}


def _round(
    surface: Any, us: Sequence[float], vs: Sequence[float], point: Any, normal: Sequence[float]
) -> Round:
    kind = _ROUNDS[surface.GetType()]
    shape = getattr(surface, kind.capitalize())()
    axis, middle = shape.Axis(), point.Coord()
    start, end = (foot_on(axis, surface.Value(us[0], v)) for v in vs)
    spoke = map(sub, middle, foot_on(axis, point).place)
    inside = sum(map(mul, spoke, normal)) < 0
    blend = shape.MinorRadius() if kind == "torus" else 0.0
    way, low, high, on = np.array([axis.Direction().Coord(), start.place, end.place, middle])
    return Round(kind, way, low, high, (start.radius, end.radius), us[1] - us[0], inside, on, blend)
