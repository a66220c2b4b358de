"""Writing a worksheet: the calculation and its record are the same lines of code."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Protocol, TypeVar

from . import formula
from .errors import NoDesign
from .worksheet import OFF_SCALE, Calculation, Check, Choice, Plot, Step, Worksheet

Item = TypeVar("Item")
Result = TypeVar("Result", bound=Calculation)

PINNED = "set in the spec"


class Sourced(Protocol):
    @property
    def caveat(self) -> str: ...


class Sheet:
    """A worksheet being written.

    >>> sheet = Sheet()
    >>> _ = sheet.given("Torque", "T", 7, "N*m"), sheet.given("Pitch diameter", "d", 25, "mm")
    >>> sheet.step("Tangential force", "F_t = 2000 * T / d", "N", name="tangential_force")
    560.0
    """

    def __init__(self, known: Mapping[str, float] | None = None) -> None:
        """`known` are symbols that the sheet which will include this one has written already."""
        self._symbols: dict[str, float] = dict(known) if known else {}
        self._steps: list[Step] = []
        self._checks: list[Check] = []
        self._picks: list[Choice] = []
        self._notes: list[str] = []
        self._plots: list[Plot] = []

    def __getitem__(self, symbol: str) -> float:
        return self._symbols[symbol]

    def given(
        self,
        title: str,
        symbol: str,
        value: float,
        unit: str = "",
        method: str = "",
        *,
        name: str = "",
    ) -> float:
        """An input, or a value from the table or the numerical solution that `method` names."""
        self._symbols[symbol] = value
        self._steps.append(Step(title, symbol, value, unit, "", (), method, name))
        return value

    def assume(self, title: str, symbol: str, value: float, unit: str, reason: str) -> float:
        """A value that neither the spec nor a source supplied."""
        self._symbols[symbol] = value
        self._steps.append(Step(title, symbol, value, unit, method=reason, assumed=True))
        return value

    def step(
        self, title: str, text: str, unit: str = "", method: str = "", *, name: str = ""
    ) -> float:
        """Work out `symbol = expression` from the symbols so far. `name` makes it a result."""
        parsed, symbols = formula.parse(text), self._symbols
        value = parsed.evaluate(symbols)
        inputs = tuple([(symbol, symbols[symbol]) for symbol in parsed.inputs])
        symbols[parsed.symbol] = value
        self._steps.append(
            Step(title, parsed.symbol, value, unit, parsed.expression, inputs, method, name)
        )
        return value

    def at_most(
        self,
        check_id: str,
        title: str,
        value: float,
        limit: float,
        unit: str = "",
        relax: str = "",
        *,
        advisory: bool = False,
    ) -> None:
        self._checks.append(Check(check_id, title, value, limit, unit, "at most", relax, advisory))

    def at_least(
        self,
        check_id: str,
        title: str,
        value: float,
        limit: float,
        unit: str = "",
        relax: str = "",
        *,
        advisory: bool = False,
    ) -> None:
        self._checks.append(Check(check_id, title, value, limit, unit, "at least", relax, advisory))

    def choose(self, name: str, item: str, reason: str) -> None:
        self._picks.append(Choice(name, item, reason))

    def note(self, text: str) -> None:
        """Something that the reader must know, such as what a method leaves out."""
        if text and text not in self._notes:
            self._notes.append(text)

    def cite(self, *rows: Sourced) -> None:
        """Pass on the warning of each generic or estimated catalogue row that was used."""
        for row in rows:
            self.note(row.caveat)

    def plot(self, plot: Plot) -> None:
        self._plots.append(plot)

    def include(self, prefix: str, other: Worksheet) -> None:
        """Take in another worksheet, with `prefix.` before its names. Its symbols stay its own."""

        def under(name: str) -> str:
            return f"{prefix}.{name}" if name else prefix

        steps, checks, picks, plots = other.steps, other.checks, other.picks, other.plots
        if prefix:
            # A search spends a tenth of its time here if this uses `_replace`.
            steps = [
                Step._make((*rest, name and under(name), assumed, under(section)))
                for *rest, name, assumed, section in steps
            ]
            checks = [Check._make((under(check.id), *check[1:])) for check in checks]
            picks = [pick._replace(name=under(pick.name)) for pick in picks]
            plots = [plot._replace(section=under(plot.section)) for plot in plots]
        self._steps += steps
        self._checks += checks
        self._picks += picks
        self._plots += plots
        for note in other.notes:
            self.note(note)

    def done(self) -> Worksheet:
        return Worksheet(
            tuple(self._steps),
            tuple(self._checks),
            tuple(self._picks),
            tuple(self._notes),
            tuple(self._plots),
        )


def smallest(
    name: str,
    candidates: Iterable[Item],
    rate: Callable[[Item], Result],
    *,
    pinned: Item | None = None,
    label: Callable[[Item], str] = str,
) -> Result:
    """Rate `candidates` in order and return the first that passes, with the choice recorded.

    A pinned item is rated instead, and returned whether it passes or not. Raises `NoDesign` with
    the nearest miss when nothing passes.
    """
    if pinned is not None:
        return with_choice(rate(pinned), name, label(pinned), PINNED)
    misses: list[tuple[Item, Result]] = []
    for item in candidates:
        result = rate(item)
        if result.sheet.passed:
            reason = "the smallest on offer"
            if misses and (blocking := misses[-1][1].sheet.governing):
                reason = f"the smallest that passes; {label(misses[-1][0])} fails {blocking.id}"
            return with_choice(result, name, label(item), reason)
        misses.append((item, result))
    if not misses:
        sheet = Sheet()
        relax = "Relax the sizes that the spec sets, or add a catalogue of your own"
        sheet.at_least(f"{name}.candidates", "Items of a suitable size", 0, 1, relax=relax)
        raise NoDesign(f"No {name} of a suitable size is on offer", sheet.done())
    item, result = min(misses, key=lambda miss: _miss(miss[1].sheet))
    nearest = with_choice(result, name, label(item), "the nearest miss")
    raise NoDesign(f"No {name} passes; the nearest miss is {label(item)}", nearest.sheet)


def shortfall(sheet: Worksheet) -> float:
    """The utilisation of the governing check, by which misses are ranked."""
    governing = sheet.governing
    return governing.utilisation if governing else OFF_SCALE


def _miss(sheet: Worksheet) -> tuple[float, float]:
    """Utilisations stop at `OFF_SCALE`, so beyond it the values themselves are compared."""
    failed = (each for each in sheet.checks if each.status == "fail")
    pairs = (sorted((abs(each.value), abs(each.limit))) for each in failed)
    return shortfall(sheet), max((high / low for low, high in pairs if low), default=0.0)


def with_choice(result: Result, name: str, item: str, reason: str) -> Result:
    picks = (Choice(name, item, reason), *result.sheet.picks)
    return replace(result, sheet=replace(result.sheet, picks=picks))
