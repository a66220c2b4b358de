"""The table of writers. To add an output, add it to `WRITERS`, and its name to `request.OUTPUTS`.

A writer yields paths, each with the task that gives its bytes. A task whose files are known only
once it has run gives a dictionary by file name, and its path is their folder. Hand a task no more
than it needs, since all of its arguments are in its key.
"""

import gc
import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from ..assemblies.model import Spin
from ..exports import beds, preview, step, stl
from ..exports.drawings import lettering
from ..exports.render import Item
from ..exports.report.content import FILE as REPORT
from ..parts.part import Part
from . import papers, reporting
from .drawing import drawings
from .plan import Plan
from .tasks import Task

Files = Iterator[tuple[str, Task[Any]]]

_PICTURE = 0.4  # seconds, as a first guess


def assembly_step(plan: Plan) -> Files:
    products = [_product(plan, part) for part in plan.parts.values()]
    placed = [step.Occurrence(i.name, i.part.id, i.placement, i.group) for i in plan.instances]
    yield _file("assembly.step", step.assembly_file, plan.spec.name, products, placed)


def part_steps(plan: Plan) -> Files:
    for part in plan.own_parts.values():
        yield _file(f"parts/{part.id}.step", step.part_file, _product(plan, part))


def stls(plan: Plan) -> Files:
    for part_id in plan.own_parts:
        mesh = plan.print_meshes.get(part_id) or plan.bodies[part_id].attribute("mesh")
        yield _file(f"stl/{part_id}.stl", stl.stl_file, mesh)


def print_beds(plan: Plan) -> Files:
    counts = Counter(each.part.id for each in plan.instances if each.part.source == "print")
    by_material: dict[str, list[beds.Printed]] = {}
    for part_id, count in counts.items():
        mesh: Any = plan.print_meshes[part_id]
        printed = beds.Printed(part_id, mesh, count)
        by_material.setdefault(plan.parts[part_id].material.name, []).append(printed)
    stems: set[str] = set()
    for material, parts in by_material.items():
        stem = re.sub(r"\W+", "_", material).strip("_") or "bed"
        while stem.casefold() in stems:
            stem += "_"
        stems.add(stem.casefold())
        bed = plan.spec.printer.bed[:2]
        yield "print", Task(f"print/{stem}", beds.bed_files, stem, parts, bed, seconds=_PICTURE)


def picture(plan: Plan) -> Files:
    spins = [motion for motion in plan.model.motions if isinstance(motion, Spin)]
    turning = {name for spin in spins for name in spin.instances}
    places = {each.name: place for place, each in enumerate(plan.instances)}
    axes = [
        preview.Axis(x.origin, x.axis, tuple(places[n] for n in x.instances if n in places))
        for x in spins
    ]
    items = [
        Item(
            plan.bodies[i.part.id].attribute("mesh"), i.part.colour, i.placement, i.name in turning
        )
        for i in plan.instances
    ]
    views = [
        Task("the outside view", preview.outside, items, seconds=_PICTURE),
        Task("the cutaway view", preview.cutaway, items, axes, seconds=_PICTURE),
    ]
    verdicts = plan.sheet.passed, *(x.attribute("passed") for x in (plan.survey, plan.findings))
    clashes = plan.findings.attribute("clashes")
    yield _file("preview.png", preview.preview_file, views, clashes, verdicts)


def assembly_glb(plan: Plan) -> Files:
    yield "assembly.glb", reporting.glb(plan)


def report(plan: Plan) -> Files:
    """Its task gives what the report says of the model; `Outcome.files` writes the page."""
    [(_, preview_png)] = picture(plan)
    yield REPORT, reporting.machine(plan, preview_png)


WRITERS: dict[str, Callable[[Plan], Files]] = {
    "assembly": assembly_step,
    "parts": part_steps,
    "stl": stls,
    "print": print_beds,
    "bom": papers.bill_of_materials,
    "cutlist": papers.cut_list,
    "process": papers.process_plans,
    "drawings": drawings,
    "preview": picture,
    "glb": assembly_glb,
    "report": report,
}


@cache
def preload() -> None:
    """What the writers load on first use. Workers that are forked after this inherit it."""
    import numpy.ma  # noqa: F401
    import xlsxwriter  # noqa: F401
    from PIL import Image

    Image.preinit()
    lettering.font()
    gc.freeze()  # or the next collection would go through all that has been loaded


def _file(path: str, write: Callable[..., bytes], *arguments: Any) -> tuple[str, Task[bytes]]:
    return path, Task(path, write, *arguments)


def _product(plan: Plan, part: Part) -> step.Product:
    geometry: Any = plan.step_geometry[part.id]
    return step.Product(part.id, part.name, part.colour, geometry)
