"""The hole table, and the tags and centre lines that tie it to the views."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, product
from string import ascii_uppercase

import numpy as np

from ...parts.features import Cylinder, Hole
from ...parts.placement import Placement, vector
from . import conventions
from .faces import SAME, Flat, Round
from .figure import Figure
from .lettering import number
from .marks import THIN, Block, Floats, Point
from .sight import View
from .subject import Solid, Subject
from .tables import table

PARALLEL = 1 - 1e-6  # the cosine between directions that are one
_LEAST_RUN = 4
_HEAD = ("Hole", "X", "Y", "Z", "Towards", "Size", "Depth", "Also")
_LETTERS = [each for each in ascii_uppercase if each not in "IOQXYZ"]


@dataclass(frozen=True, eq=False)
class Stack:
    """The bores that follow each other along one axis, the widest first, and then their boss."""

    tag: str
    steps: Sequence[Cylinder]
    rows: Sequence[tuple[str, str, str]]
    """The size, the depth and the rest of each step."""

    @property
    def fitted(self) -> bool:
        return any(each.tolerance or each.deviations for each in self.steps)


def letters() -> Iterator[str]:
    """A, B, … AA, AB, without those that pass for digits or axes."""
    for length in count(1):
        yield from map("".join, product(_LETTERS, repeat=length))


def ends(cylinder: Cylinder) -> Floats:
    return np.add(cylinder.origin, np.outer((0, cylinder.length), cylinder.axis))


def about(cylinder: Cylinder, points: Floats) -> tuple[Floats, Floats]:
    """How far the points lie along its axis, and how far from it."""
    offsets = np.atleast_2d(points) - cylinder.origin
    reach = offsets @ cylinder.axis
    return reach, np.linalg.norm(offsets - np.outer(reach, cylinder.axis), axis=1)


def lies_on(face: Round, cylinder: Cylinder) -> bool:
    if face.kind != "cylinder" or abs(2 * face.radii[0] - cylinder.diameter) > SAME:
        return False
    if face.inside != cylinder.inside or _off_axis(face.start.tolist(), cylinder) > 2 * SAME:
        return False
    reach, off = about(cylinder, np.array([face.start, face.end]))
    return bool(off.max() < SAME and reach.max() > SAME and reach.min() < cylinder.length - SAME)


def _off_axis(point: Sequence[float], cylinder: Cylinder) -> float:
    """In plain numbers, since every face is tried against every hole."""
    arm = [at - origin for at, origin in zip(point, cylinder.origin, strict=True)]
    along = sum(length * way for length, way in zip(arm, cylinder.axis, strict=True))
    return math.dist(arm, [along * way for way in cylinder.axis])


def cylinders(subject: Subject, solid: Solid) -> tuple[list[Cylinder], list[str]]:
    """Those declared that the solid has, then the solid's others; and a warning of the rest."""
    faces = [each for each in solid.rounds if each.kind == "cylinder"]
    found, missing, claimed = [], [], set()
    for cylinder in subject.all(Cylinder):
        own = [face for face in faces if lies_on(face, cylinder)]
        claimed.update(own)
        if own or _is_hexagon(cylinder):
            found.append(cylinder)
        else:
            missing.append(f"{cylinder.name} (Ø{number(cylinder.diameter)})")
    for face in (each for each in faces if each.whole and each not in claimed):
        start, end = face.start, face.end
        if face.inside and not _open(solid, start, start - end, face.radii[0]):
            start, end = end, start
        length = math.dist(start, end)
        place = vector(start), vector((end - start) / length)
        found.append(Cylinder("", round(2 * face.radii[0], 6), length, *place, face.inside))
    warning = f"CHECK: declared, but not found on the solid: {', '.join(missing)}."
    return found, [warning] if missing else []


def goes_through(hole: Cylinder, solid: Solid) -> bool:
    return _open(solid, ends(hole)[1], np.array(hole.axis), hole.diameter / 2)


def outside_of(flats: Sequence[Flat], holes: Sequence[Cylinder]) -> list[Flat]:
    """The flats that are not the floor, a side or the roof of a hole."""
    middles = np.array([flat.corners.mean(axis=0) for flat in flats]).reshape(-1, 3)
    extents, keep = np.array([flat.extent for flat in flats]), np.ones(len(flats), bool)
    for hole in holes:
        reach, off = about(hole, middles)
        within = (reach > SAME) & (reach < hole.length + SAME) & (off < 0.75 * hole.diameter)
        keep &= ~(within & (extents < math.hypot(1.6 * hole.diameter, hole.length)))
    return [flat for flat, kept in zip(flats, keep, strict=True) if kept]


def stacks(holes: Sequence[Cylinder], solid: Solid, frame: View, printed: bool) -> list[Stack]:
    """Equal stacks share a letter. The fitted ones come first, then the larger."""
    lines: dict[tuple[float, ...], list[list[Cylinder]]] = {}
    for hole in sorted(holes, key=lambda each: -each.diameter):
        line = lines.setdefault(_line(hole), [])
        touching = [group for group in line if any(_touch(hole, each) for each in group)]
        for group in touching:
            line.remove(group)
        line.append([*(each for group in touching for each in group), hole])
    groups = [
        sorted(group, key=lambda each: (not each.inside, -each.diameter))
        for line in lines.values()
        for group in line
    ]

    kinds: dict[tuple[tuple[str, str, str], ...], list[Stack]] = {}
    for group in sorted(groups, key=lambda x: (not any(y.tolerance for y in x), -x[0].diameter)):
        rows = tuple(_describe(each, solid, printed) for each in group)
        kinds.setdefault(rows, []).append(Stack("", group, rows))
    return [
        replace(stack, tag=f"{letter}{index}")
        for letter, kind in zip(letters(), kinds.values(), strict=False)
        for index, stack in enumerate(_in_order(kind, frame), 1)
    ]


def _in_order(kind: Sequence[Stack], frame: View) -> list[Stack]:
    """In rows as one reads, unless columns give longer runs."""
    places = {each: frame.of(each.steps[0].origin).round(3) * (1, -1, 1) for each in kind}
    orders = (
        sorted(kind, key=lambda each, axes=axes: places[each][axes].tolist())
        for axes in ([2, 1, 0], [2, 0, 1], [1, 0, 2])
    )
    return min(orders, key=lambda order: len(runs(order, frame)))


def runs(found: Sequence[Stack], frame: View) -> list[Sequence[Stack]]:
    """Equal holes at one pitch along a line. Any other hole is a run of its own."""
    places = [frame.of(each.steps[0].origin) for each in found]
    grouped, first = [], 0
    while first < len(found):
        end = first + 1
        while end < len(found) and _alike(found[first], found[end]):
            step = places[end] - places[end - 1]
            even = np.abs(step - places[first + 1] + places[first]).max() < 1e-6
            if not even or np.count_nonzero(np.abs(step) > SAME) != 1:
                break
            end += 1
        end = end if end - first >= _LEAST_RUN else first + 1
        grouped.append(found[first:end])
        first = end
    return grouped


def hole_table(found: Sequence[Stack], frame: View) -> list[Block]:
    """A row for each step, placed by the centre of its mouth."""
    rows, models = [], {}
    for run in runs(found, frame):
        first, last = run[0], run[-1]
        build = (
            (*vector(np.subtract(x.origin, first.steps[0].origin).round(3)), *x.axis)
            for x in first.steps
        )
        model = models.setdefault((first.rows, *build), first)
        repeats = model is not first and len(first.steps) > 1
        described = [(f"as {model.tag}", "", "")] if repeats else first.rows
        name = f"{first.tag}–{last.tag}" if len(run) > 1 else first.tag
        for step, final, words in zip(first.steps, last.steps, described, strict=False):
            place = []
            for start, end in frame.of([step.origin, final.origin]).T:
                texts = [number(x, 3 if first.fitted else 2) for x in (start, end)]
                pitch = number(abs(end - start) / max(len(run) - 1, 1))
                place.append(texts[0] if pitch == "0" else "{} to {} by {}".format(*texts, pitch))
            rows.append((name, *place, way_of(frame.direction(step.axis)), *words))
            name = ""
    return table("Holes", _HEAD, rows) if rows else []


def shows(stack: Stack, solid: Solid, view: View) -> bool:
    """Whether the viewer looks into it."""
    middle = ends(min(stack.steps, key=lambda each: each.diameter)).mean(axis=0)
    return along(stack, view) and (
        not stack.steps[0].inside or solid.in_sight(middle, view.axes[2])
    )


def along(stack: Stack, view: View) -> bool:
    return bool(abs(view.direction(stack.steps[0].axis)[2]) > PARALLEL)


def mark(found: Sequence[Stack], figure: Figure, view: View, cut: float | None = None) -> None:
    """Centre lines and threads. In a section, only of the holes that its plane runs along."""
    marks: dict[tuple[Point, Point], Stack] = {}
    for stack in found:
        points = view.of(np.concatenate([ends(each) for each in stack.steps]))
        if cut is None or np.abs(points[:, 2] - cut).max() < SAME:
            flat = [(x, y) for x, y, _ in points.round(3).tolist()]
            marks.setdefault((min(flat), max(flat)), stack)
    for (first, last), stack in marks.items():
        end_on = along(stack, view)
        if end_on:
            figure.cross(first, stack.steps[0].diameter)
        else:
            figure.centre_line(first, last)
        for thread in (each for each in stack.steps if each.thread):
            if end_on:
                figure.circle(first, conventions.root_diameter(thread), THIN, 280)
            elif cut is not None:
                draw_thread(thread, figure, view)


def draw_thread(thread: Cylinder, figure: Figure, view: View) -> None:
    """Seen from the side: thin lines at its roots."""
    diameter = conventions.root_diameter(thread)
    start, way = view.of(thread.origin)[:2], view.direction(thread.axis)[:2]
    end, side = start + way * _threaded(thread), np.array([-way[1], way[0]]) * diameter / 2
    figure.draw(start + side, end + side, end - side, start - side, pen=THIN)


def tag(found: Sequence[Stack], solid: Solid, views: Sequence[tuple[Figure, View]]) -> None:
    """Each in the view that looks most nearly into it. Of a run, only its ends."""
    for run in runs(found, views[0][1]):
        widest = run[0].steps[0]
        slants = [round(float(view.direction(widest.axis)[2]), 6) for _, view in views]
        ranks = [
            (not shows(run[0], solid, view), -abs(slant), slant)
            for (_, view), slant in zip(views, slants, strict=True)
        ]
        figure, view = views[ranks.index(min(ranks))]
        diameter = conventions.root_diameter(widest) if widest.thread else widest.diameter
        for stack in dict.fromkeys((run[0], run[-1])):
            figure.tag(view.of(stack.steps[0].origin), diameter * max(map(abs, slants)), stack.tag)


def _alike(one: Stack, other: Stack) -> bool:
    return one.rows == other.rows and np.dot(one.steps[0].axis, other.steps[0].axis) > PARALLEL


def _is_hexagon(cylinder: Cylinder) -> bool:
    return isinstance(cylinder, Hole) and cylinder.form == "hexagon"


def _threaded(thread: Cylinder) -> float:
    return (thread.thread_length if isinstance(thread, Hole) else None) or thread.length


def _line(hole: Cylinder) -> tuple[float, ...]:
    axis = np.array(max(vector(hole.axis), vector(np.negative(hole.axis))))
    return (*axis.round(4), *(hole.origin - axis * (axis @ hole.origin) + 1e-7).round(3))


def _touch(one: Cylinder, other: Cylinder) -> bool:
    reach, _ = about(one, ends(other))
    return bool(reach.max() > -SAME and reach.min() < one.length + SAME)


def _open(solid: Solid, end: Floats, outwards: Floats, radius: float) -> bool:
    """Whether there is air beyond the whole rim of this end."""
    frame = Placement.at(vector(end), vector(outwards)).matrix
    rim = 0.97 * radius * np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0)]) + (0, 0, 0.02)
    return not solid.contains(rim @ frame[:3, :3].T + frame[:3, 3])


def _describe(step: Cylinder, solid: Solid, printed: bool) -> tuple[str, str, str]:
    size, depth = str(conventions.diameter_label(step)), number(step.length, 2)
    also = [conventions.finish(step, printed)]
    if not step.inside:
        return f"Boss {size}", f"{depth} long", also[0]
    if goes_through(step, solid):
        depth += " through"
    if step.thread:
        short = _threaded(step) < step.length - SAME
        size += f", {number(_threaded(step), 2)} deep" if short else ""
        also.append(f"core Ø{number(step.diameter, 2)}")
    if _is_hexagon(step):
        size = f"Hexagon {number(step.diameter)} A/F"
    if isinstance(step, Hole):
        also += [
            f"{number(step.chamfer)}×45°" * bool(step.chamfer),
            "pointed roof" * bool(step.roof),
        ]
    return size, depth, ", ".join(filter(None, also))


def way_of(direction: Floats) -> str:
    axis = int(np.abs(direction).argmax())
    if abs(direction[axis]) > PARALLEL:
        return ("+" if direction[axis] > 0 else "−") + "XYZ"[axis]
    return f"({', '.join(number(each) for each in direction)})"
