"""The questions that only the exact solids can answer. Importing this loads the CAD kernel."""

# The kernel's bindings come without type stubs.
# pyright: reportAttributeAccessIssue=false

from typing import Any

import cadquery as cq
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_SurfaceType
from OCP.TopAbs import TopAbs_Orientation
from OCP.TopTools import TopTools_ListOfShape

from ..calc.errors import BuildError
from ..parts.body import CHORD, Mesh
from ..parts.making import mesh_of
from ..parts.placement import Placement
from ..parts.solids import located
from ..parts.topology import faces_in, foot_on
from .findings import Unmeasurable
from .meshes import Floats

_FILM = 1e-5  # mm: the mean thickness of what the kernel's own rounding leaves
_ROUND = {
    GeomAbs_SurfaceType.GeomAbs_Cylinder: BRepAdaptor_Surface.Cylinder,
    GeomAbs_SurfaceType.GeomAbs_Cone: BRepAdaptor_Surface.Cone,
    GeomAbs_SurfaceType.GeomAbs_Torus: BRepAdaptor_Surface.Torus,
}


def survey(solid: cq.Shape) -> dict[str, list[Any]]:
    """The planes of the flat faces and the sizes of the round ones, as `Surfaces` takes them."""
    planes, rounds = set(), []
    for face in faces_in(solid):
        surface = BRepAdaptor_Surface(face, False)
        if (kind := surface.GetType()) == GeomAbs_SurfaceType.GeomAbs_Plane:
            planes.add(tuple(round(each, 10) + 0.0 for each in surface.Plane().Coefficients()))
        elif kind in _ROUND:
            frame = _ROUND[kind](surface).Position()
            first, last, *vs = BRepTools.UVBounds_s(face)
            rims = (foot_on(frame.Axis(), surface.Value(first, v)) for v in vs)
            start, end = sorted(rims)
            turned_over = face.Orientation() == TopAbs_Orientation.TopAbs_REVERSED
            cylinder = kind == GeomAbs_SurfaceType.GeomAbs_Cylinder
            sizes = start.radius, end.radius, last - first, cylinder, turned_over == frame.Direct()
            rounds.append([*start.place, *end.place, *frame.Direction().Coord(), *sizes])
    return {"planes": sorted(planes), "rounds": rounds}


def common(a: cq.Shape, b: cq.Shape, b_in_a: Floats) -> list[cq.Solid]:
    """The solids that the two share, in the frame of `a`."""
    operation = BRepAlgoAPI_Common()
    first, second = TopTools_ListOfShape(), TopTools_ListOfShape()
    first.Append(a.wrapped)
    second.Append(located(b, Placement.from_matrix(b_in_a)).wrapped)
    operation.SetArguments(first)
    operation.SetTools(second)
    operation.SetNonDestructive(True)
    operation.Build()
    if not operation.IsDone():
        raise Unmeasurable("They all but touch, and the CAD kernel could not intersect them")
    solids = cq.Shape.cast(operation.Shape()).Solids()
    return [solid for solid in solids if 2 * abs(solid.Volume()) > _FILM * solid.Area()]


def mesh(solid: cq.Shape, chord: float = CHORD) -> Mesh:
    """A finer mesh is that of an enlarged solid, made small again."""
    scale = CHORD / chord
    try:
        large = mesh_of(solid if scale == 1 else solid.scale(scale))
    except BuildError as error:
        raise Unmeasurable(f"It could not be meshed: {error}") from error
    return Mesh(large.vertices / scale, large.faces)
