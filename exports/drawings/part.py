"""The drawing of one made or printed part."""

from ...parts.body import Body
from ...parts.features import Cylinder, Teeth
from . import conventions
from .dxf import dxf_file
from .marks import Block, Page, Text, finish_symbol
from .milled import Milled
from .pdf import pdf_file
from .seats import side_view
from .sheets import Title, lay_out
from .subject import Solid, Subject
from .tables import notes, table
from .turned import Turned

_MM3_PER_M3 = 1e9


def part_files(stem: str, subject: Subject, body: Body) -> dict[str, bytes]:
    pages = part_pages(subject, body)
    return {f"{stem}.pdf": pdf_file(pages, subject.name), f"{stem}.dxf": dxf_file(pages)}


def part_pages(subject: Subject, body: Body) -> list[Page]:
    solid = Solid(body)
    side = side_view(subject, solid)
    drawn = (Turned(subject, solid, side) if side else Milled(subject, solid)).draw()
    remarks = list(drawn.notes)
    if any(each.thread.startswith("M") for each in subject.all(Cylinder)):
        remarks.append(conventions.THREAD_CLASSES)
    if subject.centres:
        holes = " and ".join(dict.fromkeys(map(str, subject.centres)))
        both = f"Centre holes {holes} may remain in the ends."
        one = f"A centre hole {holes} may remain in the solid end."
        remarks.append(both if len(subject.centres) > 1 else one)
    if subject.printed:
        tables = notes([*remarks, f"Sizes are as finished. Print from stl/{subject.id}.stl."])
    else:
        tables = [*notes([*remarks, "Break sharp edges."]), _general_finish()]
    if subject.data and not subject.all(Teeth):
        tables += table("Data", (), subject.data)
    tables += drawn.tables
    title = Title(
        subject.name,
        subject.id,
        subject.designation,
        subject.material,
        "Printed" if subject.printed else subject.stock,
        body.volume * subject.density / _MM3_PER_M3,
        conventions.GENERAL_TOLERANCES[subject.printed],
    )
    return lay_out(title, drawn.scale, drawn.views, tables)


def _general_finish() -> Block:
    symbol = finish_symbol((0, 0), f"Ra {conventions.GENERAL_FINISH:g}")
    return Block.of([*symbol, Text((18, 1), "on machined faces, unless marked")])
