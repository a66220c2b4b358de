"""Solids to measure: a part's body, and what is derived from it, each built only if it is needed.

A form's key says how it was made, so a measurement can be looked up without building anything.
"""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np
from manifold3d import CrossSection, Manifold

from ..parts.body import CHORD, Mesh
from ..parts.placement import Placement, Vector, vector
from . import meshes
from .envelope import envelope
from .meshes import Floats, apply, inverse
from .patches import Patches, Region
from .surfaces import Round

SINK = 1.25 * CHORD  # two meshes sunk by this much meet only where their solids overlap
_RING_CHORD = CHORD / 5
_OUTLINE_SIDES = 16

Kept = TypeVar("Kept")
Maker = Callable[[], Mesh | Manifold]


class Ring(NamedTuple):
    """A tube between two radii that runs `length` from `origin` along `axis`."""

    origin: Vector
    axis: Vector
    length: float
    inner: float
    outer: float

    @classmethod
    def around(cls, round_: Round, inner: float, outer: float, beyond: float = 0.0) -> Ring:
        """On the axis of a round surface, and `beyond` longer than it at each end."""
        sizes = (round(size, 6) for size in (round_.length + 2 * beyond, max(inner, 0.0), outer))
        return cls(tidy(round_.at(-beyond)), tidy(round_.axis), *sizes)

    def solid(self) -> Manifold:
        corners = [(self.inner, 0), (self.outer, 0), (self.outer, self.length)]
        section = CrossSection([np.array([*corners, (self.inner, self.length)], np.float64)])
        turned = Manifold.revolve(section, meshes.segments(self.outer, _RING_CHORD))
        return turned.transform(Placement.at(self.origin, self.axis).matrix[:3])


class _Descent(NamedTuple):
    parent: Form
    how: object
    beyond: Floats
    """How far the lowest and the highest corner of its box may lie from its parent's."""


class Form:
    """A closed mesh in a part's own frame."""

    def __init__(
        self, key: str, make: Maker, outline: Floats, size: int, descent: _Descent | None = None
    ) -> None:
        self.key = key
        self.outline = outline
        """Points whose convex hull holds the form, before any sweep."""
        self.size = size
        """About how many triangles it has."""
        self._make, self._descent = make, descent
        self._kept: dict[object, Any] = {}

    @classmethod
    def of(cls, key: str, mesh: Mesh) -> Form:
        return cls(key, lambda: mesh, mesh.vertices, len(mesh.faces))

    @cached_property
    def _made(self) -> Mesh | Manifold:
        return self._make()

    @cached_property
    def mesh(self) -> Mesh:
        return self._made if isinstance(self._made, Mesh) else meshes.to_mesh(self._made)

    @cached_property
    def solid(self) -> Manifold:
        return meshes.to_manifold(self._made) if isinstance(self._made, Mesh) else self._made

    @cached_property
    def beyond(self) -> Floats:
        """The box within which its points may have moved from its outline's hull."""
        descent = self._descent
        return descent.parent.beyond + descent.beyond if descent else np.zeros((2, 3))

    def within(self, region: Region) -> str:
        """Equal for two forms that fill this region alike, however they differ elsewhere."""
        if not self._descent:
            return self.kept("patches", lambda: Patches(self.mesh, self.solid)).within(region)
        parent, how, beyond = self._descent
        return digest(how, parent.within(region.grown(-beyond[::-1])))

    def kept(self, how: object, make: Callable[[], Kept]) -> Kept:
        """Something worked out from this form, once. `how` must tell it from all else that is."""
        if how not in self._kept:
            self._kept[how] = make()
        return self._kept[how]

    def forget(self) -> None:
        """Drop all that it has kept.

        A derived form and its parent hold each other, and are too few objects to wake the garbage
        collector, however large their meshes are.
        """
        while self._kept:
            if isinstance(kept := self._kept.popitem()[1], Form):
                kept.forget()

    def derive(self, how: object, make: Maker, reach: float, move: Vector = (0, 0, 0)) -> Form:
        """A form in which no point has strayed further than `reach` from its way along `move`."""

        def form() -> Form:
            beyond = np.sort([move, (0, 0, 0)], axis=0) + np.array([[-reach], [reach]])
            descent = _Descent(self, how, beyond)
            return Form(digest(self.key, how), make, self.outline, self.size, descent)

        return self.kept(how, form)

    def sunk(self, depth: float = SINK) -> Form:
        reach = meshes.LONGEST_MOVE * abs(depth)
        return self.derive(("sunk", depth), lambda: meshes.offset(self.mesh, depth), reach)

    def without(self, ring: Ring) -> Form:
        return self.derive(("without", ring), lambda: self.solid - ring.solid(), 0)

    def swept(self, move: Vector) -> Form:
        return self.derive(
            ("swept", move), lambda: meshes.swept(self.mesh, np.array(move)), 0, move
        )

    def spun(self, origin: Vector, axis: Vector) -> Form:
        def outline() -> Floats:
            frame = Placement.at(origin, axis).matrix
            x, y, z = ((self.outline - frame[:3, 3]) @ frame[:3, :3]).T
            radius = np.hypot(x, y).max() / math.cos(math.pi / _OUTLINE_SIDES)
            angles = (np.arange(_OUTLINE_SIDES) + 0.5) * math.tau / _OUTLINE_SIDES
            rim = radius * np.c_[np.cos(angles), np.sin(angles), np.zeros(_OUTLINE_SIDES)]
            return apply(frame, np.vstack([np.add(rim, (0, 0, at)) for at in (z.min(), z.max())]))

        def solid() -> Manifold:
            return envelope(self.mesh, self.solid, Placement.at(origin, axis).matrix)

        how = ("spun", origin, axis)
        return self.kept(how, lambda: Form(digest(self.key, how), solid, outline(), self.size))


@dataclass(frozen=True, eq=False)
class Placed:
    """A form in the model. Points and directions given to it are in the model's frame."""

    form: Form
    matrix: Floats

    @cached_property
    def inverse(self) -> Floats:
        return inverse(self.matrix)

    @cached_property
    def box(self) -> Floats:
        """The lowest and the highest corner."""
        points = self.matrix[:3, :3] @ self.form.outline.T
        return np.array([points.min(axis=1), points.max(axis=1)]) + self.matrix[:3, 3]

    def extent(self, direction: Floats) -> tuple[float, float]:
        """Where it begins and ends along a direction."""
        along = self.form.outline @ (direction @ self.matrix[:3, :3])
        shift = float(self.matrix[:3, 3] @ direction)
        return float(along.min()) + shift, float(along.max()) + shift

    def local(self, direction: Floats) -> Vector:
        return tidy(self.inverse[:3, :3] @ direction)

    def moved(self, move: Floats) -> Placed:
        matrix = self.matrix.copy()
        matrix[:3, 3] += move
        return Placed(self.form, matrix)

    def sunk(self, depth: float = SINK) -> Placed:
        return self._with(self.form.sunk(depth))

    def without(self, ring: Ring) -> Placed:
        """The ring is in the part's own frame."""
        return self._with(self.form.without(ring))

    def swept(self, move: Floats) -> Placed:
        return self._with(self.form.swept(self.local(move)))

    def spun(self, origin: Floats, axis: Floats) -> Placed:
        # One name for each line, so that like parts on like axes share their envelope.
        direction = np.array(max(self.local(axis), self.local(-axis)))
        point = apply(self.inverse, origin)
        foot = tidy(point - (point @ direction) * direction)
        return self._with(self.form.spun(foot, vector(direction)))

    def _with(self, form: Form) -> Placed:
        placed = Placed(form, self.matrix)
        vars(placed)["inverse"] = self.inverse
        return placed


def digest(*pieces: object) -> str:
    return hashlib.sha256(repr(pieces).encode()).hexdigest()[:40]


def tidy(values: Floats) -> Vector:
    """Without the noise that a change of frame adds, so that like pairs have like keys."""
    x, y, z = (np.rint(values * 1e8) / 1e8 + 0.0).tolist()
    return x, y, z
