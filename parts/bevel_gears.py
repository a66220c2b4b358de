"""Straight bevel gears. The back cone carries an involute outline, which tapers to the apex."""

import math
from dataclasses import dataclass, replace
from typing import Self

import cadquery as cq
import numpy as np

from ..calc.errors import BuildError
from ..calc.gears.bevel import BevelToothing
from ..calc.spec import Printer
from . import ring
from .features import Cylinder, Feature, Hole, Span, Teeth
from .gears import Hub, HubKeyway
from .part import Shape
from .placement import ORIGIN, Placement, Z
from .profiles import solid_of
from .ring import Points
from .solids import Point, revolved
from .teeth import tooth_outline

_BACKING = 1.2  # tooth depths of back cone below the roots
_LEAST_WEB = 1.0  # tooth depths between the back and the front face
_ON_CONE = 1e-3  # modules: how near an end of the teeth keeps to its cone


@dataclass(frozen=True)
class BevelGear(Shape):
    """About Z, with its back at z = 0, the apex at `mounting_distance` and tooth 0 on +X.

    Its features are `teeth`, `length` and, where it has them, `bore`, `keyway` and `hub`.
    """

    toothing: BevelToothing
    bore: float = 0.0
    keyway: HubKeyway | None = None
    hub: Hub | None = None
    """On the back."""
    chamfer: float = 0.0
    """At the back end of the bore."""
    bore_tolerance: str = "H7"
    length_tolerance: tuple[float, float] = (-0.05, 0.0)

    @property
    def mounting_distance(self) -> float:
        """From the back, or the end of the hub, to the apex: a whole number of half millimetres."""
        heel = self.toothing.heel
        backing = self._depth(
            heel.root_diameter / 2 - min(_BACKING * heel.depth, heel.root_diameter / 8)
        )
        web = self._depth(self._dish) * self.toothing.taper + _LEAST_WEB * heel.depth
        return math.ceil(2 * (max(backing, web) + (self.hub.length if self.hub else 0))) / 2

    @property
    def length(self) -> float:
        """Of the bore: from the back to the front face."""
        return self._toe(self._dish)[1]

    def build(self) -> cq.Shape:
        teeth = self.toothing
        opening = self.keyway.reach(self.bore) if self.keyway else self.bore / 2
        if 2 * opening >= teeth.dish_diameter or (self.hub and 2 * opening >= self.hub.diameter):
            raise BuildError("its bore or keyway breaks out through the roots or the hub")
        if self.hub and self.hub.diameter > teeth.root_diameter - teeth.heel.module / 4:
            raise BuildError("its hub is wider than the roots of its teeth")
        cosine = math.cos(math.radians(teeth.cone_angle))
        outline = [curve / (1, cosine) for curve in tooth_outline(teeth.heel)]
        seam = outline[0][0, 1]
        back, front = self._back(opening), self._toe(self._dish)

        # The body without teeth lends its flat and round faces; three cones make way for the teeth.
        root = teeth.heel.root_diameter / 2
        corners = [*back, self._heel(root), self._toe(root), front, (0, front[1])]
        core: cq.Shape = revolved(corners).rotate(ORIGIN, Z, math.degrees(seam))
        if self.keyway:
            core = core.cut(self.keyway.cutter(self.bore, self.length))
        kept = [face.wrapped for face in core.Faces() if face.geomType() != "CONE"]
        return self._toothed(outline, kept, ring.circle(core, *back[-1]), ring.circle(core, *front))

    def features(self) -> tuple[Feature, ...]:
        teeth, heel, length = self.toothing, self.toothing.heel, self.length
        start, tip = self._heel(heel.root_diameter / 2)[1], heel.tip_diameter / 2
        features: list[Feature] = [
            Teeth(
                *(teeth.count, heel.module, heel.pressure_angle, 0.0, heel.profile_shift),
                tip_diameter=2 * self._heel(tip)[0],
                root_diameter=teeth.root_diameter,
                width=self._toe(tip)[1] - start,
                start=start,
                cone_angle=teeth.cone_angle,
                thinning=heel.thinning,
            ),
            Span("length", length, *self.length_tolerance),
        ]
        if self.bore:
            tolerance, chamfer = self.bore_tolerance, self.chamfer
            features.append(Hole("bore", self.bore, length, tolerance=tolerance, chamfer=chamfer))
        if self.keyway:
            features.append(self.keyway.slot(self.bore, length))
        if self.hub:
            features.append(Cylinder("hub", self.hub.diameter, self.hub.length))
        return tuple(features)

    def for_print(self, printer: Printer) -> Self:
        return replace(
            self,
            toothing=self.toothing.thinned(printer.gear_backlash / 2),
            keyway=self.keyway and self.keyway.compensated(printer),
        )

    # A point of the back cone is given by its `slant`: its radius in the unrolled spur gear.

    def _depth(self, slant: float) -> float:
        """Of a point of the back cone, behind the apex."""
        teeth, cone = self.toothing, math.radians(self.toothing.cone_angle)
        above_pitch = slant - teeth.heel.pitch_diameter / 2
        return teeth.cone_distance * math.cos(cone) - above_pitch * math.sin(cone)

    def _heel(self, slant: float) -> Point:
        radius = slant * math.cos(math.radians(self.toothing.cone_angle))
        return radius, self.mounting_distance - self._depth(slant)

    def _toe(self, slant: float) -> Point:
        taper = self.toothing.taper
        return taper * self._heel(slant)[0], self.mounting_distance - taper * self._depth(slant)

    @property
    def _dish(self) -> float:
        teeth = self.toothing
        return teeth.dish_diameter / (2 * teeth.taper * math.cos(math.radians(teeth.cone_angle)))

    def _back(self, opening: float) -> list[Point]:
        """The outline from the axis to where the back cone starts."""
        teeth, hub = self.toothing, self.hub
        cone = math.radians(teeth.cone_angle)
        on_back = ((hub.length if hub else 0.0) - self._heel(0)[1]) / math.sin(cone)
        least = max(
            hub.diameter / 2 if hub else 0.0, opening + self.chamfer + teeth.heel.module / 2
        )
        least = min(least, (teeth.root_diameter - teeth.heel.module / 4) / 2)
        radius, z = self._heel(max(on_back, least / math.cos(cone)))
        if hub and radius - hub.diameter / 2 > 1e-6:
            corners = [
                (hub.diameter / 2, 0.0),
                (hub.diameter / 2, hub.length),
                (radius, hub.length),
            ]
        else:
            corners = [(radius, 0.0)]
        land = [(radius, z)] if z - corners[-1][1] > 1e-6 else []
        return [(0, 0), *corners, *land]

    def _toothed(
        self, outline: list[Points], kept: list[ring.Kernel], back: ring.Kernel, front: ring.Kernel
    ) -> cq.Solid:
        teeth, seam = self.toothing, outline[0][0, 1]
        tooth, lengths = [], []
        for curve in outline:
            radii, heights = np.array([self._heel(slant) for slant in curve[:, 0]]).T
            points = np.c_[radii * np.cos(curve[:, 1]), radii * np.sin(curve[:, 1]), heights]
            lengths.append(ring.chord_lengths(points))
            tooth.append(ring.spline(points, lengths[-1]))
        to_toe = np.array([(1, 0, 0), (teeth.taper, 0, (1 - teeth.taper) * self.mounting_distance)])
        band = ring.band(tooth, teeth.count, ring.spline(to_toe, np.array([0, ring.SWEEP_END])))
        ends = []
        for edges, circle, point, scale in (
            (band.bottom, back, self._heel, 1.0),
            (band.top, front, self._toe, teeth.taper),
        ):
            cone = ring.Cone(point(0)[1], 90 - teeth.cone_angle, seam)
            traces = [np.c_[curve[:, 1] - seam, scale * curve[:, 0]] for curve in outline]
            tolerance = _ON_CONE * teeth.heel.module
            ends.append(ring.cone_face(cone, circle, edges, traces, lengths, tolerance))
        return solid_of([*band.faces, ends[0], ends[1].Reversed(), *kept])


def bevel_mate(pinion: BevelGear, wheel: BevelGear, angle: float = 0.0) -> Placement:
    """Where the wheel lies, in mesh and with the backlash centred, on the pinion's +X side.

    It is given in the frame that the pinion has before it is turned by `angle` degrees. About
    their own Z axes the two turn in opposite senses.
    """
    first, second = pinion.toothing, wheel.toothing
    shafts = math.radians(first.cone_angle + second.cone_angle)
    sine, cosine, reach = math.sin(shafts), math.cos(shafts), wheel.mounting_distance
    back = (reach * sine, 0.0, pinion.mounting_distance - reach * cosine)
    facing = Placement.at(back, z=(-sine, 0.0, cosine), x=(-cosine, 0.0, -sine))
    return facing.turned((180 - angle * first.count) / second.count)
