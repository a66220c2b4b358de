"""Overlaps and near misses in a STEP assembly from any CAD system, which declares no joints."""

import hashlib
import io
from collections import Counter
from collections.abc import Iterator
from os import PathLike
from pathlib import Path

import cadquery as cq
import numpy as np

from ..parts.body import Body
from ..parts.placement import vector
from ..parts.step_reader import Occurrence, read_occurrences
from . import kernel
from .findings import Findings, Log, Rule, Unmeasurable
from .meshes import Floats
from .motion import report_gap
from .overlap import FACETING, candidates, check_pair
from .scene import CLOSED, Scene
from .stations import Station

NEAR_MISS = Rule(
    "",
    "Gap between parts that do not touch",
    "at least",
    "If they move relative to each other, widen it",
    advisory=True,
)
READ = Rule(
    "read",
    "Files with records that could not be read",
    "at most",
    "Export the assembly again",
    "",
    advisory=True,
)
_LOOK = 1.5  # times the clearance: how far gaps are measured


def check_step(path: str | PathLike[str], clearance: float = 0.5) -> Findings:
    """Overlaps fail. Parts that touch pass, and those less than `clearance` mm apart warn.

    Raises `SpecError` if the file cannot be read.
    """
    log, scene = Log(), Scene()
    occurrences, understood = read_occurrences(Path(path))
    with log.about("file", Path(path).stem) as subject:
        subject.count(READ, "" if understood else "A part may be missing or out of place")
    owner = _place(occurrences, scene, log)
    for a, b in candidates(scene, max(_LOOK * clearance, FACETING)):
        # The solids of one part may overlap, as a weld does, unless that part is all there is.
        if owner[a.name] == owner[b.name] and len(occurrences) > 1:
            continue
        clear = False
        with log.about("overlap", a.name, b.name) as subject:
            clear = check_pair(scene, a, b, (), subject, log)
        if clear and clearance > 0:
            with log.about("clearance", a.name, b.name) as subject:
                gap = scene.gap(a.placed, b.placed, _LOOK * clearance)
                if gap > FACETING:
                    station = Station((a.placed, b.placed), [], [])
                    report_gap(scene, station, gap, NEAR_MISS, clearance, subject)
    scene.close()
    return log.done()


def _place(occurrences: list[Occurrence], scene: Scene, log: Log) -> dict[str, int]:
    """Add each solid to the scene. Returns the occurrence that each belongs to."""
    owner: dict[str, int] = {}
    known: dict[tuple[str, float], list[tuple[Body | str, Floats]]] = {}
    for number, (name, each) in enumerate(zip(_names(occurrences), occurrences, strict=True)):
        # A mirrored or scaled occurrence is a rigid placement of a shape scaled by this.
        scale = round(float(np.cbrt(np.linalg.det(each.matrix[:3, :3]))), 9)
        if (each.product, scale) not in known:
            known[each.product, scale] = list(_bodies(each.shape, scale))
        bodies = known[each.product, scale]
        for index, (body, centre) in enumerate(bodies, 1):
            solid_name = name if len(bodies) == 1 else f"{name}[{index}]"
            if isinstance(body, str):
                with log.about("solid", solid_name) as subject:
                    subject.count(CLOSED, body)
                continue
            matrix = each.matrix.copy()
            matrix[:3, :3] /= scale
            matrix[:3, 3] += matrix[:3, :3] @ centre
            scene.add(solid_name, body, [(solid_name, matrix)], log)
            owner[solid_name] = number
    return owner


def _names(occurrences: list[Occurrence]) -> Iterator[str]:
    """Each one's own name if that is unique; otherwise its path, and then a number too."""
    own = Counter(each.path[-1] for each in occurrences)
    names = [
        each.path[-1] if own[each.path[-1]] == 1 else "/".join(each.path) for each in occurrences
    ]
    totals, taken = Counter(names), set(names)
    counts: Counter[str] = Counter()
    for name in names:
        distinct = name
        while totals[name] > 1 and distinct in taken:
            counts[name] += 1
            distinct = f"{name}#{counts[name]}"
        taken.add(distinct)
        yield distinct


def _bodies(shape: cq.Shape, scale: float) -> Iterator[tuple[Body | str, Floats]]:
    """Each solid's body, or why it has none, and the point that was moved to its origin.

    Meshes are in single precision, so a solid that is drawn far from its origin is brought there.
    """
    solids = shape.Solids()
    for original in solids:
        solid = original if scale == 1 else original.scale(scale)
        centre = solid.BoundingBox().center
        try:
            yield _body(solid.translate(-centre)), np.array(centre.toTuple())
        except Unmeasurable as error:
            yield str(error), np.zeros(3)
    if loose := len(set(shape.Faces()) - {face for solid in solids for face in solid.Faces()}):
        yield f"It has {loose} faces that belong to no solid", np.zeros(3)
    elif not solids:
        yield "It has no solid, or none that could be read", np.zeros(3)


def _body(solid: cq.Shape) -> Body:
    stream, mesh = io.BytesIO(), kernel.mesh(solid)
    solid.exportBin(stream)
    brep = stream.getvalue()
    key = hashlib.sha256(brep).hexdigest()
    return Body(key, brep, mesh, solid.Volume(), vector(solid.Center().toTuple()))
