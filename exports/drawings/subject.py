"""A part as its sheet knows it, and the views of its solid."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self, TypeVar

import numpy as np
from manifold3d import CrossSection, Manifold, Mesh64
from numpy.typing import ArrayLike

from ...parts.body import Body, Mesh
from ...parts.features import Feature
from ...parts.part import Part
from ...parts.shafts import Shaft
from .conventions import CentreHole, centre_holes
from .faces import faces_of
from .marks import OUTLINE, Block, Box, Floats
from .sight import Depths, Mask, View, Wireframe
from .tracing import Curve, fitted, traced

AnyFeature = TypeVar("AnyFeature", bound=Feature)
Omit = Callable[[Floats], Mask]
"""Picks, among points of the part, those whose edges are drawn by convention instead."""

_PIXELS = 900
_FAR = 1e5  # mm
_BESIDE = 1e-4  # mm: a cut runs this far from its plane, and so along no edge of the mesh
_STRAIGHT = 0.004  # mm: a cut's corners that stray less than this are the mesh's, not the part's


@dataclass(frozen=True)
class Subject:
    """All that a part's sheet shows, besides its solid."""

    id: str
    name: str
    material: str
    density: float
    printed: bool
    designation: str
    stock: str
    features: tuple[Feature, ...]
    data: tuple[tuple[str, str], ...]
    centres: tuple[CentreHole, ...] = ()
    """In the solid ends of a shaft, whose model does not show them."""

    @classmethod
    def of(cls, part: Part) -> Self:
        material, printed = (part.material.name, part.material.density), part.source == "print"
        words = part.designation, part.stock
        centres = _centres(part.shape) if isinstance(part.shape, Shaft) and not printed else ()
        rest = part.features, part.data, centres
        return cls(part.id, part.name, *material, printed, *words, *rest)

    def all(self, kind: type[AnyFeature]) -> list[AnyFeature]:
        return [each for each in self.features if isinstance(each, kind)]


def _centres(shaft: Shaft) -> tuple[CentreHole, ...]:
    """A bored end is held by the mouth of its bore."""
    first, last = shaft.geometry.segments[0], shaft.geometry.segments[-1]
    holes = zip(centre_holes(shaft), (first, last), strict=False)
    return tuple(hole for hole, end in holes if not end.bore)


@dataclass(frozen=True, eq=False)
class Picture:
    """In the part's millimetres, in a view's frame."""

    box: Box
    curves: Sequence[Curve]
    hatched: Sequence[Floats] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Drawn:
    """The views of a part, and what they leave to tables and notes."""

    scale: float
    views: Sequence[Sequence[Block]]
    tables: Sequence[Block]
    notes: Sequence[str]


class Solid:
    def __init__(self, body: Body) -> None:
        self.mesh = body.mesh
        self.flats, self.rounds = faces_of(body)

    @cached_property
    def wireframe(self) -> Wireframe:
        return Wireframe.of(self.mesh)

    @cached_property
    def _manifold(self) -> Manifold:
        vertices, faces = self.mesh.vertices, self.mesh.faces
        return Manifold(Mesh64(np.array(vertices, np.float64), np.array(faces, np.uint64)))

    def bounds(self, view: View) -> Floats:
        """The lowest and the highest corner. Where a round face bounds it, the mesh falls short."""
        points = view.of(self.mesh.vertices)
        bounds = np.array([[end(axis) for axis in points.T] for end in (np.min, np.max)])
        axes, starts, radii = self._cylinders
        square = np.abs(axes @ view.axes.T) < 1e-6
        for side, (bound, sign) in enumerate(zip(bounds, (-1, 1), strict=True)):
            short = sign * (view.of(starts) - bound) + radii
            bounds[side] += sign * short.max(axis=0, initial=0, where=square & (short < 0.011))
        return bounds

    @cached_property
    def _cylinders(self) -> Floats:
        """Their axes, starts and radii, each with a row for each."""
        faces = (each for each in self.rounds if each.kind == "cylinder")
        rows = [(face.axis, face.start, [face.radii[0]] * 3) for face in faces]
        return np.array(rows).reshape(-1, 3, 3).swapaxes(0, 1)

    def contains(self, points: ArrayLike) -> bool:
        """Whether any of the points lies in the material."""
        return any(self._manifold.winding_number(np.array(points, float)))

    def in_sight(self, point: ArrayLike, towards: Floats) -> bool:
        """Whether nothing lies between this point in the air and the viewer."""
        start = np.asarray(point, float)
        return not self._manifold.ray_cast(tuple(start), tuple(start + _FAR * towards))

    def picture(self, view: View, *, hidden: bool = True, omit: Omit | None = None) -> Picture:
        box = Box.around(self.bounds(view)[:, :2])
        return Picture(box, _curves(self.wireframe, view, hidden, omit))

    def cut(self, view: View, depth: float) -> CrossSection:
        """The material in the plane that lies `depth` towards the viewer."""
        matrix = np.column_stack([view.axes, -view.axes @ view.origin])
        return self._manifold.transform(matrix).slice(depth - _BESIDE)

    def section(
        self, view: View, depth: float, omit: Omit | None = None, spare: CrossSection | None = None
    ) -> Picture:
        """The cut and what shows behind it. `spare` is left out of the cut."""
        level = depth - _BESIDE + float(view.axes[2] @ view.origin)
        rest = self._manifold.trim_by_plane(tuple(-view.axes[2]), -level).to_mesh64()
        mesh = Mesh(np.array(rest.vert_properties), np.array(rest.tri_verts, np.int32))
        area = self.cut(view, depth)
        cut = cut_picture(area - spare if spare else area)
        behind = _curves(Wireframe.of(mesh), view, False, omit, depth) if len(mesh.faces) else []
        box = Box.around(self.bounds(view)[:, :2])
        if (
            len(mesh.faces)
            and (left := Box.around(view.of(mesh.vertices)[:, :2])).width < box.width - 1
        ):
            box = box._replace(left=left.left, right=left.right)
        return replace(cut, box=box, curves=[*behind, *cut.curves])


def cut_picture(area: CrossSection) -> Picture:
    loops = [np.array(each, float) for each in area.simplify(_STRAIGHT).to_polygons()]
    curves = [x for loop in loops for x in fitted(np.vstack([loop, loop[:1]]), OUTLINE)]
    return Picture(Box.around(np.concatenate(loops) if loops else (0, 0)), curves, loops)


def _curves(
    wireframe: Wireframe, view: View, hidden: bool, omit: Omit | None, cut: float | None = None
) -> list[Curve]:
    points = view.of(wireframe.vertices)
    facets, edges = wireframe.seen(view.axes[2])
    if omit:
        left_out = omit(wireframe.vertices)
        facets, edges = (each[~left_out[each].all(axis=1)] for each in (facets, edges))
    if cut is not None:
        edges = edges[(points[edges, 2] < cut - 2 * _BESIDE).any(axis=1)]
    depths = Depths(points, facets, _PIXELS)
    pieces = depths.split(edges)
    return traced(pieces if hidden else pieces._replace(hidden=pieces.hidden[:0]), depths.pixel)
