"""Calculations that need the built geometry: mass, centre of gravity, true extents."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ..calc.sheet import Sheet
from ..calc.worksheet import Worksheet
from ..parts.body import Body
from ..parts.placement import Vector, vector

if TYPE_CHECKING:
    from .model import Instance, Model
    from .stiffness import Solution

    Solutions = Mapping[str, tuple[Solution, Solution]]

Names = Iterable[str] | None
METHOD = "the model"  # of a value that is measured on it


@dataclass(frozen=True)
class Measured:
    """The built model. `names` picks instances; all but the surroundings if left out."""

    model: Model
    bodies: Mapping[str, Body]
    solutions: Solutions = field(default_factory=dict)
    """Of each part that has a `Stiffness`, on its coarse and its fine mesh."""

    @property
    def own(self) -> list[Instance]:
        """All but the surroundings."""
        return [each for each in self.model.instances if not each.surrounding]

    def mass(self, names: Names = None) -> float:
        """In kg."""
        return sum(map(self._mass, self._instances(names)))

    def centre_of_gravity(self, names: Names = None) -> Vector:
        instances = self._instances(names)
        centres = [each.placement.point(self.bodies[each.part.id].centre) for each in instances]
        return vector(np.average(centres, axis=0, weights=[*map(self._mass, instances)]))

    def points(self, names: Names = None) -> NDArray[np.float64]:
        """The vertices of their meshes, in the model's frame."""
        return np.concatenate(
            [
                self.bodies[each.part.id].mesh.vertices @ each.placement.matrix[:3, :3].T
                + each.placement.origin
                for each in self._instances(names)
            ]
        )

    def bounds(self, names: Names = None) -> tuple[Vector, Vector]:
        ends = []
        for each in self._instances(names):
            points = each.placement.matrix[:3, :3] @ self.bodies[each.part.id].mesh.vertices.T
            ends += [end + each.placement.origin for end in (points.min(1), points.max(1))]
        return vector(np.min(ends, axis=0)), vector(np.max(ends, axis=0))

    def _instances(self, names: Names) -> list[Instance]:
        return self.own if names is None else [self.model.by_name[name] for name in names]

    def _mass(self, instance: Instance) -> float:
        return instance.part.weigh(self.bodies[instance.part.id].volume)


@dataclass(frozen=True)
class Survey(ABC):
    """Like a shape, it is decided by its fields and its code, so keep its fields small."""

    @abstractmethod
    def write(self, sheet: Sheet, measured: Measured) -> None:
        """Add results and checks to the build's worksheet."""


def write_overall_size(sheet: Sheet, measured: Measured) -> None:
    """`model.length`, `model.width` and `model.height`, along X, Y and Z."""
    sizes = np.ptp(measured.bounds(), axis=0).tolist()
    for name, size in zip(("length", "width", "height"), sizes, strict=True):
        sheet.given(f"Overall {name}", name, size, "mm", METHOD, name=f"model.{name}")


def surveyed(
    model: Model, bodies: Mapping[str, Body], solutions: Solutions | None = None
) -> Worksheet:
    sheet = Sheet()
    for survey in model.surveys:
        survey.write(sheet, Measured(model, bodies, solutions or {}))
    return sheet.done()
