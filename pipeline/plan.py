"""The tasks that several outputs of a model share."""

import re
from collections import Counter
from functools import cached_property

from ..assemblies.model import Instance, Model
from ..assemblies.survey import surveyed
from ..calc.errors import BuildError
from ..calc.spec import SolidSpec
from ..calc.worksheet import Worksheet
from ..checks.findings import Findings
from ..exports import bom, step
from ..exports.costs import Costs, costs
from ..exports.orientation import for_slicing
from ..exports.stock import Stock, stock_of
from ..parts import making
from ..parts.body import Body, Mesh
from ..parts.part import Part
from .checking import check_model
from .request import Request
from .stiffness import solutions
from .tasks import Memo, Task

_PART_ID = re.compile(r'\w[^<>:"/\\|?*\x00-\x1f]{0,99}')
# First guesses, in seconds, by which tasks are ordered until they have been timed.
_BOUGHT, _MADE, _PER_HOLE, _CHECKS = 0.03, 0.3, 0.02, 2.0


class Plan:
    """A writer takes from here the tasks whose results it needs. Dictionaries are by part id."""

    def __init__(
        self, model: Model, spec: SolidSpec, sheet: Worksheet, request: Request | None = None
    ) -> None:
        _require_sound(model)
        self.model = model
        self.spec = spec
        self.sheet = sheet
        """Of the sizing; `findings` has the model's checks."""
        self.request = request or Request()

    @cached_property
    def instances(self) -> list[Instance]:
        """Those of the machine itself, without its surroundings."""
        return [each for each in self.model.instances if not each.surrounding]

    @cached_property
    def parts(self) -> dict[str, Part]:
        return {each.part.id: each.part for each in self.instances}

    @cached_property
    def own_parts(self) -> dict[str, Part]:
        """Those that are made or printed."""
        return {part.id: part for part in self.parts.values() if part.source != "buy"}

    @cached_property
    def bodies(self) -> dict[str, Task[Body]]:
        """As designed, the surroundings included."""
        return {p.id: _body(p.id, p, making.recipe(p)) for p in self.model.parts.values()}

    @cached_property
    def print_meshes(self) -> dict[str, Task[Mesh]]:
        """Of the printed parts: compensated, and standing on the bed."""
        meshes = {}
        for part in (each for each in self.model.parts.values() if each.source == "print"):
            recipe, body = making.recipe(part, self.spec.printer), self.bodies[part.id]
            if recipe != making.recipe(part):
                body = _body(f"{part.id} (compensated)", part, recipe)
            given = body.attribute("mesh"), part.up, self.spec.printer.bed
            meshes[part.id] = Task(f"{part.id} (on the bed)", for_slicing, *given)
        return meshes

    @cached_property
    def findings(self) -> Task[Findings]:
        return Task(
            "the checks",
            check_model,
            self.model,
            self.bodies,
            self.print_meshes,
            self.spec.printer,
            self.spec.checks,
            Memo,
            seconds=_CHECKS,
        )

    @cached_property
    def survey(self) -> Task[Worksheet]:
        """What the kind works out from its built geometry, such as its mass."""
        if not self.model.surveys:
            return Task("the survey", Worksheet)
        return Task("the survey", surveyed, self.model, self.bodies, solutions(self.model))

    @cached_property
    def bom(self) -> Task[list[bom.Row]]:
        volumes = {part_id: self.bodies[part_id].attribute("volume") for part_id in self.parts}
        stocks = {part_id: stock.attribute("text") for part_id, stock in self.stocks.items()}
        return Task("the bill of materials", bom.rows, bom.Needs.of(self.model), volumes, stocks)

    @cached_property
    def stocks(self) -> dict[str, Task[Stock]]:
        """Of the made parts."""
        stocks = {}
        for part in (each for each in self.parts.values() if each.source == "make"):
            measured = map(self.bodies[part.id].attribute, ("mesh", "volume"))
            stocks[part.id] = Task(f"{part.id} (stock)", stock_of, part, *measured)
        return stocks

    @cached_property
    def costs(self) -> Task[Costs] | None:
        if (prices := self.request.price_list) is None:
            return None
        densities = {part_id: self.parts[part_id].material.density for part_id in self.stocks}
        given = self.bom, self.stocks, densities, prices, self.request.quantity
        return Task("the costs", costs, *given)

    @cached_property
    def step_geometry(self) -> dict[str, Task[step.Geometry]]:
        return {
            part_id: Task(f"{part_id} (to STEP)", step.geometry, self.bodies[part_id])
            for part_id in self.parts
        }


def _body(label: str, part: Part, recipe: making.Recipe) -> Task[Body]:
    guess = _BOUGHT if part.source == "buy" else _MADE
    blank = Task(label, making.blank, recipe.shape, seconds=guess)
    guess += _PER_HOLE * len(recipe.holes)
    given = blank, recipe.holes, recipe.shape.in_pieces
    return Task(f"{label} (holes and mesh)", making.finish, *given, seconds=guess)


def _require_sound(model: Model) -> None:
    """What the files rely on. A user's own kind may return anything."""
    if not isinstance(model, Model):
        raise BuildError(f"The assembler gave a {type(model).__name__} instead of a Model")
    if all(each.surrounding for each in model.instances):
        raise BuildError("The assembler gave a model with no parts")
    for name, count in Counter(each.name for each in model.instances).items():
        if count > 1:
            raise BuildError(f"{name}: {count} instances have this name")
    spelt: dict[str, Part] = {}
    for part in (each.part for each in model.instances):
        if not _PART_ID.fullmatch(part.id):
            raise BuildError(f"{part.id!r}: a part's id must be usable as a file name")
        if spelt.setdefault(part.id.casefold(), part) != part:
            raise BuildError(f"{part.id}: two different parts have this id, regardless of case")
