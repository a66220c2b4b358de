"""A workpiece pallet, with its origin at the middle of the underside."""

from dataclasses import dataclass, replace

import cadquery as cq

from ..calc.machines.pallet import layout as plan
from ..calc.machines.pallet.design import HOLE_CLASS, PalletDesign
from ..calc.machines.pallet.layout import PalletLayout, Room
from . import prismatic
from .features import Feature, Hole, Slot
from .materials import stuff
from .part import Part, Shape
from .placement import Placement, X, Y, Z, along, opposite, vector
from .solids import located, prism

MILLED = (0.78, 0.80, 0.83)
REAMED = 1.6  # Ra in µm


@dataclass(frozen=True)
class Pallet(Shape):
    """Its holes are `centre`, `tag`, `switch1`, `switch2`, `grid1`… and `locating_front1`…"""

    layout: PalletLayout

    def build(self) -> cq.Shape:
        layout = self.layout
        x, y, corner = layout.length / 2, layout.width / 2, plan.CORNER
        front = [(x - corner, -y), (x, corner - y), (x, y - corner), (x - corner, y)]
        blank = prism([*front, *((-a, -b) for a, b in front)], 0, layout.thickness)
        cutters = [_pocket(room) for room in (*layout.grooves, *layout.hook_recesses)]
        if layout.slot:
            slot = prism(layout.slot.outline, -x, x)
            frames = (Placement.at((*point, layout.thickness), X, Y) for point in layout.grid)
            cutters += [located(slot, frame) for frame in frames]
        return blank.cut(*cutters).clean()

    def features(self) -> tuple[Feature, ...]:
        layout, down = self.layout, opposite(Z)
        centre = (0.0, 0.0, layout.thickness)
        return (
            Hole(
                "centre",
                plan.CENTRE_HOLE,
                layout.centre_depth,
                centre,
                down,
                tolerance=HOLE_CLASS,
                roughness=REAMED,
            ),
            Hole("tag", layout.tag_diameter, layout.relief),
            *(
                Hole(f"switch{number}", plan.SWITCH_HOLE, layout.relief, (x, y, 0.0))
                for number, (x, y) in enumerate(layout.switch_holes, 1)
            ),
            *(
                Hole(
                    *(name, layout.pin_diameter, layout.pin_depth, vector(mouth)),
                    axis=opposite((*outward, 0.0)),
                    chamfer=plan.LEAD_IN,
                    tolerance=HOLE_CLASS,
                    roughness=REAMED,
                )
                for name, mouth, outward in layout.locating_holes
            ),
            *(self._grid(f"grid{n}", *point) for n, point in enumerate(layout.grid, 1)),
            *(_slot(f"fork_groove{n}", room) for n, room in enumerate(layout.grooves, 1)),
            *(
                _slot(f"hook_{face}", room)
                for face, room in zip(plan.FACES, layout.hook_recesses, strict=True)
            ),
        )

    def _grid(self, name: str, x: float, y: float) -> Feature:
        layout, thread = self.layout, self.layout.thread
        if slot := layout.slot:
            floor = (-layout.length / 2, y, layout.thickness - slot.depth)
            return Slot(name, slot.throat, slot.depth, layout.length, floor, X, Z, "H12")
        hole = Hole(name, *layout.grid_hole, (x, y, layout.thickness), opposite(Z))
        if not (length := layout.thread_length):
            return replace(hole, tolerance=HOLE_CLASS, roughness=REAMED)
        return replace(
            hole,
            thread=thread.designation,
            pitch=thread.pitch,
            engagement=length,
            thread_length=length,
        )


def pallet_part(design: PalletDesign) -> Part:
    layout = design.layout
    sizes = (layout.length, layout.width, layout.thickness)
    return Part(
        "pallet",
        "Pallet",
        Pallet(layout),
        stuff(design.material),
        "make",
        designation=f"{' x '.join(f'{size:g}' for size in sizes)}, ISO 2768-mK",
        colour=MILLED,
    )


def _pocket(room: Room) -> cq.Shape:
    (x, y), (along_x, along_y), depth = room.centre, room.half, (0.0, room.top)
    if not room.radius:
        return prismatic.box((x - along_x, x + along_x), (y - along_y, y + along_y), depth).solid()
    ends = (x - along_x, y - along_y), (x + along_x, y + along_y)
    return prismatic.slot("z", *ends, 2 * room.radius, depth).solid()


def _slot(name: str, room: Room) -> Slot:
    axis = X if room.half[0] > room.half[1] else Y
    width, length = (2 * (half + room.radius) for half in sorted(room.half))
    start = along((*room.centre, room.top), axis, -length / 2)
    return Slot(name, width, room.top, length, start, axis, opposite(Z))
