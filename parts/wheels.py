"""What pulleys and sprockets share: a ring of teeth, and a bore in a hub."""

import math
from collections.abc import Sequence

import cadquery as cq

from ..calc.loops.hubs import Bore
from .features import Cylinder, Feature, Hole, Span
from .gears import HubKeyway
from .placement import Y, opposite
from .solids import Point, extruded, loop
from .threads import tapped_hole

Edge = tuple[Point, ...]
"""Two points of a line, or three of an arc."""


def toothed(gap: Sequence[Edge], count: int, bottom: float, top: float) -> cq.Solid:
    """A disc with `count` gaps. `gap` runs anticlockwise, from tip to tip, across the +X axis."""
    step, tooth = math.tau / count, with_land(gap, count)
    edges = [turned(edge, index * step) for index in range(count) for edge in tooth]
    return extruded(face_within(edges), bottom, top)


def with_land(gap: Sequence[Edge], count: int) -> list[Edge]:
    """A gap, and the tip that leads on to the next one."""
    start, end, step = gap[0][0], gap[-1][-1], math.tau / count
    return [*gap, (end, *turned(((math.hypot(*end), 0.0),), step / 2), *turned((start,), step))]


def face_within(edges: Sequence[Edge]) -> cq.Face:
    return cq.Face.makeFromWires(loop(edges))


def turned(edge: Edge, angle: float) -> Edge:
    """About the origin, in radians."""
    cosine, sine = math.cos(angle), math.sin(angle)
    return tuple((x * cosine - y * sine, x * sine + y * cosine) for x, y in edge)


def mirrored(edge: Edge) -> Edge:
    """On the other side of the X axis, still running anticlockwise."""
    return tuple((x, -y) for x, y in reversed(edge))


def with_keyway(solid: cq.Shape, bore: Bore | None, length: float) -> cq.Shape:
    if bore and (key := bore.key):
        return solid.cut(HubKeyway.of(key).cutter(bore.diameter, length))
    return solid


def hub_features(bore: Bore | None, rim: float, length: float, tapped: bool) -> tuple[Feature, ...]:
    """`length` and, with a bore, `bore`, `hub` and the `keyway` on +X or `set_screw` on +Y."""
    span = Span("length", length, -0.1, 0.0)
    if bore is None:
        return (span,)
    features: list[Feature] = [
        span,
        Hole("bore", bore.diameter, length, tolerance="H7"),
        Cylinder("hub", bore.hub_diameter, length - rim, (0.0, 0.0, rim)),
    ]
    if key := bore.key:
        features.append(HubKeyway.of(key).slot(bore.diameter, length))
    if tapped and (thread := bore.set_screw):
        wall = (bore.hub_diameter - bore.diameter) / 2
        hole = tapped_hole(
            "set_screw",
            thread,
            wall + thread.minor_diameter / 2,  # the bore curves away from the hole's rim
            (0.0, bore.hub_diameter / 2, (rim + length) / 2),
            opposite(Y),
            thread_length=wall,
        )
        features.append(hole)
    return tuple(features)
