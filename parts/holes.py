"""Cutting a part's `Hole` features, as designed or as compensated for a printer."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from ..calc.spec import Printer
from .features import Hole
from .placement import Placement
from .solids import Point, disc, located, prism, revolved

if TYPE_CHECKING:  # `mechwright.kit` imports this module, and must not load the kernel
    import cadquery as cq

ROOF_SLOPE = 40.0  # degrees from the vertical: inside the usual limit of 45
THICKEST_LAYER = 0.75  # of the nozzle's diameter
STEP_PLAY = 0.2  # mm: keeps a ceiling's steps from being tangent to its hole


def cut_holes(solid: cq.Shape, holes: Sequence[Hole]) -> cq.Shape:
    """Those that need a boolean go in one, which is many times faster than one each."""
    from .drilling import drilled

    if holes:
        solid, holes = drilled(solid, holes)
    return subtracted(solid, holes) if holes else solid


def subtracted(solid: cq.Shape, holes: Sequence[Hole]) -> cq.Shape:
    return solid.cut(*(tool for hole in holes for tool in _tools(hole))).clean()


def compensated(hole: Hole, printer: Printer) -> Hole:
    """The hole as it goes to the slicer. A toleranced one keeps material for the reamer."""
    allowance = printer.reaming_allowance if hole.tolerance else 0.0
    hole = replace(hole, diameter=hole.diameter + printer.hole_compensation - allowance)
    if not hole.ceiling_hole:
        return hole
    wider, step = hole.ceiling_hole + printer.hole_compensation, THICKEST_LAYER * printer.nozzle
    return replace(hole, ceiling_hole=wider, ceiling_step=step)


def _stepped_pocket(hole: Hole) -> cq.Shape:
    """The pocket, then a slot right across its ceiling, then a square in the slot's ceiling."""
    half, step = (hole.ceiling_hole + STEP_PLAY) / 2, hole.ceiling_step

    def box(x: float, y: float, top: float) -> cq.Solid:
        return prism([(-x, -y), (x, -y), (x, y), (-x, y)], 0, top)

    wide, top = hole.diameter, hole.length + 2 * step
    steps = box(wide, wide, hole.length).fuse(box(half, wide, top - step), box(half, half, top))
    walls = prism(hexagon(wide), 0, top) if hole.form == "hexagon" else disc(wide, 0, top)
    frame = Placement.at(hole.origin, hole.axis, hole.across if hole.form == "hexagon" else None)
    return located(walls.intersect(steps.clean()), frame)


def _tools(hole: Hole) -> list[cq.Shape]:
    if hole.ceiling_step:
        return [_stepped_pocket(hole)]
    if hole.form == "hexagon":
        return [located(prism(hexagon(hole.diameter), 0, hole.length), frame_of(hole))]
    if hole.chamfer:
        tools = [revolved([(0, 0), *side_of(hole), (0, hole.length)])]
    else:
        tools = [disc(hole.diameter, 0, hole.length)]
    if hole.roof:
        tools.append(prism([(0, 0), *roof_of(hole.diameter / 2)], 0, hole.length))
    return [located(tool, frame_of(hole)) for tool in tools]


def frame_of(hole: Hole) -> Placement:
    """Its X axis points to a corner of the hexagon, or to the ridge of the roof."""
    return Placement.at(
        hole.origin, hole.axis, hole.across if hole.form == "hexagon" else hole.roof
    )


def side_of(hole: Hole) -> list[Point]:
    """The corners of its profile, as (radius, depth)."""
    radius, chamfer = hole.diameter / 2, hole.chamfer
    lead_in = [(radius + chamfer, 0.0)] if chamfer else []
    return [*lead_in, (radius, chamfer), (radius, hole.length)]


def roof_of(radius: float) -> list[Point]:
    """An eave, the ridge and the other eave."""
    sine, cosine = math.sin(math.radians(ROOF_SLOPE)), math.cos(math.radians(ROOF_SLOPE))
    eave_x, eave_y = radius * sine, radius * cosine
    return [(eave_x, -eave_y), (radius / sine, 0), (eave_x, eave_y)]


def hexagon(across_flats: float) -> list[tuple[float, float]]:
    """Its corners, the first of them on the X axis."""
    radius = across_flats / math.sqrt(3)
    angles = (index * math.pi / 3 for index in range(6))
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]
