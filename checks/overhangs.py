"""What a printer would have to lay down in the air. The mesh stands on z = 0."""

import math
from typing import NamedTuple

import numpy as np

from ..parts.body import Mesh
from ..parts.ordering import stable_order
from . import meshes
from .meshes import Flags, Floats, Indices, dots

ON_BED = 0.01  # mm
_FACET_SLACK = 1.0  # degrees: the facets of a cone lean a little more than the cone does
_LEVEL = 0.5  # mm: how much the two ends of a bridge may differ in height
_DIRECTIONS = 24  # in half a turn, in which a bridge is tried
_FREE_EDGES = 8  # the longest of a region, along which a bridge is tried too
_SAMPLES = 300  # of each region
# Shares of a triangle's corners: its middle, and close to its corners and the middles of its sides.
_SPOTS = np.vstack([np.full(3, 1 / 3), 0.02 + 0.94 * np.eye(3), 0.49 - 0.47 * np.eye(3)])


class Overhang(NamedTuple):
    area: float
    place: Floats
    """Of the largest patch."""


def unsupported(mesh: Mesh, angle: float, bridge: float, ledge: float) -> Overhang | None:
    """The area that leans out by more than `angle` from the vertical, or starts in mid-air.

    What lies within `ledge` of a wall below it is held, and so is what lies on a level line of at
    most `bridge` between two such walls.
    """
    (normal, area), corners = meshes.normals(mesh), mesh.vertices[mesh.faces]
    on_bed = corners[:, :, 2].max(axis=1) < ON_BED
    leaning = (-normal[:, 2] > math.sin(math.radians(angle + _FACET_SLACK))) & ~on_bed
    patches = _islands(mesh, normal, area, leaning)
    if leaning.any():
        start, end = meshes.edges(mesh.faces)
        ours = np.flatnonzero(np.repeat(leaning, 3))
        count = len(mesh.vertices)
        order = stable_order(keys := start * count + end)
        twins = order[np.searchsorted(keys, end[ours] * count + start[ours], sorter=order)]
        face, neighbour = ours // 3, twins // 3
        rim = ~leaning[neighbour]
        region = meshes.groups(len(area), face[~rim], neighbour[~rim])
        sides = mesh.vertices[np.stack([start[ours], end[ours]], axis=1)]
        # Where the surface folds down at the rim, there is a wall below to build on.
        folds = dots(np.cross(normal[face], normal[neighbour]), sides[:, 1] - sides[:, 0]) < 0
        held = folds | on_bed[neighbour]
        for label in np.unique(region[leaning]):
            faces, edge = np.flatnonzero(region == label), rim & (region[face] == label)
            points = (_SPOTS @ corners[faces]).reshape(-1, 3)
            chosen = meshes.spread(len(points), _SAMPLES)
            points, weights = points[chosen], np.repeat(area[faces], len(_SPOTS))[chosen]
            loose = ~_held(points, sides[edge], held[edge], bridge, ledge)
            if loose.any():
                share = weights[loose].sum() / weights.sum()
                place = points[loose][np.argmax(weights[loose])]
                patches.append(Overhang(float(share * area[faces].sum()), place))
    if not patches:
        return None
    return Overhang(sum(patch.area for patch in patches), max(patches, key=lambda x: x.area).place)


def _held(points: Floats, rim: Floats, walled: Flags, bridge: float, ledge: float) -> Flags:
    """Which points of a region are near a wall or on a bridge. `rim` has its edges' two ends."""
    if not walled.any():
        return np.zeros(len(points), np.bool_)
    start, run = rim[:, 0, :2], (rim[:, 1] - rim[:, 0])[:, :2]
    arm, squared = points[:, None, :2] - start, np.maximum(dots(run, run), 1e-30)
    off = arm - np.clip(dots(arm, run) / squared, 0, 1)[..., None] * run
    held = dots(off, off)[:, walled].min(axis=1) <= ledge**2

    free = run[~walled][np.argsort(-squared[~walled], kind="stable")[:_FREE_EDGES]]
    longest = run[np.argmax(squared)]
    evenly = math.atan2(longest[1], longest[0]) + np.arange(_DIRECTIONS) * math.pi / _DIRECTIONS
    for angle in (*np.arctan2(free[:, 1], free[:, 0]), *evenly):
        rest = np.flatnonzero(~held)
        if not rest.size:
            break
        way = np.array([math.cos(angle), math.sin(angle)])
        held[rest] = _bridged(arm[rest], rim, walled, way, bridge)
    return held


def _bridged(arm: Floats, rim: Floats, walled: Flags, way: Floats, bridge: float) -> Flags:
    """Whether the line along `way` through each point ends on a wall at both sides, soon enough."""
    run, across = rim[:, 1] - rim[:, 0], np.array([-way[1], way[0]])
    rate = run[:, :2] @ across
    share = (arm @ across) / np.where(abs(rate) > 1e-12, rate, 1e-12)
    along = share * (run[:, :2] @ way) - arm @ way
    crosses, rows = (share >= 0) & (share <= 1), np.arange(len(arm))
    span, heights, fixed = np.zeros(len(arm)), [], np.ones(len(arm), np.bool_)
    for sign in (1, -1):
        ahead = np.where(crosses & (sign * along >= 0), sign * along, np.inf)
        edge = np.argmin(ahead, axis=1)
        span += ahead[rows, edge]
        fixed &= walled[edge]
        heights.append(rim[edge, 0, 2] + share[rows, edge] * run[edge, 2])
    return fixed & (span <= bridge + ON_BED) & (abs(heights[0] - heights[1]) <= _LEVEL)


def _islands(mesh: Mesh, normal: Floats, area: Floats, leaning: Flags) -> list[Overhang]:
    """Points and ridges that hang lower than all around them, however steep their sides are."""
    (start, end), height = meshes.edges(mesh.faces), mesh.vertices[:, 2]
    drop = height[start] - height[end]
    level = abs(drop) < 1e-4
    plateau = meshes.groups(len(height), start[level], end[level])
    founded = np.zeros(len(height), np.bool_)
    founded[plateau[start[(drop > 0) & ~level]]] = True
    founded[plateau[height < ON_BED]] = True
    founded[plateau[mesh.faces[leaning]]] = True  # measured with their regions
    face: Indices = np.arange(len(start)) // 3
    shadow = np.bincount(plateau[start], -(normal[:, 2] * area)[face], len(height))
    tips = np.flatnonzero(~founded & (shadow > 1e-6))
    return [Overhang(float(shadow[tip]), mesh.vertices[tip]) for tip in tips]
