"""How far one part can be pushed before it bears on another, by rays between their faces."""

import math
from itertools import chain
from typing import NamedTuple

import numpy as np

from ..parts.body import CHORD
from ..parts.placement import Placement, Vector
from . import meshes
from .forms import Form, tidy
from .meshes import Floats, inverse

TOUCH = 0.001  # mm: how well the gap between flat faces is known
_RAYS = 150  # from each of the two parts
_LEAST_FACING = 0.2  # cosine: a face that runs more nearly along the line of travel stops nothing
_WIDTH = 2 * CHORD  # to each side of a ray
_INSET = 0.15  # mm from a triangle's corners
_STRIDE, _LONG = 6.0, 4  # mm between the points on a long triangle; the strides that make it long
_BEHIND = 0.15  # mm: where a ray starts, and how much further a sloping stop may be at its side


class _Front(NamedTuple):
    """The triangles of a form that look in one direction."""

    points: Floats
    along: Floats
    """More points on long triangles: where two bars cross, no corner of either is on the other."""
    box: Floats
    nearest: Floats
    """Where each triangle begins, against that direction, in order."""
    furthest: Floats


def free_travel(a: Form, b: Form, b_in_a: Floats, direction: Vector, reach: float) -> float | None:
    """None if `a` can move by more than `reach`."""
    a_in_b = inverse(b_in_a)
    gap = _least_gap(a, b, a_in_b, np.array(direction), reach)
    if gap > TOUCH:
        gap = min(gap, _least_gap(b, a, b_in_a, -a_in_b[:3, :3] @ direction, reach))
    return max(gap, 0.0) if gap < math.inf else None


def _least_gap(
    mover: Form, stop: Form, into_stop: Floats, direction: Floats, reach: float
) -> float:
    """A gap counts only if the stop is as near a little to each side, as a facet's edge is not."""
    way, margin = into_stop[:3, :3] @ direction, reach + _WIDTH
    facing, front = _front(stop, tidy(-way)), _front(mover, tidy(direction))

    def opposite(points: Floats) -> Floats:
        across, (low, high) = into_stop[:3, :3] @ points.T, facing.box[..., None]
        across += into_stop[:3, 3:]
        points = across.compress(((across >= low - margin) & (across <= high + margin)).all(0), 1).T
        heights = points @ way
        begun = np.searchsorted(facing.nearest, heights + margin)
        chosen = np.flatnonzero(begun > np.searchsorted(facing.furthest, heights - _WIDTH))
        return points[chosen[meshes.spread(len(chosen), _RAYS)]]

    def gap(point: Floats, limit: float) -> float:
        ray = meshes.crossings(stop.solid, point - _BEHIND * way, way, _BEHIND + limit)
        return next((at - _BEHIND for at, cosine in ray if cosine < -_LEAST_FACING), math.inf)

    def wide(point: Floats, found: float) -> bool:
        sides = Placement.at(z=tidy(way)).matrix[:3, :2].T * _WIDTH
        return all(gap(point + side, found + _BEHIND) < math.inf for side in (*sides, *-sides))

    least = math.inf
    for point in chain.from_iterable(map(opposite, (front.points, front.along))):
        found = gap(point, reach + TOUCH)
        if found < least - TOUCH / 10 and wide(point, found):
            least = found
            if least < TOUCH:
                break
    return least


def _front(form: Form, direction: Vector) -> _Front:
    def make() -> _Front:
        mesh = form.mesh
        normal, _ = form.kept("normals", lambda: meshes.normals(mesh))
        facing = mesh.faces.compress(normal @ direction > _LEAST_FACING, axis=0)
        corners = mesh.vertices.take(facing.T, axis=0)
        middle = corners.mean(axis=0)
        inward = middle - corners
        lengths = np.sqrt(meshes.dots(inward, inward) + 1e-18)
        share = np.minimum(_INSET / lengths, 0.5)
        inset = (corners + share[..., None] * inward).reshape(-1, 3)
        # A small triangle, as on a fillet, needs no more than its middle.
        points = np.vstack([middle, inset.compress(share.ravel() < 0.5, axis=0)])
        reaches = inward.reshape(-1, 3)
        counts = (lengths.ravel() / _STRIDE).astype(int)
        counts[counts < _LONG] = 0
        which = np.repeat(np.arange(len(counts)), counts)
        steps = np.arange(len(which)) - (np.cumsum(counts) - counts)[which] + 0.5
        along = corners.reshape(-1, 3)[which] + reaches[which] * (steps / counts[which])[:, None]
        heights, across = -corners @ direction, corners.reshape(-1, 3).T.copy()
        box = across.min(axis=1, initial=math.inf), across.max(axis=1, initial=-math.inf)
        nearest, furthest = np.sort(heights.min(0)), np.sort(heights.max(0))
        return _Front(points, along, np.array(box), nearest, furthest)

    return form.kept(("front", direction), make)
