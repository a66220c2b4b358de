"""STEP files (ISO 10303-21, AP214) in millimetres.

The kernel translates each solid once, into a `Geometry`. The names, colours and assembly tree are
written here around it, so a changed part costs one translation and not the whole assembly's, and
no timestamp, counter or memory address reaches the file.
"""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Gravity
from OCP.STEPControl import STEPControl_StepModelType, STEPControl_Writer

from ..parts.body import Body
from ..parts.boundary import is_ruled
from ..parts.part import Colour
from ..parts.placement import Placement

_HEADER = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION(({name}),'2;1');
FILE_NAME({name},'1970-01-01T00:00:00',(''),(''),'Open CASCADE','mechwright','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));
ENDSEC;
DATA;
"""
_FOOTER = "ENDSEC;\nEND-ISO-10303-21;\n"
_PRODUCT_DATA = re.compile(r"^#\d+ = (?:APPLICATION_|PRODUCT|SHAPE_DEFINITION_)[^;]*;\n", re.M)
_REPRESENTATION = re.compile(
    r"#(\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\('',\(#(\d+),([#\d,\s]+)\),\s*#(\d+)\s*\);"
)
# Entity numbers are written as `#@00012`, and each geometry's `@` becomes its own leading digits.
_BLOCK = "@"


@dataclass(frozen=True)
class Geometry:
    """The entities of one part, with room for leading digits in their numbers."""

    entities: str
    digits: int
    representation: str
    origin: str
    solids: tuple[str, ...]
    context: str


class Product(NamedTuple):
    id: str
    description: str
    colour: Colour
    geometry: Geometry


class Occurrence(NamedTuple):
    name: str
    product: str
    placement: Placement
    group: tuple[str, ...]


class _Written(NamedTuple):
    """The entities by which an assembly refers to a product."""

    definition: str
    representation: str
    origin: str


def geometry(body: Body) -> Geometry:
    for printer in Message.DefaultMessenger_s().Printers():
        printer.SetTraceLevel(Message_Gravity.Message_Fail)  # no statistics on the terminal
    writer, stream = STEPControl_Writer(), io.BytesIO()
    Interface_Static.SetIVal_s("write.step.assembly", 0)
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    # On simple surfaces a reader works out each edge's trace for itself, which halves the file.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", int(not is_ruled(body.solid)))
    status = writer.Transfer(body.solid.wrapped, STEPControl_StepModelType.STEPControl_AsIs)
    writer.WriteStream(stream)
    data = stream.getvalue().decode("ascii").replace("\r", "").partition("DATA;\n")[2]
    # For several solids the kernel writes the general form, from which some readers take none.
    data = data.replace("= SHAPE_REPRESENTATION(", "= ADVANCED_BREP_SHAPE_REPRESENTATION(")
    found = _REPRESENTATION.search(data)
    if status != IFSelect_ReturnStatus.IFSelect_RetDone or not found:
        raise RuntimeError("the kernel could not translate the solid to STEP")
    digits = len(str(data.count(";")))
    entities = _PRODUCT_DATA.sub("", data.rpartition("ENDSEC;")[0]).replace("'Context #1'", "''")
    pieces = re.split(r"#(\d+)", entities)
    pieces[1::2] = [f"#{_BLOCK}{number.zfill(digits)}" for number in pieces[1::2]]
    numbers = (number.zfill(digits) for number in re.findall(r"#(\d+)", found[0]))
    representation, origin, *solids, context = numbers
    return Geometry("".join(pieces), digits, representation, origin, tuple(solids), context)


def part_file(product: Product) -> bytes:
    file = _File([product], own_entities=100)
    return file.text(product.id)


def assembly_file(
    name: str, products: Sequence[Product], occurrences: Sequence[Occurrence]
) -> bytes:
    """A tree with a sub-assembly for each group."""
    nodes = len(products) + sum(1 + len(each.group) for each in occurrences) + 1
    file = _File(products, own_entities=30 * nodes)
    taken = {product.id for product in products} | {each.name for each in occurrences}
    file.assembly(_unique(name, taken), occurrences, taken)
    return file.text(name)


class _File:
    def __init__(self, products: Sequence[Product], own_entities: int) -> None:
        self._lines: list[str] = []
        self._geometries: list[str] = []
        self._free = own_entities  # geometries are numbered from here on
        self._occurrences = 0
        application = self._add("APPLICATION_CONTEXT('automotive design')")
        self._add(
            "APPLICATION_PROTOCOL_DEFINITION("
            f"'international standard','automotive_design',2000,{application})"
        )
        self._field = self._add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        self._stage = self._add(
            f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
        )
        self._parts = {product.id: self._part(product) for product in products}

    def text(self, name: str) -> bytes:
        pieces = [_HEADER.format(name=_string(name)), *self._lines, *self._geometries, _FOOTER]
        return "".join(pieces).encode("ascii")

    def assembly(self, name: str, members: Sequence[Occurrence], taken: set[str]) -> _Written:
        children = [(m.name, self._parts[m.product], m.placement) for m in members if not m.group]
        for group in dict.fromkeys(member.group[0] for member in members if member.group):
            inner = [m._replace(group=m.group[1:]) for m in members if m.group[:1] == (group,)]
            label = _unique(group, taken)
            children.append((label, self.assembly(label, inner, taken), Placement()))
        origin = self._frame(Placement())
        frames = [self._frame(placement) for _, _, placement in children]
        representation = self._add(
            f"SHAPE_REPRESENTATION('',{_list([origin, *frames])},{self._context()})"
        )
        written = _Written(self._product(name, "", representation), representation, origin)
        for (label, child, _), frame in zip(children, frames, strict=True):
            self._occurrence(label, written, child, frame)
        return written

    def _add(self, entity: str) -> str:
        reference = f"#{len(self._lines) + 1}"
        self._lines.append(f"{reference} = {entity};\n")
        return reference

    def _part(self, product: Product) -> _Written:
        shape = product.geometry
        block = self._free // 10**shape.digits + 1
        self._free = (block + 1) * 10**shape.digits - 1
        self._geometries.append(shape.entities.replace(_BLOCK, str(block)))
        representation, origin, context, *solids = (
            f"#{block}{number}"
            for number in (shape.representation, shape.origin, shape.context, *shape.solids)
        )
        style = self._add(f"COLOUR_RGB('',{','.join(map(_real, product.colour))})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self._add(wrapper.format(style))
        items = _list([self._add(f"STYLED_ITEM('color',({style}),{solid})") for solid in solids])
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{items},{context})")
        definition = self._product(product.id, product.description, representation)
        return _Written(definition, representation, origin)

    def _product(self, name: str, description: str, representation: str) -> str:
        name, description = _string(name), _string(description)
        product = self._add(f"PRODUCT({name},{name},{description},({self._field}))")
        self._add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
        formation = self._add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = self._add(f"PRODUCT_DEFINITION('design','',{formation},{self._stage})")
        shape = self._add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        self._add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        return definition

    def _occurrence(self, name: str, parent: _Written, child: _Written, frame: str) -> None:
        self._occurrences += 1
        usage = self._add(
            f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{self._occurrences}',{_string(name)},'',"
            f"{parent.definition},{child.definition},$)"
        )
        shape = self._add(f"PRODUCT_DEFINITION_SHAPE('Placement','Placement of an item',{usage})")
        move = self._add(f"ITEM_DEFINED_TRANSFORMATION('','',{child.origin},{frame})")
        relation = self._add(
            f"(REPRESENTATION_RELATIONSHIP('','',{child.representation},{parent.representation}) "
            f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) "
            "SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        self._add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})")

    def _frame(self, placement: Placement) -> str:
        origin = self._add(f"CARTESIAN_POINT('',{_list(map(_real, placement.origin))})")
        z = self._add(f"DIRECTION('',{_list(map(_real, placement.z))})")
        x = self._add(f"DIRECTION('',{_list(map(_real, placement.x))})")
        return self._add(f"AXIS2_PLACEMENT_3D('',{origin},{z},{x})")

    def _context(self) -> str:
        length = self._add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")
        angle = self._add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        solid_angle = self._add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())")
        accuracy = self._add(
            f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-07),{length},"
            "'distance_accuracy_value','confusion accuracy')"
        )
        return self._add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) "
            f"GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy})) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle})) "
            "REPRESENTATION_CONTEXT('','3D'))"
        )


def _unique(name: str, taken: set[str]) -> str:
    """A name for an assembly. CAD programs confuse two products that share one."""
    free, count = name, 1
    while free in taken:
        free = f"{name} assembly" if count == 1 else f"{name} assembly {count}"
        count += 1
    taken.add(free)
    return free


def _list(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def _real(value: float) -> str:
    mantissa, _, exponent = f"{value + 0.0:.15G}".partition("E")
    return mantissa + ("" if "." in mantissa else ".") + (f"E{exponent}" if exponent else "")


def _string(text: str) -> str:
    """Quoted, with all but printable ASCII spelt in hexadecimal."""
    pieces = []
    for plain, run in groupby(text, key=lambda letter: " " <= letter <= "~" and letter != "\\"):
        letters = "".join(run)
        if plain:
            pieces.append(letters.replace("'", "''"))
        else:
            pieces.append(f"\\X2\\{letters.encode('utf-16-be', 'replace').hex().upper()}\\X0\\")
    return f"'{''.join(pieces)}'"
