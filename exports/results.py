"""`results.json`: the record from which the terminal's summary and `diff` are both made."""

import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from ..calc.errors import Problem, SpecError
from ..calc.worksheet import Check, Step, Worksheet

FORMAT = 1
FILE = "results.json"

Results = dict[str, Any]

_DIGITS = 12  # drops the noise of floating point, so that 0.1 + 0.2 is written as 0.3
# A worksheet may use a handbook's unit. Values and checks are given in the program's own.
_OWN_UNITS = {
    "um": ("mm", 1e-3),
    "µm": ("mm", 1e-3),
    "μm": ("mm", 1e-3),
    "cm": ("mm", 10.0),
    "m": ("mm", 1e3),
    "km": ("mm", 1e6),
    "kN": ("N", 1e3),
    "N*mm": ("N*m", 1e-3),
    "kN*m": ("N*m", 1e3),
    "N/mm**2": ("MPa", 1.0),
    "GPa": ("MPa", 1e3),
    "min": ("h", 1 / 60),
    "g": ("kg", 1e-3),
    "t": ("kg", 1e3),
    "kW": ("W", 1e3),
    "rad": ("deg", 180 / math.pi),
    "mrad": ("deg", 0.18 / math.pi),
    "arcmin": ("deg", 1 / 60),
}
# What a reader relies on. `*` stands for every key, and only a model has `parts`.
_FORMS = {
    "kind": str,
    "name": str,
    "status": str,
    "values": {"*": {"value": int | float | None, "unit": str}},
    "choices": {"*": str},
    "checks": [{"id": str, "status": str, "utilisation": int | float}],
    "parts": [{"part_id": str, "name": str, "quantity": int, "source": str, "designation": str}],
}


def record(kind: str, name: str, sheet: Worksheet, no_design: str = "") -> Results:
    """All that needs no geometry. With `no_design`, the sheet is that of the nearest miss."""
    return {
        "format": FORMAT,
        "kind": kind,
        "name": name,
        "status": "pass" if sheet.passed and not no_design else "fail",
        **({"no_design": no_design} if no_design else {}),
        "values": {step.name: _value(step) for step in sheet.steps if step.name},
        "choices": sheet.choices,
        "reasons": {pick.name: pick.reason for pick in sheet.picks},
        "checks": [_check(check) for check in sheet.checks],
        "notes": list(sheet.notes),
        "steps": [_step(step) for step in sheet.steps],
    }


def text(results: Results, *, ascii_only: bool = False) -> str:
    """Strict JSON with one entry to a line, which suits `grep` and version control."""

    compact = json.JSONEncoder(ensure_ascii=ascii_only, allow_nan=False).encode

    def block(opening: str, lines: Iterable[str], closing: str, indent: str) -> str:
        return f"{opening}\n{indent}  " + f",\n{indent}  ".join(lines) + f"\n{indent}{closing}"

    def spread(value: Any) -> str:
        if isinstance(value, dict) and value:
            return block("{", (f"{compact(k)}: {compact(v)}" for k, v in value.items()), "}", "  ")
        if isinstance(value, list) and value:
            return block("[", map(compact, value), "]", "  ")
        return compact(value)

    return block("{", (f"{compact(k)}: {spread(v)}" for k, v in results.items()), "}", "") + "\n"


def read(path: Path) -> Results:
    """From the file or its folder. Raises `SpecError` for what this version cannot read."""
    path = path / FILE if path.is_dir() else path
    try:
        return parse(path.read_bytes(), path)
    except OSError as error:
        cause = f"cannot be read: {error.strerror}"
        raise SpecError(Problem("", cause, "give a finished build", str(path))) from None


def parse(data: bytes, path: Path) -> Results:
    def refuse(cause: str, fix: str = "build it again") -> SpecError:
        return SpecError(Problem("", cause, fix, str(path)))

    try:
        results = json.loads(data)
    except (ValueError, RecursionError):
        raise refuse("is not valid JSON") from None
    if not isinstance(results, dict) or "format" not in results:
        raise refuse("holds no results of a build")
    if results["format"] != FORMAT:
        cause = f"has format {results['format']!r}, and this version reads format {FORMAT}"
        raise refuse(cause, "upgrade mechwright, or build it again")
    for key, form in _FORMS.items():
        if not _conforms(results.get(key, [] if key == "parts" else None), form):
            raise refuse(f"has no valid `{key}`")
    return results


def _conforms(value: Any, form: Any) -> bool:
    if isinstance(form, list):
        return isinstance(value, list) and all(_conforms(item, form[0]) for item in value)
    if not isinstance(form, dict):
        return isinstance(value, form)
    if not isinstance(value, dict):
        return False
    if "*" in form:
        return all(_conforms(item, form["*"]) for item in value.values())
    return all(key in value and _conforms(value[key], inner) for key, inner in form.items())


def failure_notice(results: Results) -> str:
    """The text of `FAILED.txt`."""
    lines = [f"{results['name']} FAILED. Do not make or buy anything from this folder.", ""]
    if "no_design" in results:
        lines += [f"{results['no_design']}.", ""]
    lines += [f"{c['id']}: {c['message']}" for c in results["checks"] if c["status"] == "fail"]
    return "\n".join(lines) + "\n"


def _number(value: float) -> float | None:
    """JSON has no infinity and no NaN."""
    if isinstance(value, int):
        return int(value)
    return float(f"{value:.{_DIGITS}g}") + 0.0 if math.isfinite(value) else None


def _value(step: Step) -> Results:
    unit, factor = _OWN_UNITS.get(step.unit, (step.unit, 1))
    return {"value": _number(step.value * factor), "unit": unit}


def _check(check: Check) -> Results:
    unit, factor = _OWN_UNITS.get(check.unit, (check.unit, 1))
    return {
        "id": check.id,
        "status": check.status,
        "value": _number(check.value * factor),
        "limit": _number(check.limit * factor),
        "unit": unit,
        "utilisation": _number(check.utilisation),
        "message": check.message,
        "bound": check.bound,
        "advisory": check.advisory,
    }


def _step(step: Step) -> Results:
    return {
        "section": step.section,
        "title": step.title,
        "symbol": step.symbol,
        "value": _number(step.value),
        "unit": step.unit,
        "formula": step.formula,
        "inputs": {symbol: _number(value) for symbol, value in step.inputs},
        "method": step.method,
        "name": step.name,
        "assumed": step.assumed,
    }
