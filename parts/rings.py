"""Retaining rings, as they sit in their grooves."""

import math
from dataclasses import dataclass
from itertools import pairwise

import cadquery as cq

from ..calc.catalogues.rings import Ring
from .features import Cylinder, Feature, Span
from .part import Part, Shape, Stuff, bought_id
from .solids import Point, extruded, loop

SPRING_STEEL = Stuff("Spring steel", 7850.0)
PHOSPHATED = (0.24, 0.24, 0.26)
TAPER = 0.5  # the section's height at the opening, over its height at the back
# Half the opening in degrees. A bore's ring needs room to be squeezed.
SHAFT_OPENING, BORE_OPENING = 6.0, 14.0
LUG_WIDTH = 1.9  # pliers holes


@dataclass(frozen=True)
class RingShape(Shape):
    """An eccentric ring from z = 0 to its thickness, with its opening and lugs towards +X."""

    on_shaft: bool
    seat: float
    thickness: float
    thickness_tolerance: float
    lug: float
    section: float
    pliers_hole: float

    def build(self) -> cq.Shape:
        away = 1 if self.on_shaft else -1
        seat = self.seat / 2
        tips, holes = seat + away * self.lug, seat + away * self.lug / 2
        opening = SHAFT_OPENING if self.on_shaft else BORE_OPENING
        span = math.degrees(LUG_WIDTH * self.pliers_hole / holes)
        neck, middle = opening + span, opening + span / 2
        at_neck = self.section * (1 - (1 - TAPER) * (1 + math.cos(math.radians(neck))) / 2)
        foot, back = seat + away * at_neck, (-seat - away * self.section, 0)
        arcs = (
            (_polar(seat, opening), (-seat, 0), _polar(seat, -opening)),
            [_polar(tips, -angle) for angle in (opening, middle, neck)],
            (_polar(foot, -neck), back, _polar(foot, neck)),
            [_polar(tips, angle) for angle in (neck, middle, opening)],
        )
        steps = pairwise([*arcs, arcs[0]])
        outline = loop(edge for arc, after in steps for edge in (arc, (arc[-1], after[0])))
        eyes = [
            cq.Wire.makeCircle(self.pliers_hole / 2, (*_polar(holes, angle), 0), (0, 0, 1))
            for angle in (middle, -middle)
        ]
        return extruded(cq.Face.makeFromWires(outline, eyes), 0, self.thickness)

    def features(self) -> tuple[Feature, ...]:
        return (
            Cylinder("seat", self.seat, self.thickness, inside=self.on_shaft),
            Span("thickness", self.thickness, -self.thickness_tolerance, 0.0),
        )


def ring_part(ring: Ring) -> Part:
    return Part(
        id="ring_" + bought_id(ring.designation),
        name=f"Retaining ring for a {ring.side}",
        shape=RingShape(
            ring.side == "shaft",
            ring.groove_diameter,
            ring.thickness,
            ring.thickness_tolerance,
            ring.lug,
            ring.section,
            ring.pliers_hole,
        ),
        material=SPRING_STEEL,
        source="buy",
        designation=ring.designation,
        mass=ring.mass,
        colour=PHOSPHATED,
    )


def _polar(radius: float, angle: float) -> Point:
    return radius * math.cos(math.radians(angle)), radius * math.sin(math.radians(angle))
