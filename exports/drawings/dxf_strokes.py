"""Lines, arcs and texts as DXF entities. Through ezdxf they take a quarter of a sheet's time.

ezdxf still writes the document, with its tables, blocks, dimensions and hatches.
"""

# ezdxf exports its names without declaring them.
# pyright: reportPrivateImportUsage=false

from collections.abc import Sequence
from typing import Any

from ezdxf.entities import Point, factory

Spot = Sequence[float]
Tag = tuple[int, object]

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
        self._space, self._written = space, _Written.new()
        factory.bind(self._written, space.doc)
        space.add_entity(self._written)

    def line(self, layer: str, points: Sequence[Spot]) -> None:
        if len(points) == 2:
            self._add("LINE", layer, (100, "AcDbLine"), *_spots(*points))
        else:
            corners = (tag for x, y in points for tag in ((10, x), (20, y)))
            head = (100, "AcDbPolyline"), (90, len(points)), (70, 0)
            self._add("LWPOLYLINE", layer, *head, *corners)

    def arc(self, layer: str, centre: Spot, radius: float, start: float, sweep: float) -> None:
        circle = (100, "AcDbCircle"), *_spots(centre), (40, radius)
        if sweep == 360:
            self._add("CIRCLE", layer, *circle)
        else:
            self._add("ARC", layer, *circle, (100, "AcDbArc"), (50, start), (51, start + sweep))

    def triangle(self, layer: str, corners: Sequence[Spot]) -> None:
        self._add("SOLID", layer, (100, "AcDbTrace"), *_spots(*corners, corners[-1]))

    def text(
        self, layer: str, text: str, ends: Sequence[Spot], height: float, turn: float, style: Any
    ) -> None:
        """`text` must be one line, and `style` is an entry of the document's table."""
        spots, face = _spots(*ends), ((7, style.dxf.name), (41, style.dxf.width), (72, _FITTED))
        words = (40, height), (1, text), (50, turn), *face
        self._add(
            "TEXT", layer, (100, "AcDbText"), *spots[:3], *words, *spots[3:], (100, "AcDbText")
        )

    def _add(self, kind: str, layer: str, *own: Tag) -> None:
        handle, owner = self._space.doc.entitydb.next_handle(), self._space.block_record_handle
        tags = (0, kind), (5, handle), (330, owner), (100, "AcDbEntity"), (8, layer), *own
        self._written.entities += (f"{code:3}\n{value}\n" for code, value in tags)


def _spots(*spots: Spot) -> list[Tag]:
    return [
        tag
        for number, (x, y) in enumerate(spots)
        for tag in ((10 + number, x), (20 + number, y), (30 + number, 0.0))
    ]
