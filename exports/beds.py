"""Printed parts laid out on beds, and each bed as a 3MF file."""

import hashlib
import io
import tempfile
import uuid
import zipfile
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import lib3mf
import numpy as np

from ..parts.body import Mesh

GAP = 6.0  # mm between parts: room for a 3 mm brim on each
RIM = 7.0  # mm left free around a shared bed, where slicers draw the skirt

Size = tuple[float, float]


class Printed(NamedTuple):
    name: str
    mesh: Mesh
    """In its print orientation, standing on z = 0, with its bounding box centred on the Z axis."""
    quantity: int


class Spot(NamedTuple):
    """Where the middle of a footprint goes."""

    footprint: int
    x: float
    y: float
    turned: bool


@dataclass(frozen=True)
class _Room:
    x: float
    y: float
    width: float
    depth: float


def bed_files(stem: str, parts: Sequence[Printed], bed: Size) -> dict[str, bytes]:
    """`<stem>-1.3mf` and so on, for parts of one material."""
    copies = [part for part in parts for _ in range(part.quantity)]
    sizes = [np.ptp(part.mesh.vertices, axis=0) for part in copies]
    beds = pack([(float(size[0]), float(size[1])) for size in sizes], bed)
    return {
        f"{stem}-{number}.3mf": _file([(copies[spot.footprint], spot) for spot in spots])
        for number, spots in enumerate(beds, 1)
    }


def pack(footprints: Sequence[Size], bed: Size) -> list[list[Spot]]:
    """Guillotine packing of rectangles, largest first, with each bed's parts centred on it.

    One that leaves no rim, or does not fit at all, gets a bed to itself.
    """
    beds: list[tuple[list[Spot], list[_Room]]] = []
    for index in sorted(range(len(footprints)), key=lambda i: (-max(footprints[i]), i)):
        width, depth = footprints[index]
        if any(_put(index, width + GAP, depth + GAP, *each) for each in beds):
            continue
        beds.append(([], [_Room(0, 0, bed[0] - 2 * RIM + GAP, bed[1] - 2 * RIM + GAP)]))
        if not _put(index, width + GAP, depth + GAP, *beds[-1]):
            turned = (width - depth) * (bed[0] - bed[1]) < 0
            beds[-1] = ([Spot(index, 0, 0, turned)], [])
    return [_centred(spots, footprints, bed) for spots, _ in beds]


def _put(index: int, width: float, depth: float, spots: list[Spot], rooms: list[_Room]) -> bool:
    """Into the smallest room that takes it, which is then split along its longer leftover."""
    for room in sorted(rooms, key=lambda room: room.width * room.depth):
        for across, along, turned in ((width, depth, False), (depth, width, True)):
            beside, behind = room.width - across, room.depth - along
            if beside >= 0 and behind >= 0:
                spots.append(Spot(index, room.x + across / 2, room.y + along / 2, turned))
                rooms.remove(room)
                tall = beside > behind
                rooms.append(_Room(room.x + across, room.y, beside, room.depth if tall else along))
                rooms.append(_Room(room.x, room.y + along, across if tall else room.width, behind))
                return True
    return False


def _centred(spots: list[Spot], footprints: Sequence[Size], bed: Size) -> list[Spot]:
    middles = np.array([(spot.x, spot.y) for spot in spots])
    halves = np.array([footprints[s.footprint][:: -1 if s.turned else 1] for s in spots]) / 2
    dx, dy = (np.array(bed) - (middles - halves).min(axis=0) - (middles + halves).max(axis=0)) / 2
    return [spot._replace(x=float(spot.x + dx), y=float(spot.y + dy)) for spot in spots]


@cache
def _wrapper() -> Any:
    return lib3mf.get_wrapper()


def _file(placed: Sequence[tuple[Printed, Spot]]) -> bytes:
    wrapper = _wrapper()
    model = wrapper.CreateModel()
    model.SetUnit(lib3mf.ModelUnit.MilliMeter)
    objects: dict[str, Any] = {}
    for part, spot in placed:
        if part.name not in objects:
            objects[part.name] = _mesh_object(model, part)
        move = wrapper.GetTranslationTransform(spot.x, spot.y, 0)
        if spot.turned:
            move.Fields[0][:2], move.Fields[1][:2] = (0, 1), (-1, 0)
        item = model.AddBuildItem(objects[part.name], move)
        item.SetUUID(_uuid(objects[part.name].GetUUID()[1], spot))
    model.SetBuildUUID(_uuid([each.GetUUID()[1] for each in objects.values()], len(placed)))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "bed.3mf")
        writer = model.QueryWriter("3mf")
        writer.SetDecimalPrecision(6)
        writer.WriteToFile(str(path))
        return _undated(path.read_bytes())


def _mesh_object(model: Any, part: Printed) -> Any:
    vertices, faces = part.mesh.vertices.astype("f4", "C"), part.mesh.faces.astype("u4", "C")
    mesh = model.AddMeshObject()
    mesh.SetName(part.name)
    mesh.SetUUID(_uuid(part.name, hashlib.sha256(vertices.tobytes()).hexdigest()))
    points = (lib3mf.Position * len(vertices)).from_buffer(vertices.data)
    triangles = (lib3mf.Triangle * len(faces)).from_buffer(faces.data)
    # The C function behind `SetGeometry`, which would first copy them one by one in Python.
    send = _wrapper().lib.lib3mf_meshobject_setgeometry
    _wrapper().checkError(mesh, send(mesh._handle, len(points), points, len(triangles), triangles))
    return mesh


def _uuid(*content: object) -> str:
    """In place of the random one that the library would make."""
    return str(uuid.uuid5(uuid.NAMESPACE_OID, repr(content)))


def _undated(archive: bytes) -> bytes:
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(result, "w") as new:
        for name in old.namelist():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0  # the same on every platform
            new.writestr(entry, old.read(name), zipfile.ZIP_DEFLATED, compresslevel=1)
    return result.getvalue()
