"""A solid's flat and round faces, by which its features are confirmed and measured."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ..parts.body import Mesh
from ..parts.features import Cylinder
from .findings import Unmeasurable
from .meshes import Flags, Floats, apply, dots

PARALLEL = 1e-6  # 1 − cosine: about 0.08°
_ON_SURFACE = 2e-4  # mm: single precision, up to 2 m from the origin
_BATCH = 256  # points tried at once: few enough to stay in the processor's cache
_LEAST_ARC = math.radians(100)  # less than this locates nothing; half of a split seat has 180°
_SEARCH = 0.25  # of its diameter: how far from its claimed place and size a surface is looked for


class Round(NamedTuple):
    """A cylindrical surface that runs `length` from `origin` along `axis`."""

    origin: Floats
    axis: Floats
    diameter: float
    length: float

    @classmethod
    def claimed(cls, feature: Cylinder) -> Round:
        return cls(np.array(feature.origin), unit(feature.axis), feature.diameter, feature.length)

    def placed(self, matrix: Floats) -> Round:
        return self._replace(origin=apply(matrix, self.origin), axis=matrix[:3, :3] @ self.axis)

    def at(self, station: float) -> Floats:
        return self.origin + station * self.axis

    def station(self, point: Floats) -> float:
        return float((point - self.origin) @ self.axis)

    def stations(self, other: Round) -> tuple[float, float]:
        """Where the other begins and ends along this one's axis."""
        ends = self.station(other.origin), self.station(other.at(other.length))
        return min(ends), max(ends)

    def shared_length(self, other: Round) -> float:
        """Negative if there is a gap between them."""
        start, end = self.stations(other)
        return min(end, self.length) - max(start, 0.0)

    def eccentricity(self, other: Round) -> float:
        """How far the other's axis is from this one's, at the worse end of this one."""
        ends = np.array([self.origin, self.at(self.length)])
        return float(off_axis(ends, other.origin, other.axis).max())


@dataclass(frozen=True, eq=False)
class Surfaces:
    """Planes as rows of (a, b, c, d); cylinders, cones and tori as one row each of the rest."""

    planes: Floats
    start: Floats
    end: Floats
    axis: Floats
    radii: Floats
    """At the start and at the end."""
    arc: Floats
    cylinder: Flags
    inside: Flags

    @classmethod
    def read(cls, survey: dict[str, list[Any]]) -> Surfaces:
        rows = np.array(survey["rounds"], np.float64).reshape(-1, 14)
        start, end, axis, radii, rest = np.split(rows, [3, 6, 9, 11], axis=1)
        planes = np.array(survey["planes"], np.float64).reshape(-1, 4)
        return cls(planes, start, end, axis, radii, rest[:, 0], rest[:, 1] > 0, rest[:, 2] > 0)

    def round(self, row: int) -> Round:
        length = float((self.end[row] - self.start[row]) @ self.axis[row])
        return Round(self.start[row], self.axis[row], 2 * float(self.radii[row, 0]), length)

    def never_inside(self, mesh: Mesh) -> Flags:
        """The triangles on flat faces and in bores, which leave none of the solid outside them."""
        points, bores = mesh.vertices, np.flatnonzero(self.cylinder & self.inside)
        start, axis, radius = self.start[bores], self.axis[bores], self.radii[bores, 0]
        # Each surface as a polynomial of a point, which near the surface is its distance from it.
        across = np.eye(3) - axis[:, :, None] * axis[:, None]
        foot = np.einsum("ijk,ik->ij", across, start)
        rounds = np.c_[across.reshape(-1, 9), -2 * foot, dots(foot, foot) - radius**2]
        flats = np.c_[np.zeros((len(self.planes), 9)), self.planes]
        factors = np.vstack([rounds / (2 * radius[:, None]), flats]).T.copy()
        products = (points[:, :, None] * points[:, None]).reshape(-1, 9)
        terms = np.c_[products, points, np.ones(len(points))]
        batches = np.array_split(terms, len(terms) // _BATCH + 1)
        on = np.concatenate([abs(each @ factors) < _ON_SURFACE for each in batches])
        point, bore = np.divmod(np.flatnonzero(on[:, : len(bores)]), max(len(bores), 1))
        station = dots(points[point] - start[bore], axis[bore])
        length = dots(self.end[bores] - start, axis)[bore]
        on[point, bore] = (station > -_ON_SURFACE) & (station < length + _ON_SURFACE)
        a, b, c = np.packbits(on, axis=1).take(mesh.faces.T, axis=0)
        return (a & b & c).any(axis=1)

    def find(self, feature: Cylinder) -> Round | None:
        """The surface nearest to the claim, with its chamfers and fillets, as far as is claimed."""
        claim = Round.claimed(feature)
        ends = (np.stack([self.start, self.end], axis=1) - claim.origin) @ claim.axis
        low, high = ends.min(axis=1), ends.max(axis=1)
        away = off_axis(claim.at(claim.length / 2), self.start, self.axis)
        error = away + abs(2 * self.radii[:, 0] - claim.diameter)
        beside = (abs(self.axis @ claim.axis) > 1 - PARALLEL) & (high > 1e-6)
        beside &= low < claim.length - 1e-6
        like = beside & self.cylinder & (self.inside == feature.inside)
        like &= error < _SEARCH * claim.diameter
        if not like.any():
            return None
        found = self.round(int(np.argmin(np.where(like, error, np.inf))))
        coaxial = beside & (off_axis(self.start, found.origin, found.axis) < _ON_SURFACE)
        meets = coaxial & (abs(2 * self.radii - found.diameter) < _ON_SURFACE).any(axis=1)
        if self.arc[meets & like].sum() < _LEAST_ARC:
            return None
        rows = meets & (like | ~self.cylinder)
        start, end = max(low[rows].min(), 0.0), min(high[rows].max(), claim.length)
        origin = found.at(found.station(claim.at(start)))
        return Round(origin, claim.axis, found.diameter, float(end - start))

    def level(self, point: Floats, axis: Floats) -> float | None:
        """How far along the axis from the point the nearest flat face square to it lies."""
        square = self.planes[abs(self.planes[:, :3] @ axis) > 1 - PARALLEL]
        levels = -(square[:, :3] @ point + square[:, 3]) / (square[:, :3] @ axis)
        return float(levels[np.argmin(abs(levels))]) if levels.size else None


def unit(direction: Any) -> Floats:
    if not (length := np.linalg.norm(direction)) > 0:
        raise Unmeasurable("Its axis or direction is zero")
    return np.divide(direction, length)


def off_axis(points: Floats, origin: Floats, axis: Floats) -> Floats:
    arm = points - origin
    square = arm - dots(arm, axis)[..., None] * axis
    return np.sqrt(dots(square, square))
