"""Typed rows from CSV tables.

A table starts with `# ` lines that name its sources and their editions. Each header is a field of
the row class, followed by its unit: `bore [mm]`. An empty cell takes the field's default.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, Literal, TypeVar

from .reading.tables import Shipped, read_shipped
from .reading.wording import BadValue, plain, quote, suggest

if TYPE_CHECKING:
    from .reading.spreadsheets import UserTable

FOLDER = Path(__file__).parent / "catalogues"
SAMPLE = 5  # designations shown when a name is like none of them


@dataclass(frozen=True, kw_only=True)
class Row:
    designation: str
    aliases: str = ""
    """Other names for it, separated by `|`."""
    source: str = ""
    basis: Literal["published", "generic", "estimate"] = "published"
    """`generic` is typical of many makers; `estimate` has a figure that no source gave."""
    remark: str = ""
    """Which figures are generic or estimated, and how."""

    @property
    def caveat(self) -> str:
        if self.basis == "published":
            return ""
        kind = "generic" if self.basis == "generic" else "estimated"
        return f"{self.designation} has {kind} figures: {self.remark or 'confirm them before use'}"

    def __str__(self) -> str:
        return self.designation


AnyRow = TypeVar("AnyRow", bound=Row)


class Catalogue(Generic[AnyRow]):
    """The table `<folder>/<name>.csv`, read on first use, with the rows that a spec adds to it."""

    def __init__(self, name: str, row_type: type[AnyRow], folder: Path = FOLDER) -> None:
        self.name = name
        self.row_type = row_type
        self.folder = folder
        _CATALOGUES[name] = self

    def rows(self) -> tuple[AnyRow, ...]:
        return self._contents().rows

    def get(self, name: str) -> AnyRow:
        """The row with this designation or alias, whatever its case and spaces."""
        contents = self._contents()
        row = contents.index.get(name) or contents.index.get(plain(name))
        if row is None:
            names = [each for row in contents.rows for each in _names(row)]
            step = max(1, len(contents.rows) // SAMPLE)
            sample = ", ".join(quote(row) for row in contents.rows[::step][:SAMPLE])
            otherwise = f"use a name such as {sample}, or add a row under `catalogues`"
            cause = f"{quote(name)} is not in the catalogue of {self.name}"
            raise BadValue(cause, suggest(name, names, otherwise))
        return row

    def read(self, path: Path) -> UserTable:
        """A user's CSV for this catalogue. Raises `SpecError`."""
        from .reading.spreadsheets import read_user_table

        return read_user_table(path, self.row_type, self._shipped)

    def extended(self, tables: Iterable[UserTable]) -> Contents:
        """With these rows added. One with a known designation takes the old row's place."""
        tables = tuple(tables)
        rows = {plain(row.designation): row for row in self._shipped.rows}
        for row in (row for table in tables for row in table.rows):
            old = rows.get(plain(row.designation))
            if old and old.aliases:
                row = replace(row, aliases="|".join(filter(None, (row.aliases, old.aliases))))
            rows[plain(row.designation)] = row
        return Contents(tuple(rows.values()), tables)

    def _contents(self) -> Contents:
        return (_EXTENDED.get() or {}).get(self.name) or self._own

    @cached_property
    def _shipped(self) -> Shipped:
        return read_shipped(self.folder / f"{self.name}.csv", self.row_type)

    @cached_property
    def _own(self) -> Contents:
        return Contents(self._shipped.rows)


@dataclass(frozen=True)
class Contents:
    """The rows of a catalogue for one run, and the user's tables among them."""

    rows: tuple[Any, ...]
    tables: tuple[UserTable, ...] = ()

    @cached_property
    def index(self) -> dict[str, Any]:
        """A designation outranks an alias, and an earlier row a later one."""
        rows = self.rows[::-1]
        return (
            {plain(name): row for row in rows for name in _names(row)}
            | {plain(row.designation): row for row in rows}
            | {row.designation: row for row in rows}
        )


_CATALOGUES: dict[str, Catalogue[Any]] = {}
_EXTENDED: ContextVar[Mapping[str, Contents] | None] = ContextVar("catalogues", default=None)


def catalogue_names() -> list[str]:
    return sorted({path.stem for path in FOLDER.glob("*.csv")} | set(_CATALOGUES))


def find_catalogue(name: str) -> Catalogue[Any]:
    """The catalogue that a spec names. Raises `ValueError`."""
    if name not in _CATALOGUES and name in catalogue_names():
        for module in sorted(FOLDER.glob("[!_]*.py")):
            import_module(f"{__package__}.catalogues.{module.stem}")
    if name not in _CATALOGUES:
        others = [other for other in catalogue_names() if other != name]
        raise BadValue(f"there is no catalogue of {quote(name)}", suggest(name, others))
    return _CATALOGUES[name]


@contextmanager
def using(extended: Mapping[str, Contents]) -> Iterator[None]:
    """Within this, and in this thread alone, the named catalogues have these contents."""
    token = _EXTENDED.set(extended)
    try:
        yield
    finally:
        _EXTENDED.reset(token)


def is_extended() -> bool:
    """Whether any catalogue has rows of a spec's at present."""
    return bool(_EXTENDED.get())


def _names(row: Row) -> list[str]:
    return [row.designation, *filter(None, map(str.strip, row.aliases.split("|")))]
