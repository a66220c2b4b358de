"""A turned shaft, from the geometry that its rating used."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple, Self

import cadquery as cq

from ..calc.gears.toothing import Toothing
from ..calc.shafts.geometry import TOUCH, Keyway, Segment, ShaftGeometry, Shoulder
from ..calc.shafts.threads import thread_pitch
from ..calc.spec import Printer
from .features import Cylinder, Feature, Slot, Span
from .part import Shape
from .placement import ORIGIN, Z
from .prismatic import rod, slot
from .solids import Point, loop
from .teeth import teeth_feature, toothed_blank

# mm: a neighbour as large as the teeth's root circle stops this far inside it. At a touch, the
# chords of their meshes would cross.
_ROOT_RELIEF = 0.03


class Corner(NamedTuple):
    """A point of the turned profile, reached along an arc through `via` if there is one."""

    radius: float
    z: float
    via: Point | None = None


@dataclass(frozen=True)
class Pinion:
    """Teeth cut on a segment, which has their root diameter and their width.

    Tooth 0 points along +X at mid-face.
    """

    segment: str
    toothing: Toothing


@dataclass(frozen=True)
class Shaft(Shape):
    """Along Z from 0, with the keyways on +X. A thread is a plain cylinder of its full diameter."""

    geometry: ShaftGeometry
    pinion: Pinion | None = None
    spans: tuple[Span, ...] = ()

    def __post_init__(self) -> None:
        if self.pinion:
            _check_pinion(self.pinion, self.geometry)

    def build(self) -> cq.Shape:
        geometry, pinion = self.geometry, self.pinion
        outside = _outside_with_blank(geometry, pinion) if pinion else _outside(geometry)
        solid = turned_solid([*outside, *reversed(_inside(geometry))])
        if geometry.keyways:
            solid = solid.cut(*(_cutter(keyway, geometry) for keyway in geometry.keyways))
        return (
            _with_teeth(solid, pinion.toothing, geometry.start(pinion.segment)) if pinion else solid
        )

    def features(self) -> tuple[Feature, ...]:
        """A toothed segment has no round surface, so it gives `Teeth` in place of a `Cylinder`."""
        geometry, pinion = self.geometry, self.pinion
        segments = (
            teeth_feature(pinion.toothing, start)
            if pinion and each.name == pinion.segment
            else _seat(each, start)
            for each, start in zip(geometry.segments, geometry.boundaries, strict=False)
        )
        grooves = (
            Cylinder(
                each.name, each.diameter, each.width, _on_axis(each.start), tolerance=each.tolerance
            )
            for each in geometry.grooves
        )
        keyways = (
            Slot(
                *(each.name, each.width, each.depth, each.length),
                origin=(_floor(each, geometry), 0.0, each.start),
                tolerance=each.tolerance,
            )
            for each in geometry.keyways
        )
        bores = (
            Cylinder(
                f"bore{number}" if number > 1 else "bore",
                *(bore.diameter, bore.end - bore.start, _on_axis(bore.start)),
                inside=True,
                tolerance=bore.tolerance,
            )
            for number, bore in enumerate(geometry.bores, 1)
        )
        return (*segments, *grooves, *keyways, *bores, *self.spans)

    def for_print(self, printer: Printer) -> Self:
        """The bores are compensated as any printed hole is, and the teeth are thinned."""

        def compensated(segment: Segment) -> Segment:
            toleranced = any(x.tolerance for x in self.geometry.bores if x.diameter == segment.bore)
            change = printer.hole_compensation - (printer.reaming_allowance if toleranced else 0.0)
            return replace(segment, bore=segment.bore + change) if segment.bore else segment

        segments = tuple(map(compensated, self.geometry.segments))
        pinion = self.pinion
        if pinion:
            pinion = replace(pinion, toothing=pinion.toothing.thinned(printer.gear_backlash / 2))
        return replace(self, geometry=replace(self.geometry, segments=segments), pinion=pinion)


def _on_axis(z: float) -> tuple[float, float, float]:
    return 0.0, 0.0, z


def _seat(segment: Segment, start: float) -> Cylinder:
    return Cylinder(
        *(segment.name, segment.diameter, segment.length, _on_axis(start)),
        tolerance=segment.tolerance,
        roughness=segment.roughness,
        thread=segment.thread,
        pitch=thread_pitch(segment) if segment.thread else 0.0,
    )


def _outside(geometry: ShaftGeometry) -> list[Corner]:
    """The outer profile, in the order of rising z."""
    first, last = geometry.segments[0], geometry.segments[-1]
    corners = [
        Corner(first.diameter / 2 - first.chamfer, 0.0),
        Corner(first.diameter / 2, first.chamfer),
    ]
    grooves = sorted(geometry.grooves, key=lambda groove: groove.start)
    for land, shoulder in zip(geometry.lands, (*geometry.shoulders, None), strict=True):
        top = land.diameter / 2
        for groove in grooves:
            if land.start < groove.start + groove.width / 2 < land.end:
                floor, start, end = groove.diameter / 2, groove.start, groove.end
                corners += map(Corner, (top, floor, floor, top), (start, start, end, end))
        corners.append(Corner(top, land.end))
        if shoulder:
            corners += _step(shoulder)
    return [*corners, Corner(last.diameter / 2 - last.chamfer, geometry.length)]


def _step(shoulder: Shoulder) -> list[Corner]:
    """From the end of one land to the start of the next. A fillet runs out on a lower step."""
    at, fillet, chamfer = shoulder.position, shoulder.small.fillet, shoulder.chamfer
    small, large = shoulder.small.diameter / 2, shoulder.large.diameter / 2
    up = 1 if shoulder.rising else -1
    foot, rise = at - up * shoulder.reach, min(fillet, shoulder.height)
    half = math.atan2(shoulder.reach, fillet - rise) / 2
    via = (small + fillet * (1 - math.cos(half)), foot + up * fillet * math.sin(half))
    edge = Corner(large - chamfer, at)
    if shoulder.rising:
        return [Corner(small + rise, at, via), edge, Corner(large, at + chamfer)]
    return [edge, Corner(small + rise, at), Corner(small, foot, via)]


def _inside(geometry: ShaftGeometry) -> list[Corner]:
    """The bores, or the axis, in the order of rising z."""
    corners = [Corner(geometry.segments[0].bore / 2, 0.0)]
    for z, (left, right) in zip(geometry.boundaries[1:], pairwise(geometry.segments), strict=False):
        if left.bore != right.bore:
            corners += [Corner(left.bore / 2, z), Corner(right.bore / 2, z)]
    return [*corners, Corner(geometry.segments[-1].bore / 2, geometry.length)]


def turned_solid(profile: list[Corner]) -> cq.Solid:
    edges = [
        [(radius, 0.0, z) for radius, z in filter(None, (before[:2], corner.via, corner[:2]))]
        for before, corner in pairwise([*profile, profile[0]])
        if math.dist(before[:2], corner[:2]) >= TOUCH  # not a fillet or a chamfer of no size
    ]
    face = cq.Face.makeFromWires(loop(edges))
    # The seam goes to −X, where no keyway has to cut through it.
    return cq.Solid.revolve(face.rotate(ORIGIN, Z, 180), 360, ORIGIN, Z)


def _floor(keyway: Keyway, geometry: ShaftGeometry) -> float:
    return geometry.between(keyway.start, keyway.end)[0].diameter / 2 - keyway.depth


def _cutter(keyway: Keyway, geometry: ShaftGeometry) -> cq.Shape:
    floor, radius = _floor(keyway, geometry), keyway.width / 2
    first, last = (0.0, keyway.start + radius), (0.0, keyway.end - radius)
    between = floor, floor + 2 * keyway.depth
    if keyway.length - keyway.width < TOUCH:
        return rod("x", first, keyway.width, between).solid()
    return slot("x", first, last, keyway.width, between).solid()


def _check_pinion(pinion: Pinion, geometry: ShaftGeometry) -> None:
    name, root, width = pinion.segment, pinion.toothing.root_diameter, pinion.toothing.width
    segment, start, end = geometry.segment(name), geometry.start(name), geometry.end(name)
    if max(abs(segment.diameter - root), abs(segment.length - width)) > TOUCH:
        raise ValueError(f"segment {name!r} must match its teeth: Ø{root:g} and {width:g} mm long")
    for neighbour in (*geometry.between(start, start), *geometry.between(end, end)):
        if neighbour.diameter > root + TOUCH:
            raise ValueError(
                f"segment {neighbour.name!r} is in the way of the cutter; "
                f"make it no larger than the teeth's root, Ø{root:g}"
            )
    for cut in (*geometry.keyways, *geometry.grooves):
        if cut.start < end + _ROOT_RELIEF and cut.end > start - _ROOT_RELIEF:
            raise ValueError(f"{cut.name!r} runs into the teeth on {name!r}; move it clear")


def _outside_with_blank(geometry: ShaftGeometry, pinion: Pinion) -> list[Corner]:
    """The profile with a disc of the tip diameter where the teeth go."""
    name, tip = pinion.segment, pinion.toothing.tip_diameter / 2
    start, end = geometry.start(name), geometry.end(name)
    beside = (*geometry.between(start, start), *geometry.between(end, end))

    def relieved(segment: Segment) -> Segment:
        # A neighbour that stands above this core is chamfered by half of the step.
        if segment.name == name:
            return replace(
                segment, diameter=segment.diameter - 4 * _ROOT_RELIEF, fillet=0, chamfer=0
            )
        if (
            segment in beside
            and segment.diameter > pinion.toothing.root_diameter - 4 * _ROOT_RELIEF
        ):
            return replace(segment, chamfer=max(segment.chamfer, _ROOT_RELIEF))
        return segment

    corners = _outside(replace(geometry, segments=tuple(map(relieved, geometry.segments))))
    before = sum(corner.z < start - TOUCH for corner in corners)
    after = sum(corner.z <= end + TOUCH for corner in corners)
    profile = [Corner(tip, start), Corner(tip, end)]
    if start > 0:
        profile = [*corners[:before], corners[before]._replace(z=start), *profile]
    if end < geometry.length:
        profile += [Corner(corners[after - 1].radius, end), *corners[after:]]
    return profile


def _with_teeth(solid: cq.Shape, toothing: Toothing, start: float) -> cq.Solid:
    """Swap the disc's rim for the teeth. Sewing is many times quicker than a boolean on splines."""
    teeth = toothed_blank(toothing).translate(cq.Vector(0, 0, start))
    faces = [face for face in teeth.Faces() if face.geomType() != "PLANE"]
    caps = [face for face in teeth.Faces() if face.geomType() == "PLANE"]
    for face in solid.Faces():
        rim = [
            vertex.Z
            for vertex in face.Vertices()
            if abs(math.hypot(vertex.X, vertex.Y) - toothing.tip_diameter / 2) < TOUCH
            and start - TOUCH < vertex.Z < start + toothing.width + TOUCH
        ]
        if not rim:
            faces.append(face)
        elif face.geomType() == "PLANE":
            cap = min(caps, key=lambda cap, z=rim[0]: abs(cap.Vertices()[0].Z - z))
            faces.append(cq.Face.makeFromWires(cap.outerWire(), face.innerWires()))
    return cq.Solid.makeSolid(cq.Shell.makeShell(faces))
