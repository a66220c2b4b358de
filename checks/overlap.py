"""No two parts in the same space, beyond what their joints explain.

A mesh strays from its solid by up to a chord, so each pair takes up to three steps:

1. Meshes that are padded to contain their solids are intersected. The rings of presses and threads
   are taken away, and so are those of bores that the exact faces show to clear their shafts.
   Nearly always nothing is left.
2. What is left of the plain meshes is a clash if it is thicker than faceting can explain.
3. Otherwise it is a close call, and the kernel intersects the exact solids.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from manifold3d import Manifold, OpType

from ..assemblies.joints import Seal, Wrap
from ..parts.body import CHORD, Mesh
from ..parts.placement import Vector, vector
from . import meshes
from .findings import Clash, Log, Rule, Subject, point_text
from .forms import Form, Ring
from .machine import RING_MARGIN, Machine
from .meshes import Floats, apply
from .scene import SPECK, Item, Scene, Solid, common, near_pairs, relative
from .surfaces import PARALLEL, Round, Surfaces, off_axis, unit

TOLERANCE = 0.002  # mm: a thinner overlap is a touch
FACETING = 2 * CHORD  # how far two meshes together may stray from their solids
_FLAT_SINK = TOLERANCE / 4  # parts flat faces that touch, which would leave sheets of no thickness
_FINE_CHORD = TOLERANCE / 4
_FILLET_RUN = 0.25  # mm: how far past its cylinder a fillet stays within a chord of it
_PIECES = 8  # of an overlap, the largest of which are searched for its depth

_RELAX = "Move or reshape one of them"
DEPTH = Rule("", "Depth of overlap", "at most", _RELAX)
SOFT_DEPTH = Rule("squeeze", "Depth of a seal, belt or chain in its seat", "at most", _RELAX)


class Overlap(NamedTuple):
    volume: float
    depth: float
    place: Floats


def check_overlaps(machine: Machine, log: Log) -> None:
    for a, b in candidates(machine):
        with log.about("overlap", a.name, b.name) as subject:
            joints = machine.between(a.name, b.name)
            soft = [joint for joint in joints if isinstance(joint, Seal | Wrap)]
            if soft:
                _check_soft(machine, max(soft, key=_allowance), subject, log)
            else:
                check_pair(machine, a, b, explained(machine, a, b), subject, log)


def candidates(scene: Scene, reach: float = FACETING) -> Iterator[tuple[Item, Item]]:
    items = list(scene.items.values())
    for a, b in near_pairs([item.placed.box for item in items], reach):
        yield items[a], items[b]


def explained(machine: Machine, a: Item, b: Item) -> tuple[Ring, ...]:
    """The rings in which the two may overlap, in the frame of `a`."""
    frames = {a.name: np.eye(4), b.name: relative(a.placed, b.placed)}
    return tuple(
        Ring.around(Round.claimed(bore).placed(frames[owner]), *radii, RING_MARGIN)
        for (owner, bore), _, radii in machine.grips(a.name, b.name)
    )


def check_pair(
    scene: Scene, a: Item, b: Item, rings: tuple[Ring, ...], subject: Subject, log: Log
) -> bool:
    """Returns whether the two are clear of each other."""

    def overlap(_a: Form, _b: Form, b_in_a: Floats, rings: tuple[Ring, ...]) -> Overlap | None:
        return _overlap(a.solid, b.solid, b_in_a, rings)

    found = scene.measure(overlap, a.placed, b.placed, rings, reach=0)
    return _report(a, b, found, DEPTH, TOLERANCE, subject, log)


def _report(
    a: Item, b: Item, found: Overlap | None, rule: Rule, limit: float, subject: Subject, log: Log
) -> bool:
    if found is None:
        return subject.record(rule, 0, limit)
    volume, depth, local = found
    place = apply(a.placed.matrix, np.array(local))
    met = subject.record(rule, depth, limit, f"They share {volume:.3g} mm³ at {point_text(place)}")
    if not met:
        log.clashes.append(Clash(a.name, b.name, volume, depth, vector(place.round(4))))
    return met


def _overlap(a: Solid, b: Solid, b_in_a: Floats, rings: tuple[Ring, ...]) -> Overlap | None:
    shared = common(_padded(a), _padded(b), b_in_a)
    if shared.is_empty():
        return None
    harmless = (*rings, *_clear_rings(a.surfaces, b.surfaces, b_in_a))
    if _less(shared, harmless).volume() <= SPECK:
        return None
    plain = common(a.form.sunk(_FLAT_SINK), b.form.sunk(_FLAT_SINK), b_in_a)
    found = _deepest(_less(plain, harmless))
    if found and found.depth > FACETING + CHORD:
        return found._replace(depth=found.depth + 2 * _FLAT_SINK)

    from . import kernel

    exact = kernel.common(a.body.solid, b.body.solid, b_in_a)
    pieces = [meshes.to_manifold(kernel.mesh(piece, _FINE_CHORD)) for piece in exact]
    return _deepest(_less(Manifold.batch_boolean(pieces, OpType.Add), rings))


def _padded(solid: Solid) -> Form:
    mesh = solid.body.mesh

    def padded() -> Mesh:
        return meshes.offset(mesh, _FLAT_SINK, ~solid.surfaces.never_inside(mesh))

    return solid.form.derive("padded", padded, FACETING)


def _less(solid: Manifold, rings: tuple[Ring, ...]) -> Manifold:
    for ring in dict.fromkeys(rings):
        if solid.is_empty():
            break
        solid -= ring.solid()
    return solid


def _deepest(shared: Manifold) -> Overlap | None:
    if shared.volume() <= SPECK:
        return None
    pieces = sorted(shared.decompose(), key=Manifold.volume, reverse=True)[:_PIECES]
    depth, place = max(map(meshes.thickest, pieces), key=lambda found: found[0])
    return Overlap(shared.volume(), depth, place)


def _clear_rings(a: Surfaces, b: Surfaces, b_in_a: Floats) -> Iterator[Ring]:
    """Where a bore and a shaft all but coincide and yet do not overlap, so that only facets do."""
    alike = abs(a.radii[:, :1] - b.radii[:, 0]) < FACETING + CHORD
    alike &= a.cylinder[:, None] & b.cylinder & (a.inside[:, None] != b.inside)
    alike &= abs(a.axis @ b_in_a[:3, :3] @ b.axis.T) > 1 - PARALLEL
    ours, theirs = np.nonzero(alike)
    close = off_axis(apply(b_in_a, b.start[theirs]), a.start[ours], a.axis[ours]) < 2 * FACETING
    for our, their in zip(ours[close], theirs[close], strict=True):
        one, other = a.round(our), b.round(their).placed(b_in_a)
        bore, shaft = (one, other) if a.inside[our] else (other, one)
        length, start = bore.shared_length(shaft), max(bore.stations(shaft)[0], 0.0)
        shared = bore._replace(origin=bore.at(start), length=length)
        interference = shared.eccentricity(shaft) + (shaft.diameter - bore.diameter) / 2
        if length > -_FILLET_RUN and interference <= TOLERANCE:
            radius = bore.diameter / 2
            yield Ring.around(shared, radius - RING_MARGIN, radius + RING_MARGIN, _FILLET_RUN)


def _allowance(joint: Seal | Wrap) -> float:
    return joint.squeeze if isinstance(joint, Seal) else joint.depth


def _check_soft(machine: Machine, joint: Seal | Wrap, subject: Subject, log: Log) -> None:
    """A wrap's depth is radial if its seat spins. Any other is below the seat's surface."""
    seat, soft = machine[joint.b], machine[joint.a]
    axis = None
    if isinstance(joint, Wrap) and (spins := machine.linkage.spins(seat.name, soft.name)):
        origin = apply(seat.placed.inverse, np.array(spins[0].origin))
        axis = vector(origin.round(8)), seat.placed.local(unit(spins[0].axis))
    limit = _allowance(joint) + FACETING
    rings = explained(machine, seat, soft)
    found = machine.measure(_embedding, seat.placed, soft.placed, rings, limit, axis)
    _report(seat, soft, found, SOFT_DEPTH, limit, subject, log)


def _embedding(
    seat: Form,
    soft: Form,
    soft_in_seat: Floats,
    rings: tuple[Ring, ...],
    limit: float,
    axis: tuple[Vector, Vector] | None,
) -> Overlap | None:
    shared = _less(common(seat, soft.sunk(_FLAT_SINK), soft_in_seat), rings)
    if shared.volume() <= SPECK:
        return None
    mesh = meshes.to_mesh(shared)
    points = np.vstack([mesh.vertices, meshes.centroids(mesh)])
    if axis:
        radii = off_axis(points, np.array(axis[0]), np.array(axis[1]))
        depths = radii.max() - radii
    else:
        depths = meshes.distances(points, seat.mesh, limit + CHORD)
        if (deep := points[depths > limit]).size:
            points = deep[meshes.spread(len(deep), 64)]
            depths = meshes.distances(points, seat.mesh, float(np.ptp(seat.outline, axis=0).min()))
    return Overlap(shared.volume(), float(depths.max()), points[np.argmax(depths)])
