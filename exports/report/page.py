"""Filling in the template. Nothing here needs the CAD kernel, and every text is escaped."""

import base64
import math
import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ... import __version__
from ...calc.worksheet import OFF_SCALE, Check, Worksheet
from . import mathml, notation, plots
from .content import Machine, Table
from .library import three_js
from .outline import Outline, ranked

ASSETS = Path(__file__).parent / "assets"

_CAVEAT = re.compile(r" has (estimated|generic) figures")  # as a catalogue row words it
_MOST_PERCENT = 999
_LEADING, _LEADING_MEASURED = 12, 5  # passed checks on the first page


class _Family(NamedTuple):
    where: str
    leading: list[Check]
    others: list[Check]


def report_file(
    kind: str, name: str, sheet: Worksheet, no_design: str = "", machine: Machine | None = None
) -> bytes:
    """With `no_design`, the sheet is that of the nearest miss."""
    checks = ranked(sheet.checks)
    measured = {check.id for check in machine.findings.checks} if machine else set()
    passes = [check for check in checks if check.met]
    families = (
        _family("in the calculations", [c for c in passes if c.id not in measured], _LEADING),
        _family("on the model", [c for c in passes if c.id in measured], _LEADING_MEASURED),
    )
    page = _environment().get_template("report.html.j2")
    text = page.render(
        kind=kind,
        name=name,
        sheet=sheet,
        no_design=no_design,
        passed=sheet.passed and not no_design,
        counts=Counter(check.status for check in checks),
        misses=[check for check in checks if not check.met],
        families=[family for family in families if family.leading],
        outline=Outline(sheet, measured),
        results=[step for step in sheet.steps if step.name and not step.section],
        caveats=[note for note in sheet.notes if _CAVEAT.search(note)],
        notes=[note for note in sheet.notes if not _CAVEAT.search(note)],
        machine=machine,
        **(_about(machine) if machine else {"chapters": {}}),
    )
    return text.encode(errors="replace")


def _family(where: str, checks: list[Check], leading: int) -> _Family:
    return _Family(where, checks[:leading], checks[leading:])


def _about(machine: Machine) -> dict[str, Any]:
    items = {row.part_id: row for row in machine.bom}
    placed = {each["name"]: each["part"] for each in machine.scene["instances"]}

    def items_of(instances: Iterable[str]) -> list[tuple[Any, int]]:
        counts = Counter(placed.get(name) for name in instances)
        return [(items[part], count) for part, count in counts.items() if part in items]

    chapters: dict[str, list[Table]] = {}
    for table in machine.tables:
        chapters.setdefault(table.chapter, []).append(table)
    clashes = [clash._asdict() for clash in machine.findings.clashes]
    return {
        "items": items,
        "items_of": items_of,
        "mass": sum(row.quantity * (row.mass_kg or 0) for row in machine.bom),
        "chapters": chapters,
        "scene": {**machine.scene, "clashes": clashes},
        "library": three_js(),
    }


def _percentage(check: Check) -> str:
    """Never 100 % for a miss, however near."""
    if check.utilisation >= OFF_SCALE or (not check.met and check.utilisation <= 1):
        return "–"
    share = 100 * check.utilisation
    if share > _MOST_PERCENT:
        return f">{_MOST_PERCENT}\N{NO-BREAK SPACE}%"
    return f"{round(share) if check.met else math.ceil(share - 1e-9)}\N{NO-BREAK SPACE}%"


def _kept(macro: str, *arguments: Any) -> str:
    """What a macro makes of its arguments alone. Under --watch, most stay as they were."""
    try:
        return _expanded(macro, *arguments)
    except TypeError:  # a plug-in may give what has no hash, such as a curve in a list
        return _expanded.__wrapped__(macro, *arguments)


@lru_cache(maxsize=4096)
def _expanded(macro: str, *arguments: Any) -> str:
    return getattr(_environment().get_template("macros.html.j2").module, macro)(*arguments)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    names: dict[str, Any] = environment.globals
    names |= {
        "version": __version__,
        "asset": cache(lambda name: (ASSETS / name).read_text(encoding="utf-8")),
        "kept": _kept,
        "chart": plots.chart,
        "frame": plots,
        "digits_apart": notation.digits_apart,
        "DIGITS": notation.DIGITS,
    }
    environment.filters |= {
        "base64": lambda data: base64.b64encode(data).decode(),
        "heading": notation.heading,
        "number": notation.number,
        "quantity": notation.quantity,
        "percentage": _percentage,
        "symbol": mathml.symbol,
        "typeset": mathml.typeset,
    }
    return environment
