"""The one typeface, its measures, and how numbers are written."""

import importlib.util
import unicodedata
from functools import cache, lru_cache
from pathlib import Path

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

FONT_FILE = "DejaVuSans.ttf"
CAPITAL = 0.729  # the height of its capitals, in ems
NARROWING = 0.86  # brings its letters near to the proportions of drawing script
SMALL, NORMAL, LARGE = 1.8, 2.5, 3.5  # heights of capitals, in mm


@cache
def font() -> TTFont:
    """Matplotlib ships it, so it is the same on every machine. Matplotlib is not imported."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    loaded = TTFont("Drawing", Path(spec.origin).parent / "mpl-data/fonts/ttf" / FONT_FILE)
    pdfmetrics.registerFont(loaded)
    return loaded


def printable(text: str) -> str:
    """One line, with no control characters."""
    composed = unicodedata.normalize("NFC", text)
    if composed.isprintable():
        return composed
    return "".join(each if each.isprintable() else " " for each in composed)


@lru_cache(maxsize=4096)
def width(text: str, height: float = NORMAL) -> float:
    return font().stringWidth(text, height / CAPITAL) * NARROWING


def wrapped(text: str, room: float, height: float = NORMAL) -> list[str]:
    """Lines no wider than `room`, broken at spaces where there are any."""
    lines, rest = [], printable(text).strip()
    while width(rest, height) > room and len(rest) > 1:
        end = 1
        while width(rest[: end + 1], height) <= room:
            end += 1
        space = rest.rfind(" ", 0, end + 1)
        end = space if space > 0 else end
        lines.append(rest[:end])
        rest = rest[end:].lstrip()
    return [*lines, rest]


def shortened(text: str, room: float, height: float, count: int) -> list[str]:
    """At most `count` lines, with an ellipsis for what is left out."""
    lines = wrapped(text, room, height)
    if len(lines) > count:
        lines[count - 1 :] = [wrapped(lines[count - 1], room - width("…", height), height)[0] + "…"]
    return lines


def number(value: float, decimals: int = 3) -> str:
    """
    >>> number(12.50), number(-0.0001), number(-3), number(120, 0)
    ('12.5', '0', '−3', '120')
    """
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def signed(value: float) -> str:
    return ("+" if round(value, 4) > 0 else "") + number(value, 4)
