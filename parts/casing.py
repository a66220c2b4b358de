"""One half of a casing that is split square to its shafts.

Its outer face is on z = 0 and its split face at `height`. Every wall is upright and every recess
opens upwards, so it prints without support and is milled from a plate in two set-ups.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import cadquery as cq

from ..calc.outline import Circle, Outline, Point, around, bearing_to, polar
from .contours import backwards, contour_of
from .features import Cylinder, Feature, Span
from .milling import pockets, silhouette
from .part import Shape
from .profiles import face_of
from .solids import extruded
from .terraces import Wall, terraced

RIBS_PER_BOSS = 6


@dataclass(frozen=True)
class Step:
    """A ring round the cavity on the split face, between two distances from the cavity's wall."""

    kind: Literal["lip", "recess"]
    inner: float
    outer: float
    depth: float


@dataclass(frozen=True)
class CasingHalf(Shape):
    cavity: Outline
    outside: tuple[Outline, ...]
    """The shell, the screw bosses and the feet."""
    height: float
    floor: float
    deck: float
    """The height of the bosses and ribs."""
    hubs: tuple[Outline, ...]
    """A boss for each shaft, in the order of the train."""
    pads: tuple[Outline, ...]
    """Other bosses, which get no ribs."""
    rib: float
    cutter: float
    """The radius of inside corners."""
    steps: tuple[Step, ...]
    claims: tuple[Cylinder | Span, ...]

    def features(self) -> tuple[Feature, ...]:
        return self.claims

    def build(self) -> cq.Shape:
        islands = [*self.hubs, *self.pads, *self._ribs()]
        cleared = pockets(self.cavity, islands, self.cutter, self.rib)
        outside = Wall(silhouette(self.outside, self.cutter), 0, self.height)
        sunk = (Wall(backwards(pocket), self.floor, self.deck) for pocket in cleared)
        return terraced([outside, *self._rim(), *sunk])

    def _rim(self) -> Iterator[Wall]:
        """The cavity's wall, and then each rise and fall of the split face on the way out."""
        inner = self.deck
        for distance in sorted({0, *(x for step in self.steps for x in (step.inner, step.outer))}):
            here = (step for step in self.steps if step.inner <= distance < step.outer)
            outer = self.height + sum(x.depth if x.kind == "lip" else -x.depth for x in here)
            contour = contour_of(self.cavity.grown(distance))
            if outer > inner:
                yield Wall(backwards(contour), inner, outer)
            elif outer < inner:
                yield Wall(contour, outer, inner)
            inner = outer

    def _ribs(self) -> list[Outline]:
        """A web from each boss to the next; then spokes to the wall, the shortest first."""
        centres = [_middle(hub) for hub in self.hubs]
        ribs = [self._rib(start, end) for start, end in pairwise(centres)]
        spokes = []
        for index, centre in enumerate(centres):
            web = bearing_to(centre, centres[index - 1 if index else 1])
            for spoke in range(1, RIBS_PER_BOSS):
                angle = web + spoke * math.tau / RIBS_PER_BOSS
                spokes.append((math.dist(centre, self._run(centre, angle, [])), centre, angle))
        for _, centre, angle in sorted(spokes):
            others = [x for x in (*self.hubs, *self.pads, *ribs) if x.distance(centre) > 0]
            end = self._run(centre, angle, [each.grown(self.rib) for each in others])
            if self.cavity.distance(end) > -self.rib / 2:
                ribs.append(self._rib(centre, end))
        return ribs

    def _run(self, start: Point, angle: float, obstacles: list[Outline]) -> Point:
        """Along a ray to the wall or an obstacle, each step as long as is sure to be free."""
        point = start
        while True:
            free = min([-self.cavity.distance(point), *(x.distance(point) for x in obstacles)])
            if free < self.rib / 20:
                return point
            point = polar(point, free, angle)

    def _rib(self, start: Point, end: Point) -> Outline:
        return around(Circle(*start, self.rib / 2), Circle(*end, self.rib / 2))


def _middle(outline: Outline) -> Point:
    count = len(outline.circles)
    return sum(c.x for c in outline.circles) / count, sum(c.y for c in outline.circles) / count


@dataclass(frozen=True)
class Gasket(Shape):
    """Round cord as it lies squeezed in its groove: as high as the groove, and of equal section."""

    path: Outline
    cord: float
    height: float

    def build(self) -> cq.Shape:
        half_width = math.pi * self.cord**2 / 4 / self.height / 2
        ring = face_of(self.path.grown(half_width), self.path.grown(-half_width))
        return extruded(ring, 0, self.height)
