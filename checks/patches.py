"""A digest of what a mesh holds within a box, which a change elsewhere leaves the same.

The triangles that touch the box would do, but a change at one end of a flat face redraws the
triangles all over it. So a face square to an axis counts by its outline instead. Three rays through
one point then tell on which side of that outline the face lies, and where the material is.
"""

import hashlib

import numpy as np
from manifold3d import Manifold

from ..parts.body import Mesh
from . import meshes
from .meshes import Floats

_PROBE = np.array([0.4142, 0.5773, 0.4472])  # shares of the box, so that it lies on no edge
_DIGITS = 7  # of a millimetre, above the rounding of a ray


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
        pieces = pieces[np.argsort(pieces[:, 0] << 32 | pieces[:, 1], kind="stable")]
        corners = meshes.corners(Mesh(mesh.vertices, pieces[:, :3]))
        self._low, self._high = corners.min(axis=0), corners.max(axis=0)
        self._pieces = np.c_[corners.reshape(9, -1).T, pieces[:, 3]].copy()

    def within(self, box: Floats) -> str:
        """Equal for two meshes only if they enclose the same part of this box."""
        low, high = box
        touching = ((self._low <= high[:, None]) & (self._high >= low[:, None])).all(axis=0)
        probe = low + _PROBE * (high - low)
        crossed = [
            [
                (round(at, _DIGITS), facing > 0)
                for at, facing in meshes.crossings(self._solid, probe + way * back, way, length)
            ]
            for way, back, length in zip(np.eye(3), low - probe, high - low, strict=True)
        ]
        inside = int(self._solid.winding_number(probe[None])[0])
        digest = hashlib.sha256(self._pieces.compress(touching, axis=0).data)
        digest.update(repr((box.tolist(), crossed, inside)).encode())
        return digest.hexdigest()
