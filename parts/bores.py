"""Holes gathered into bores: those that follow each other on one axis, as a counterbore does."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import cadquery as cq
import numpy as np

from .contours import Run
from .features import Hole
from .holes import frame_of, hexagon, roof_of, side_of
from .placement import Placement, Vector, along, opposite
from .profiles import TOLERANCE, face_within
from .solids import Point, extruded, prism, revolved

_DIGITS = 9


class Form(NamedTuple):
    """What is taken out, from z = 0 upwards."""

    side: tuple[Point, ...]
    """The corners of its profile, as (radius, z)."""
    section: str = "round"

    @property
    def length(self) -> float:
        return self.side[-1][1]

    @property
    def reach(self) -> float:
        """From its axis."""
        radius = max(radius for radius, _ in self.side)
        if self.section == "round":
            return radius
        return (hexagon(2 * radius)[0] if self.section == "hexagon" else roof_of(radius)[1])[0]

    def solid(self) -> cq.Solid:
        radius = self.side[0][0]
        if self.section == "round":
            return revolved([(0, 0), *self.side, (0, self.length)])
        if self.section == "hexagon":
            return prism(hexagon(2 * radius), 0, self.length)
        eave, ridge, other = (complex(*corner) for corner in roof_of(radius))
        belly = Run(other, eave, 0, math.tau - 2 * cmath.phase(other))
        return extruded(face_within([Run(eave, ridge), Run(ridge, other), belly]), 0, self.length)


class Bore(NamedTuple):
    holes: tuple[Hole, ...]
    frame: Placement
    form: Form


def bores_of(holes: Sequence[Hole]) -> Iterator[Bore]:
    """A hole that no `Form` describes is left out."""
    lines: dict[tuple[Vector, ...], list[Hole]] = defaultdict(list)
    for hole in holes:
        if hole.ceiling_step or hole.chamfer >= hole.length:
            continue
        if hole.form == "round" and not hole.roof:
            axis = frame_of(hole).z
            axis = max(axis, opposite(axis))
            foot = np.round(along(hole.origin, axis, -np.dot(hole.origin, axis)), _DIGITS)
            lines[axis, tuple(foot)].append(hole)
        elif not hole.chamfer:
            section = "hexagon" if hole.form == "hexagon" else "roofed"
            yield Bore((hole,), frame_of(hole), Form(tuple(side_of(hole)), section))
    for (axis, _), own in lines.items():
        sides = sorted(((_along(hole, axis), hole) for hole in own), key=lambda x: x[0][0][1])
        first = 0
        for index, (side, _) in enumerate(sides, 1):
            if index == len(sides) or abs(sides[index][0][0][1] - side[-1][1]) > TOLERANCE:
                yield _joined(sides[first:index], axis)
                first = index


def _along(hole: Hole, axis: Vector) -> list[Point]:
    """Its profile, in rising order of place on the axis."""
    start, sense = float(np.dot(hole.origin, axis)), 1 if np.dot(hole.axis, axis) > 0 else -1
    return [(radius, start + sense * depth) for radius, depth in side_of(hole)][::sense]


def _joined(sides: Sequence[tuple[list[Point], Hole]], axis: Vector) -> Bore:
    holes, low, corners = tuple(hole for _, hole in sides), sides[0][0][0][1], list[Point]()
    for side, _ in sides:
        (radius, z), *rest = ((radius, round(z - low, _DIGITS)) for radius, z in side)
        if not corners or abs(corners[-1][0] - radius) > TOLERANCE:
            corners.append((radius, corners[-1][1] if corners else z))
        elif abs(corners[-2][0] - rest[0][0]) < TOLERANCE and abs(rest[0][0] - radius) < TOLERANCE:
            corners.pop()  # one cylinder goes on as another
        corners += rest
    origin = along(holes[0].origin, axis, low - float(np.dot(holes[0].origin, axis)))
    return Bore(holes, Placement.at(origin, axis), Form(tuple(corners)))
