"""Closed contours of lines and arcs in a plane.

Points are complex numbers. A contour has its region on the left, so a hole runs clockwise.
"""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..calc.errors import BuildError
from ..calc.outline import Outline

SAME_POINT = 1e-6  # mm
SPECK = 0.02  # mm: a shorter edge breaks other programs' meshes
_REFIT = 0.25  # of its radius: the most that an arc's centre moves to keep it tangent


class Run(NamedTuple):
    """A line, or an arc that turns left by `sweep` radians about `centre`."""

    start: complex
    end: complex
    centre: complex = 0j
    sweep: float = 0.0

    @property
    def radius(self) -> float:
        return abs(self.start - self.centre)

    @property
    def length(self) -> float:
        return self.radius * abs(self.sweep) if self.sweep else abs(self.end - self.start)

    def at(self, share: float) -> complex:
        if not self.sweep:
            return self.start + share * (self.end - self.start)
        return self.centre + (self.start - self.centre) * cmath.rect(1, share * self.sweep)

    def right(self, share: float) -> complex:
        """The unit normal that points out of the region."""
        spoke, chord = self.at(share) - self.centre, self.end - self.start
        way = spoke * self.sweep if self.sweep else chord * -1j
        return way / abs(way)

    def share(self, point: complex) -> float:
        """Where the point lies abeam: from 0 to 1 if that is on the run."""
        if not self.sweep:
            return ((point - self.start) / (self.end - self.start)).real
        return 0.5 + cmath.phase((point - self.centre) / (self.at(0.5) - self.centre)) / self.sweep

    def angle(self, point: complex) -> float:
        """Of a point on an arc: anticlockwise, from the end that comes first that way."""
        share = self.share(point)
        return share * self.sweep if self.sweep > 0 else (share - 1) * self.sweep

    def nearest(self, point: complex) -> complex:
        return self.at(min(max(self.share(point), 0.0), 1.0))

    def holds(self, point: complex) -> bool:
        if self.sweep and abs(abs(point - self.centre) - self.radius) > SAME_POINT:
            return False
        return abs(self.nearest(point) - point) < SAME_POINT

    def reversed(self) -> Run:
        return Run(self.end, self.start, self.centre, -self.sweep)


Contour = list[Run]


def contour_of(outline: Outline) -> Contour:
    runs = []
    for (circle, start, end), (first, last) in zip(outline.arcs, outline.tangents, strict=True):
        arc = complex(*circle.point(start)), complex(*first), complex(*circle.centre), end - start
        runs += [Run(*arc), Run(complex(*first), complex(*last))]
    return [run for run in runs if run.length > SAME_POINT]


def area(contour: Contour) -> float:
    """Negative for a hole."""
    chords = sum((run.start.conjugate() * run.end).imag for run in contour)
    return (chords + sum(run.radius**2 * (run.sweep - math.sin(run.sweep)) for run in contour)) / 2


def backwards(contour: Contour) -> Contour:
    return [run.reversed() for run in reversed(contour)]


def encloses(contour: Contour, point: complex) -> bool:
    def angle(run: Run) -> float:
        chord = cmath.phase((run.end - point) / (run.start - point))
        if not run.sweep or abs(point - run.centre) > run.radius:
            return chord
        turn = math.copysign(math.tau, run.sweep)
        return chord % turn or turn

    return abs(sum(map(angle, contour))) > math.pi


def split_at(run: Run, points: Iterable[complex]) -> list[Run]:
    """At those of the points that lie on it."""
    length, shares = run.length, [0.0]
    for share in sorted(run.share(point) for point in points if run.holds(point)):
        if min(share - shares[-1], 1 - share) * length > SAME_POINT:
            shares.append(share)
    ends = [*((x, run.at(x)) for x in shares), (1.0, run.end)]
    return [Run(p, q, run.centre, (b - a) * run.sweep) for (a, p), (b, q) in pairwise(ends)]


class Corner(NamedTuple):
    point: complex
    normal: complex


def corners_of(runs: Iterable[Run]) -> dict[complex, Corner]:
    """For each end, its corner. Ends that are only a speck apart share the first of them."""
    ends = [x for run in runs for x in map(Corner, run[:2], (run.right(0), run.right(1)))]
    points = np.array([end.point for end in ends])
    corners: dict[complex, Corner] = {}
    for end in ends:
        if end.point not in corners:
            for near in points[abs(points - end.point) <= SPECK].tolist():
                corners.setdefault(near, end)
    return corners


def snapped(run: Run, corners: Mapping[complex, Corner]) -> Run | None:
    """From corner to corner, or None for a speck."""
    first, last = corners[run.start], corners[run.end]
    start, end = first.point, last.point
    if start == end:
        full = math.copysign(math.tau, run.sweep)
        return Run(start, end, run.centre, full) if abs(run.sweep) > math.pi else None
    if not run.sweep:
        return Run(start, end)
    middle, across = (start + end) / 2, (end - start) * 1j
    centre = middle + across * ((run.centre - middle) / across).real
    # An arc that takes in a speck stays tangent there, or it would cross the wall that it leaves.
    for (point, normal), before in ((first, run.start), (last, run.end)):
        slant, reach = (across / normal).imag, ((point - middle) / normal).imag
        if abs(point - before) > SAME_POINT and slant:
            tangent = middle + across * reach / slant
            centre = tangent if abs(tangent - run.centre) < _REFIT * run.radius else centre
    excess = cmath.phase((end - centre) / (start - centre) / cmath.rect(1, run.sweep))
    return Run(start, end, centre, run.sweep + excess)


def offset(contour: Contour, distance: float) -> Contour:
    """The envelope of a cutter that follows the contour, on its right if `distance` is positive.

    The contour must have been made for that cutter: nothing is trimmed.
    """
    runs = []
    for run, following in pairwise([*contour, contour[0]]):
        start, end = run.start + distance * run.right(0), run.end + distance * run.right(1)
        turn = cmath.phase(following.right(0) / run.right(1))
        if turn * distance < 0 and abs(turn) > math.pi / 2:  # a cusp, whose side rounding chose
            turn -= math.copysign(math.tau, turn)
        resume = following.start + distance * following.right(0)
        runs += [Run(start, end, run.centre, run.sweep), Run(end, resume, run.end, turn)]
    return merged([run for run in runs if run.length > SAME_POINT])


def joined(loose: Iterable[Run]) -> list[Contour]:
    """End to end. Where regions touch at a point, each keeps to itself."""
    runs, contours = list(loose), []
    while runs:
        contour = [runs.pop(0)]
        while True:
            last = contour[-1]
            near = [run for run in (contour[0], *runs) if abs(run.start - last.end) < SPECK]
            if not near:
                raise BuildError(f"its outline does not close at {last.end:.2f}")
            following = min(near, key=lambda run, last=last: _step(last, run))
            if following is contour[0]:
                break
            runs.remove(following)
            contour.append(following)
        contours.append(contour)
    return contours


def _step(last: Run, run: Run) -> tuple[float, float]:
    """The nearest comes first, and then the one that turns furthest to the left."""
    gap = max(abs(run.start - last.end), 10 * SAME_POINT)
    return gap, -cmath.phase(run.right(0) / last.right(1))


def merged(contour: Contour) -> Contour:
    """With one run for each stretch of one line or circle."""

    def continues(a: Run, b: Run) -> bool:
        if a.sweep or b.sweep:
            return a.sweep * b.sweep > 0 and abs(a.centre - b.centre) < SAME_POINT
        return abs(a.right(0) - b.right(0)) * min(a.length, b.length) < SAME_POINT

    def both(a: Run, b: Run) -> Run:
        return Run(a.start, b.end, a.centre, a.sweep + b.sweep)

    runs = contour[:1]
    for run in contour[1:]:
        runs[-1:] = [both(runs[-1], run)] if continues(runs[-1], run) else [runs[-1], run]
    if len(runs) > 1 and continues(runs[-1], runs[0]):
        runs[0] = both(runs.pop(), runs[0])
    return runs
