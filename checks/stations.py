"""The positions at which two moving forms are measured.

A travel is not sampled: a form is replaced by all the space that it passes through. A swing is
halved again and again, until the gap in the middle of a piece is wider than anything moves in it.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import product, takewhile
from typing import NamedTuple

import numpy as np

from ..assemblies.model import Swing, Travel
from .findings import Unmeasurable
from .forms import Placed
from .linkage import Bounded, Course, Link, Spans
from .meshes import Floats, apply, inverse
from .scene import Scene, near

STRAY = 0.25  # mm: no point of a swinging part is ever further than this from a measured position
_FAR = 8.0  # mm: gaps wider than this are slow to measure
_FINEST = 0.1  # mm: to which a fault's place in a travel is narrowed down
_MOST_STATIONS = 20_000
_BOX_STEP = 15.0  # degrees between the positions of which a swing's box is made

Pair = tuple[Placed, Placed]


class Stroke(NamedTuple):
    """A straight move of one instance relative to another, by `direction` for each mm of travel."""

    name: str
    direction: Floats
    low: float
    high: float


class Station(NamedTuple):
    """Two forms with every swing at rest, and what travels from there. `states` say where it is."""

    forms: Pair
    strokes: list[Stroke]
    states: list[str]

    def swept(self) -> Pair:
        """Forms as near to each other as the two ever come. The smaller one is swept."""
        a, b = self.forms
        for _, direction, low, high in self.strokes:
            a = a.moved(direction * low) if low else a
            if high != low and a.form.size <= b.form.size:
                a = a.swept(direction * (high - low))
            elif high != low:
                b = b.swept(direction * (low - high))
        return a, b

    def within(self, reach: float) -> bool:
        """Whether their boxes come that near."""
        ends = (np.sort([x.direction * x.low, x.direction * x.high], 0) for x in self.strokes)
        return near(sum(ends, self.forms[0].box), self.forms[1].box, reach)

    def gap(self, scene: Scene, reach: float) -> float:
        return scene.gap(*self.swept(), reach) if self.within(reach) else reach

    def meet(self, scene: Scene) -> bool:
        return scene.meet(*self.swept())

    def narrowed(self, faulty: Callable[[Station], bool]) -> Station:
        """With strokes so short that they are one position, at which the fault is still there."""
        strokes = list(self.strokes)
        for index, stroke in enumerate(strokes):
            while abs(stroke.high - stroke.low) > _FINEST:
                middle = (stroke.low + stroke.high) / 2
                options = (middle, middle), (stroke.high, stroke.high), (stroke.low, stroke.low)
                for low, high in (*options, (stroke.low, middle), (middle, stroke.high)):
                    strokes[index] = stroke._replace(low=low, high=high)
                    if faulty(self._replace(strokes=strokes)):
                        break
                stroke = strokes[index]
        return self._replace(strokes=strokes)

    def when(self) -> str:
        return " and ".join([*self.states, *(_at(x.name, x.low, "mm") for x in self.strokes)])


class Passage:
    """Two forms on a course."""

    def __init__(self, forms: Pair, course: Course, states: Sequence[str] = ()) -> None:
        self._forms, self._course, self._states = forms, course, list(states)
        self._turns = [x for x in course.drives if any(isinstance(each, Swing) for each in x)]
        self._slides = [drive for drive in course.drives if drive not in self._turns]

    def revolved(self) -> Iterator[Passage]:
        """Passages that hold this one, in which a solid of revolution stands for a swing.

        A pin in its bore or a plate beside its frame never has a gap to spare, but this clears it.
        """
        course = self._course
        for side, links in enumerate((course.links, _reversed(course.links))):
            resting = list(takewhile(lambda link: link.motion in course.held, links))
            swing = links[len(resting)].motion if len(resting) < len(links) else None
            if not isinstance(swing, Swing) or sum(x.motion == swing for x in links) > 1:
                continue
            back = inverse(_pose(resting, course.held))
            forms = list(self._forms)
            forms[side] = forms[side].spun(
                apply(back, np.array(swing.origin)), back[:3, :3] @ swing.axis
            )
            drives = ({x: span for x, span in each.items() if x != swing} for each in course.drives)
            rest = replace(
                course, drives=tuple(filter(None, drives)), held={**course.held, swing: 0.0}
            )
            yield Passage((forms[0], forms[1]), rest, self._states)

    def ends(self) -> Iterator[Station]:
        """With the swings at their ends, in every combination. One station if nothing swings."""
        return map(self._station, product((0.0, 1.0), repeat=len(self._turns)))

    def stations(self, scene: Scene, least: float) -> Iterator[Station]:
        """The ends, and enough between to show wherever the gap is less than `least`."""
        yield from self.ends()
        if not self._turns:
            return
        speeds = self._speeds()
        pieces = [(np.full(len(speeds), 0.5), np.full(len(speeds), 0.5))]
        for _ in range(_MOST_STATIONS):
            if not pieces:
                return
            middle, half = pieces.pop()
            station, stray = self._station(middle.tolist()), float(half @ speeds)
            reach = least + stray
            if not station.within(reach):
                continue
            if stray <= STRAY:
                yield station
            elif reach > _FAR or station.gap(scene, reach) < reach:
                step = half / 2 * (np.arange(len(half)) == np.argmax(half * speeds))
                pieces += [(middle - step, half - step), (middle + step, half - step)]
        raise Unmeasurable("They stay close through too many swings to be measured")

    def _station(self, shares: Sequence[float]) -> Station:
        """Each drive that turns is that share of the way along."""
        course, (a, b) = self._course, self._forms
        at = dict(course.held)
        for drive, share in zip(self._turns, shares, strict=True):
            at |= {motion: start + share * (end - start) for motion, (start, end) in drive.items()}
        states = [f"in the move {text!r}" for text in course.during] + self._states
        states += [_at(x.name, at[x], "mm" if isinstance(x, Travel) else "deg") for x in at]
        at |= {motion: start for drive in self._slides for motion, (start, _) in drive.items()}
        pose = _pose(course.links, at)
        strokes = [self._stroke(drive, at, pose) for drive in self._slides]
        strokes = [each for each in strokes if each.direction.any()]
        pose[:3, 3] -= sum((each.direction * each.low for each in strokes), np.zeros(3))
        return Station((Placed(a.form, pose @ a.matrix), b), strokes, states)

    def _stroke(self, drive: Spans, at: Mapping[Bounded, float], pose: Floats) -> Stroke:
        """It is named and measured by the first of the travels that go together."""
        lead, (start, end) = next(iter(drive.items()))
        there = _pose(self._course.links, {**at, **{x: span[1] for x, span in drive.items()}})
        return Stroke(lead.name, ((there - pose)[:3, 3] / (end - start)).round(12), start, end)

    def _speeds(self) -> Floats:
        """For each drive that turns, the most by which all of it can change the gap."""
        course = self._course
        ours = _ways(self._forms[0], course.links, course)
        theirs = _ways(self._forms[1], _reversed(course.links), course)[::-1]
        ways = list(zip(course.links, map(min, ours, theirs), strict=True))
        return np.array([sum(way for link, way in ways if link.motion in x) for x in self._turns])


def box_through(placed: Placed, links: Sequence[Link]) -> Floats:
    """A box that holds the form wherever the links take it."""
    box = placed.box
    for link in links:
        motion, corners = link.motion, np.array(list(product(*box.T)))
        count, sag = 2, 0.0
        if isinstance(motion, Swing):
            count += int(abs(motion.high - motion.low) / _BOX_STEP)
            sag = _radius(corners, motion) * (1 - math.cos(math.radians(_BOX_STEP / 2)))
        positions = [0.0, *np.linspace(motion.low, motion.high, count).tolist()]
        points = np.vstack([apply(link.matrix(position), corners) for position in positions])
        box = np.array([points.min(axis=0) - sag, points.max(axis=0) + sag])
    return box


def _ways(placed: Placed, links: Sequence[Link], course: Course) -> list[float]:
    """The longest way that each link can move a point of the form."""
    points, ways = apply(placed.matrix, placed.form.outline), []
    for link in links:
        start, end = course.span(link.motion)
        way = abs(end - start)
        if isinstance(link.motion, Swing):
            way = math.radians(way) * (_radius(points, link.motion) + sum(ways) / 2)
        ways.append(way)
        points = apply(link.matrix((start + end) / 2), points)
    return ways


def _radius(points: Floats, swing: Swing) -> float:
    return float(np.linalg.norm(np.cross(points - swing.origin, swing.axis), axis=1).max())


def _pose(links: Sequence[Link], at: Mapping[Bounded, float]) -> Floats:
    return reduce(lambda inner, link: link.matrix(at[link.motion]) @ inner, links, np.eye(4))


def _reversed(links: Sequence[Link]) -> tuple[Link, ...]:
    return tuple(Link(motion, -sign) for motion, sign in reversed(links))


def _at(name: str, position: float, unit: str) -> str:
    return f"{name} is at {round(position, 1) + 0.0:g} {unit}"
