"""The description of a sheet, from which both the PDF and the DXF are written.

Lengths are millimetres on paper, with Y up. Angles are degrees, anticlockwise.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import lettering
from .lettering import NORMAL, SMALL, number, signed

Floats = NDArray[np.float64]
Point = tuple[float, float]

ARROW = 2.5
HATCH_PITCH = 2.0
_ARROW_HALF_WIDTH = 0.4
_DESCENT, _ASCENT = 0.25, 1.1  # of the height of capitals


class Pen(NamedTuple):
    """A line type of ISO 128. Its name is the DXF layer."""

    name: str
    width: float
    dashes: tuple[float, ...] = ()


OUTLINE = Pen("OUTLINE", 0.5)
THIN = Pen("THIN", 0.25)
HIDDEN = Pen("HIDDEN", 0.25, (2.0, 0.75))
CENTRE = Pen("CENTRE", 0.18, (6.0, 0.75, 0.5, 0.75))
NOTE = Pen("ANNOTATION", 0.18)
FRAME = Pen("FRAME", 0.5)
PENS = (OUTLINE, THIN, HIDDEN, CENTRE, NOTE, FRAME)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: "ArrayLike | Sequence[Box]") -> Self:
        rows = np.asarray(points, float).reshape(-1, 2).T.copy()
        return cls(*rows.min(axis=1).tolist(), *rows.max(axis=1).tolist())

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def middle(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


@dataclass(frozen=True, eq=False)
class Line:
    points: Floats
    pen: Pen


@dataclass(frozen=True)
class Arc:
    centre: Point
    radius: float
    pen: Pen
    start: float = 0.0
    sweep: float = 360.0

    @cached_property
    def points(self) -> Floats:
        steps = int(self.sweep / 7.5) + 1
        angles = np.radians(self.start + np.arange(steps + 1) * (self.sweep / steps))
        spokes = self.radius * np.exp(1j * angles)
        return spokes.view(float).reshape(-1, 2) + self.centre


@dataclass(frozen=True, eq=False)
class Fill:
    """A hatched area, by the even-odd rule, or one solid triangle."""

    loops: Sequence[Floats]
    hatched: bool = True

    @property
    def points(self) -> Floats:
        return np.concatenate(self.loops)


@dataclass(frozen=True)
class Text:
    """`at` is the start of its base line. An upright text reads from the right of the sheet."""

    at: Point
    text: str
    height: float = NORMAL
    upright: bool = False

    @cached_property
    def width(self) -> float:
        return lettering.width(self.text, self.height)

    @property
    def box(self) -> Box:
        (x, y), below, above = self.at, _DESCENT * self.height, _ASCENT * self.height
        if self.upright:
            return Box(x - above, y, x + below, y + self.width)
        return Box(x, y - below, x + self.width, y + above)

    @property
    def points(self) -> Floats:
        return np.array([*self.box]).reshape(2, 2)


Stroke = Line | Arc | Fill | Text


@dataclass(frozen=True)
class Label:
    """What a dimension says: `Ø`, 17, ` j6`, and its lower and upper deviations."""

    value: float
    prefix: str = ""
    suffix: str = ""
    deviations: tuple[float, float] | None = None
    decimals: int = 2
    words: str = ""
    """Stand in place of all else, as a thread's name does."""

    @property
    def stack(self) -> tuple[str, ...]:
        """The deviations that are written one above the other, the lower first."""
        unequal = self.deviations and self.deviations[0] != -self.deviations[1]
        return tuple(map(signed, self.deviations or ())) if unequal else ()

    @property
    def tail(self) -> str:
        equal = f" ±{number(self.deviations[1], 4)}" if self.deviations and not self.stack else ""
        return lettering.printable(self.suffix) + equal

    @property
    def head(self) -> str:
        figures = self.prefix + number(self.value, self.decimals) + self.tail
        return lettering.printable(self.words) or figures

    @property
    def width(self) -> float:
        stack = max((lettering.width(f" {each}", SMALL) for each in self.stack), default=0.0)
        return lettering.width(self.head) + stack

    def __str__(self) -> str:
        return f"{self.head} ({'/'.join(self.stack[::-1])})" if self.stack else self.head

    def texts(self, at: Point, upright: bool = False) -> list[Text]:
        texts = [Text(at, self.head, NORMAL, upright)]
        along = texts[0].width + lettering.width(" ", SMALL)
        for up, each in zip((-0.1, 1.4 * SMALL - 0.1), self.stack, strict=False):
            start = (at[0] - up, at[1] + along) if upright else (at[0] + along, at[1] + up)
            texts.append(Text(start, each, SMALL, upright))
        return texts


@dataclass(frozen=True, eq=False)
class Dimension:
    """From `start` to `end` along X or Y. An ordinate's `start` is its datum."""

    kind: Literal["linear", "ordinate"]
    axis: int
    start: Point
    end: Point
    through: Point
    """A point of the dimension line, or the end of an ordinate's leader."""
    scale: float
    label: Label
    strokes: Sequence[Stroke]


Mark = Stroke | Dimension


@dataclass(frozen=True, eq=False)
class Block:
    """A view or a table, with its origin at `at`."""

    marks: Sequence[Mark]
    box: Box
    """In the frame in which `at` is given."""
    at: Point = (0.0, 0.0)

    @classmethod
    def of(cls, marks: Sequence[Mark]) -> Self:
        return cls(marks, box_of(marks))

    def moved(self, x: float, y: float) -> Self:
        return replace(self, box=self.box.moved(x, y), at=(self.at[0] + x, self.at[1] + y))


@dataclass(frozen=True, eq=False)
class Page:
    size: Point
    scale: float
    """Of the main views."""
    blocks: Sequence[Block]


def strokes(marks: Iterable[Mark]) -> Iterator[Stroke]:
    for mark in marks:
        yield from mark.strokes if isinstance(mark, Dimension) else (mark,)


def box_of(marks: Iterable[Mark]) -> Box:
    return Box.around(np.concatenate([each.points for each in strokes(marks)]))


def line(*points: ArrayLike, pen: Pen = NOTE) -> Line:
    return Line(np.array(points, float), pen)


def rectangle(box: Box, pen: Pen) -> Line:
    left, bottom, right, top = box
    corners = (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)
    return line(*corners, pen=pen)


def arrow(tip: Point, tail: Point, size: float = 1.0) -> Fill:
    """A head at `tip`, on the line that comes from `tail`."""
    length = math.dist(tip, tail) / size
    x, y = (tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length
    base, side = np.add(tip, (ARROW * x, ARROW * y)), _ARROW_HALF_WIDTH * np.array((-y, x))
    return Fill([np.array([tip, base + side, base - side])], hatched=False)


def centred(at: Point, text: str, height: float = NORMAL) -> Text:
    return Text((at[0] - lettering.width(text, height) / 2, at[1] - height / 2), text, height)


def finish_symbol(tip: Point, text: str) -> list[Stroke]:
    """The surface texture symbol, standing on `tip`."""
    x, y = tip
    short, top = (x - 1.7, y + 3.0), (x + 3.7, y + 6.4)
    words = Text((x + 4.0, y + 3.0), text)
    tick = line(short, tip, top, (x + 4.5 + words.width, top[1]))
    return [tick, words, line(short, (x + 1.7, y + 3.0))]
