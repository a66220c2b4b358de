"""The bill of materials: one row for each part id, and the same by sub-assembly."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import astuple, dataclass, fields, replace
from typing import TYPE_CHECKING

from ..assemblies.model import Consumable, Model
from ..parts.part import Part
from .tables import Cell, Grid

if TYPE_CHECKING:
    from .costs import Costs

_ORDER = ("make", "print", "buy", "consumable")
_INDENT = "    "

Placed = tuple[tuple[str, ...], str]
"""An instance's sub-assemblies, outermost first, and its part id."""


@dataclass(frozen=True)
class Row:
    """The fields are the first columns of `bom.csv`."""

    item: int
    part_id: str
    name: str
    quantity: int
    """In one machine, through all of its sub-assemblies."""
    source: str
    designation: str
    material: str = ""
    stock: str = ""
    mass_kg: float | None = None
    """Per piece. A printed part is taken as solid."""


@dataclass(frozen=True)
class Needs:
    """What a model is made of, without where it all goes."""

    parts: list[tuple[Part, int]]
    consumables: Sequence[Consumable]

    @classmethod
    def of(cls, model: Model) -> Needs:
        counts = Counter(each.part.id for each in model.instances if not each.surrounding)
        return cls([(model.parts[x], count) for x, count in counts.items()], model.consumables)


def rows(
    needs: Needs, volumes: Mapping[str, float], stocks: Mapping[str, str] | None = None
) -> list[Row]:
    """Made parts, printed, bought, then consumables, each in the order of first use."""
    table = []
    for part, quantity in needs.parts:
        stock, mass = (stocks or {}).get(part.id, part.stock), part.weigh(volumes[part.id])
        row = Row(0, part.id, part.name, quantity, part.source, part.designation)
        table.append(replace(row, material=part.material.name, stock=stock, mass_kg=_kg(mass)))
    table += _consumables(needs.consumables)
    table.sort(key=lambda row: _ORDER.index(row.source))
    return [replace(row, item=item) for item, row in enumerate(table, 1)]


def flat(table: Sequence[Row], batch: int = 1, costs: Costs | None = None) -> Grid:
    """A batch and prices each add columns, and change none."""
    columns = [column.name for column in fields(Row)]
    lines: list[list[Cell]] = [list(astuple(row)) for row in table]
    if batch > 1:
        columns.append("batch_quantity")
        lines = [[*line, row.quantity * batch] for line, row in zip(lines, table, strict=True)]
    if costs is None:
        return Grid(columns, lines)
    lines = [[*line, *cost] for line, cost in zip(lines, costs.rows, strict=True)]
    footer = [costs.summary, *[None] * len(columns), costs.total]
    return Grid([*columns, "price", "cost", "priced"], lines, footer)


def indented(table: Sequence[Row], placed: Sequence[Placed], batch: int = 1) -> Grid:
    """Each sub-assembly with what it holds. A part keeps its item number wherever it appears."""
    solids = [row for row in table if row.source != "consumable"]
    masses = {row.part_id: row.mass_kg or 0.0 for row in solids}

    def line(level: int, row: Row, quantity: int) -> list[Cell]:
        about = row.item or None, row.part_id, _INDENT * (level - 1) + row.name, quantity
        extra = [quantity * batch] * (batch > 1)
        return [level, *about, row.source, row.designation, row.mass_kg, *extra]

    def branch(members: Sequence[Placed], depth: int) -> Iterator[list[Cell]]:
        counts = Counter(part_id for group, part_id in members if len(group) == depth)
        yield from (line(depth + 1, x, counts[x.part_id]) for x in solids if x.part_id in counts)
        for name in dict.fromkeys(group[depth] for group, _ in members if len(group) > depth):
            inner = [each for each in members if each[0][depth : depth + 1] == (name,)]
            mass = _kg(sum(masses[part_id] for _, part_id in inner))
            yield line(depth + 1, Row(0, "", name, 1, "assembly", "", mass_kg=mass), 1)
            yield from branch(inner, depth + 1)

    loose = (line(1, row, row.quantity) for row in table if row.source == "consumable")
    columns = ["level", "item", "part_id", "name", "quantity", "source", "designation", "mass_kg"]
    return Grid(columns + ["batch_quantity"] * (batch > 1), [*branch(placed, 0), *loose])


def _kg(mass: float) -> float:
    return float(f"{mass:.4g}")


def _consumables(consumables: Sequence[Consumable]) -> list[Row]:
    merged: dict[str, Row] = {}
    for each in consumables:
        so_far = merged[each.id].quantity if each.id in merged else 0
        quantity = so_far + each.quantity
        merged[each.id] = Row(0, each.id, each.name, quantity, "consumable", each.designation)
    return list(merged.values())
