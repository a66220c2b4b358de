"""Solids of upright walls and level faces, put together face by face and without a boolean."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import cadquery as cq
from OCP.BRep import BRep_Builder
from OCP.Geom import Geom_CylindricalSurface, Geom_Plane
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d
from OCP.TopoDS import TopoDS, TopoDS_Face

from .contours import Contour, Corner, Run, area, corners_of, encloses, joined, snapped, split_at
from .profiles import TOLERANCE, Edges, frame_of, level_face, solid_of, wire


class Wall(NamedTuple):
    """It has the material on its contour's left, and touches no other wall at the same height."""

    contour: Contour
    bottom: float
    top: float


class _Panel(NamedTuple):
    """One face of a wall. It reaches further down wherever a lower wall continues it."""

    run: Run
    top: float
    feet: list[tuple[Run, float]]

    @property
    def uprights(self) -> Iterator[tuple[complex, float, float]]:
        """From a height to a height, on the way round the face from its first top corner."""
        levels = self.top, *(level for _, level in self.feet), self.top
        corners = *(piece.start for piece, _ in self.feet), self.run.end
        return ((at, *span) for at, span in zip(corners, pairwise(levels), strict=True))


def terraced(walls: Sequence[Wall]) -> cq.Solid:
    """The solid within the walls. It stands on its lowest level, and nothing overhangs."""
    panels = _panels(walls)
    shell = _Shell(panels)
    return solid_of([*map(shell.wall_face, panels), *shell.level_faces()])


def _panels(walls: Sequence[Wall]) -> list[_Panel]:
    panels = []
    for contour, bottom, top in walls:
        under = [run.start for wall in walls if wall.top == bottom for run in wall.contour]
        whole = contour[0]  # a face that went all the way round would need a seam
        for run in contour if len(contour) > 1 else split_at(whole, [whole.at(0.5)]):
            panels.append(_Panel(run, top, [(piece, bottom) for piece in split_at(run, under)]))
    panels.sort(key=lambda panel: (len(panel.feet) == 1, -panel.run.length))
    corners, kept = _corners(panels), {}
    for run, top, feet in panels:
        feet = [(piece, level) for each, level in feet if (piece := snapped(each, corners))]
        if whole := snapped(run, corners):
            kept[_place(whole, top)] = _Panel(whole, top, feet)
    for panel in sorted(kept.values(), key=lambda panel: panel.top):
        for index, foot in reversed(list(enumerate(panel.feet))):
            if lower := kept.pop(_place(*foot), None):
                panel.feet[index : index + 1] = lower.feet
    return list(kept.values())


def _corners(panels: Sequence[_Panel]) -> dict[complex, Corner]:
    """Those that divide a panel stay on it, even if it has taken in a speck at its end."""
    corners = corners_of(x for run, _, feet in panels for x in (run, *(x for x, _ in feet)))
    moved = {}
    for run, _, feet in panels:
        if len(feet) > 1 and (whole := snapped(run, corners)):
            inner = {corners[piece.start].point for piece, _ in feet} - {whole.start, whole.end}
            moved |= {point: whole.nearest(point) for point in inner}
    return {end: Corner(moved.get(at, at), normal) for end, (at, normal) in corners.items()}


def _place(run: Run, level: float) -> tuple[complex, complex, int, float]:
    return run.start, run.end, (run.sweep > 0) - (run.sweep < 0), level


class _Shell:
    """Makes the walls' faces, and then the level faces between the edges that those leave."""

    def __init__(self, panels: Sequence[_Panel]) -> None:
        self._edges = Edges()
        self._rims: dict[float, dict[Run, Any]] = defaultdict(dict)  # as seen from above
        self._heights: dict[complex, set[float]] = defaultdict(set)
        for corner, start, end in (each for panel in panels for each in panel.uprights):
            self._heights[corner] |= {start, end}

    def wall_face(self, panel: _Panel) -> Any:
        run, top, feet = panel
        builder, face, edges = BRep_Builder(), TopoDS_Face(), []
        builder.MakeFace(face, _surface(run), TOLERANCE)

        def add(edge: Any, origin: tuple[float, float], way: tuple[float, float]) -> None:
            edges.append(edge)
            if run.sweep:  # the kernel needs each edge in the cylinder's angle and height
                trace = Geom2d_Line(gp_Pnt2d(*origin), gp_Dir2d(*way))
                builder.UpdateEdge(edge, trace, face, TOLERANCE)

        lying = *feet, (run.reversed(), top)
        for (corner, start, end), (piece, level) in zip(panel.uprights, lying, strict=True):
            passed = (x for x in self._heights[corner] if min(start, end) <= x <= max(start, end))
            for span in pairwise(sorted(passed, reverse=end < start)):
                angle = run.angle(corner) if run.sweep else 0
                add(self._edges.upright(corner, *span), (angle, 0), (0, 1))
            add(edge := self._edges.level(piece, level, run), (0, level), (1, 0))
            self._rims[level][piece.reversed()] = TopoDS.Edge_s(edge.Reversed())
        if run.sweep < 0:
            face.Reverse()
        builder.Add(face, wire(edges))
        return face

    def level_faces(self) -> Iterator[Any]:
        lowest = min(self._rims)
        for level, rim in self._rims.items():
            if level == lowest:
                turned = {run.reversed(): edge.Reversed() for run, edge in rim.items()}
                yield from (face.Reversed() for face in _faces_within(turned, level))
            else:
                yield from _faces_within(rim, level)


def _surface(run: Run) -> Any:
    if run.sweep:
        return Geom_CylindricalSurface(gp_Ax3(frame_of(run, 0)), run.radius)
    out, along = run.right(0), run.end - run.start
    ways = (gp_Dir(way.real, way.imag, 0) for way in (out, along))
    return Geom_Plane(gp_Ax3(gp_Pnt(run.start.real, run.start.imag, 0), *ways))


def _faces_within(rim: dict[Run, Any], level: float) -> Iterator[Any]:
    loops = sorted(joined(rim), key=area)
    holes = [loop for loop in loops if area(loop) < 0]
    for outer in loops[len(holes) :]:  # the smallest first, so each hole goes to the nearest
        own = [hole for hole in holes if encloses(outer, hole[0].at(0.5))]
        holes = [hole for hole in holes if hole not in own]
        yield level_face([wire(map(rim.__getitem__, loop)) for loop in (outer, *own)], level)
