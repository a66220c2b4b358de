"""The thinnest wall of a print, by rays from its surface into the material."""

import math
from typing import NamedTuple

import numpy as np

from ..parts.body import Mesh
from . import meshes
from .meshes import Floats, Indices

# Faces that open wider than this make an edge, not a wall: a chamfer has 45°, and the flanks at a
# tooth's tip have at least twice the pressure angle.
WEDGE = 25.0
_SPACING = 2.0  # mm between rays, where triangles are not smaller
_MOST_RAYS = 6000  # beyond which those on wide faces are spread further apart
_NORMAL_BINS = 4  # per unit, so that each side of a small feature gets a ray
_BELOW = 1e-4  # mm: where a ray starts, so that it misses its own triangle
_GOLDEN = 0.7548776662, 0.5698402910  # steps that fill a square evenly (the R2 sequence)


class Wall(NamedTuple):
    thickness: float
    place: Floats


def thinnest(mesh: Mesh, reach: float) -> Wall | None:
    """None if no wall is thinner than `reach`."""
    normal, area = meshes.normals(mesh)
    spacing = max(_SPACING, math.sqrt(area.sum() / _MOST_RAYS))
    points, face = _samples(mesh, area, spacing)
    cells = np.c_[np.floor(points / spacing), np.round(normal[face] * _NORMAL_BINS)].astype(
        np.int64
    )
    _, chosen = np.unique(cells @ (1021 ** np.arange(6)), return_index=True)
    inward = -normal[face[chosen]]
    starts = points[chosen] + inward * _BELOW
    solid, parallel, walls = meshes.to_manifold(mesh), math.cos(math.radians(WEDGE)), []
    for index, ray in enumerate(
        zip(starts.tolist(), (starts + inward * reach).tolist(), strict=True)
    ):
        if (hits := solid.ray_cast(*ray)) and inward[index] @ hits[0].normal > parallel:
            walls.append((hits[0].distance * reach + _BELOW, index))
    if not walls:
        return None
    thickness, index = min(walls)
    return Wall(thickness, starts[index] + inward[index] * thickness / 2)


def _samples(mesh: Mesh, area: Floats, spacing: float) -> tuple[Floats, Indices]:
    """Points on each triangle that is more than a sliver, and their triangles."""
    longest = meshes.longest_sides(mesh)
    counts = np.ceil(np.maximum(area / spacing**2, longest / (4 * spacing))).astype(np.int64)
    counts[2 * area < 1e-3 * longest] = 0
    face = np.repeat(np.arange(len(area)), counts)
    number = np.arange(len(face)) - np.repeat(np.cumsum(counts) - counts, counts)
    shares = (1 / 3 + number[:, None] * _GOLDEN) % 1
    shares = np.where(shares.sum(axis=1, keepdims=True) > 1, 1 - shares, shares)
    weights = np.c_[shares, 1 - shares.sum(axis=1)]
    return np.einsum("ij,ijk->ik", weights, mesh.vertices.take(mesh.faces[face], axis=0)), face
