"""Unions and differences of outlines, in closed form.

The kernel's booleans search numerically for where two arcs meet, and take ten times as long.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ..calc.outline import Outline
from .contours import SPECK, Contour, Run, contour_of, joined, merged, split_at

_TOUCH = 1e-8  # mm: curves that cross by less than this only touch
_PROBES = 0.382, 0.707  # shares of a run, at both of which no other curve can merely touch it


def union(pieces: Sequence[Outline]) -> list[Contour]:
    return [merged(x) for x in joined(_bare([_Cover(each, outside=False) for each in pieces]))]


def difference(within: Outline, islands: Sequence[Outline]) -> list[Contour]:
    covers = [_Cover(within, outside=True), *(_Cover(each, outside=False) for each in islands)]
    return [merged(x) for x in joined(run.reversed() for run in _bare(covers))]


class _Cover:
    """The inside of an outline, or all that is outside it."""

    def __init__(self, outline: Outline, *, outside: bool) -> None:
        self._outline, self._sign = outline, -1 if outside else 1
        self.runs = [run.reversed() if outside else run for run in contour_of(outline)]
        self.bounds = (-math.inf, -math.inf, math.inf, math.inf) if outside else outline.bounds

    def near(self, other: _Cover) -> bool:
        a, b = self.bounds, other.bounds
        return max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) < SPECK

    def depth(self, point: complex) -> float:
        return -self._sign * self._outline.distance((point.real, point.imag))

    def hides(self, run: Run, *, yields: bool) -> bool:
        """For a run that does not cross it. Of two that lie on each other, one must yield."""
        point = run.at(_PROBES[0])
        if abs(depth := self.depth(point)) < _TOUCH:
            depth = self.depth(run.at(_PROBES[1]))
        if abs(depth) >= _TOUCH:
            return depth > 0
        return not yields or self.depth(point + SPECK * run.right(_PROBES[0])) > 0


def _bare(covers: Sequence[_Cover]) -> Iterator[Run]:
    """The stretches of the covers' edges that no other hides."""
    for rank, cover in enumerate(covers):
        runs = cover.runs
        for other_rank, other in enumerate(covers):
            if other is not cover and other.near(cover):
                pieces = (piece for run in runs for piece in _split(run, other.runs))
                runs = [x for x in pieces if not other.hides(x, yields=other_rank > rank)]
        yield from runs


def _split(run: Run, others: Sequence[Run]) -> list[Run]:
    """Where the others cross it, and where they join or leave it."""
    crossings = (x for other in others for x in _crossings(run, other) if other.holds(x))
    return split_at(run, [*crossings, *(other.start for other in others)])


def _crossings(run: Run, other: Run) -> list[complex]:
    """Of their whole lines or circles."""
    a, b = sorted((run, other), key=lambda each: bool(each.sweep))
    if a.sweep:
        apart = abs(b.centre - a.centre)
        if not abs(a.radius - b.radius) + _TOUCH < apart < a.radius + b.radius - _TOUCH:
            return []
        way, along = (
            (b.centre - a.centre) / apart,
            (apart + (a.radius**2 - b.radius**2) / apart) / 2,
        )
        half = math.sqrt(max(a.radius**2 - along**2, 0.0))
        return [a.centre + way * complex(along, side) for side in (half, -half)]
    if b.sweep:
        way = (a.end - a.start) / a.length
        centre = (b.centre - a.start) / way
        if abs(centre.imag) > b.radius - _TOUCH:
            return []
        half = math.sqrt(b.radius**2 - centre.imag**2)
        return [a.start + way * (centre.real + side) for side in (half, -half)]
    first, last = (((x - a.start) / a.right(0)).real for x in (b.start, b.end))
    return [b.at(first / (first - last))] if abs(first - last) > _TOUCH else []
