"""From loose straight pieces to the lines and true arcs that a draughtsman would draw."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator
from operator import truediv
from typing import Any

import numpy as np

from ...parts.ordering import stable_order
from ..raster import Integers
from .marks import HIDDEN, OUTLINE, Arc, Floats, Line, Pen
from .sight import Mask, Pieces

Curve = Line | Arc

_LEVEL = 1e-4  # mm: a piece that rises less than this is level
_ON_TOP = 0.012  # mm: lines nearer than this are one, as the mesh is no finer
_STEEPEST_FACET = math.radians(20)
_OFF_CIRCLE = 1e-3  # mm
_LEAST_FACETS = 3
_THINNINGS, _UNSEEN = 2, 0.1  # the second is a share of a speck
_NEAR = (0, 1, -1, 1j, -1j)  # a pixel and its neighbours
_FRESH = 0.1  # the share of a hidden line that must be new for it to be drawn


def traced(pieces: Pieces, pixel: float) -> list[Curve]:
    """Nothing is drawn twice, and a visible line covers a hidden one."""
    curves: list[Curve] = []
    slanted = list(pieces)
    for axis in (0, 1):
        level = [np.abs(each[:, 0, 1 - axis] - each[:, 1, 1 - axis]) < _LEVEL for each in slanted]
        # The facet at the very top of a circle may be level, but it belongs to the circle.
        level = [x & ~_in_a_curve(each, x) for each, x in zip(slanted, level, strict=True)]
        visible, hidden = (each[x] for each, x in zip(slanted, level, strict=True))
        curves += _merged(visible, hidden, axis, pixel)
        slanted = [each[~x] for each, x in zip(slanted, level, strict=True)]
    inked: set[complex] = set()
    for segments, pen in zip(slanted, (OUTLINE, HIDDEN), strict=True):
        for chain in sorted(chains(segments), key=len, reverse=True):
            cells = _cells(chain, pixel)
            fresh = len(cells) - sum(map(inked.__contains__, cells))
            if fresh > (_FRESH * len(cells) if pen is HIDDEN else 0):
                inked.update(
                    np.add.outer(cells, _NEAR).ravel().tolist() if pen is HIDDEN else cells
                )
                curves += fitted(chain, pen)
    return curves


def chains(segments: Floats, speck: float = 0.0) -> list[Floats]:
    """Pieces joined end to end, as far as the next fork. Doubles count once.

    Given the size of a `speck`, smaller chains are left out, and so are bends that would not show.
    """
    flat = segments.reshape(-1, 2)
    _, first, ids = np.unique(_keys(flat), return_index=True, return_inverse=True)
    one, other = ids[::2], ids[1::2]
    pairs = np.unique((np.minimum(one, other) * len(first) + np.maximum(one, other))[one != other])
    if not len(pairs):
        return []
    path, cuts = _paths(np.column_stack(np.divmod(pairs, len(first))).ravel())
    points = flat.take(first[path], axis=0)
    for _ in range(_THINNINGS if speck else 0):
        points, cuts = _thinned(points, cuts, _UNSEEN * speck)
    starts = cuts[:-1]
    sizes = np.maximum.reduceat(points, starts) - np.minimum.reduceat(points, starts)
    spans = np.column_stack([starts, cuts[1:]])[np.maximum(*sizes.T) > speck]
    return [points[start:end] for start, end in spans.tolist()]


def _thinned(points: Floats, cuts: Integers, stray: float) -> tuple[Floats, Integers]:
    """Without every other point, where that lies so near to the piece between its neighbours."""
    spots = _complex(points)
    middle, before, after = spots[1:-1:2], spots[:-2:2], spots[2::2]
    arm = (middle - before) * (after - before).conj()
    length, kept = abs(after - before), np.ones(len(points), bool)
    kept[1:-1:2] = (abs(arm.imag) > stray * length) | (arm.real <= 0) | (arm.real >= length**2)
    kept[cuts[:-1]] = kept[cuts[1:] - 1] = True
    return points.compress(kept, axis=0), np.append(0, kept.cumsum())[cuts]


def _paths(tails: Integers) -> tuple[Integers, Integers]:
    """The nodes of all paths in a row, and where each path starts and the last one ends.

    Step 2n leads from `tails[2n]` to `tails[2n + 1]`, and step 2n + 1 leads back.
    """
    steps, leaving = np.arange(len(tails)), stable_order(tails)
    one, other = leaving[np.bincount(tails)[tails[leaving]] == 2].reshape(-1, 2).T
    before = steps.copy()  # a first step comes after itself
    before[one], before[other] = other ^ 1, one ^ 1
    first, _, lowest = _back_to_the_start(before)
    # A ring has no first step. Each way round, it is cut at the tail of its lowest step.
    cut = np.flatnonzero((before[first] != first) & (lowest == steps) & (steps % 2 == 0))
    back = before[cut] ^ 1
    before[cut], before[back] = cut, back
    first, place, _ = _back_to_the_start(before)
    kept = np.flatnonzero(first < first[steps ^ 1])  # one of each path's two ways
    kept = kept[np.argsort(first[kept] * len(steps) + place[kept])]
    starts = np.flatnonzero(place[kept] == 0)
    path = np.insert(tails[kept ^ 1], starts, tails[kept[starts]])
    return path, np.append(starts + np.arange(len(starts)), len(path))


def _back_to_the_start(before: Integers) -> tuple[Integers, Integers, Integers]:
    """For each step: the first of its path, how far back that is, and the lowest on the way."""
    lowest = np.arange(len(before))
    place = (before != lowest).astype(int)
    for _ in range(len(before).bit_length()):  # in doubling strides
        place, lowest = place + place[before], np.minimum(lowest, lowest[before])
        before = before[before]
    return before, place, lowest


def fitted(chain: Floats, pen: Pen) -> Iterator[Curve]:
    """The mesher divides a circle evenly, so a run of equal, gently turning pieces is an arc."""
    if len(chain) <= _LEAST_FACETS:
        yield Line(chain, pen)
        return
    spots = _complex(chain)
    steps = spots[1:] - spots[:-1]
    lengths, turns = abs(steps), abs(np.angle(steps[1:] * steps[:-1].conj()))
    even = (abs(lengths[1:] - lengths[:-1]) < 0.01 * lengths[1:]) & (turns < _STEEPEST_FACET)
    bent = np.concatenate(([False], even & (turns > 1e-3), [False]))
    runs, done = (bent[1:] != bent[:-1]).nonzero()[0].reshape(-1, 2), 0
    for first, last in np.add(runs, (0, 1)).tolist():
        if last - first >= _LEAST_FACETS and (arc := _arc(spots[first : last + 1], pen)):
            if first > done:
                yield Line(chain[done : first + 1], pen)
            yield arc
            done = last
    if done < len(chain) - 1:
        yield Line(chain[done:], pen)


def _arc(spots: Any, pen: Pen) -> Arc | None:
    a, b, c = (spots.item(len(spots) * third // 3) for third in range(3))
    ratio = (c - a) / (b - a)
    if abs(ratio.imag) < 1e-9:
        return None
    centre = a + (b - a) * (ratio - abs(ratio) ** 2) / (2j * ratio.imag)
    spokes, radius = (spots - centre).tolist(), abs(a - centre)
    if any(abs(abs(each) - radius) > _OFF_CIRCLE for each in spokes):
        return None
    sweep = math.degrees(sum(map(cmath.phase, map(truediv, spokes[1:], spokes))))
    start = math.degrees(cmath.phase(spokes[0 if sweep > 0 else -1]))
    return Arc((centre.real, centre.imag), radius, pen, start, round(abs(sweep), 3))


def _complex(points: Floats) -> Any:
    return np.ascontiguousarray(points).view(complex).ravel()


def _keys(points: Floats) -> Floats:
    cells = np.rint(points / _LEVEL + 0.123)
    return cells[..., 0] * 2.0**26 + cells[..., 1]


def _in_a_curve(segments: Floats, chosen: Mask) -> Mask:
    """The chosen pieces that have, at both ends, an unchosen neighbour of their own length."""
    if not chosen.any():
        return chosen
    lengths = np.hypot(*(segments[:, 1, i] - segments[:, 0, i] for i in (0, 1))).round(2)
    keys, found = _keys(segments) + 1j * lengths[:, None], np.zeros(len(chosen), bool)
    others = np.sort(np.append(keys.compress(~chosen, 0), np.inf))
    ends = keys.compress(chosen, 0)
    found[chosen] = np.logical_and(*(others[np.searchsorted(others, ends)] == ends).T)
    return found


def _merged(visible: Floats, hidden: Floats, axis: int, pixel: float) -> Iterator[Line]:
    """Level or plumb pieces, of which a circle seen edge-on gives hundreds."""
    both = np.concatenate([visible, hidden])
    if not len(both):
        return
    order = np.argsort(both[:, 0, 1 - axis], kind="stable")
    heights, spans = both[order, 0, 1 - axis], np.sort(both[order, :, axis], axis=1)
    rows = np.cumsum(np.diff(heights, prepend=heights[0]) > _ON_TOP, dtype=np.intp)
    counts, seen = np.bincount(rows), order < len(visible)
    in_sight, out_of_sight = (_unions(spans[x], rows[x], pixel) for x in (seen, ~seen))
    for row, level in enumerate(heights[np.cumsum(counts) - (counts + 1) // 2].tolist()):
        shown = in_sight[row]
        found = [(span, OUTLINE) for span in shown]
        for low, high in out_of_sight[row]:
            covers = [x for span in shown if span[0] < high and span[1] > low for x in span]
            ends = [low, *covers, high]
            bare = zip(ends[::2], ends[1::2], strict=True)
            found += [(span, HIDDEN) for span in bare if span[1] - span[0] > 3 * pixel]
        for span, pen in found:
            yield Line(np.array([(x, level)[:: -1 if axis else 1] for x in span]), pen)


def _unions(spans: Floats, rows: Integers, gap: float) -> dict[int, list[tuple[float, float]]]:
    """By row, what the spans cover, with the small gaps between them."""
    unions = defaultdict(list)
    if len(spans):
        # Complex numbers sort by their real part first, so each row keeps to itself.
        starts, ends = (np.sort(rows + 1j * each) for each in spans.T)
        apart = starts[1:] > ends[:-1] + 1j * gap
        for start, end in zip(starts[np.r_[True, apart]], ends[np.r_[apart, True]], strict=True):
            unions[int(start.real)].append((float(start.imag), float(end.imag)))
    return unions


def _cells(chain: Floats, pixel: float) -> list[complex]:
    spots = _complex(chain) / pixel
    along = np.zeros(len(spots))
    abs(spots[1:] - spots[:-1]).cumsum(out=along[1:])
    return np.rint(np.interp(np.arange(0, along[-1], 0.7), along, spots)).tolist()
