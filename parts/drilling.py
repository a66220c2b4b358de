"""Drilling without a boolean, for the bores that meet nothing but flat faces at their ends.

Such a bore's faces are added to the solid, and its mouths to those flat faces.
"""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform

from .bores import Bore, Form, bores_of
from .boundary import Boundary, Floats, boundary_of
from .features import Hole
from .placement import Placement, Vector
from .profiles import TOLERANCE, solid_of
from .solids import location
from .topology import children, pierced

_CHORD, _ANGLE = 0.03, 0.5  # of the loops by which a bore is found to be clear
_CLEAR = 2 * _CHORD  # mm: the least that is left round it


def drilled(solid: cq.Shape, holes: Sequence[Hole]) -> tuple[cq.Shape, list[Hole]]:
    """The solid with the holes that can be drilled so, and the holes that are left."""
    whole, bores = solid.Solids(), _apart(list(bores_of(holes)))
    if not bores or len(whole) != 1 or whole[0].wrapped.NbChildren() != 1:
        return solid, list(holes)
    if not (boundary := boundary_of(whole[0], _CHORD, _ANGLE)):
        return solid, list(holes)
    sight, lining = cache(lambda axis: _Sight(boundary, axis)), cache(_lining)
    mouths, walls, done = defaultdict(list), [], set[Hole]()
    for bore in bores:
        if opened := sight(bore.frame.z).opened(bore):
            move = location(bore.frame).wrapped.Transformation()
            placed = BRepBuilderAPI_Transform(lining(bore.form).wrapped, move, True).Shape()
            for end, face in enumerate(children(placed)):
                if end in opened:
                    mouths[opened[end]] += children(face.Reversed())
                else:
                    walls.append(face.Reversed())
            done.update(bore.holes)
    faces = [_pierced(face.shape, mouths[index]) for index, face in enumerate(boundary.faces)]
    return solid_of(faces + walls) if done else solid, [x for x in holes if x not in done]


def _apart(bores: Sequence[Bore]) -> list[Bore]:
    """Those that keep clear of all the others."""
    ends = np.array([(x.frame.origin, x.frame.point((0, 0, x.form.length))) for x in bores])
    axes, reaches = np.array([x.frame.z for x in bores]), np.array([x.form.reach for x in bores])
    clear = []
    for bore in bores:
        local = (ends - bore.frame.origin) @ bore.frame.matrix[:3, :3]
        heights, beyond = local[..., 2], reaches * np.sqrt(abs(1 - (axes @ bore.frame.z) ** 2))
        near = _distances(*(local[..., :2] @ (1, 1j)).T) < reaches + bore.form.reach + _CLEAR
        near &= heights.max(axis=1) + beyond > -_CLEAR
        near &= heights.min(axis=1) - beyond < bore.form.length + _CLEAR
        if near.sum() == 1:
            clear.append(bore)
    return clear


class _Sight:
    """A boundary as seen along an axis."""

    def __init__(self, boundary: Boundary, axis: Vector) -> None:
        self._turn, self._faces = Placement.at(z=axis).matrix[:3, :3], boundary.faces
        points, firsts = boundary.points @ self._turn, [face.cuts[0] for face in boundary.faces]
        self._steps = (points[:, :2] @ (1, 1j))[[boundary.starts, boundary.ends]]
        self._low = np.minimum.reduceat(points[boundary.starts], firsts)
        self._high = np.maximum.reduceat(points[boundary.starts], firsts)
        tilts = abs(boundary.turns @ self._turn[:, :2]).sum(axis=1)
        self._askew = np.maximum.reduceat(tilts, firsts) > 1e-12

    def opened(self, bore: Bore) -> dict[int, int]:
        """The face in which each end opens, the lower being 0. Empty if it may meet any other."""
        x, y, low = bore.frame.origin @ self._turn
        room, high, opened = bore.form.reach + _CLEAR, low + bore.form.length, {}
        near = self._low < (x + room, y + room, high + _CLEAR)
        near &= self._high > (x - room, y - room, low - _CLEAR)
        for index in np.flatnonzero(near.all(axis=1)).tolist():
            _, flat, cuts = self._faces[index]
            starts, ends = self._steps[:, cuts[0] : cuts[-1]] - complex(x, y)
            # Seen from the side, a round face bulges beyond its loops.
            if (self._askew[index] and not flat) or _distances(starts, ends).min() < room:
                return {}
            if facing := round(np.angle(ends / starts).sum() / (2 * np.pi)):
                level = high if facing > 0 else low
                if max(self._high[index, 2] - level, level - self._low[index, 2]) > TOLERANCE:
                    return {}
                opened[int(facing > 0)] = index
        return opened


def _distances(starts: Floats, ends: Floats) -> Floats:
    """From the origin to straight pieces, whose ends are complex numbers."""
    runs = ends - starts
    shares = -(starts * runs.conj()).real / np.maximum(abs(runs) ** 2, 1e-30)
    return abs(starts + runs * shares.clip(0, 1))


def _lining(form: Form) -> cq.Compound:
    """Its faces: the lower end, the upper end, and then the rest."""
    lowest, *rest, highest = sorted(form.solid().Faces(), key=lambda face: face.Center().z)
    return cq.Compound.makeCompound([lowest, highest, *rest])


def _pierced(face: Any, mouths: Sequence[Any]) -> Any:
    return pierced(face.EmptyCopied(), [*children(face), *mouths]) if mouths else face
