"""A z-buffer in numpy: which triangle is nearest at each pixel.

Corners come as (xyz, corner, triangle), since numpy is many times faster along the last axis.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[Any]  # of any width, which numpy's stubs lose track of
Integers = NDArray[np.integer]

DEPTH = 2.0**22  # depths are scaled to run from 0 to this, then rounded
# A pixel holds its depth above its triangle's index, so one minimum finds both. Between the two,
# the depth has a fraction while it is stepped along a row.
_ID_BITS, _FRACTION_BITS = 26, 14
_FRACTION = 2**_FRACTION_BITS - 1 << _ID_BITS
_EMPTY = np.iinfo(np.int64).max
_BATCH = 100_000  # rows and pixels drawn at once: few enough to stay in the processor's cache
_LARGE = 150.0  # pixels; such triangles are drawn first, so that they can hide the others
_FEW = 15_000  # triangles, which are sooner drawn than tested for that
_TILE = 8  # pixels along the finest tile of the depth pyramid


def corners_of(points: Floats, faces: Integers) -> Floats:
    return points.T.take(faces.T, axis=1)


def normals(corners: Floats) -> Floats:
    """A row for each axis. They are of unit length, or zero for a triangle with no area."""
    u, v = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    cross = np.array([u[i] * v[j] - u[j] * v[i] for i, j in ((1, 2), (2, 0), (0, 1))])
    return cross / np.maximum(np.linalg.norm(cross, axis=0), 1e-30)


def nearest(corners: Floats, width: int, height: int) -> Integers:
    """The index of the nearest triangle at each pixel, or -1.

    The corners have x and y in pixels, and z from 0 (near) to `DEPTH`.
    """
    buffer = np.full((height + -height % _TILE, width + -width % _TILE), _EMPTY)
    low, high = corners.min(axis=1), corners.max(axis=1)
    (x0, x1, x2), (y0, y1, y2), _ = corners
    area = np.abs((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)) / 2
    across, down = np.ceil(high[:2]) - np.ceil(low[:2])  # the pixels' centres in its box

    def draw(which: Integers) -> None:
        """Scan each triangle across its shorter side, since a CAD mesh is full of slivers."""
        tall = down[which] > across[which]
        for ids, rows, axes in ((which[~tall], down, [0, 1, 2]), (which[tall], across, [1, 0, 2])):
            work = np.cumsum(area[ids] + rows[ids] + 1) // _BATCH
            for batch in np.split(ids, np.flatnonzero(np.diff(work)) + 1):
                _scan(buffer, corners.take(batch, axis=2)[axes], batch, upright=rows is across)

    waiting = np.flatnonzero((area > 1e-6) & (across * down > 0))
    if len(waiting) > _FEW:
        large = area[waiting] >= _LARGE
        draw(waiting[large])
        small = waiting[~large]
        waiting = small[_exposed(buffer, low.take(small, axis=1), high.take(small, axis=1))]
    draw(waiting)
    seen = buffer[:height, :width].astype(np.int32)
    seen <<= 32 - _ID_BITS  # and back with its sign, so that _EMPTY gives -1
    seen >>= 32 - _ID_BITS
    return seen


def planes(corners: Floats) -> Floats:
    """The rows (a, b, c) such that each triangle's depth is a·x + b·y + c."""
    x, y, z = first = corners[:, 0]
    u, v = corners[:, 1] - first, corners[:, 2] - first
    twice_area = u[0] * v[1] - u[1] * v[0]
    twice_area[twice_area == 0] = 1.0
    a, b = (u[2] * v[1] - u[1] * v[2]) / twice_area, (u[0] * v[2] - u[2] * v[0]) / twice_area
    return np.array([a, b, z - a * x - b * y])


def _exposed(buffer: Integers, low: Floats, high: Floats) -> NDArray[np.bool_]:
    """False for the boxes that lie wholly behind what is drawn."""
    span = np.maximum(high[0] - low[0], high[1] - low[1])
    exposed = np.ones(len(span), bool)
    farthest, tile = _coarser(buffer, _TILE) >> _ID_BITS + _FRACTION_BITS, _TILE
    waiting = np.arange(len(span))
    while len(waiting) and min(farthest.shape) > 1:
        fits = span[waiting] <= tile  # then the box lies on two tiles at most, each way
        now, waiting = waiting[fits], waiting[~fits]
        (left, right), (top, bottom) = (
            [np.clip(edge[axis][now] / tile, 0, count - 1).astype(int) for edge in (low, high)]
            for axis, count in enumerate(farthest.shape[::-1])
        )
        rows = top * farthest.shape[1], bottom * farthest.shape[1]
        cover = np.max([farthest.take(row + at) for row in rows for at in (left, right)], axis=0)
        exposed[now] = low[2][now] <= cover + 1
        even = [(0, count % 2) for count in farthest.shape]
        farthest, tile = _coarser(np.pad(farthest, even, "edge"), 2), tile * 2
    return exposed


def _coarser(grid: Integers, factor: int) -> Integers:
    rows = grid.reshape(-1, factor, grid.shape[1]).max(axis=1)
    return np.max([rows[:, first::factor] for first in range(factor)], axis=0)


def _scan(buffer: Integers, corners: Floats, ids: Integers, *, upright: bool) -> None:
    """Fill the pixels whose centres, at whole coordinates, lie inside the triangles.

    If `upright`, x runs down the buffer and y across it.
    """
    height, width = buffer.shape
    limits, strides = ((height, width), (width, 1)) if upright else ((width, height), (1, width))
    one, other, third = corners[:2].swapaxes(0, 1)
    one, other = _in_order(one, other)
    (x0, y0), third = _in_order(one, third)
    (x1, y1), (x2, y2) = _in_order(other, third)
    top, middle, bottom = np.clip(np.ceil([y0, y1, y2]), 0, limits[1]).astype(int)
    # Each triangle is two pieces, above and below its middle corner.
    long = np.tile(_slope(x0, y0, x2, y2), 2)
    short = np.concatenate([_slope(x0, y0, x1, y1), _slope(x1, y1, x2, y2)])
    rows = np.concatenate([middle - top, bottom - middle])
    piece = np.repeat(np.arange(len(rows)), rows)
    y = (np.concatenate([top, middle]) - np.cumsum(rows) + rows).take(piece) + np.arange(len(piece))
    heights = y.astype(float)
    start, end = (
        np.ceil((np.tile(x, 2) - slope * np.tile(at, 2)).take(piece) + slope.take(piece) * heights)
        for x, at, slope in ((x0, y0, long), (x1, y1, short))
    )
    filled = np.flatnonzero(start != end)
    start, end = (x.take(filled).clip(0, limits[0]) for x in (start, end))
    x, y, count = np.minimum(start, end), heights.take(filled), abs(start - end).astype(int)
    piece, slopes = piece.take(filled), np.tile(planes(corners), 2)
    a, b, c = slopes.take(piece, axis=1)
    entry = _fixed(a * x + b * y + c) | np.tile(ids, 2).take(piece)
    step, before = _fixed(slopes[0]).take(piece), np.cumsum(count) - count
    number = np.arange(count.sum())
    entries = np.repeat(step, count)
    entries *= number  # this may overflow, and the next line then undoes it
    entries += np.repeat(entry - step * before, count)
    entries &= ~_FRACTION
    if upright:
        number *= width
    number += np.repeat(((x - before) * strides[0] + y * strides[1]).astype(int), count)
    np.minimum.at(buffer.ravel(), number, entries)


def _in_order(one: Floats, other: Floats) -> tuple[Floats, Floats]:
    """Of two rows of (x, y), those with the lesser y and those with the greater."""
    swap = other[1] < one[1]
    return np.where(swap, other, one), np.where(swap, one, other)


def _slope(x0: Floats, y0: Floats, x1: Floats, y1: Floats) -> Floats:
    return (x1 - x0) / np.maximum(y1 - y0, 1e-9)


def _fixed(depth: Floats) -> Integers:
    return (np.clip(depth, -DEPTH, DEPTH) * 2**_FRACTION_BITS).astype(np.int64) << _ID_BITS
