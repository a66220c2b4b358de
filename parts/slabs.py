"""Flat parts whose edges follow outlines: lids, and tubs that are milled from plate."""

from dataclasses import dataclass
from typing import NamedTuple

import cadquery as cq

from ..calc.outline import Outline
from .features import Feature
from .milling import silhouette
from .part import Shape
from .profiles import face_of, face_within
from .solids import extruded


@dataclass(frozen=True)
class Slab(Shape):
    """Overlapping outlines from z = 0 to `height`, with the inside corners of a round cutter."""

    outlines: tuple[Outline, ...]
    height: float
    cutter: float = 0.0
    claims: tuple[Feature, ...] = ()

    def build(self) -> cq.Shape:
        first, *rest = self.outlines
        face = face_within(silhouette(self.outlines, self.cutter)) if rest else face_of(first)
        return extruded(face, 0, self.height)

    def features(self) -> tuple[Feature, ...]:
        return self.claims


class Recess(NamedTuple):
    """A pocket between two heights, or with an `island` a groove."""

    outline: Outline
    bottom: float
    top: float
    island: Outline | None = None


def groove(path: Outline, width: float, bottom: float, top: float) -> Recess:
    return Recess(path.grown(width / 2), bottom, top, path.grown(-width / 2))


@dataclass(frozen=True)
class Recessed(Shape):
    """Another shape, less some recesses along Z."""

    blank: Shape
    recesses: tuple[Recess, ...]

    def build(self) -> cq.Shape:
        tools = (extruded(face_of(x.outline, x.island), x.bottom, x.top) for x in self.recesses)
        return self.blank.build().cut(*tools).clean()

    def features(self) -> tuple[Feature, ...]:
        return self.blank.features()
