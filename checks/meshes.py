"""Operations on triangle meshes, with no Python loop over their triangles."""

import math
from typing import Any

import manifold3d
import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from ..parts.body import CHORD, Mesh

Floats = NDArray[Any]  # float64, which numpy's stubs lose track of
Indices = NDArray[np.int64]
Flags = NDArray[np.bool_]

_STIFFNESS = 1e4  # how much more a held triangle weighs than a vertex's wish to stay put
LONGEST_MOVE = 4.0  # times the offset: a knife edge would otherwise retreat without limit
_CHUNK = 64  # points that share one search for nearby triangles
_DEPTH_SAMPLES = 48


def to_manifold(mesh: Mesh) -> Manifold:
    vertices = np.ascontiguousarray(mesh.vertices, np.float64)
    return Manifold(manifold3d.Mesh64(vertices, np.ascontiguousarray(mesh.faces, np.uint64)))


def to_mesh(solid: Manifold) -> Mesh:
    mesh = solid.to_mesh64()
    return Mesh(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, np.int32))


def dots(a: Floats, b: Floats) -> Floats:
    return np.einsum("...i,...i->...", a, b)


def apply(matrix: Floats, points: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def inverse(matrix: Floats) -> Floats:
    return np.linalg.inv(matrix)


def spread(count: int, most: int) -> Indices:
    """At most `most` of the indices below `count`, evenly spaced."""
    return np.arange(count) if count <= most else np.linspace(0, count - 1, most).astype(np.int64)


def corners(mesh: Mesh) -> Floats:
    """As (corner, xyz, triangle), since numpy is many times faster along the last axis."""
    return mesh.vertices.T.take(mesh.faces.T, axis=1).swapaxes(0, 1)


def normals(mesh: Mesh) -> tuple[Floats, Floats]:
    """Each triangle's unit normal, which is zero if it has none, and its area."""
    a, b, c = corners(mesh)
    u, v = b - a, c - a
    cross = np.array([u[i] * v[j] - u[j] * v[i] for i, j in ((1, 2), (2, 0), (0, 1))])
    length = np.linalg.norm(cross, axis=0)
    return (cross / np.maximum(length, 1e-30)).T, length / 2


def centroids(mesh: Mesh) -> Floats:
    return corners(mesh).mean(axis=0).T


def longest_sides(mesh: Mesh) -> Floats:
    points = corners(mesh)
    sides = (points[end] - points[end - 1] for end in range(3))
    return np.sqrt(np.max([np.einsum("ij,ij->j", side, side) for side in sides], axis=0))


def edges(faces: NDArray[np.int32]) -> tuple[Indices, Indices]:
    """Where each edge starts and ends. Edge i belongs to triangle i // 3."""
    return faces.ravel().astype(np.int64), faces[:, [1, 2, 0]].ravel().astype(np.int64)


def outline(faces: NDArray[np.int32]) -> tuple[Indices, Indices]:
    """The edges that are not cancelled by one that runs the other way."""
    start, end = edges(faces)
    start, end = start[start != end], end[start != end]
    marked = np.sort((np.minimum(start, end) << 32 | np.maximum(start, end)) << 1 | (end > start))
    first = np.flatnonzero(np.diff(marked >> 1, prepend=-1))
    net = np.add.reduceat(2 * (marked & 1) - 1, first).astype(np.int64)
    keys, forward = np.repeat(marked[first] >> 1, abs(net)), np.repeat(net > 0, abs(net))
    low, high = keys >> 32, keys & 0xFFFFFFFF
    return np.where(forward, low, high), np.where(forward, high, low)


def groups(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` nodes, the lowest node that the links from first to second join it to."""
    label = np.arange(count)
    while (label[first] != label[second]).any():
        ends = label[first], label[second]
        np.minimum.at(label, np.maximum(*ends), np.minimum(*ends))
        while (label[label] != label).any():
            label = label[label]
    return label


def offset(mesh: Mesh, sink: float, raised: Flags | None = None) -> Mesh:
    """The triangles moved inwards by `sink`, except that the `raised` ones move out by a chord.

    Each vertex goes where its sunk triangles meet, by least squares, and is raised only in the
    directions that they leave free. So a flat face stays flat up to its edges.
    """
    normal, area = normals(mesh)
    # A sliver's normal is mostly rounding error.
    trust = np.minimum(1.0, 2 * area / np.maximum(longest_sides(mesh), 1e-30) / CHORD)

    corners, normal = mesh.faces.T.astype(np.intp, "C"), normal.T

    def at_vertices(values: Floats) -> Floats:
        count = len(mesh.vertices)
        return np.array([sum(np.bincount(at, each, count) for at in corners) for each in values])

    held = normal * (_STIFFNESS * (trust if raised is None else trust * ~raised))
    xx, xy, xz, yy, yz, zz = at_vertices(held[[0, 0, 0, 1, 1, 2]] * normal[[0, 1, 2, 1, 2, 2]])
    pull, reach = -sink * at_vertices(held), LONGEST_MOVE * abs(sink)
    if raised is not None:
        outward = at_vertices(normal * (trust * raised))
        pull += CHORD * outward / np.maximum(np.linalg.norm(outward, axis=0), 1e-9)
        reach += CHORD
    move = _solved(((xx + 1, xy, xz), (yy + 1, yz), zz + 1), pull)
    move *= reach / np.maximum(np.linalg.norm(move, axis=0), reach)
    return Mesh(mesh.vertices + move.T, mesh.faces)


def _solved(upper: Any, right: Floats) -> Floats:
    """Many positive definite systems of three, by elimination. numpy would take them one by one."""
    ((xx, xy, xz), (yy, yz), zz), (a, b, c) = upper, right
    yy, yz, b = yy - xy * xy / xx, yz - xy * xz / xx, b - xy * a / xx
    z = (c - xz * a / xx - yz * b / yy) / (zz - xz * xz / xx - yz * yz / yy)
    y = (b - yz * z) / yy
    return np.array([(a - xy * y - xz * z) / xx, y, z])


def swept(mesh: Mesh, move: Floats) -> Mesh:
    """All the space that the mesh passes through on a straight move.

    The leading triangles go to the end, and a band joins them to the rest. The result may pass
    through itself, so it answers "does it meet?" and "how near?", but its volume is too large.
    """
    count = len(mesh.vertices)
    leading = normals(mesh)[0] @ move > 1e-6 * np.linalg.norm(move)
    start, end = outline(mesh.faces[leading])
    band = [np.c_[start, end, end + count], np.c_[start, end + count, start + count]]
    faces = np.vstack([mesh.faces[~leading], mesh.faces[leading] + count, *band])
    return Mesh(np.vstack([mesh.vertices, mesh.vertices + move]), faces.astype(np.int32))


def segments(radius: float, chord: float) -> int:
    """How many sides keep a polygon within `chord` of its circle."""
    return max(16, math.ceil(math.pi * math.sqrt(radius / (2 * chord))))


def distances(points: Floats, mesh: Mesh, reach: float) -> Floats:
    """From each point to the surface, or `reach` if that is less."""
    triangles = corners(mesh)
    low, high = triangles.min(axis=0) - reach, triangles.max(axis=0) + reach
    found = np.full(len(points), reach)
    for first in range(0, len(points), _CHUNK):
        chunk = points[first : first + _CHUNK, :, None]
        near = np.flatnonzero(((low <= chunk.max(axis=0)) & (high >= chunk.min(axis=0))).all(0))
        within = (low.take(near, axis=1) <= chunk) & (high.take(near, axis=1) >= chunk)
        point, triangle = np.nonzero(within.all(axis=1))
        pairs = chunk[point, :, 0], mesh.vertices[mesh.faces[near[triangle]]]
        np.minimum.at(found, first + point, _to_triangles(*pairs))
    return found


def _to_triangles(points: Floats, triangles: Floats) -> Floats:
    sides, to_point = triangles[:, [1, 2, 0]] - triangles, points[:, None] - triangles
    share = np.clip(dots(to_point, sides) / np.maximum(dots(sides, sides), 1e-30), 0, 1)
    off_side = to_point - share[:, :, None] * sides
    normal = np.cross(sides[:, 0], sides[:, 1])
    above = (dots(np.cross(sides, to_point), normal[:, None]) > 0).all(axis=1)
    off_plane = dots(to_point[:, 0], normal) ** 2 / np.maximum(dots(normal, normal), 1e-60)
    return np.sqrt(np.where(above, off_plane, dots(off_side, off_side).min(axis=1)))


def thickest(solid: Manifold) -> tuple[float, Floats]:
    """The diameter and centre of the largest ball found inside a solid that is not empty."""
    mesh = to_mesh(solid)
    (normal, area), centre = normals(mesh), centroids(mesh)
    size = float(np.linalg.norm(np.ptp(mesh.vertices, axis=0)))
    chosen = np.r_[np.argsort(-area, kind="stable")[:8], spread(len(area), _DEPTH_SAMPLES)]
    middles, reach = [area @ centre / max(area.sum(), 1e-30)], 1e-6
    for start, inward in zip(centre[chosen], -normal[chosen], strict=True):
        exits = [at for at, facing in crossings(solid, start, inward, size) if facing > 0]
        if exits:
            middles.append(start + inward * exits[0] / 2)
            reach = max(reach, exits[0] / 2)
    points = np.array(middles)
    inside = np.array(solid.winding_number(points)) != 0
    radii = np.where(inside, distances(points, mesh, reach), 0.0)
    best = int(np.argmax(radii)) if inside.any() else -1
    return 2 * float(radii[best]), points[best]


def crossings(
    solid: Manifold, start: Floats, direction: Floats, length: float
) -> list[tuple[float, float]]:
    """Where a ray crosses the surface: how far along, and the cosine there (below 0 going in)."""
    x, y, z = direction.tolist()
    hits = solid.ray_cast(start.tolist(), (start + direction * length).tolist())
    return [
        (hit.distance * length, normal[0] * x + normal[1] * y + normal[2] * z)
        for hit in hits
        for normal in [hit.normal]
    ]


def pinch(mesh: Mesh) -> Floats | None:
    """A place where more than two triangles share an edge, as between two holes that touch."""
    start, end = edges(mesh.faces)
    keys = np.sort(start << 32 | end)
    twice = keys[1:][keys[1:] == keys[:-1]]
    return mesh.vertices[[twice[0] >> 32, twice[0] & 0xFFFFFFFF]].mean(0) if twice.size else None


def leak(mesh: Mesh) -> str:
    """Why the mesh encloses no volume; empty if it does."""
    if not len(mesh.faces) or not np.isfinite(mesh.vertices).all():
        return "It has no mesh"
    if count := len(outline(mesh.faces)[0]):
        return f"Its mesh is not watertight: {count} edges are open"
    normal, area = normals(mesh)
    volume = area @ dots(normal, centroids(mesh) - mesh.vertices[0])
    return "" if volume > 0 else "Its mesh is inside out"
