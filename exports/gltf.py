"""`assembly.glb`: the instance tree in glTF 2.0, in metres and with Y up."""

import json
import math
import struct
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..parts.body import Mesh
from ..parts.ordering import stable_order
from ..parts.part import Colour
from ..parts.placement import Placement

_METRE = 1000.0  # mm
_CREASE = math.cos(math.radians(24))  # facets of one smooth face meet at up to 17 degrees
_Z_UP_TO_Y_UP = (-math.sqrt(0.5), 0.0, 0.0, math.sqrt(0.5))  # a quaternion: -90 degrees about X
_FINISH = {"metallicFactor": 0.1, "roughnessFactor": 0.6}
# The format's own codes.
_COMPONENTS = {"<f4": 5126, "<u2": 5123, "<u4": 5125}
_VERTICES, _INDICES = 34962, 34963
_RESTART = 0xFFFF  # reserved among 16-bit indices


class Surface(NamedTuple):
    """A mesh for shading, in mm: a vertex on a sharp edge is repeated for each side of it."""

    vertices: NDArray[np.float32]
    normals: NDArray[np.float32]
    faces: NDArray[np.uint16] | NDArray[np.uint32]


class Product(NamedTuple):
    id: str
    name: str
    colour: Colour
    surface: Surface


class Node(NamedTuple):
    name: str
    product: str
    placement: Placement
    group: tuple[str, ...] = ()


def surface(mesh: Mesh) -> Surface:
    corners = mesh.vertices[mesh.faces]
    areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    lengths = np.linalg.norm(areas, axis=1, keepdims=True)
    real = lengths[:, 0] > 0
    faces, corners, facets = mesh.faces[real], corners[real], areas[real] / lengths[real]

    # Weighted by angle, a vertex's normal does not depend on how its face was triangulated.
    ahead, behind = np.roll(corners, -1, 1) - corners, np.roll(corners, 1, 1) - corners
    angles = np.arctan2(lengths[real], (ahead * behind).sum(axis=2)).reshape(-1, 1)
    _, first, fans = np.unique(_fans(faces, facets), return_index=True, return_inverse=True)
    weighted = angles * np.repeat(facets, 3, axis=0)
    normals = np.column_stack([np.bincount(fans, column) for column in weighted.T])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    indices: Any = fans.reshape(-1, 3).astype("<u2" if len(first) < _RESTART else "<u4")
    return Surface(corners.reshape(-1, 3)[first].astype("<f4"), normals.astype("<f4"), indices)


def glb_file(name: str, products: Sequence[Product], placed: Sequence[Node]) -> bytes:
    """Each product's mesh is stored once, under its id, however often it is placed."""
    store = _Store()
    colours = list(dict.fromkeys(product.colour for product in products))
    meshes = [_mesh(product, colours.index(product.colour), store) for product in products]
    document = {
        "asset": {"version": "2.0", "generator": "mechwright"},
        "scene": 0,
        "scenes": [{"name": name, "nodes": [0]}],
        "nodes": _tree(name, placed, {product.id: i for i, product in enumerate(products)}),
        "meshes": meshes,
        "materials": [_material(colour) for colour in colours],
        "accessors": store.accessors,
        "bufferViews": store.views,
        "buffers": [{"byteLength": len(store.data)}],
    }
    text = _padded(json.dumps(document, separators=(",", ":"), allow_nan=False).encode(), b" ")
    chunks = struct.pack("<I4s", len(text), b"JSON") + text
    chunks += struct.pack("<I4s", len(store.data), b"BIN") + store.data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


class _Store:
    """The binary chunk, and the records that describe it."""

    def __init__(self) -> None:
        self.data = bytearray()
        self.views: list[dict[str, Any]] = []
        self.accessors: list[dict[str, Any]] = []

    def add(self, array: NDArray[Any], target: int, **more: Any) -> int:
        place = {"byteOffset": len(self.data), "byteLength": array.nbytes}
        self.views.append({"buffer": 0, **place, "target": target})
        self.data += _padded(array.tobytes(), b"\0")
        index = len(self.accessors)
        form = "VEC3" if array.ndim == 2 else "SCALAR"
        record = {"componentType": _COMPONENTS[array.dtype.str], "count": len(array), "type": form}
        self.accessors.append({"bufferView": index, **record, **more})
        return index


def _fans(faces: NDArray[np.int32], facets: NDArray[np.float64]) -> NDArray[np.int64]:
    """A label for each corner, shared by those that meet at a vertex with no crease between."""
    corners = np.arange(faces.size, dtype=np.int64)
    following = np.roll(corners.reshape(-1, 3), -1, axis=1).ravel()
    start = faces.ravel().astype(np.int64)
    end, span = start[following], start.max() + 1
    edges, reversed_edges = start * span + end, end * span + start
    order = stable_order(edges)
    twin = order[np.searchsorted(edges[order], reversed_edges).clip(max=faces.size - 1)]
    agreement = np.einsum("ij,ij->i", np.repeat(facets, 3, 0), facets.take(twin // 3, 0))
    smooth = (edges[twin] == reversed_edges) & (agreement > _CREASE)

    # Go round each vertex in doubling strides, to the crease or else to the ring's lowest corner.
    onward, lowest = np.where(smooth, following[twin], corners), corners
    for _ in range(int(np.bincount(start).max()).bit_length()):
        onward, lowest = onward[onward], np.minimum(lowest, lowest[onward])
    return lowest[onward]


def _mesh(product: Product, material: int, store: _Store) -> dict[str, Any]:
    vertices, normals, faces = product.surface
    points = (vertices / _METRE).astype("<f4")
    bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
    attributes = {
        "POSITION": store.add(points, _VERTICES, **bounds),
        "NORMAL": store.add(normals, _VERTICES),
    }
    indices = store.add(faces.ravel(), _INDICES)
    primitive = {"attributes": attributes, "indices": indices, "material": material}
    return {"name": product.id, "primitives": [primitive], "extras": {"name": product.name}}


def _tree(name: str, placed: Sequence[Node], meshes: dict[str, int]) -> list[dict[str, Any]]:
    nodes: list[dict[str, Any]] = [{"name": name, "rotation": _Z_UP_TO_Y_UP}]
    groups: dict[tuple[str, ...], int] = {(): 0}

    def add(group: tuple[str, ...], node: dict[str, Any]) -> int:
        if group not in groups:
            groups[group] = add(group[:-1], {"name": group[-1]})
        nodes[groups[group]].setdefault("children", []).append(len(nodes))
        nodes.append(node)
        return len(nodes) - 1

    for each in placed:
        node: dict[str, Any] = {"name": each.name, "mesh": meshes[each.product]}
        if each.placement != Placement():
            matrix = each.placement.matrix
            matrix[:3, 3] /= _METRE
            node["matrix"] = (matrix.T.ravel().round(12) + 0.0).tolist()
        add(each.group, node)
    return nodes


def _material(colour: Colour) -> dict[str, Any]:
    """Part colours are sRGB, and glTF's are linear."""
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour]
    return {
        "name": "#" + bytes(round(255 * c) for c in colour).hex(),
        "pbrMetallicRoughness": {"baseColorFactor": [*(round(c, 5) for c in linear), 1], **_FINISH},
    }


def _padded(data: bytes, filler: bytes) -> bytes:
    return data + filler * (-len(data) % 4)
