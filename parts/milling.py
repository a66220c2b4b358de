"""What a round cutter leaves of plane outlines."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise

import numpy as np

from ..calc.errors import BuildError
from ..calc.outline import Circle, Outline, around
from .contours import SAME_POINT, SPECK, Contour, area, offset
from .regions import difference, union


def silhouette(pieces: Sequence[Outline], cutter: float) -> Contour:
    """Overlapping outlines as one, as a cutter of this radius would mill it from outside."""
    paths = [path for path in union([piece.grown(cutter) for piece in pieces]) if area(path) > 0]
    if len(paths) != 1:
        raise BuildError(f"its outlines make {len(paths)} separate pieces")
    return offset(paths[0], -cutter)


def pockets(
    within: Outline, islands: Sequence[Outline], cutter: float, thinnest: float
) -> list[Contour]:
    """What a cutter of this radius can clear between the islands.

    Each island must be tied to the rim, directly or through others. Where two pockets would meet
    at a neck, or one would graze the rim, a wall of `thinnest` is kept instead of a knife edge.
    """
    rim = within.grown(-cutter)
    while True:
        # The places that the cutter's centre can reach.
        reached = difference(rim, [each.grown(cutter) for each in islands])
        paths = [path for path in reached if area(path) > cutter**2]
        necks = [*_necks(paths, 2 * cutter + 0.9 * thinnest), *_grazes(paths, rim)]
        if not necks:
            return [offset(path, cutter) for path in paths]
        islands = [*islands, *(around(Circle(x.real, x.imag, thinnest / 2)) for x in necks)]


def _grazes(paths: Sequence[Contour], rim: Outline) -> Iterator[complex]:
    """Corners between two islands that all but touch the rim, or follow it for only a speck."""

    def depth(point: complex) -> float:
        return -rim.distance((point.real, point.imag))

    for path in paths:
        runs = [run for run in path if run.length > 2 * SPECK]
        for before, after in pairwise([*runs, runs[0]]):
            if depth(before.end) < 2 * SPECK and all(
                depth(x.at(0.5)) > SAME_POINT for x in (before, after)
            ):
                yield before.end


def _necks(paths: Sequence[Contour], least: float) -> Iterator[complex]:
    """Paths bulge only against the rim, so two are nearest at a corner of one of them."""
    for a, b in combinations(paths, 2):
        pairs = [*_within_reach(a, b, least), *_within_reach(b, a, least)]
        one, other = min(pairs, key=lambda pair: abs(pair[0] - pair[1]), default=(0, least))
        if abs(one - other) < least:
            yield (one + other) / 2


def _within_reach(a: Contour, b: Contour, reach: float) -> Iterator[tuple[complex, complex]]:
    """Corners of `a`, each with the nearest point of a run of `b` that may be so near."""
    corners = np.array([run.start for run in a])
    starts, ends, lengths = np.array([(run.start, run.end, run.length) for run in b]).T
    detour = abs(corners[:, None] - starts) + abs(corners[:, None] - ends) - abs(lengths)
    for corner, run in np.argwhere(detour < 2 * reach).tolist():
        yield a[corner].start, b[run].nearest(a[corner].start)
