"""A digest of what a mesh holds within a region, which a change elsewhere leaves the same.

The triangles that touch it would do, but a change at one end of a flat face redraws the
triangles all over it. So a face square to an axis counts by its outline instead. Three rays through
one point then tell on which side of that outline the face lies, and where the material is.
"""

import hashlib
import math
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold

from ..parts.body import Mesh
from ..parts.ordering import stable_order
from . import meshes
from .meshes import Floats

_PROBE = np.array([0.4142, 0.5773, 0.4472])  # shares of the box, so that it lies on no edge
_DIGITS = 7  # of a millimetre, above the rounding of a ray


class Region(NamedTuple):
    """What a box holds within `radius` of its middle line along one axis, as round a wheel."""

    box: Floats
    axis: int = 0
    radius: float = math.inf

    @classmethod
    def around(cls, points: Floats, axis: int) -> "Region":
        """The points have a row for each axis."""
        box = np.array([points.min(axis=1), points.max(axis=1)])
        x, y = np.delete(points - box.mean(axis=0)[:, None], axis, 0)
        return cls(box, axis, math.sqrt((x * x + y * y).max()))

    def grown(self, by: Floats) -> "Region":
        """For points that may each move to anywhere within the box `by`."""
        x, y = np.delete(by[1] - by[0], self.axis)
        return Region(self.box + by, self.axis, self.radius + math.hypot(x, y) / 2)


class Patches:
    def __init__(self, mesh: Mesh, solid: Manifold) -> None:
        self._solid = solid
        square = np.ptp(meshes.corners(mesh), axis=0) == 0
        others = mesh.faces[~square.any(axis=0)]
        rows = [np.c_[others, np.full(len(others), -1)]]
        for axis, flat in enumerate(square):
            start, end = meshes.outline(mesh.faces[flat])
            rows.append(np.c_[start, end, end, np.full(len(end), axis)])
        pieces = np.concatenate(rows)
        # A part's vertices are in order of place, so this order survives a change elsewhere.
        pieces = pieces.take(stable_order(pieces[:, 0] * len(mesh.vertices) + pieces[:, 1]), 0)
        corners = meshes.corners(Mesh(mesh.vertices, pieces[:, :3]))
        self._low, self._high = corners.min(axis=0), corners.max(axis=0)
        self._pieces = np.c_[corners.reshape(9, -1).T, pieces[:, 3]].copy()

    def within(self, region: Region) -> str:
        """Equal for two meshes only if they enclose the same part of this region."""
        (low, high), across = region.box, [axis for axis in range(3) if axis != region.axis]
        probe, middle = low + _PROBE * (high - low), (low + high)[across, None] / 2
        # Every plane through the region must meet a ray where the outlines are known.
        radius = math.hypot(region.radius, abs(probe[across, None] - middle).max())
        near = np.flatnonzero(((self._low <= high[:, None]) & (self._high >= low[:, None])).all(0))
        nearest = middle.clip(self._low.take(near, 1)[across], self._high.take(near, 1)[across])
        touching = near[np.hypot(*(nearest - middle)) <= radius]
        crossed = [
            [
                (round(at, _DIGITS), facing > 0)
                for at, facing in meshes.crossings(self._solid, probe + way * back, way, length)
            ]
            for way, back, length in zip(np.eye(3), low - probe, high - low, strict=True)
        ]
        inside = int(self._solid.winding_number(probe[None])[0])
        digest = hashlib.sha256(self._pieces.take(touching, axis=0).data)
        digest.update(repr((region.box.tolist(), region[1:], crossed, inside)).encode())
        return digest.hexdigest()
