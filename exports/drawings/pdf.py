"""Pages as a PDF file, with no date in it."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from reportlab import rl_config
from reportlab.pdfgen.canvas import Canvas
from reportlab.pdfgen.pdfgeom import bezierArc

from . import lettering
from .marks import HATCH_PITCH, NOTE, PENS, Arc, Box, Fill, Floats, Line, Page, Text, strokes

_POINTS_PER_MM = 72 / 25.4
_ROUND, _EVEN_ODD = 1, 0


def pdf_file(pages: Sequence[Page], title: str) -> bytes:
    stream = io.BytesIO()
    font: Any = lettering.font().fontName  # or the file would name a font that it does not hold
    canvas = Canvas(stream, invariant=True, pageCompression=1, initialFontName=font)
    canvas.setTitle(lettering.printable(title))
    canvas.setCreator("mechwright")
    canvas.setAuthor("")
    canvas.setSubject("")
    for page in pages:
        canvas.setPageSize((page.size[0] * _POINTS_PER_MM, page.size[1] * _POINTS_PER_MM))
        canvas.scale(_POINTS_PER_MM, _POINTS_PER_MM)
        canvas.setLineJoin(_ROUND)
        canvas.setLineCap(_ROUND)
        for block in page.blocks:
            canvas.saveState()
            canvas.translate(*block.at)
            drawn = list(strokes(block.marks))
            for fill in (each for each in drawn if isinstance(each, Fill)):
                _fill(canvas, fill)
            _lines(canvas, [each for each in drawn if isinstance(each, Line | Arc)])
            _texts(canvas, [each for each in drawn if isinstance(each, Text)])
            canvas.restoreState()
        canvas.showPage()
    # The library would spell its compressed streams in ASCII, which is slow and a quarter longer.
    before, rl_config.useA85 = rl_config.useA85, 0
    try:
        canvas.save()
    finally:
        rl_config.useA85 = before
    return stream.getvalue()


def _path(lines: Iterable[Floats], close: str = "") -> str:
    """Path operators. The library's own path object takes ten times as long over each point."""
    return "\n".join(
        ("%.2f %.2f m" + " %.2f %.2f l" * (len(points) - 1)) % tuple(points.ravel().tolist())
        + close
        for points in lines
    )


def _lines(canvas: Canvas, lines: Sequence[Line | Arc]) -> None:
    for pen in PENS:
        canvas.setLineWidth(pen.width)
        canvas.setDash(list(pen.dashes))
        if straight := [each.points for each in lines if each.pen == pen and type(each) is Line]:
            canvas.addLiteral(_path(straight) + " S")
        if arcs := [each for each in lines if each.pen == pen and isinstance(each, Arc)]:
            canvas.addLiteral("\n".join(map(_arc, arcs)) + " S")


def _arc(arc: Arc) -> str:
    box = Box(*arc.centre, *arc.centre).grown(arc.radius)
    angles: Any = arc.start, arc.sweep  # the library's defaults make them look like integers
    curves = bezierArc(*box, *angles)
    if not curves:
        return ""
    numbers = *curves[0][:2], *(number for curve in curves for number in curve[2:])
    return ("%.3f %.3f m" + (" %.3f" * 6 + " c") * len(curves)) % numbers


def _fill(canvas: Canvas, fill: Fill) -> None:
    if not fill.hatched:
        canvas.addLiteral(_path(fill.loops) + " f")
        return
    canvas.saveState()
    outline = canvas.beginPath()
    for loop in fill.loops:
        outline.moveTo(*loop[0].tolist())
        for x, y in loop[1:].tolist():
            outline.lineTo(x, y)
        outline.close()
    canvas.clipPath(outline, stroke=0, fillMode=_EVEN_ODD)
    box = Box.around(fill.points)
    starts = np.arange(box.left - box.height, box.right, HATCH_PITCH * 2**0.5)
    canvas.setLineWidth(NOTE.width)
    lines = (np.array([(x, box.bottom), (x + box.height, box.top)]) for x in starts)
    canvas.addLiteral(_path(lines) + " S")
    canvas.restoreState()


def _texts(canvas: Canvas, texts: Sequence[Text]) -> None:
    """Each on a white ground, which interrupts a line that it could not avoid."""
    canvas.setFillGray(1)
    for box in (each.box for each in texts):
        canvas.addLiteral(f"{box.left:.2f} {box.bottom:.2f} {box.width:.2f} {box.height:.2f} re f")
    canvas.setFillGray(0)
    writer, narrow = canvas.beginText(), lettering.NARROWING
    for text in texts:
        writer.setFont(lettering.font().fontName, text.height / lettering.CAPITAL)
        turn = (0, narrow, -1, 0) if text.upright else (narrow, 0, 0, 1)
        writer.setTextTransform(*turn, *text.at)
        writer.textOut(text.text)
    canvas.drawText(writer)
