"""Which edges of a mesh can be seen. A depth buffer decides, to about a line's width."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...parts.body import Mesh
from ...parts.ordering import stable_order
from .. import raster
from ..raster import Integers
from .marks import Floats

Mask = NDArray[np.bool_]

_CREASE = np.cos(np.radians(26))  # facets of one smooth face meet at up to 17 degrees
_SLIVER = np.cos(np.radians(70))
_EDGE_ON = 2e-3  # the cosine below which a facet does not face the viewer
_SLACK = 0.03  # mm by which an edge may lie behind a facet: three times the mesh's chord error
_BORDER = 2  # pixels
_STRIDE = 2.0  # pixels between the points of an edge that are tested


@dataclass(frozen=True, eq=False)
class View:
    """A frame whose `axes` are right, up and towards the viewer."""

    axes: Floats
    origin: Floats

    @classmethod
    def along(cls, right: ArrayLike, up: ArrayLike, origin: ArrayLike = (0, 0, 0)) -> Self:
        pair = np.array([right, up], float)
        return cls(np.vstack([pair, np.cross(pair[0], pair[1])]), np.array(origin, float))

    def of(self, points: ArrayLike) -> Floats:
        return np.subtract(points, self.origin) @ self.axes.T.copy()

    def direction(self, direction: ArrayLike) -> Floats:
        return self.axes @ np.asarray(direction, float)

    def from_left(self) -> "View":
        return View.along(self.axes[2], self.axes[1], self.origin)

    def from_above(self) -> "View":
        return View.along(self.axes[0], -self.axes[2], self.origin)

    def from_behind(self) -> "View":
        return View.along(-self.axes[0], self.axes[1], self.origin)


@dataclass(frozen=True, eq=False)
class Wireframe:
    """A mesh with the edges that may show from some side, and the two facets at each."""

    vertices: Floats
    faces: Integers
    normals: Floats
    edges: Integers
    sides: Integers
    sharp: Mask

    @classmethod
    def of(cls, mesh: Mesh) -> Self:
        vertices, faces = mesh.vertices, mesh.faces.astype(np.int64)
        normals = raster.normals(raster.corners_of(vertices, faces))
        starts, ends = faces.ravel(), faces[:, [1, 2, 0]].ravel()
        keys = np.minimum(starts, ends) * len(vertices) + np.maximum(starts, ends)
        order = stable_order(keys)
        paired = np.flatnonzero(np.diff(keys[order]) == 0)
        one, other = order[paired], order[paired + 1]
        cosines = (normals.take(one // 3, axis=1) * normals.take(other // 3, axis=1)).sum(axis=0)
        bent = cosines < 1 - 1e-9
        one, other = one[bent], other[bent]
        edges, sides = np.column_stack([starts[one], ends[one]]), np.column_stack([one, other]) // 3
        sharp, blunt = cosines[bent] < _CREASE, cosines[bent] > _SLIVER
        # A true crease goes on at both ends. One that stops is a fold between slivers on a fillet.
        for _ in range(3):
            lone = np.bincount(edges.compress(sharp, 0).ravel(), minlength=len(vertices)) == 1
            sharp &= ~(blunt & np.logical_or(*lone.take(edges).T))
        return cls(vertices, faces, normals, edges, sides, sharp)

    def seen(self, towards: Floats, *, hidden: bool = True) -> tuple[Integers, Integers]:
        """The facets that face the viewer, and the creases and silhouettes."""
        slant = towards @ self.normals
        facing = slant > _EDGE_ON
        one, other = facing[self.sides[:, 0]], facing[self.sides[:, 1]]
        creases = self.sharp if hidden else self.sharp & one
        return self.faces.compress(facing, 0), self.edges.compress(creases | (one != other), 0)


class Pieces(NamedTuple):
    """Straight pieces, as (piece, end, xy)."""

    visible: Floats
    hidden: Floats


class Depths:
    """The nearest facet at each pixel. Points are in a view's frame."""

    def __init__(self, points: Floats, facets: Integers, pixels: int) -> None:
        self._points = points = np.asfortranarray(points)  # each axis in one piece
        low, high = points.min(axis=0), points.max(axis=0)
        extent = np.maximum(high - low, 1e-6)
        self.pixel = float(max(extent[:2])) / pixels
        self._zoom = np.array([1 / self.pixel, 1 / self.pixel, -raster.DEPTH / max(extent) / 2])
        # Off the pixels' centres by an odd fraction, so that no round size lies on one.
        corner = np.array([_BORDER + 0.37, _BORDER + 0.41, 0.75 * raster.DEPTH])
        self._shift = corner - low * self._zoom
        width, height = (extent[:2] / self.pixel).astype(int) + 2 * _BORDER + 2
        self._corners = raster.corners_of(points, facets)
        self._corners *= self._zoom[:, None, None]
        self._corners += self._shift[:, None, None]
        self.nearest = raster.nearest(self._corners, int(width), int(height))
        """By row and column, the index of a facet or -1."""

    def place(self, rows: Integers, columns: Integers) -> Floats:
        return (np.column_stack([columns, rows]).astype(float) - self._shift[:2]) * self.pixel

    def cell(self, points: Floats) -> tuple[Integers, Integers]:
        columns, rows = (points * self._zoom + self._shift)[:, :2].round().astype(int).T
        return rows, columns

    def split(self, edges: Integers) -> Pieces:
        """Cut the edges, which are pairs of its points, where they go out of sight."""
        start, end = raster.corners_of(self._points, edges).swapaxes(0, 1)
        run = end - start
        counts = np.ceil(np.hypot(run[0], run[1]) / (_STRIDE * self.pixel) - 1e-4).astype(int)
        owner = np.repeat(np.arange(len(counts)), counts)
        if not len(owner):
            return Pieces(np.zeros((0, 2, 2)), np.zeros((0, 2, 2)))
        step = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
        along = (step + 0.5) / counts[owner]
        shown = self._shows(start.take(owner, 1) + run.take(owner, 1) * along)
        first = np.flatnonzero((step == 0) | (shown != np.roll(shown, 1)))
        last, owner = np.append(first[1:], len(step)) - 1, owner[first]
        shares = np.array([step[first], step[last] + 1]) / counts[owner]
        ends = start[:2, None].take(owner, 2) + run[:2, None].take(owner, 2) * shares
        return Pieces(*(ends.compress(x, 2).T.copy() for x in (shown[first], ~shown[first])))

    def _shows(self, points: Floats) -> Mask:
        """A point shows unless the facets at all four pixels round it pass in front of it."""
        x, y, depth = points * self._zoom[:, None] + self._shift[:, None]
        depth += _SLACK * self._zoom[2]
        width = self.nearest.shape[1]
        cells = y.astype(int) * width + x.astype(int)
        a, b, c = np.column_stack([raster.planes(self._corners), (0, 0, np.inf)])
        shown = np.zeros(len(x), bool)
        for step in (0, 1, width, width + 1):
            facets = self.nearest.take(cells + step).astype(np.intp)
            shown |= a[facets] * x + b[facets] * y + c[facets] >= depth
        return shown
