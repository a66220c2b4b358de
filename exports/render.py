"""Shaded pictures of meshes, drawn without a display or a graphics driver."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..parts.body import Mesh
from ..parts.part import Colour
from ..parts.placement import Placement, Vector, Z
from . import raster
from .raster import Floats, Integers

THREE_QUARTER: Vector = (1.0, -1.35, 0.95)  # from the front, the right and above

_SAMPLES = 2  # per pixel, each way
_MARGIN = 0.05  # of the picture, on each side
_CREASE = np.cos(np.radians(24))  # facets of one smooth face meet at up to 17 degrees
_STEP = 1.5  # samples by which a surface must jump in depth to get an outline
_INK = 0.24  # the share of its colour that a line keeps
_BATCH = 16_000  # samples compared at once, which stay in the processor's cache
_HATCH_PITCH = 9 * _SAMPLES
# Each light is a direction (right, up, towards the viewer) and a strength.
_LIGHTS = (((-0.52, 0.62, 0.59), 0.50), ((0.80, 0.15, 0.58), 0.15), ((0.0, 0.0, 1.0), 0.16))
_AMBIENT = 0.52
_HIGHLIGHT = ((-0.2, 0.42, 0.885), 0.16, 30)  # half-way vector, strength, sharpness


@dataclass(frozen=True)
class Item:
    mesh: Mesh
    colour: Colour = (0.62, 0.64, 0.67)
    placement: Placement = field(default_factory=Placement)
    whole: bool = False
    """A section leaves it uncut."""

    @property
    def vertices(self) -> Floats:
        matrix = self.placement.matrix
        return self.mesh.vertices @ matrix[:3, :3].T + matrix[:3, 3]


@dataclass(frozen=True)
class Section:
    """A plane through `point`. What lies on the side that `normal` points to is taken away."""

    point: Vector
    normal: Vector


@dataclass(frozen=True)
class Picture:
    image: Image.Image
    projection: Floats
    """From the model's (x, y, z, 1) to the image's (x, y)."""

    def pixel(self, point: Vector) -> tuple[float, float]:
        x, y = self.projection @ (*point, 1.0)
        return float(x), float(y)


@dataclass(frozen=True)
class _Facets:
    """The triangles that face the viewer, in the frame (right, up, towards the viewer)."""

    corners: Floats
    """As `raster` takes them."""
    normals: Floats
    """A row for each axis."""
    items: Integers
    cut: NDArray[np.bool_]


def render(
    items: Sequence[Item],
    view: Vector = THREE_QUARTER,
    up: Vector = Z,
    section: Section | None = None,
    size: tuple[int, int] = (900, 700),
) -> Picture:
    """An orthographic picture that `items` fill. `view` points from them towards the viewer."""
    camera = _camera(view, up)
    facets = _facets(items, camera, section)
    if not len(facets.items):
        return Picture(Image.new("RGB", size, "white"), np.zeros((2, 4)))
    width, height = size[0] * _SAMPLES, size[1] * _SAMPLES
    low, high = facets.corners.min(axis=(1, 2)), facets.corners.max(axis=(1, 2))
    extent, centre = np.maximum(high - low, 1e-6), (low + high) / 2
    zoom = (1 - 2 * _MARGIN) * min(width / extent[0], height / extent[1])
    scale = np.array([zoom, -zoom, -raster.DEPTH / max(extent)])
    shift = np.array([width, height, raster.DEPTH]) / 2 - centre * scale
    corners = facets.corners * scale[:, None, None] + shift[:, None, None]

    seen = raster.nearest(corners, width, height)
    colours = np.array([item.colour for item in items])[facets.items]
    palette = np.full((len(colours) + 1, 4), 255, np.uint8)  # the last entry is the background
    palette[:-1, :3] = 255 * _shaded(colours, facets)
    samples = palette.view(np.uint32).ravel()[seen.ravel()]
    if facets.cut.any():
        _darken(samples, _hatching(seen, facets), 0.72)
    _darken(samples, _outlines(seen, corners, facets, _STEP * -scale[2] / zoom), _INK)
    image = Image.frombuffer("RGBX", (width, height), samples, "raw", "RGBX", 0, 1)
    projection = np.column_stack([camera * scale[:, None], shift])[:2] / _SAMPLES
    return Picture(image.reduce(_SAMPLES).convert("RGB"), projection)


def _camera(view: Vector, up: Vector) -> Floats:
    """Rows: right, up and towards the viewer."""
    towards = np.divide(view, np.linalg.norm(view))
    right = np.cross(up, towards)
    if np.linalg.norm(right) < 1e-6:  # looking along `up`, as in a plan view
        right = np.cross(np.roll(up, -1), towards)
    right /= np.linalg.norm(right)
    return np.array([right, np.cross(towards, right), towards])


def _facets(items: Sequence[Item], camera: Floats, section: Section | None) -> _Facets:
    pieces: list[tuple[Floats, ...]] = [(np.zeros((3, 3, 0)), np.zeros(0, int), np.zeros(0, bool))]
    for index, item in enumerate(items):
        vertices, faces = item.vertices, item.mesh.faces
        cut = np.zeros(len(faces), bool)
        if section and not item.whole:
            vertices, faces, cut = _trimmed(vertices, faces, section)
        corners = raster.corners_of((camera @ vertices.T).T, faces)
        (x0, x1, x2), (y0, y1, y2), _ = corners
        facing = np.flatnonzero((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0) > 1e-12)
        pieces.append((corners.take(facing, axis=2), np.full(len(facing), index), cut[facing]))
    corners, owners, cut = (np.concatenate(column, -1) for column in zip(*pieces, strict=True))
    return _Facets(corners, raster.normals(corners), owners, cut)


def _trimmed(
    vertices: Floats, faces: Integers, section: Section
) -> tuple[Floats, Integers, NDArray[np.bool_]]:
    """What is left behind the plane, and which of its faces are the cut."""
    normal = np.divide(section.normal, np.linalg.norm(section.normal))
    offset = float(normal @ section.point)
    ahead = vertices @ normal - offset
    if ahead.min(initial=0) < 0 < ahead.max(initial=0):
        from manifold3d import Manifold, Mesh64

        solid = Manifold(Mesh64(np.array(vertices, np.float64), np.array(faces, np.uint64)))
        if not solid.is_empty():  # an open mesh has no inside to cap
            rest = solid.trim_by_plane(tuple(-normal), -offset).to_mesh64()
            vertices, faces = np.array(rest.vert_properties), np.array(rest.tri_verts, np.int64)
            return vertices, faces, np.abs(vertices @ normal - offset)[faces].max(axis=1) < 1e-7
    faces = faces[ahead[faces].sum(axis=1) <= 0] if ahead.min(initial=0) < 0 else faces[:0]
    return vertices, faces, np.zeros(len(faces), bool)


def _shaded(colours: Floats, facets: _Facets) -> Floats:
    light = _AMBIENT + sum(power * np.maximum(way @ facets.normals, 0) for way, power in _LIGHTS)
    half_way, power, sharpness = _HIGHLIGHT
    gleam = power * np.maximum(half_way @ facets.normals, 0) ** sharpness
    shaded = colours * np.reshape(light, (-1, 1)) + gleam[:, None]
    shaded[facets.cut] = 0.25 + 0.8 * colours[facets.cut]  # paler, so that the hatching shows
    return np.clip(shaded, 0, 1)


def _hatching(seen: Integers, facets: _Facets) -> Integers:
    """The samples on the hatch lines, which lean the other way on every other item."""
    where = np.flatnonzero(np.append(facets.cut, False)[seen])
    y, x = np.divmod(where, seen.shape[1])
    item = facets.items[seen.ravel()[where]]
    return where[(np.where(item % 2, x + y, x - y) + 5 * item) % _HATCH_PITCH < _SAMPLES]


def _outlines(seen: Integers, corners: Floats, facets: _Facets, step: float) -> Integers:
    """The samples on either side of a silhouette, a crease or the border between two items."""
    width, flat = seen.shape[1], seen.ravel()
    planes, normals = raster.planes(corners), facets.normals.astype(np.float32)
    items = np.append(facets.items, -1)
    lines = []
    for stride, along_x in ((1, 0.5), (width, 0.0)):
        changes = np.flatnonzero(flat[:-stride] != flat[stride:])
        for first in np.array_split(changes, len(changes) // _BATCH + 1):
            a, b = flat[first].astype(np.intp), flat[first + stride].astype(np.intp)
            y = first // width
            across, down, level = (row[a] - row[b] for row in planes)
            gap = across * (first - y * width + along_x) + down * (y + 0.5 - along_x) + level
            # Facets that share an edge between two samples differ by no more than their slopes do.
            jump = np.abs(gap) > step + 2 * (np.abs(across) + np.abs(down))
            crease = sum(row[a] * row[b] for row in normals) < _CREASE
            line = first[(items[a] != items[b]) | crease | jump]
            lines += [line, line + stride]
    return np.concatenate(lines)


def _darken(samples: NDArray[np.uint32], where: Integers, factor: float) -> None:
    darker = (np.arange(256) * factor).astype(np.uint8)
    samples[where] = darker[samples[where].view(np.uint8)].view(np.uint32)
