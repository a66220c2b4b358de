"""Parts that are sums and differences of prisms: plates, blocks, angles and weldments.

    shape = Prismatic(
        add=(box((0, 200), (0, 100), (0, 12)),),
        cut=(box((20, 80), (20, 80), (6, 12), radius=5), rod("z", (150, 50), 40, (0, 12))),
    )
    part = made("base", "Base plate", shape, MATERIALS.get("S235JR"))

Screw holes are left to `assemblies.bolting.bolt`. Any other round hole is a `Hole` in `claims`.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Literal

from ..calc.catalogues.materials import Material
from .features import Feature
from .materials import stuff
from .part import Colour, Part, Shape, Stuff, bought_id
from .placement import ORIGIN, Placement, Vector, X, Y, Z
from .solids import Point, extruded, located, loop

if TYPE_CHECKING:  # `mechwright.kit` imports this module, and must not load the kernel
    import cadquery as cq

Axis = Literal["x", "y", "z"]
Range = tuple[float, float]

# An outline's two coordinates follow its axis in turn: (y, z), (z, x) or (x, y).
FRAMES: dict[Axis, Placement] = {
    "x": Placement(ORIGIN, Y, X),
    "y": Placement(ORIGIN, Z, Y),
    "z": Placement(),
}


@dataclass(frozen=True)
class Prism:
    """An outline in the XY plane of `frame`, grown by `radius` and extruded along its Z axis.

    So one point gives a cylinder, two give a slot, and more give a polygon.
    """

    outline: tuple[Point, ...]
    start: float
    end: float
    frame: Placement = FRAMES["z"]
    radius: float = 0.0

    def __post_init__(self) -> None:
        if self.end <= self.start:
            raise ValueError(f"a prism from {self.start:g} to {self.end:g} mm has no thickness")
        if len(self.outline) < 3 and self.radius <= 0:
            raise ValueError("an outline needs three points, or a radius")

    @property
    def corners(self) -> list[Vector]:
        """Of a box round it, in the part's frame."""
        us, vs = (
            (min(each) - self.radius, max(each) + self.radius)
            for each in zip(*self.outline, strict=True)
        )
        return [self.frame.point((u, v, w)) for u in us for v in vs for w in (self.start, self.end)]

    def placed(self, frame: Placement) -> Prism:
        return replace(self, frame=frame * self.frame)

    def solid(self) -> cq.Shape:
        import cadquery as cq

        face = cq.Face.makeFromWires(self._wire())
        return located(extruded(face, self.start, self.end), self.frame)

    def _wire(self) -> cq.Wire:
        import cadquery as cq

        points = [(u, v, 0.0) for u, v in self.outline]
        if len(set(points)) == 1:
            return cq.Wire.makeCircle(self.radius, points[0], Z)
        if len(points) == 2:
            first, last = (complex(*each) for each in self.outline)
            ahead = (last - first) / abs(last - first) * self.radius
            front = [last + ahead * turn for turn in (-1j, 1, 1j)]
            back = [first - ahead * turn for turn in (-1j, 1, 1j)]
            edges = [back[-1], front[0]], front, [front[-1], back[0]], back
            return loop([(each.real, each.imag) for each in edge] for edge in edges)
        wire = cq.Wire.makePolygon(points, close=True)
        return wire.offset2D(self.radius)[0] if self.radius else wire


def box(x: Range, y: Range, z: Range, *, radius: float = 0.0, axis: Axis = "z") -> Prism:
    """Each range in either order. `radius` rounds the edges along `axis`, as a cutter would."""
    first = "xyz".index(axis) + 1
    (u0, u1), (v0, v1), (start, end) = (sorted((x, y, z)[(first + n) % 3]) for n in range(3))
    if min(u1 - u0, v1 - v0) <= 2 * radius:
        raise ValueError(f"a box of {u1 - u0:g} x {v1 - v0:g} mm has no room for R{radius:g}")
    u0, u1, v0, v1 = u0 + radius, u1 - radius, v0 + radius, v1 - radius
    return Prism(((u0, v0), (u1, v0), (u1, v1), (u0, v1)), start, end, FRAMES[axis], radius)


def profile(axis: Axis, outline: Iterable[Point], between: Range) -> Prism:
    """A polygon of (y, z), (z, x) or (x, y) points, extruded along x, y or z."""
    return Prism(tuple(outline), min(between), max(between), FRAMES[axis])


def rod(axis: Axis, centre: Point, diameter: float, between: Range) -> Prism:
    return Prism((centre,), min(between), max(between), FRAMES[axis], diameter / 2)


def slot(axis: Axis, first: Point, last: Point, width: float, between: Range) -> Prism:
    """With round ends about `first` and `last`."""
    return Prism((first, last), min(between), max(between), FRAMES[axis], width / 2)


def centred(size: float, middle: float = 0.0) -> Range:
    return middle - size / 2, middle + size / 2


@dataclass(frozen=True)
class Prismatic(Shape):
    """All of `add`, which must join up, less all of `cut`."""

    add: tuple[Prism, ...]
    cut: tuple[Prism, ...] = ()
    claims: tuple[Feature, ...] = ()

    def __post_init__(self) -> None:
        """Lists will do too."""
        for name in ("add", "cut", "claims"):
            object.__setattr__(self, name, tuple(getattr(self, name)))

    def build(self) -> cq.Shape:
        solid, *rest = (each.solid() for each in self.add)
        if rest:
            solid = solid.fuse(*rest).clean()
        return solid.cut(*(each.solid() for each in self.cut)).clean() if self.cut else solid

    def features(self) -> tuple[Feature, ...]:
        return self.claims

    @property
    def size(self) -> Vector:
        """Of a box round all that is added."""
        corners = [corner for each in self.add for corner in each.corners]
        x, y, z = (round(max(each) - min(each), 6) for each in zip(*corners, strict=True))
        return x, y, z


def plate(length: float, width: float, thickness: float, *cut: Prism) -> Prismatic:
    """A plate or a block, centred on the Z axis and standing on z = 0."""
    return Prismatic((box(centred(length), centred(width), (0, thickness)),), cut)


def made(
    id: str,
    name: str,
    shape: Shape,
    material: Material,
    *,
    form: str = "",
    designation: str = "",
    colour: Colour = Part.colour,
    data: tuple[tuple[str, str], ...] = (),
) -> Part:
    """Its stock follows from its solid, unless it has a `form`, such as `Weldment`."""
    stock = form
    if form and isinstance(shape, Prismatic):
        length, width, thickness = (math.ceil(each) for each in sorted(shape.size, reverse=True))
        stock = f"{form} {length} x {width} x {thickness}"
    return Part(
        id, name, shape, stuff(material), "make", designation, stock, colour=colour, data=data
    )


def printed(
    id: str,
    name: str,
    shape: Shape,
    material: Material,
    *,
    up: Vector = Z,
    colour: Colour = Part.colour,
) -> Part:
    """`up` is the direction of the shape that points up on the print bed."""
    if not material.printable:
        raise ValueError(f"{id}: {material} cannot be printed")
    return Part(id, name, shape, stuff(material), "print", colour=colour, up=up)


def bought(
    name: str,
    designation: str,
    shape: Shape,
    mass: float,
    colour: Colour = Part.colour,
    details: str = "",
) -> Part:
    """An envelope with its catalogue mass. `details` go into the order, but not into the id."""
    id, designation = bought_id(designation), ", ".join(filter(None, (designation, details)))
    return Part(id, name, shape, Stuff("", 0.0), "buy", designation, mass=mass, colour=colour)
