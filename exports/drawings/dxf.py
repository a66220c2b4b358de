"""Pages as a DXF file. The main views are full size in model space, and the frame is scaled."""

# ezdxf exports its names without declaring them.
# pyright: reportPrivateImportUsage=false

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import ezdxf
import numpy as np
from numpy.typing import ArrayLike

from . import lettering
from .dxf_strokes import Strokes
from .marks import (
    ARROW,
    HATCH_PITCH,
    NOTE,
    PENS,
    Arc,
    Dimension,
    Fill,
    Label,
    Line,
    Mark,
    Page,
    Text,
    box_of,
)

_STYLE = "ISO"
_MILLIMETRES, _BY_LAYER, _EVEN_ODD = 4, 256, 0
_PAGE_GAP = 20.0
_GRID = 1e6  # places to a millimetre
_LINEAR, _ORDINATE, _OWN_BLOCK, _ALONG_X, _TEXT_PLACED = 0, 6, 32, 64, 128
_CODE = re.compile(r"%(?=[%<])|\\(?=[UuMm]\+)")  # special characters, fields and code points
_WORD_JOINER = "\u2060"


def dxf_file(pages: Sequence[Page]) -> bytes:
    """Further pages lie to the right of the first."""
    zoom = 1 / pages[0].scale
    with _no_dates():
        document = _document(zoom)
        left = 0.0
        for page in pages:
            for block in page.blocks:
                writer = _Writer(document.modelspace(), np.add(block.at, (left, 0)), zoom)
                for mark in block.marks:
                    writer.write(mark)
            left += page.size[0] + _PAGE_GAP
        width, height = (each * zoom for each in pages[0].size)
        document.set_modelspace_vport(1.05 * height, (width / 2, height / 2))
        # Left to itself, ezdxf lists these in the order of a set, which differs between runs.
        for name in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(name)
        stream = io.StringIO()
        document.write(stream)
    return stream.getvalue().encode()


def plain(text: str) -> str:
    """For a TEXT entity: an invisible character breaks up whatever would be read as a code."""
    return _CODE.sub(lambda code: code[0] + _WORD_JOINER, text).replace("^", "^ ")


def _template(label: Label) -> str:
    """The MTEXT of a dimension, in which `<>` stands for the measured value."""
    words = plain(label.head if label.words else label.tail).replace("<>", f"<{_WORD_JOINER}>")
    tail = re.sub(r"[\\{}]", r"\\\g<0>", words)
    stack = "{{\\H0.72x;\\S{1}^ {0};}}".format(*label.stack) if label.stack else ""
    return tail if label.words else f"{label.prefix}<>{tail}{stack}"


@contextmanager
def _no_dates() -> Iterator[None]:
    before = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True
    try:
        yield
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = before


def _document(zoom: float) -> Any:
    document = ezdxf.new("R2013", units=_MILLIMETRES)
    document.header["$LTSCALE"] = zoom
    document.styles.add(_STYLE, font=lettering.FONT_FILE).dxf.width = lettering.NARROWING
    for pen in PENS:
        if pen.dashes:
            dashes = [each * (-1) ** index for index, each in enumerate(pen.dashes)]
            document.linetypes.add(pen.name, [sum(pen.dashes), *dashes])
        linetype = pen.name if pen.dashes else "Continuous"
        document.layers.add(pen.name, linetype=linetype, lineweight=round(100 * pen.width))
    return document


class _Writer:
    def __init__(self, space: Any, offset: ArrayLike, zoom: float) -> None:
        self.space, self.offset, self.zoom = space, offset, zoom
        self._strokes, self._face = Strokes(space), space.doc.styles.get(_STYLE)

    def write(self, mark: Mark) -> None:
        match mark:
            case Line():
                self._strokes.line(mark.pen.name, self._place(mark.points))
            case Arc():
                circle = self._place(mark.centre), mark.radius * self.zoom
                self._strokes.arc(mark.pen.name, *circle, mark.start, mark.sweep)
            case Fill(hatched=False):
                self._strokes.triangle(NOTE.name, self._place(mark.points))
            case Fill():
                hatch = self.space.add_hatch(dxfattribs={"layer": NOTE.name})
                step = HATCH_PITCH * self.zoom / 2**0.5
                lines = [[45, (0, 0), (-step, step), []]]
                hatch.set_pattern_fill("ISO45", _BY_LAYER, style=_EVEN_ODD, definition=lines)
                for loop in mark.loops:
                    hatch.paths.add_polyline_path(self._place(loop))
            case Text():
                self._text(mark)
            case Dimension():
                self._dimension(mark)

    def _place(self, points: ArrayLike) -> Any:
        return (np.rint(np.add(points, self.offset) * self.zoom * _GRID) / _GRID + 0.0).tolist()

    def _text(self, text: Text) -> None:
        x, y = text.at
        end = (x, y + text.width) if text.upright else (x + text.width, y)
        ends, size = self._place([text.at, end]), (text.height * self.zoom, 90 * text.upright)
        words = plain(lettering.printable(text.text))
        self._strokes.text(NOTE.name, words, ends, *size, self._face)

    def _dimension(self, dimension: Dimension) -> None:
        """A live entity, whose picture is the same strokes that the PDF has."""
        picture = self.space.doc.blocks.new_anonymous_block("D")
        writer = _Writer(picture, self.offset, self.zoom)
        for stroke in dimension.strokes:
            writer.write(stroke)
        words = box_of(each for each in dimension.strokes if isinstance(each, Text))
        start, end, through = self._place([dimension.start, dimension.end, dimension.through])
        if dimension.kind == "linear":
            kind, points = _LINEAR, (through, start, end)
        else:
            kind, points = _ORDINATE | (0 if dimension.axis else _ALONG_X), (start, end, through)
        attributes = {
            "layer": NOTE.name,
            "geometry": picture.name,
            "dimstyle": self._style(dimension),
            "dimtype": kind | _OWN_BLOCK | _TEXT_PLACED,
            "text": _template(dimension.label),
            "text_midpoint": self._place(words.middle),
            **dict(zip(("defpoint", "defpoint2", "defpoint3"), points, strict=True)),
        }
        if dimension.kind == "linear":
            attributes["angle"] = 90 * dimension.axis
        self.space.new_entity("DIMENSION", attributes)

    def _style(self, dimension: Dimension) -> str:
        """One for each enlargement, so that a detail's dimensions measure true."""
        factor, decimals = round(1 / (dimension.scale * self.zoom), 9), dimension.label.decimals
        name, styles = f"{_STYLE}-{factor:g}-{decimals}", self.space.doc.dimstyles
        if name not in styles:
            sizes = {"dimscale": self.zoom, "dimtxt": lettering.NORMAL, "dimasz": ARROW}
            numbers = {"dimlfac": factor, "dimdec": decimals, "dimzin": 8, "dimdsep": ord(".")}
            styles.new(name, {"dimtxsty": _STYLE, "dimtad": 1, **sizes, **numbers})
        return name
