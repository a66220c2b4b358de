"""The rolls of a beading machine, the pipe that they form, and the ram that closes them."""

import math
from dataclasses import dataclass
from itertools import pairwise

import cadquery as cq

from ..calc.catalogues.screws import LeadScrew
from ..calc.machines.beading_machine.forming import BeadProfile
from ..calc.machines.beading_machine.press import TOE, Ram
from .features import Cylinder, Feature, Hole, Span
from .gears import HubKeyway
from .part import Shape
from .placement import Z, opposite
from .prismatic import box, centred
from .shafts import Corner, turned_solid
from .solids import loop

WORKING_FINISH = 0.8  # Ra in µm, so that the sheet slips without galling
EDGE_BREAK = 1.0  # mm, so that the roll's edge leaves no mark


def _beaded(
    profile: BeadProfile, offset: float, radius: float, sign: int, at: float
) -> list[Corner]:
    """The surface `offset` from a sheet's middle, which lies at `radius`, with its bead `at` a z.

    `sign` is −1 for a part whose axis lies outside the sheet.
    """
    points = [(radius + sign * height, at + along) for along, height in profile.points(offset)]
    arcs = (Corner(*points[end], via=points[end - 1]) for end in (2, 4, 6))
    return [Corner(*points[0]), *arcs]


@dataclass(frozen=True)
class BeadRoll(Shape):
    """Along Z from its outer face. From `step` on, it has the diameter `back`: the flange that
    stops the pipe on the inner roll, and the relief for that flange on the other."""

    profile: BeadProfile
    inner: bool
    """It runs inside the pipe."""
    diameter: float
    gap: float
    bead: float
    step: float
    back: float
    length: float
    bore: float
    keyway: HubKeyway
    chamfer: float

    @property
    def offset(self) -> float:
        """Of its surface from the sheet's middle, outwards."""
        return self.gap / 2 * (-1 if self.inner else 1)

    def build(self) -> cq.Shape:
        land, mouth, depth = self.diameter / 2, self.bore / 2 + self.chamfer, 2 * self.chamfer
        sign = 1 if self.inner else -1
        front = [(0, depth), (mouth - depth, depth), (mouth, 0), (land - EDGE_BREAK, 0)]
        rear = [(land, self.step), (self.back / 2, self.step), (self.back / 2, self.length)]
        rear += [(radius, self.length - z) for radius, z in reversed(front[:3])]
        outline = [
            *(Corner(radius, z) for radius, z in (*front, (land, EDGE_BREAK))),
            *_beaded(self.profile, self.offset, land + self.gap / 2, sign, self.bead),
            *(Corner(*point) for point in rear),
        ]
        return turned_solid(outline).cut(self.keyway.cutter(self.bore, self.length))

    def features(self) -> tuple[Feature, ...]:
        first, last = centred(self.profile.width, self.bead)
        lands = (("land1", 0.0, first), ("land2", last, self.step))
        return (
            Hole("bore", self.bore, self.length, tolerance="H7"),
            self.keyway.slot(self.bore, self.length),
            Span("length", self.length, -0.05, 0.0),
            *(
                Cylinder(
                    name,
                    self.diameter,
                    end - start,
                    (0, 0, start),
                    Z,
                    False,
                    "h7",
                    None,
                    WORKING_FINISH,
                )
                for name, start, end in lands
            ),
            Cylinder("back", self.back, self.length - self.step, (0, 0, self.step)),
        )

    @property
    def data(self) -> tuple[tuple[str, str], ...]:
        """The profile, as rows for its drawing."""
        crest, foot = self.profile.radii(self.offset)
        ridge = self.inner == (self.profile.rise > 0)
        middle = self.diameter + 2 * abs(self.profile.rise) * (1 if ridge else -1)
        return (
            ("Profile", f"a {'ridge' if ridge else 'groove'} of three tangent arcs"),
            ("Its middle, from the back face", f"{self.length - self.bead:g} ±0.02"),
            ("Diameter there", f"{middle:g} ±0.02"),
            ("Width", f"{self.profile.width:g}"),
            ("Radius in the middle", f"{crest:.3f}"),
            ("Radius of each foot", f"{foot:.3f}"),
            ("Working surface", f"ground, Ra {WORKING_FINISH:g}"),
        )


@dataclass(frozen=True)
class BeadedPipe(Shape):
    """Along Z from its beaded end."""

    profile: BeadProfile
    bore: float
    wall: float
    length: float
    bead: float

    def build(self) -> cq.Shape:
        middle, half = (self.bore + self.wall) / 2, self.wall / 2
        outside = _beaded(self.profile, half, middle, 1, self.bead)
        # The bead is symmetrical, so its mirror image runs back along the inside.
        inside = [
            Corner(each.radius, 2 * self.bead - each.z, each.via and _mirror(each.via, self.bead))
            for each in _beaded(self.profile, -half, middle, 1, self.bead)
        ]
        far = [Corner(middle + half, self.length), Corner(middle - half, self.length)]
        near = [Corner(middle - half, 0.0), Corner(middle + half, 0.0)]
        return turned_solid([*outside, *far, *inside, *near])


def _mirror(point: tuple[float, float], about: float) -> tuple[float, float]:
    return point[0], 2 * about - point[1]


@dataclass(frozen=True)
class RamShape(Shape):
    """A square nut that stands on z = 0 with a foot that is crowned about X, and a toe each way
    along X."""

    ram: Ram
    screw: LeadScrew

    def build(self) -> cq.Shape:
        half, height, (reach, width, toe) = self.ram.side / 2, self.ram.height, TOE
        sag = self.ram.crown - math.sqrt(self.ram.crown**2 - half**2)
        foot = (-half, -half, sag), (-half, 0.0, 0.0), (-half, half, sag)
        sides = pairwise([foot[-1], (-half, half, height), (-half, -half, height), foot[0]])
        face = cq.Face.makeFromWires(loop([foot, *sides]))
        body = cq.Solid.extrudeLinear(face, (2 * half, 0, 0))
        toes = box(centred(2 * (half + reach)), centred(width), (toe / 5, toe))
        return body.fuse(toes.solid()).clean()

    def features(self) -> tuple[Feature, ...]:
        ram, screw = self.ram, self.screw
        thread = Hole(
            *(
                "thread",
                screw.nut_minor_diameter,
                ram.thread_depth + ram.run_out,
                (0, 0, ram.height),
                opposite(Z),
            ),
            thread=screw.designation,
            pitch=screw.pitch,
            engagement=ram.engagement,
            thread_length=ram.thread_depth,
        )
        return (thread,)
