"""What is taken on the paper round one view."""

import math
from collections.abc import Sequence

import numpy as np

from ..raster import Integers
from .marks import Arc, Box, Floats, Line, Stroke, Text

_CELL = 0.5  # mm
_MARGIN = 80.0  # mm round the view in which lines are minded; texts are minded everywhere
_GAP = 0.7  # mm between texts
# The costs of a cell of line under a text, of a line across a line, and of one through a text.
_UNDER, _ACROSS, _THROUGH = 3.0, 0.7, 12.0


class Room:
    def __init__(self, body: Box) -> None:
        self._box = body.grown(_MARGIN)
        shape = int(self._box.width / _CELL) + 1, int(self._box.height / _CELL) + 1
        self._lines, self._words = np.zeros(shape, bool), np.zeros(shape, bool)
        self._texts: list[Box] = []

    def take(self, strokes: Sequence[Stroke]) -> None:
        if lines := [each.points for each in strokes if isinstance(each, Line | Arc)]:
            self._lines[self._cells(lines)] = True
        for box in (each.box for each in strokes if isinstance(each, Text)):
            self._texts.append(box.grown(_GAP))
            self._words[self._window(box)] = True

    def free(self, strokes: Sequence[Stroke]) -> bool:
        boxes = (each.box for each in strokes if isinstance(each, Text))
        return not any(box.meets(other) for box in boxes for other in self._texts)

    def cost(self, strokes: Sequence[Stroke], enough: float) -> float:
        """How untidy they would be here, counted no further than `enough`."""
        boxes = (each.box.grown(_GAP) for each in strokes if isinstance(each, Text))
        cost = _UNDER * sum(np.count_nonzero(self._lines[self._window(box)]) for box in boxes)
        if cost >= enough or not self.free(strokes):
            return math.inf
        if lines := [each.points for each in strokes if isinstance(each, Line)]:
            cells = self._cells(lines)
            cost += _ACROSS * np.count_nonzero(self._lines[cells])
            cost += _THROUGH * np.count_nonzero(self._words[cells])
        return float(cost)

    def _window(self, box: Box) -> tuple[slice, slice]:
        left, bottom, right, top = (
            max(int(each / _CELL), 0) for each in box.moved(-self._box.left, -self._box.bottom)
        )
        return slice(left, right + 1), slice(bottom, top + 1)

    def _cells(self, lines: Sequence[Floats]) -> tuple[Integers, Integers]:
        starts = (np.concatenate([each[:-1] for each in lines]) - self._box[:2]) / _CELL
        runs = (np.concatenate([each[1:] for each in lines]) - self._box[:2]) / _CELL - starts
        counts = np.maximum(*np.abs(runs.T)).astype(int) + 1
        owner = np.repeat(np.arange(len(counts)), counts)
        shares = (np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]) / counts[owner]
        x, y = (starts.T.take(owner, axis=1) + runs.T.take(owner, axis=1) * shares).astype(int)
        width, height = self._lines.shape
        within = (x >= 0) & (x < width) & (y >= 0) & (y < height)
        return x[within], y[within]
