"""Plane outlines stretched round circles, as a belt is round its pulleys.

One circle is a disc, two are a rib with round ends, four are a rounded rectangle. Growing such an
outline only adds to its radii, so its offsets are exact.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

Point = tuple[float, float]
_TINY = 1e-7


class Circle(NamedTuple):
    x: float
    y: float
    radius: float

    @property
    def centre(self) -> Point:
        return self.x, self.y

    def point(self, angle: float) -> Point:
        """The point whose outward normal lies at `angle`, in radians."""
        return self.x + self.radius * math.cos(angle), self.y + self.radius * math.sin(angle)

    def gap(self, other: Circle) -> float:
        return math.dist(self.centre, other.centre) - self.radius - other.radius


class Arc(NamedTuple):
    """Anticlockwise, between two angles in radians."""

    circle: Circle
    start: float
    end: float


@dataclass(frozen=True)
class Outline:
    """The convex hull of some circles."""

    circles: tuple[Circle, ...]

    def grown(self, distance: float) -> Outline:
        return Outline(tuple(Circle(x, y, radius + distance) for x, y, radius in self.circles))

    def reach(self, angle: float) -> float:
        """How far the outline extends in the direction `angle`."""
        cosine, sine = math.cos(angle), math.sin(angle)
        return max(x * cosine + y * sine + radius for x, y, radius in self.circles)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, bottom, right and top."""
        right, top, left, bottom = (self.reach(quarter * math.pi / 2) for quarter in range(4))
        return -left, -bottom, right, top

    @cached_property
    def arcs(self) -> tuple[Arc, ...]:
        """In order. A common tangent joins each to the next."""
        current = max(self._outermost, key=lambda each: (round(each.x + each.radius, 9), -each.y))
        angle, arcs = 0.0, []
        while True:
            turn, following = self._next(current, angle)
            if angle + turn >= math.tau - _TINY:
                break
            arcs.append(Arc(current, angle, angle + turn))
            current, angle = following, angle + turn
        if arcs and arcs[0].circle == current:
            return (Arc(current, angle - math.tau, arcs[0].end), *arcs[1:])
        arcs.append(Arc(current, angle, math.tau))
        return tuple(arc for arc in arcs if arc.end - arc.start > _TINY)

    @cached_property
    def _outermost(self) -> list[Circle]:
        """Without those inside another, which may touch the outline but never carry it."""
        return [
            circle
            for circle in self.circles
            if not any(
                max(math.dist(circle.centre, x.centre) - _TINY, _TINY) < x.radius - circle.radius
                for x in self.circles
            )
        ]

    def _next(self, current: Circle, angle: float) -> tuple[float, Circle]:
        """The circle that a tangent rolling on from `angle` meets first, and the turn to it."""
        best = (math.inf, 0.0, current)
        for other in self._outermost:
            distance = math.dist(current.centre, other.centre)
            if distance > abs(current.radius - other.radius) + _TINY:
                bearing = math.atan2(other.y - current.y, other.x - current.x)
                meets = bearing - math.acos((current.radius - other.radius) / distance)
                turn = max((meets - angle + _TINY) % math.tau - _TINY, 0.0)
                if turn < best[0] - _TINY or (turn < best[0] + _TINY and distance > best[1]):
                    best = (turn, distance, other)
        return best[0], best[2]

    @property
    def tangents(self) -> list[tuple[Point, Point]]:
        """The straight run after each arc."""
        arcs = self.arcs
        return [
            (arc.circle.point(arc.end), following.circle.point(following.start))
            for arc, following in zip(arcs, (*arcs[1:], arcs[0]), strict=True)
        ]

    @cached_property
    def perimeter(self) -> float:
        curved = sum(circle.radius * (end - start) for circle, start, end in self.arcs)
        return curved + sum(math.dist(*tangent) for tangent in self.tangents)

    @property
    def area(self) -> float:
        """By Green's theorem."""
        twice = sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in self.tangents)
        for (x, y, radius), start, end in self.arcs:
            swept = x * (math.sin(end) - math.sin(start)) - y * (math.cos(end) - math.cos(start))
            twice += radius * (radius * (end - start) + swept)
        return twice / 2

    def point_at(self, distance: float) -> Point:
        """The point that far round the perimeter from the start of the first arc."""
        distance %= self.perimeter
        for (circle, start, end), (first, last) in zip(self.arcs, self.tangents, strict=True):
            if distance <= (curved := circle.radius * (end - start)):
                return circle.point(start + distance / circle.radius)
            if (distance := distance - curved) <= (straight := math.dist(first, last)):
                share = distance / straight
                return first[0] + share * (last[0] - first[0]), first[1] + share * (
                    last[1] - first[1]
                )
            distance -= straight
        return self.arcs[0].circle.point(self.arcs[0].start)

    def distance(self, point: Point) -> float:
        """From the outline to the point: negative inside."""
        x, y = point
        furthest = -math.inf
        for circle, start, end in self.arcs:
            bearing = start + (math.atan2(y - circle.y, x - circle.x) - start) % math.tau
            for angle in (bearing, end) if bearing <= end else (end,):
                along = (x - circle.x) * math.cos(angle) + (y - circle.y) * math.sin(angle)
                furthest = max(furthest, along - circle.radius)
        return furthest


def around(*circles: Circle) -> Outline:
    return Outline(circles)


def rounded_box(left: float, bottom: float, right: float, top: float, radius: float) -> Outline:
    xs, ys = (left + radius, right - radius), (bottom + radius, top - radius)
    return Outline(tuple(Circle(x, y, radius) for x in xs for y in ys))


def polar(origin: Point, distance: float, angle: float) -> Point:
    return Circle(*origin, distance).point(angle)


def bearing_to(origin: Point, target: Point) -> float:
    return math.atan2(target[1] - origin[1], target[0] - origin[0])
