"""Writing to the terminal. All text is shown as it stands: none is read as markup."""

import codecs
import io
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from rich.console import Console
from rich.text import Text

Cell = str | tuple[str, str] | list["Cell"]
"""Text, text and its style, or several of these in a row."""

_PIPED_WIDTH = 160
_NARROWEST = 36  # letters of a column that wraps
_GAP = "  "
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
# The signs of engineering text, spelt so that a spec still means the same with them.
_SPELT = {
    "·": "*",
    "×": "x",
    "−": "-",
    "–": "-",
    "—": "-",
    "→": "->",
    "≤": "<=",
    "≥": ">=",
    "≈": "~",
    "±": "+/-",
    "°": "deg",
    "²": "^2",
    "³": "^3",
    "⁴": "^4",
    "µ": "u",
    "Ø": "dia ",
    "√": "sqrt ",
    "…": "...",
    "’": "'",
}


def in_ascii(text: str) -> str:
    return "".join(map(_ascii_letter, text))


def _ascii_letter(letter: str) -> str:
    if letter in _SPELT:
        return _SPELT[letter]
    if greek := re.fullmatch(r"GREEK \w+ LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[1].lower() if letter.islower() else greek[1].title()
    return unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


def _respell(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return in_ascii(error.object[error.start : error.end]), error.end


codecs.register_error("respell", _respell)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise BrokenPipeError  # Rich would exit with 1, which here means that a check failed


class Terminal:
    """Results go to standard output; progress and errors go to standard error."""

    def __init__(self) -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="respell")  # a legacy code page lacks most signs
        self._out, self._errors = (
            _Console(
                stderr=stream is sys.stderr,
                width=None if stream.isatty() else _PIPED_WIDTH,
                markup=False,
                highlight=False,
                emoji=False,
            )
            for stream in (sys.stdout, sys.stderr)
        )
        self._status = ""

    def line(self, *cells: Cell) -> None:
        self._clear()
        self._out.print(_text(list(cells)), soft_wrap=True)

    def table(self, title: str, rows: Iterable[Sequence[Cell]], right: Sequence[int] = ()) -> None:
        """A heading and its rows, or nothing if there are none. `right` aligns those columns."""
        if not (rows := list(rows)):
            return
        self.line()
        self.line((title, "bold"))
        texts = [[_text(cell) for cell in row] for row in rows]
        columns = zip_longest(*(row[:-1] for row in texts), fillvalue=Text())
        widths = [max(cell.cell_len for cell in column) for column in columns]
        lines: list[Text] = []
        for *cells, last in texts:
            lead = Text(_GAP)
            for index, (cell, width) in enumerate(zip(cells, widths, strict=False)):
                fill = " " * (width - cell.cell_len)
                lead = Text.assemble(
                    lead, *((fill, cell) if index in right else (cell, fill)), _GAP
                )
            lines += self._hanging(lead, last)
        self._out.print(Text("\n").join(lines), soft_wrap=True)

    def _hanging(self, lead: Text, last: Text) -> Iterator[Text]:
        """A row whose last cell wraps in its own column or, if that is narrow, below the row."""
        indent, width = lead.cell_len, self._out.width - 1
        below = width - indent < min(_NARROWEST, last.cell_len)
        indent = len(_GAP) * 3 if below else indent
        first, *rest = [*([Text()] if below else []), *last.wrap(self._out, width - indent)]
        for line in (lead + first, *(Text(" " * indent) + each for each in rest)):
            line.rstrip()
            yield line

    def document(self, text: str) -> None:
        """Text that is meant to be redirected into a file, which is then read as UTF-8."""
        self._clear()
        sys.stdout.write(text if self._out.encoding.startswith("utf") else in_ascii(text))

    def complain(self, text: str, style: str = "red") -> None:
        self._clear()
        self._errors.print(_text((text, style)), soft_wrap=True)

    def progress(
        self, name: str, doing: str, done: int = 0, total: int = 0, stage: str = "building"
    ) -> None:
        """One line that is rewritten; in a log, a line for each stage, counted or not."""
        if self._errors.is_terminal:
            count = f" {done}/{total}" if total else ""
            status = _text(f"{name}{count}: {doing}").plain[: self._errors.width - 1]
            sys.stderr.write(f"\r{status.ljust(len(self._status))}")
            sys.stderr.flush()
        elif (status := f"{name}: {stage if total else doing}") != self._status:
            self._errors.print(_text(status), soft_wrap=True)
        self._status = status

    def _clear(self) -> None:
        if self._status and self._errors.is_terminal:
            sys.stderr.write(f"\r{' ' * len(self._status)}\r")
            sys.stderr.flush()
        self._status = ""


def _text(cell: Cell) -> Text:
    if isinstance(cell, list):
        return Text.assemble(*map(_text, cell))
    text, style = (cell, "") if isinstance(cell, str) else cell
    return Text(_CONTROL.sub("?", text), style)
