"""Parallel keys."""

from dataclasses import dataclass

import cadquery as cq

from ..calc.catalogues.keys import Key
from ..calc.catalogues.materials import MATERIALS
from ..calc.keys import KEY_STEEL
from .materials import stuff
from .part import Part, Shape
from .prismatic import slot

BRIGHT_STEEL = (0.78, 0.79, 0.81)


@dataclass(frozen=True)
class KeyShape(Shape):
    """Form A, with round ends: the length along Z from 0, the height along X from 0."""

    width: float
    height: float
    length: float

    def build(self) -> cq.Shape:
        first, last = (0.0, self.width / 2), (0.0, self.length - self.width / 2)
        return slot("x", first, last, self.width, (0.0, self.height)).solid()


def key_part(key: Key, length: float) -> Part:
    if length <= key.width:
        raise ValueError(f"a round-ended key {key} must be longer than {key.width:g} mm")
    designation = key.order(length)
    return Part(
        id=designation.replace(" ", "_"),
        name="Parallel key",
        shape=KeyShape(key.width, key.height, length),
        material=stuff(MATERIALS.get(KEY_STEEL)),
        source="buy",
        designation=designation,
        colour=BRIGHT_STEEL,
    )
