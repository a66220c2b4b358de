"""A step's formula as MathML: once in symbols, and once with its numbers.

The numbers get as many digits as it takes for them to give the printed result.
"""

import ast
import re
import unicodedata
from contextlib import suppress
from functools import cache, lru_cache
from html import escape
from typing import NamedTuple

from ...calc import formula
from ...calc.worksheet import Step
from .notation import DIGITS, as_read, rounded

_EXACT = 17  # digits that hold any float
_CONSTANT = 12  # digits: a formula's own numbers are shown as they are written
_NUMBER_WIDTH = 5.5  # characters, for a typical input
# How tightly a piece holds together. It gets brackets where its place asks for more.
_LOOSE, _SUM, _SIGNED, _PRODUCT, _FRACTION, _POWER, _ATOM = range(7)
_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('mbd', 'md')}")
    for name in _GREEK_NAMES.split()
    for spelling, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
} | {"eps": "ε", "lam": "λ"}
# In a subscript such as `Halpha` or `betax`. The short names would match inside ordinary words.
_GREEK_WITHIN = re.compile(r"alpha|beta|gamma|delta|theta|sigma|^(eps|tau|phi|rho)(?![a-z])")
_FENCES = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log10": "lg"}
_RELATIONS = {ast.Lt: "&lt;", ast.LtE: "≤", ast.Gt: "&gt;", ast.GtE: "≥", ast.Eq: "="}
_SLOT = re.compile(r"\{(\w+):(\d)\}")
_INDEXED_POWER = re.compile(
    r"<msup><msub>(<mi>[^<]*</mi><mtext>[^<]*</mtext>)</msub>(<mn>[^<]*</mn>)</msup>"
)
_TIMES, _MINUS = "<mo>·</mo>", "<mo>−</mo>"


class Typeset(NamedTuple):
    """The content of `<math>` elements. `numbers` is empty where it would add nothing."""

    symbols: str
    numbers: str
    width: float
    """Of the longer one, roughly, in characters."""


class _Piece(NamedTuple):
    """One MathML element, in which `{name:binding}` marks the place of an input."""

    markup: str
    binding: int
    width: float
    tall: bool = False


def typeset(step: Step) -> Typeset:
    symbols, (first, *rest), width, trivial = _form(step.formula)
    if trivial:
        return Typeset(symbols, "", width)
    inputs, digits = dict(step.inputs), _digits(step)
    numbers = [first]
    width += len(step.symbol) / 2
    for name, binding, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        number = _input(inputs[name], digits, int(binding))
        numbers += number.markup, after
        width += max(number.width - _NUMBER_WIDTH, 0)
    return Typeset(symbols, "".join(numbers), width)


@cache
def symbol(name: str) -> str:
    """`sigma_H1` gives σ with the subscript H1. A spec's key stays as it is spelt."""
    base, *indices = name.split("_")
    if "." in name or not base or (len(base) > 3 and base not in _GREEK):
        return f"<mtext>{escape(name)}</mtext>"
    if not indices and (numbered := re.fullmatch(r"([A-Za-z])(\d+)", base)):
        base, *indices = numbered.groups()
    letter = f"<mi>{escape(_GREEK.get(base, base))}</mi>"
    if not indices:
        return letter
    below = ",".join(
        _GREEK.get(index) or _GREEK_WITHIN.sub(lambda word: _GREEK[word[0]], index)
        for index in indices
    )
    return f"<msub>{letter}<mtext>{escape(below)}</mtext></msub>"


@lru_cache(maxsize=4096)
def _input(value: float, digits: int, least: int) -> _Piece:
    return _held(_number(value, digits), least)


def _digits(step: Step) -> int:
    parsed, printed = formula.parse(f"_ = {step.formula}"), rounded(step.value)
    for digits in range(DIGITS, _EXACT):
        with suppress(ArithmeticError, ValueError, TypeError):  # rounding left a function's domain
            inputs = {name: as_read(value, digits) for name, value in step.inputs}
            if rounded(parsed.evaluate(inputs)) == printed:
                return digits
    return _EXACT


@cache
def _form(expression: str) -> tuple[str, list[str], float, bool]:
    tree = ast.parse(expression, mode="eval").body
    try:
        piece = _piece(tree)
    except NotImplementedError:
        piece = _verbatim(expression)
    parts = _SLOT.split(piece.markup)
    symbols = _SLOT.sub(lambda slot: symbol(slot[1]), piece.markup)
    symbols = _INDEXED_POWER.sub(r"<msubsup>\1\2</msubsup>", symbols)
    return symbols, parts, piece.width, len(parts) == 1 or isinstance(tree, ast.Name)


def _verbatim(expression: str) -> _Piece:
    """Python that has no form in a handbook is shown as it is written."""
    inputs = formula.parse(f"_ = {expression}").inputs
    words = (
        f"{{{word}:{_ATOM}}}" if word in inputs else f"<mtext>{escape(word)}</mtext>"
        for word in re.split(r"\b(\w+)\b", expression.replace(" ", "\N{NO-BREAK SPACE}"))
        if word
    )
    return _Piece(f"<mrow>{''.join(words)}</mrow>", _LOOSE, 1.5 * len(expression))


def _piece(node: ast.expr, least: int = _LOOSE, *, inline: bool = False) -> _Piece:
    """`least` is the binding that its place asks for. `inline` writes fractions with a stroke."""
    if isinstance(node, ast.Name) and node.id != "pi":
        return _Piece(f"{{{node.id}:{least}}}", _ATOM, _NUMBER_WIDTH)
    return _held(_bare(node, inline), least)


def _bare(node: ast.expr, inline: bool) -> _Piece:
    def part(inner: ast.expr, least: int) -> _Piece:
        return _piece(inner, least, inline=inline)

    match node:
        case ast.Name():
            return _Piece("<mi>π</mi>", _ATOM, 1)
        case ast.Constant(value=int(value) | float(value)):
            return _number(value, _CONSTANT)
        case ast.UnaryOp(ast.USub(), operand):
            return _row(_SIGNED, _MINUS, part(operand, _PRODUCT))
        case ast.BinOp(left, ast.Add(), right):
            return _row(_SUM, part(left, _SUM), "<mo>+</mo>", part(right, _PRODUCT))
        case ast.BinOp(left, ast.Sub(), right):
            return _row(_SUM, part(left, _SUM), _MINUS, part(right, _PRODUCT))
        case ast.BinOp(left, ast.Mult(), right):
            first = part(left, _PRODUCT if isinstance(left, ast.Name) else _SIGNED)
            return _row(min(first.binding, _PRODUCT), first, _TIMES, part(right, _PRODUCT))
        case ast.BinOp(left, ast.Div(), right) if inline:
            stroke = '<mo lspace="0" rspace="0">/</mo>'
            return _row(_SUM, part(left, _SIGNED), stroke, part(right, _POWER))
        case ast.BinOp(ast.BinOp(top, ast.Div(), first), ast.Div(), second):
            return _bare(ast.BinOp(top, ast.Div(), ast.BinOp(first, ast.Mult(), second)), inline)
        case ast.BinOp(left, ast.Div(), right):
            top, bottom = _piece(left), _piece(right)
            markup = f"<mfrac>{top.markup}{bottom.markup}</mfrac>"
            return _Piece(markup, _FRACTION, max(top.width, bottom.width) + 1, tall=True)
        case ast.BinOp(
            ast.Call(ast.Name("sin" | "cos" | "tan" as name), [angle]),
            ast.Pow(),
            ast.Constant(int(power)),
        ):
            word = _Piece(f"<msup><mi>{name}</mi><mn>{power}</mn></msup>", _ATOM, 4)
            return _row(_POWER, word, _fenced(part(angle, _LOOSE)))
        case ast.BinOp(left, ast.Pow(), right):
            base, power = part(left, _ATOM), _piece(right, inline=True)
            markup = f"<msup>{base.markup}{power.markup}</msup>"
            return _Piece(markup, _POWER, base.width + 0.7 * power.width, base.tall)
        case ast.Call(ast.Name(name), arguments, []):
            return _call(name, arguments, inline)
        case ast.Compare(left, [relation], [right]) if type(relation) in _RELATIONS:
            sign = f"<mo>{_RELATIONS[type(relation)]}</mo>"
            return _row(_LOOSE, part(left, _SUM), sign, part(right, _SUM))
        case ast.IfExp(test, body, otherwise):
            when, other = (f"<mtext>&#160;{word}&#160;</mtext>" for word in ("if", "else"))
            pieces = part(body, _SUM), when, part(test, _LOOSE), other, part(otherwise, _LOOSE)
            return _row(_LOOSE, *pieces)
    raise NotImplementedError


def _call(name: str, arguments: list[ast.expr], inline: bool) -> _Piece:
    if name == "hypot":
        first, *others = (ast.BinOp(each, ast.Pow(), ast.Constant(2)) for each in arguments)
        for other in others:
            first = ast.BinOp(first, ast.Add(), other)
        return _call("sqrt", [first], inline)
    listed = [each for node in arguments for each in ("<mo>,</mo>", _piece(node, inline=inline))]
    inside = _row(_LOOSE, *listed[1:])
    if name in ("sqrt", "cbrt"):
        root = "<msqrt>{}</msqrt>" if name == "sqrt" else "<mroot>{}<mn>3</mn></mroot>"
        return _Piece(root.format(inside.markup), _POWER, inside.width + 2, inside.tall)
    if name in _FENCES:
        return _fenced(inside, _FENCES[name])
    word = _FUNCTIONS.get(name, name)
    return _row(_ATOM, _Piece(f"<mi>{word}</mi>", _ATOM, len(word)), _fenced(inside))


def _number(value: float, digits: int) -> _Piece:
    text, power = rounded(abs(value), digits)
    piece = _Piece(f"<mn>{text.replace('inf', '∞')}</mn>", _ATOM, len(text))
    if power:
        exponent = str(power).replace("-", "−")
        ten = _Piece(f"<msup><mn>10</mn><mn>{exponent}</mn></msup>", _POWER, 3)
        piece = ten if text == "1" else _row(_PRODUCT, piece, "<mo>×</mo>", ten)
    return _row(_SIGNED, _MINUS, piece) if value < 0 else piece


def _row(binding: int, *members: _Piece | str) -> _Piece:
    pieces = [_Piece(each, _ATOM, 1.8) if isinstance(each, str) else each for each in members]
    markup = "".join([each.markup for each in pieces])
    width, tall = sum([each.width for each in pieces]), any(each.tall for each in pieces)
    return _Piece(f"<mrow>{markup}</mrow>" if len(pieces) > 1 else markup, binding, width, tall)


def _held(piece: _Piece, least: int) -> _Piece:
    return piece if piece.binding >= least else _fenced(piece)


def _fenced(piece: _Piece, pair: str = "()") -> _Piece:
    tag = '<mo symmetric="false">' if piece.tall else '<mo stretchy="false">'
    markup = f"<mrow>{tag}{pair[0]}</mo>{piece.markup}{tag}{pair[1]}</mo></mrow>"
    return _Piece(markup, _ATOM, piece.width + 1.6, piece.tall)
