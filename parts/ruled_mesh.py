"""Meshing a solid from its boundary. Its faces are straight one way, so need no inner points."""

from functools import lru_cache

import manifold3d
import numpy as np

from .body import Mesh
from .boundary import Boundary, Floats, Indices

_SAME = 1e-6  # mm, or radians
_SLIVER = 1e-9  # mm²


def ruled_mesh(boundary: Boundary) -> Mesh | None:
    """None if a face needs more, as a cylinder with a window does, or if its triangles overlap."""
    points, after = (boundary.points.take(x, axis=0) for x in (boundary.starts, boundary.ends))
    angles = np.linalg.norm(boundary.turns, axis=1)
    plan, widest, pieces = np.zeros((len(points), 2)), np.full(len(points), np.inf), []
    for _, flat, (first, *inner, last) in boundary.faces:
        own = slice(first, last)
        if flat:
            plan[own] = _from_outside(points[own], after[own])
            loops = np.split(plan[own], [cut - first for cut in inner])
            pieces.append(manifold3d.triangulate(loops, _SAME, allow_convex=False) + first)
        elif not inner and (unrolled := _unrolled(points[own], boundary.turns[own], angles[own])):
            plan[own, 0], plan[own, 1] = unrolled
            widest[own] = angles[own].max()
            pieces.append(_zipped(plan[own], np.flatnonzero(angles[own] == 0).tolist()) + first)
        else:
            return None
    triangles = np.concatenate(pieces)
    # Triangles that all run anticlockwise, within the loops' edges, cover each face just once.
    a, b, c = corners = (plan @ (1, 1j))[triangles.T]
    sound = ((b - a).conj() * (c - a)).imag > 2 * _SLIVER
    sound &= np.ptp(corners.real, axis=0) < widest[triangles[:, 0]] + _SAME
    return Mesh(boundary.points, boundary.starts[triangles]) if sound.all() else None


def _from_outside(points: Floats, after: Floats) -> Floats:
    """A flat face, as seen along the axis that is nearest to its normal."""
    moments = ((points - points[0]).T @ (after - points[0])).tolist()
    normal = [moments[i][j] - moments[j][i] for i, j in ((1, 2), (2, 0), (0, 1))]
    along = max(range(3), key=lambda axis: abs(normal[axis]))
    return points.take([along - 2, along - 1][:: 1 if normal[along] > 0 else -1], axis=1)


def _unrolled(points: Floats, turns: Floats, angles: Floats) -> tuple[Floats, Floats] | None:
    """The angles and heights of a round face's loop, so that it runs anticlockwise."""
    if not angles[longest := angles.argmax()]:
        return None
    axis = turns[longest] / angles[longest]
    steps, heights = turns @ axis, points @ axis
    reached = steps.cumsum()
    if abs(reached[-1]) > _SAME:
        return None
    return reached - steps, -heights if steps @ heights > 0 else heights


def _zipped(plan: Floats, lines: list[int]) -> Indices:
    """A round face is a band, and each triangle joins a step of one side to the other side."""
    count = len(plan)
    if len(lines) == 2 and 2 * (lines[1] - lines[0]) == count:
        return (_ladder(count) + lines[0]) % count
    grid = np.round(plan / _SAME + 0.123)  # so that no round size lies between two cells
    first, last = np.lexsort(grid.T[::-1])[[0, -1]].tolist()
    lower = (first + np.arange((last - first) % count + 1)) % count
    upper = (first - np.arange((first - last) % count + 1)) % count
    below, above = grid[lower], grid[upper] * (1, -1)
    order = np.argsort(np.concatenate([_due(below, above), _due(above, below)]), kind="stable")
    is_lower = order < len(lower) - 1
    low = np.append(0, is_lower.cumsum())
    a, b = lower[low], upper[np.arange(len(low)) - low]
    return np.array([a[:-1], np.where(is_lower, a[1:], b[1:]), b[:-1]]).T[1:-1]


@lru_cache(maxsize=256)
def _ladder(count: int) -> Indices:
    """For two sides of equal steps, in a loop that starts with a line between them."""
    a = np.arange(1, count // 2)
    b = count + 1 - a
    return np.array([a, a + 1, b, a + 1, b - 1, b]).T.reshape(-1, 3)


def _due(side: Floats, other: Floats) -> Floats:
    """The angle at which each step of a side gets its triangle.

    Where the band narrows, that is just before the other side draws level. Where it widens, the
    other side must first have gone past.
    """
    due = side[1:, 0].copy()
    for step in np.flatnonzero(side[1:, 0] == side[:-1, 0]).tolist():
        angle = side[step, 0]
        if side[step + 1, 1] > side[step, 1]:
            due[: step + 1] = np.minimum(due[: step + 1], angle - 0.5)
        else:
            past = other[other[:, 0] > angle, 0].min(initial=np.inf)
            due[step:] = np.maximum(due[step:], past + 0.25)
    return due
