"""Lines, arcs and texts as DXF entities. Through ezdxf they take a quarter of a sheet's time.

ezdxf still writes the document, with its tables, blocks, dimensions and hatches.
"""

# ezdxf exports its names without declaring them.
# pyright: reportPrivateImportUsage=false

from collections.abc import Sequence
from typing import Any

from ezdxf.entities import Point, factory

Spot = Sequence[float]

_FITTED = 5  # a text that fills the room between two points, whichever font stands in


class _Written(Point):
    """Stands in the document for entities that are already text."""

    def __init__(self) -> None:
        super().__init__()
        self.entities: list[str] = []

    def export_dxf(self, tagwriter: Any) -> None:
        tagwriter.write_str("".join(self.entities))


class Strokes:
    """Those of model space, or of one block."""

    def __init__(self, space: Any) -> None:
        self._written = _Written.new()
        self._handle, self._owner = space.doc.entitydb.next_handle, space.block_record_handle
        factory.bind(self._written, space.doc)
        space.add_entity(self._written)

    def line(self, layer: str, points: Sequence[Spot]) -> None:
        if len(points) == 2:
            self._add("LINE", layer, "AcDbLine", _spots(*points))
        else:
            corners = "".join([f" 10\n{x}\n 20\n{y}\n" for x, y in points])
            self._add("LWPOLYLINE", layer, "AcDbPolyline", f" 90\n{len(points)}\n 70\n0\n{corners}")

    def arc(self, layer: str, centre: Spot, radius: float, start: float, sweep: float) -> None:
        circle = f"{_spots(centre)} 40\n{radius}\n"
        if sweep == 360:
            self._add("CIRCLE", layer, "AcDbCircle", circle)
        else:
            angles = f"100\nAcDbArc\n 50\n{start}\n 51\n{start + sweep}\n"
            self._add("ARC", layer, "AcDbCircle", circle + angles)

    def triangle(self, layer: str, corners: Sequence[Spot]) -> None:
        self._add("SOLID", layer, "AcDbTrace", _spots(*corners, corners[-1]))

    def text(
        self, layer: str, text: str, ends: Sequence[Spot], height: float, turn: float, style: Any
    ) -> None:
        """`text` must be one line, and `style` is an entry of the document's table."""
        words = f" 40\n{height}\n  1\n{text}\n 50\n{turn}\n"
        face = f"  7\n{style.dxf.name}\n 41\n{style.dxf.width}\n 72\n{_FITTED}\n"
        start, end = _spots(ends[0]), _spots(ends[1], first=1)
        self._add("TEXT", layer, "AcDbText", f"{start}{words}{face}{end}100\nAcDbText\n")

    def _add(self, kind: str, layer: str, subclass: str, tags: str) -> None:
        """A tag is a line with its group code, and one with its value."""
        self._written.entities.append(
            f"  0\n{kind}\n  5\n{self._handle()}\n330\n{self._owner}\n"
            f"100\nAcDbEntity\n  8\n{layer}\n100\n{subclass}\n{tags}"
        )


def _spots(*spots: Spot, first: int = 0) -> str:
    numbered = enumerate(spots, first)
    return "".join([f" 1{n}\n{x}\n 2{n}\n{y}\n 3{n}\n0.0\n" for n, (x, y) in numbered])
