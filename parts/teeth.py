"""The teeth of a spur or helical gear as a solid, from splines through their true outline."""

import math

import cadquery as cq
import numpy as np

from ..calc.errors import BuildError
from ..calc.gears.toothing import Flank, Toothing
from . import ring
from .features import Teeth
from .profiles import solid_of
from .ring import Points
from .topology import pierced

_FLANK_POINTS, _ROOT_POINTS, _TIP_POINTS = 7, 21, 5  # follow the outline to 0.0015 modules
_BENDING = 0.125  # how much a fillet's turn counts beside its length, in spacing its points
_SAMPLES = 40  # along a fillet, from which the root's points are picked
_TWIST_PER_SPAN = 0.2  # radians, over which a cubic follows a helix to 4e-6 of its radius


def toothed_blank(toothing: Toothing) -> cq.Solid:
    """From z = 0 to the face width, with the centre of tooth 0 on +X at mid-face, and no bore."""
    return _closed(toothing, [], [], [])


def with_teeth(core: cq.Shape, toothing: Toothing) -> cq.Solid:
    """Put teeth in place of the rim of a plain gear body, with no boolean.

    The rim is the core's widest face: a whole cylinder from z = 0 to the face width.
    """
    reach = {face: ring.reach(face) for face in core.Faces()}
    widest = sorted(reach, key=reach.__getitem__)[-3:]
    ends = sorted((face for face in widest if face.geomType() == "PLANE"), key=ring.height)
    others = [face.wrapped for face in reach if face not in widest]
    return _closed(toothing, ends[0].innerWires(), ends[1].innerWires(), others)


def teeth_feature(toothing: Toothing, start: float = 0.0) -> Teeth:
    return Teeth(
        toothing.count,
        toothing.module,
        toothing.pressure_angle,
        toothing.helix_angle,
        toothing.profile_shift,
        toothing.tip_diameter,
        toothing.root_diameter,
        toothing.width,
        start,
        thinning=toothing.thinning,
    )


def _closed(
    toothing: Toothing, below: list[cq.Wire], above: list[cq.Wire], others: list[ring.Kernel]
) -> cq.Solid:
    tooth = [ring.spline(_flat(*curve.T)) for curve in tooth_outline(toothing)]
    band = ring.band(tooth, toothing.count, _helix(toothing))
    bottom = pierced(ring.flat_face(band.bottom, 0.0).Reversed(), (x.wrapped for x in below))
    top = pierced(ring.flat_face(band.top, toothing.width), (x.wrapped for x in above))
    return solid_of([*band.faces, bottom, top, *others])


def tooth_outline(toothing: Toothing) -> list[Points]:
    """Rows of (radius, angle), anticlockwise from tooth 0: its tip, a flank, a root and a flank."""
    flank, tip_radius = Flank(toothing), toothing.tip_diameter / 2
    rolls = np.linspace(flank.roll(flank.form_radius), flank.roll(tip_radius), _FLANK_POINTS)
    rising = np.array([flank.involute(roll) for roll in rolls])
    half_tip = rising[-1, 1]
    root = _half_root(toothing, flank)
    if half_tip <= 0 or rolls[0] >= rolls[-1] or root[:, 1].min() <= 0:
        raise BuildError("its teeth are pointed or cut through; see the checks of its geometry")
    root[0] = rising[0]
    flip, pitch = np.array([1, -1]), np.array([0, 2 * math.pi / toothing.count])
    tip = np.linspace((tip_radius, -half_tip), (tip_radius, half_tip), _TIP_POINTS)
    return [
        tip,
        rising[::-1],
        np.vstack([root, root[-2::-1] * flip + pitch]),
        rising * flip + pitch,
    ]


def _half_root(toothing: Toothing, flank: Flank) -> Points:
    """From the foot of the involute to the middle of the gap, closer where it bends more."""
    normals = np.linspace(flank.fillet_end, 0, _SAMPLES)
    fillet = np.array([flank.fillet(normal) for normal in normals])
    middle = (toothing.root_diameter / 2, math.pi / toothing.count)
    lengths = ring.chord_lengths(_flat(*np.vstack([fillet, middle]).T))
    progress = lengths / lengths[-1] + np.append(1 - normals / normals[0], 1) * _BENDING
    stops = np.linspace(0, progress[-1], _ROOT_POINTS // 2 + 1)
    land = np.interp(stops, progress[-2:], (0, middle[1] - fillet[-1, 1]))
    points = np.array([flank.fillet(each) for each in np.interp(stops, progress[:-1], normals)])
    points[:, 1] += land
    points[-1] = middle
    return points


def _flat(radii: Points, angles: Points) -> Points:
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), np.zeros(len(radii))])


def _helix(toothing: Toothing) -> ring.Kernel:
    """Of unit radius."""
    twist, width = toothing.twist, toothing.width
    shares = np.linspace(0, 1, max(math.ceil(abs(twist) / _TWIST_PER_SPAN), 1) + 1)
    cosines, sines = np.cos(twist * (shares - 0.5)), np.sin(twist * (shares - 0.5))
    slopes = np.column_stack([-twist * sines, twist * cosines, np.full(len(shares), width)])
    return ring.spline(
        np.column_stack([cosines, sines, width * shares]),
        shares * ring.SWEEP_END,
        slopes[[0, -1]] / ring.SWEEP_END if twist else None,
    )
