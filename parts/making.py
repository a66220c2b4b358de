"""From a part's parameters to its body, in stages that a build caches one by one."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

import hashlib
import io
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.GProp import GProp_GProps
from OCP.IMeshTools import IMeshTools_MeshAlgoType, IMeshTools_Parameters
from OCP.StlAPI import StlAPI_Writer

from ..calc.errors import BuildError
from ..calc.spec import Printer
from .body import CHORD, STL_RECORD, Body, Mesh
from .boundary import boundary_of
from .features import Hole
from .fillet_mesh import grid_fillets
from .holes import compensated, cut_holes
from .part import Part, Shape
from .placement import Placement, Vector, vector
from .ring_mesh import grid_teeth
from .ruled_mesh import ruled_mesh

_ANGLE = 0.3  # radians between neighbouring facets
_STL_HEADER = 84
# Quicker, but on a cone it leaves slivers that lean away from the surface.
_FOR_PLANES = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Delabella
_USUAL = IMeshTools_MeshAlgoType.IMeshTools_MeshAlgoType_Watson


class Recipe(NamedTuple):
    """All that decides a solid, and nothing else."""

    shape: Shape
    holes: tuple[Hole, ...]


def recipe(part: Part, printer: Printer | None = None) -> Recipe:
    """Of the part as designed or, given a printer, as it goes to the slicer."""
    shape, holes = part.shape, [x for x in part.features if isinstance(x, Hole) and not x.precut]
    if printer:
        shape, holes = shape.for_print(printer), [compensated(hole, printer) for hole in holes]
    remarks = {"name": "", "tolerance": "", "deviations": None, "roughness": None, "engagement": 0}
    return Recipe(shape, tuple(replace(hole, **remarks) for hole in holes))


def make_body(part: Part, printer: Printer, key: str) -> Body:
    """All the stages at once."""
    try:
        nominal, printed = recipe(part), recipe(part, printer)
        uncut = blank(nominal.shape)
        body = to_slice = finish(uncut, nominal.holes, nominal.shape.in_pieces)
        if part.source != "print":
            return replace(body, key=key)
        if printed != nominal:
            uncut = uncut if printed.shape == nominal.shape else blank(printed.shape)
            to_slice = finish(uncut, printed.holes)
    except BuildError as error:
        raise BuildError(f"{part.id}: {error}") from None
    return replace(body, key=key, print_mesh=on_bed(to_slice.mesh, part.up))


def blank(shape: Shape) -> bytes:
    """The generator's solid, before its holes are cut."""
    built = shape.build()
    if not isinstance(built, cq.Shape):
        code, given = type(shape).build.__code__, type(built).__name__
        generator = f"its generator ({code.co_filename}:{code.co_firstlineno})"
        raise BuildError(f"{generator} gave a {given} instead of a Shape, such as `.val()` gives")
    return _brep(built)


def finish(uncut: bytes, holes: Sequence[Hole], in_pieces: bool = False) -> Body:
    """Cut the holes, then mesh and measure the solid."""
    solids = cut_holes(cq.Shape.importBin(io.BytesIO(uncut)), holes).Solids()
    if len(solids) != 1 and not (solids and in_pieces):
        raise BuildError(f"its generator gave {len(solids)} solids instead of one")
    solid = solids[0] if len(solids) == 1 else cq.Compound.makeCompound(solids)
    if not solid.isValid():
        raise BuildError("the kernel gave an invalid solid")
    brep, mesh = _brep(solid), mesh_of(solid)
    volume, centre = _volume_and_centre(solid)
    if volume <= 0:
        raise BuildError("the kernel gave a solid that is inside out")
    key = hashlib.sha256(brep + mesh.vertices.tobytes() + mesh.faces.tobytes()).hexdigest()
    return Body(key, brep, mesh, volume, centre)


def mesh_of(solid: cq.Shape) -> Mesh:
    """The quickest way that leaves no crack."""
    boundary = boundary_of(solid, CHORD / 2, _ANGLE / 2)  # as the kernel divides an edge
    if boundary and (mesh := ruled_mesh(boundary)) and _is_closed(mesh := _welded(mesh)):
        return mesh
    with suppress(BuildError):
        if _is_closed(mesh := _meshed(solid, quick=True)):
            return mesh
    return _meshed(solid, quick=False)


def _is_closed(mesh: Mesh) -> bool:
    start, end = (x.ravel().astype(np.int64) for x in (mesh.faces, np.roll(mesh.faces, 1, axis=1)))
    edges = np.sort(start << 32 | end)
    return bool(np.diff(edges).all()) and np.array_equal(edges, np.sort(end << 32 | start))


def _triangulate(shape: cq.Shape, triangulator: IMeshTools_MeshAlgoType) -> None:
    """A face that has its triangles keeps them."""
    wanted = IMeshTools_Parameters()
    wanted.Deflection, wanted.Angle, wanted.MeshAlgo = CHORD, _ANGLE, triangulator
    BRepMesh_IncrementalMesh(shape.wrapped, wanted)


def _meshed(solid: cq.Shape, *, quick: bool) -> Mesh:
    """Through the kernel's binary STL writer, which is twice as fast as reading its facets."""
    solid, writer = solid.copy(), StlAPI_Writer()
    writer.ASCIIMode = False
    grid_teeth(solid, CHORD, _ANGLE)
    if quick:
        grid_fillets(solid, CHORD, _ANGLE)
        curved = [face for face in solid.Faces() if face.geomType() != "PLANE"]
        _triangulate(cq.Compound.makeCompound(curved), _USUAL)
    _triangulate(solid, _FOR_PLANES if quick else _USUAL)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "solid.stl")
        written = writer.Write(solid.wrapped, str(path))
        data = path.read_bytes() if written else b""
    count = int.from_bytes(data[_STL_HEADER - 4 : _STL_HEADER], "little")
    if not count or len(data) != _STL_HEADER + count * STL_RECORD.itemsize:
        raise BuildError(f"the kernel gave no mesh, or {tempfile.gettempdir()} is full")
    corners = np.frombuffer(data, STL_RECORD, offset=_STL_HEADER)["corners"].reshape(-1, 3)
    return _welded(Mesh(corners, np.arange(len(corners), dtype=np.int32).reshape(-1, 3)))


def _welded(mesh: Mesh) -> Mesh:
    """With one vertex for each place that an STL file can tell apart, in order of place."""
    points = mesh.vertices.astype(np.float32) + 0.0
    order = np.lexsort(points.T[::-1])
    ordered = points[order]
    first = np.append(True, (ordered[1:] != ordered[:-1]).any(axis=1))
    numbers = np.empty(len(points), np.int32)
    numbers[order] = np.cumsum(first) - 1
    faces = numbers[mesh.faces]
    proper = (faces != np.roll(faces, 1, axis=1)).all(axis=1)
    return Mesh(ordered[first].astype(np.float64), faces[proper])


def on_bed(mesh: Mesh, up: Vector) -> Mesh:
    """Turned so that `up` is +Z, standing on z = 0 and centred on the Z axis."""
    vertices = mesh.vertices @ Placement.at(z=up).matrix[:3, :3]
    low, high = vertices.min(axis=0), vertices.max(axis=0)
    return Mesh(vertices - [(low[0] + high[0]) / 2, (low[1] + high[1]) / 2, low[2]], mesh.faces)


def _brep(shape: cq.Shape) -> bytes:
    stream = io.BytesIO()
    shape.exportBin(stream)
    return stream.getvalue()


def _volume_and_centre(solid: cq.Shape) -> tuple[float, Vector]:
    """Both from one integration over the faces."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties)
    return properties.Mass(), vector(properties.CentreOfMass().Coord())
