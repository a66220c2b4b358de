"""The overlap and clearance pass on the example gearbox: against the kernel, and ten times over.

The kernel's side takes some minutes. Times are those of the processor, in this process.
"""

import hashlib
import time
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import cadquery as cq

from mechwright.assemblies.gearbox import assemble
from mechwright.assemblies.joints import Seal, Thread, Wrap
from mechwright.assemblies.model import Model, Spin
from mechwright.calc.spec import SolidSpec
from mechwright.checks.findings import Log
from mechwright.checks.machine import Machine
from mechwright.checks.motion import check_motion, moving_pairs
from mechwright.checks.overlap import TOLERANCE, candidates, check_overlaps, explained
from mechwright.parts.body import Body
from mechwright.parts.making import make_body
from mechwright.parts.placement import Placement, Y, along
from mechwright.parts.solids import located, revolved
from mechwright.pipeline.loading import load

Result = TypeVar("Result")
Bodies = Mapping[str, Body]

SPEC = Path(__file__).parent.parent / "specs" / "gearbox.yaml"
COPIES = 10
SPACING = 300.0  # mm between the copies
# The verdicts must not all be passes: one ring is pushed into its gear, and the gap is set wide.
PLANTED, PUSH = "stage2_wheel_ring", -0.05
CLEARANCE = 1.2


def ratios() -> list[tuple[str, float, float]]:
    loaded = load(SPEC)
    assert isinstance(loaded.spec, SolidSpec)
    model = _with_a_clash(assemble(loaded.size()))  # pyright: ignore[reportArgumentType]
    printer = loaded.spec.printer
    bodies = {name: make_body(part, printer, name) for name, part in model.parts.items()}

    def one() -> set[str]:
        return _on_meshes(model, _fresh(bodies, ""))

    ours, verdicts = _timed(one)
    exact, expected = _timed(lambda: _on_solids(model, bodies))
    assert verdicts == expected, f"the verdicts differ: {sorted(verdicts ^ expected)}"
    assert {id.partition(".")[0] for id in verdicts} == {"overlap", "clearance"}
    many, many_bodies = _copies(model, bodies)
    before, _ = _timed(one)  # again, since a shared machine's speed drifts over those minutes
    tenfold, all_verdicts = _timed(lambda: _on_meshes(many, many_bodies))
    after, _ = _timed(one)
    assert len(all_verdicts) == COPIES * len(verdicts)
    return [
        ("overlap and clearance, over the kernel's exact answers", ours / exact, 1 / 20),
        ("ten times the instances, over the gearbox's", 2 * tenfold / (before + after), 15.0),
    ]


def _timed(work: Callable[[], Result]) -> tuple[float, Result]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def _with_a_clash(model: Model) -> Model:
    instances = (
        replace(each, placement=each.placement.moved(z=PUSH)) if each.name == PLANTED else each
        for each in model.instances
    )
    return replace(model, instances=tuple(instances))


def _fresh(bodies: Bodies, suffix: str) -> dict[str, Body]:
    """Under other keys, so that no measurement of one copy serves for another."""
    return {
        name + suffix: replace(body, key=hashlib.sha256((name + suffix).encode()).hexdigest())
        for name, body in bodies.items()
    }


def _on_meshes(model: Model, bodies: Bodies) -> set[str]:
    log = Log()
    machine = Machine(model, bodies, log)
    check_overlaps(machine, log)
    check_motion(machine, CLEARANCE, {frozenset(clash[:2]) for clash in log.clashes}, log)
    return {check.id for check in log.done().checks if not check.met}


def _on_solids(model: Model, bodies: Bodies) -> set[str]:
    """The same pairs. The kernel is asked only about the modelled position, which is less work."""
    machine, faults = Machine(model, bodies, Log()), set()
    solids = {x.name: located(bodies[x.part.id].solid, x.placement) for x in model.instances}
    for a, b in candidates(machine):
        shared = solids[a.name].intersect(solids[b.name])
        if not shared.Solids():
            continue
        for ring in explained(machine, a, b):
            outline = [(ring.inner, 0), (ring.outer, 0), (ring.outer, ring.length)]
            frame = model.by_name[a.name].placement * Placement.at(ring.origin, ring.axis)
            shared = shared.cut(located(revolved([*outline, (ring.inner, ring.length)]), frame))
        soft = [x for x in machine.between(a.name, b.name) if isinstance(x, Seal | Wrap)]
        allowed = max((x.squeeze if isinstance(x, Seal) else x.depth for x in soft), default=0.0)
        if any(_thickness(piece) > allowed + TOLERANCE for piece in shared.Solids()):
            faults.add(f"overlap.{a.name}.{b.name}")
    for a, b in moving_pairs(machine, CLEARANCE):
        if not machine.between(a, b) and solids[a].distance(solids[b]) < CLEARANCE:
            faults.add(f"clearance.{a}.{b}")
    return faults


def _thickness(solid: cq.Solid) -> float:
    return 2 * solid.Volume() / solid.Area()


def _copies(model: Model, bodies: Bodies) -> tuple[Model, dict[str, Body]]:
    """Gearboxes in a row, which share no part."""
    instances, joints, spins, all_bodies = [], [], [], {}
    for number in range(COPIES):
        suffix, shift = f"_{number}", SPACING * number
        all_bodies |= _fresh(bodies, suffix)
        for each in model.instances:
            part = replace(each.part, id=each.part.id + suffix)
            placement = Placement((0, shift, 0)) * each.placement
            instances.append(replace(each, name=each.name + suffix, part=part, placement=placement))
        for joint in model.joints:
            copy = replace(joint, a=joint.a + suffix, b=joint.b + suffix)
            joints.append(replace(copy, through=()) if isinstance(copy, Thread) else copy)
        for spin in model.motions:
            assert isinstance(spin, Spin)
            names = tuple(name + suffix for name in spin.instances)
            spins.append(replace(spin, instances=names, origin=along(spin.origin, Y, shift)))
    return Model(tuple(instances), tuple(joints), tuple(spins)), all_bodies
