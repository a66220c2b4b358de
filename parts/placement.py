"""Rigid placements, with no kernel behind them."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

Vector = tuple[float, float, float]

ORIGIN: Vector = (0.0, 0.0, 0.0)
X: Vector = (1.0, 0.0, 0.0)
Y: Vector = (0.0, 1.0, 0.0)
Z: Vector = (0.0, 0.0, 1.0)
DOWN: Vector = (0.0, 0.0, -1.0)
SIDES = {"left": 1, "right": -1}  # the sign of y, in a machine that faces +X


def vector(values: ArrayLike) -> Vector:
    """A tuple with rounding noise and negative zeros removed, so that equal points hash equal."""
    x, y, z = np.asarray(values, float).tolist()
    return round(x, 12) + 0.0, round(y, 12) + 0.0, round(z, 12) + 0.0


def opposite(direction: Vector) -> Vector:
    return vector(np.negative(direction))


def along(point: Vector, direction: Vector, distance: float) -> Vector:
    return vector(np.add(point, np.multiply(direction, distance)))


@dataclass(frozen=True)
class Placement:
    """Where a part's origin and its X and Z axes lie. `a * b` places `b` in the frame `a`."""

    origin: Vector = ORIGIN
    x: Vector = X
    z: Vector = Z

    @classmethod
    def at(cls, origin: Vector = ORIGIN, z: Vector = Z, x: Vector | None = None) -> Placement:
        """A frame with its Z axis along `z` and its X axis as near to `x` as is square to it."""
        axis = np.divide(z, np.linalg.norm(z))
        hint = np.array(x or (Y if abs(axis[0]) > 0.9 else X))
        across = hint - axis * (hint @ axis)
        return cls(vector(origin), vector(across / np.linalg.norm(across)), vector(axis))

    @classmethod
    def from_matrix(cls, matrix: NDArray[np.float64]) -> Placement:
        return cls(vector(matrix[:3, 3]), vector(matrix[:3, 0]), vector(matrix[:3, 2]))

    @property
    def matrix(self) -> NDArray[np.float64]:
        (a, b, c), (d, e, f) = self.z, self.x
        y = b * f - c * e, c * d - a * f, a * e - b * d  # NumPy's cross product is far slower
        return np.array([*zip(self.x, y, self.z, self.origin, strict=True), (0, 0, 0, 1)], float)

    def __mul__(self, other: Placement) -> Placement:
        return Placement.from_matrix(self.matrix @ other.matrix)

    def inverse(self) -> Placement:
        return Placement.from_matrix(np.linalg.inv(self.matrix).astype(np.float64))

    def moved(self, x: float = 0, y: float = 0, z: float = 0) -> Placement:
        """Moved along its own axes."""
        return self * Placement((x, y, z))

    def turned(self, angle: float) -> Placement:
        """Turned about its own Z axis, in degrees."""
        radians = math.radians(angle)
        return self * Placement(x=(math.cos(radians), math.sin(radians), 0.0))

    def flipped(self) -> Placement:
        """Turned over about its own X axis."""
        return Placement(self.origin, self.x, opposite(self.z))

    def point(self, point: Vector) -> Vector:
        return vector(self.matrix[:3, :3] @ point + self.origin)

    def direction(self, direction: Vector) -> Vector:
        return vector(self.matrix[:3, :3] @ direction)
