"""The assembly sheet: overall sizes, balloons and the parts list."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...parts.body import Mesh
from ...parts.placement import Placement, X, Z
from ..bom import Row
from ..raster import Integers
from ..render import THREE_QUARTER
from .figure import Figure, Measure, spread
from .lettering import NORMAL
from .marks import OUTLINE, THIN, Arc, Block, Box, Floats, Label, Line, Page, centred, line
from .pdf import pdf_file
from .sheets import Title, beside, lay_out, scale_for, scale_text
from .sight import Depths, View, Wireframe
from .subject import Picture
from .tables import table
from .tracing import chains

_ROOM, _PICTORIAL_ROOM = (260.0, 170.0), (220.0, 200.0)  # mm of paper
_PIXELS_PER_MM = 4.0  # of paper
_BALLOON, _BALLOON_PITCH, _STAND_OFF = 4.0, 9.5, 14.0
_MOST_BALLOONS = 44  # round one view
_PLAIN = 3  # mm² of paper, of an item that shows well enough for its balloon
_IN_THE_WAY = 0.1  # the share of a hidden item that another covers
_PEELINGS = 3  # views, after which all that has its balloon is taken away
_EROSIONS = 4  # pixels that are worn off each patch, to find its middle
_MANY = 6  # instances, such as screws, which would clutter the later views
_MOST_NAMED = 10
_HEAD = ("Item", "Qty", "Name", "Designation or drawing", "Material", "Source")


class Placed(NamedTuple):
    part_id: str
    placement: Placement


class Scene:
    """Some instances, seen from one side."""

    def __init__(
        self, placed: Sequence[Placed], frames: Mapping[str, Wireframe], view: View
    ) -> None:
        self.placed, points, facets, edges, offset = placed, [], [], [], 0
        for part_id, placement in placed:
            frame, matrix = frames[part_id], placement.matrix
            turn = view.axes @ matrix[:3, :3]
            facing, lines = frame.seen(turn[2], hidden=False)
            points.append(frame.vertices @ turn.T + view.of(matrix[:3, 3]))
            facets.append(facing + offset)
            edges.append(lines + offset)
            offset += len(frame.vertices)
        self._points, self._edges = np.concatenate(points), np.concatenate(edges)
        self._facets = np.concatenate(facets)
        self._owners = np.repeat(np.arange(len(placed)), [len(each) for each in facets])
        (left, right), (bottom, top) = ((x.min(), x.max()) for x in self._points.T[:2])
        self.box = Box(left, bottom, right, top)
        self._ids = list(dict.fromkeys(each.part_id for each in placed))
        self._starts = np.cumsum([0, *map(len, points)])
        self.scale = scale_for((self.box.width, self.box.height), _PICTORIAL_ROOM, most=2)
        """Its own, which may be changed until it is drawn."""

    def figure(self) -> Figure:
        visible = self._depths.split(self._edges).visible
        lines = chains(visible, speck=self._depths.pixel)
        return Figure(Picture(self.box, [Line(each, THIN) for each in lines]), self.scale)

    def spots(self) -> dict[str, tuple[float, Floats]]:
        """By part id, the area of paper that it covers and a point well inside that."""
        seen, spots = self._seen[::2, ::2], {}
        areas = np.bincount(seen.ravel() + 1)[1:] * (2 * self._depths.pixel * self.scale) ** 2
        for _ in range(_EROSIONS):
            where = np.flatnonzero(seen >= 0)
            where = where[np.argsort(seen.ravel()[where], kind="stable")]
            counts = np.bincount(seen.ravel()[where])
            found = np.flatnonzero(counts)
            middles = where[(np.cumsum(counts) - (counts + 1) // 2)[found]]
            places = self._depths.place(*np.multiply(np.divmod(middles, seen.shape[1]), 2))
            spots |= {self._ids[x]: (areas[x], at) for x, at in zip(found, places, strict=True)}
            inner = [np.roll(seen, step, axis) == seen for step in (1, -1) for axis in (0, 1)]
            seen = np.where(np.logical_and.reduce(inner), seen, -1)
        return spots

    def covering(self, hidden: Container[str]) -> set[str]:
        """The parts that lie in front of these."""
        found = set()
        for index, (part_id, _) in enumerate(self.placed):
            if part_id in hidden:
                points = self._points[self._starts[index] : self._starts[index + 1]]
                counts = np.bincount(self._seen[self._depths.cell(points)] + 1)[1:]
                found.update(
                    self._ids[x] for x in np.flatnonzero(counts > _IN_THE_WAY * len(points))
                )
        return found

    @cached_property
    def _depths(self) -> Depths:
        pixels = max(self.box.width, self.box.height) * self.scale * _PIXELS_PER_MM
        return Depths(self._points, self._facets, int(pixels) + 50)

    @cached_property
    def _seen(self) -> Integers:
        """At each pixel, a place in `_ids`, or -1."""
        parts = np.array([self._ids.index(each.part_id) for each in self.placed])
        return np.append(parts[self._owners], -1).astype(np.int16)[self._depths.nearest]


def assembly_file(
    name: str, placed: Sequence[Placed], meshes: Mapping[str, Mesh], bom: Sequence[Row]
) -> bytes:
    return pdf_file(assembly_pages(name, placed, meshes, bom), name)


def assembly_pages(
    name: str, placed: Sequence[Placed], meshes: Mapping[str, Mesh], bom: Sequence[Row]
) -> list[Page]:
    frames = {part_id: Wireframe.of(mesh) for part_id, mesh in meshes.items()}
    front = View.along(X, Z)
    scenes = [Scene(placed, frames, view) for view in (front, front.from_left())]
    size = scenes[0].box.width + scenes[1].box.width, scenes[0].box.height
    scale = scale_for(size, _ROOM, most=2)
    blocks = []
    for scene in scenes:
        scene.scale = scale
        figure, (left, bottom, right, top) = scene.figure(), scene.box
        width, height = (Label(each, decimals=1) for each in (right - left, top - bottom))
        figure.dimensions("bottom", [Measure((left, bottom), (right, bottom), width)])
        if scene is scenes[0]:
            figure.dimensions("left", [Measure((left, bottom), (left, top), height)])
        blocks.append(figure.block())
    first, *further = _pictorials(placed, frames, {row.part_id: row.item for row in bom})
    mass = sum(row.quantity * (row.mass_kg or 0.0) for row in bom)
    title = Title(name, "assembly", "Assembly", mass=mass)
    parts_list = table("Parts list", _HEAD, [_row(each) for each in bom])
    return lay_out(title, scale, [[blocks[0], beside(*blocks)], [first]], parts_list, further)


def _row(row: Row) -> tuple[str, ...]:
    reference = row.part_id if row.source in ("make", "print") else row.designation
    return str(row.item), str(row.quantity), row.name, reference, row.material, row.source


def _pictorials(
    placed: Sequence[Placed], frames: Mapping[str, Wireframe], items: Mapping[str, int]
) -> list[Block]:
    """The whole, and then with more and more taken away, until every item has its balloon."""
    towards = np.divide(THREE_QUARTER, np.linalg.norm(THREE_QUARTER))
    right = np.cross(Z, towards) / np.hypot(*towards[:2])
    view, blocks = View.along(right, np.cross(towards, right)), []
    wanted, gone = {each.part_id for each in placed}, set[str]()
    counts = Counter(each.part_id for each in placed)
    while wanted:
        scene = Scene([each for each in placed if each.part_id not in gone], frames, view)
        spots = scene.spots()
        ranked = sorted(wanted.intersection(spots), key=lambda x: (-spots[x][0], items[x]))
        plain = [each for each in ranked if spots[each][0] >= _PLAIN]
        bare = all(each.part_id in wanted for each in scene.placed)
        chosen = ranked if len(ranked) == len(wanted) or (bare and not plain) else plain
        if bare and not chosen:  # too small to cover a pixel, and far apart
            chosen = sorted(wanted)
            spots = {x.part_id: (0.0, view.of(x.placement.origin)[:2]) for x in placed}
        if chosen := chosen[:_MOST_BALLOONS]:
            figure = scene.figure()
            _balloons(figure, {items[each]: spots[each][1] for each in chosen})
            caption = f"{_without(sorted(items[x] for x in gone))} ({scale_text(scene.scale)})"
            blocks.append(figure.block(caption))
            wanted.difference_update(chosen)
        in_the_way = scene.covering(wanted) - wanted
        done = {each.part_id for each in placed} - wanted
        in_the_way |= {each for each in done if in_the_way and counts[each] >= _MANY}
        gone = gone | in_the_way if in_the_way and chosen and len(blocks) < _PEELINGS else done
    return blocks


def _without(items: Sequence[int]) -> str:
    if len(items) > _MOST_NAMED:
        return "Without items shown before"
    return f"Without {', '.join(map(str, items))}" if items else "Pictorial view"


def _balloons(figure: Figure, spots: Mapping[int, Floats]) -> None:
    """In a column on each side, in an order in which no leaders cross."""
    points = sorted((figure.paper(spot), item) for item, spot in spots.items())
    on_left = sum(point[0] < figure.body.middle[0] for point, _ in points)
    on_left = min(max(on_left, len(points) - _MOST_BALLOONS // 2), _MOST_BALLOONS // 2)
    columns = figure.body.left - _STAND_OFF, figure.body.right + _STAND_OFF
    for x, own in zip(columns, (points[:on_left], points[on_left:]), strict=True):
        for y in spread(sorted(point[1] for point, _ in own), _BALLOON_PITCH):
            # The lowest balloon takes the spot that lies lowest as seen from it.
            point, item = min(own, key=lambda each: (each[0][1] - y) / abs(each[0][0] - x))
            own.remove((point, item))
            run = np.subtract(point, (x, y))
            rim = (x, y) + run * _BALLOON / np.linalg.norm(run)
            figure.add(Arc((x, y), _BALLOON, THIN), centred((x, y), str(item), NORMAL))
            figure.add(line(rim, point), Arc(point, 0.25, OUTLINE))
