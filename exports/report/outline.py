"""A worksheet, sorted into the order in which a report reads."""

import re
from collections.abc import Iterable, Set
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ...calc.worksheet import Check, Plot, Step, Worksheet

_SEVERITY = ("fail", "warn", "pass")
_PLACE = re.compile(r"^([a-z][\w.]*): ")


@dataclass
class Section:
    """One calculation. Those included in it, at any depth, are its `inner` ones."""

    name: str
    anchor: str
    steps: list[Step] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    inner: list["Section"] = field(default_factory=list)

    @property
    def passages(self) -> list[tuple[str, tuple[Step, ...]]]:
        """Runs of steps whose titles start with the same `place: `, which is taken off them."""
        runs = groupby(self.steps, lambda step: _PLACE.findall(step.title))
        return [
            ("".join(place), tuple(map(_without_place, steps) if place else steps))
            for place, steps in runs
        ]

    @property
    def worst(self) -> Check | None:
        checks = ranked(check for each in (self, *self.inner) for check in each.checks)
        return checks[0] if checks else None


class Assumption(NamedTuple):
    step: Step
    sections: list[str]


class Outline:
    """`measured` are the ids of the checks on the model, which belong to no calculation."""

    def __init__(self, sheet: Worksheet, measured: Set[str]) -> None:
        self._sheet, self._measured = sheet, measured
        self._sections: dict[str, Section] = {}
        self.chapters: list[Section] = []
        for step in sheet.steps:
            self._section(step.section).steps.append(step)
        for plot in sheet.plots:
            self._section(plot.section).plots.append(plot)
        for check in sheet.checks:
            if home := self.home(check.id):
                home.checks.append(check)

    def home(self, name: str) -> Section | None:
        """The section that a check or a choice belongs to."""
        if name in self._measured:
            return None
        if "." not in name:
            return self._sections.get("")
        while name := name.rpartition(".")[0]:
            if name in self._sections:
                return self._sections[name]
        return None

    def anchor(self, name: str) -> str:
        home = self.home(name)
        return home.anchor if home else ""

    @property
    def assumptions(self) -> list[Assumption]:
        """Each once, however many sections make it."""
        found: dict[tuple[object, ...], Assumption] = {}
        for step in (each for each in self._sheet.steps if each.assumed):
            key = step.title, step.value, step.unit, step.method
            sections = found.setdefault(key, Assumption(step, [])).sections
            if step.section and step.section not in sections:
                sections.append(step.section)
        return list(found.values())

    def _section(self, name: str) -> Section:
        if name not in self._sections:
            outer = name.partition(".")[0]
            siblings = self.chapters if outer == name else self._section(outer).inner
            self._sections[name] = Section(name, f"calculation-{len(self._sections) + 1}")
            siblings.append(self._sections[name])
        return self._sections[name]


def ranked(checks: Iterable[Check]) -> list[Check]:
    """Failures, warnings, then passes, each by utilisation; those set to their limit last."""
    return sorted(
        checks, key=lambda x: (_SEVERITY.index(x.status), x.value == x.limit, -x.utilisation)
    )


def _without_place(step: Step) -> Step:
    title = step.title.partition(": ")[2]
    return step._replace(title=title[:1].upper() + title[1:])
