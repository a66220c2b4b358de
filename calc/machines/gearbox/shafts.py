"""Rating one shaft with its bearings, keys, rings and seal."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ...bearings import BearingRating, rate_bearing
from ...catalogues.bearings import Bearing
from ...gears.duty import GearMaterial
from ...joints.anchors import set_screw_engagement
from ...joints.bonding import rate_bond
from ...joints.set_screws import SetScrewJoint, rate_set_screw
from ...remembering import remembered
from ...rings import rate_ring
from ...shafts import Clamp, Load, Service, ShaftLimits, ShaftRating, rate_shaft
from ...sheet import Sheet, shortfall
from ...worksheet import Calculation
from .conditions import Conditions
from .loads import Drive, end_loads, load_cases
from .motor import axial_rating, load_arm, opening_of, thinnest_web
from .mounts import Keying
from .profile import Profile, end_step, shoulder_for

SET_SCREW_ANGLES = (90, 180)  # from the keyway
SLEEVE_GRIP = 2.0  # diameters of the motor's shaft that must be inside the sleeve
BONDED_GRIP = 1.5  # a bonded one has no play to rock in
LIP_SPEED = 8.0  # m/s, for a nitrile lip on a small shaft
BEARING_STATIC_SAFETY = 2.0  # leaves 1 at a peak of twice the load

_rate_shaft = remembered(rate_shaft)


class BearingLoad(NamedTuple):
    radial: float
    axial: float


@dataclass(frozen=True)
class RatedShaft(Calculation):
    profile: Profile
    drive: Drive
    strength: ShaftRating
    """In its worst case."""
    bearing_loads: tuple[tuple[BearingLoad, ...], ...]
    """For each support, in each case."""

    @property
    def thrust(self) -> float:
        return max(load.axial for loads in self.bearing_loads for load in loads)


def rate_bearing_in(
    conditions: Conditions, bearing: Bearing, loads: tuple[BearingLoad, ...], speed: float
) -> BearingRating:
    """In its worst case."""
    life = conditions.spec.life
    ratings = (
        rate_bearing(bearing, *load, speed, life=life, static_safety=BEARING_STATIC_SAFETY)
        for load in dict.fromkeys(loads)
    )
    return max(ratings, key=lambda rating: (not rating.sheet.passed, -rating.life))


def rate(
    conditions: Conditions, profile: Profile, drive: Drive, temperature: float, *, full: bool
) -> RatedShaft:
    """`full` writes the steps and plots of the shaft's own rating, which a search does without."""
    cases, fittings = load_cases(conditions, profile, drive), profile.fittings
    ratings = [_strength(conditions, profile, drive, case, full=False) for case in cases]
    worst = max(range(len(cases)), key=lambda index: shortfall(ratings[index].sheet))
    strength = ratings[worst]
    if full:
        strength = _strength(conditions, profile, drive, cases[worst], full=True)
    sheet = Sheet()
    sheet.given("Speed", "n", drive.speed, "rpm", name="speed")
    sheet.given("Torque, without losses", "T", drive.torque, "N*m", name="torque")
    sheet.given("Length", "l", profile.geometry.length, "mm", name="length")
    sheet.include("", strength.sheet)
    loads = tuple(
        tuple(
            BearingLoad(round(each.reactions[side].resultant, 6), abs(each.reactions[side].axial))
            for each in ratings
        )
        for side in range(len(strength.reactions))
    )
    for letter, bearing, each in zip("ab", fittings.bearings or (), loads, strict=False):
        sheet.include(
            f"bearing_{letter}", rate_bearing_in(conditions, bearing, each, drive.speed).sheet
        )
    _gears(sheet, conditions, profile, drive, temperature)
    if fittings.end:
        _end(sheet, conditions, profile, drive, temperature)
    if fittings.sleeve:
        _motor(sheet, conditions, profile, drive, temperature)
    return RatedShaft(sheet.done(), profile, drive, strength, loads)


def _strength(
    conditions: Conditions, profile: Profile, drive: Drive, loads: list[Load], *, full: bool
) -> ShaftRating:
    geometry, fittings, spec = profile.geometry, profile.fittings, conditions.spec
    supports = Clamp(geometry.middle("hub")) if fittings.sleeve else None
    return _rate_shaft(
        geometry,
        fittings.material,
        supports or (geometry.middle("journal_a"), geometry.middle("journal_b")),
        loads,
        speed=drive.speed,
        limits=ShaftLimits(spec.shafts.static_safety, spec.shafts.fatigue_safety),
        service=Service(life=spec.life),
        # Each bearing stops the shaft from moving its own way.
        locating=int(not supports and sum(load.force[2] for load in loads) > 0),
        plots=full,
        steps=full,
    )


def _gears(
    sheet: Sheet, conditions: Conditions, profile: Profile, drive: Drive, temperature: float
) -> None:
    fittings, factor = profile.fittings, conditions.spec.application_factor
    for mount in fittings.mounts:
        role, root, seat = mount.role, mount.toothing.root_diameter, mount.seat
        relax = "Allow that gear more teeth or a larger module, or lighten the shaft's loads"
        if seat is None:
            needs = [fittings.collar, *map(shoulder_for, fittings.bearings or ())]
            if fittings.sleeve:
                needs.append(fittings.sleeve.motor.shaft + 2 * mount.rim)
            title = f"Room under the {role}'s teeth for its shaft"
            sheet.at_least(f"{role}_root", title, mount.neck, max(needs), "mm", relax)
            continue
        title = f"Root diameter of the {role}, for its bore, keyway and rim"
        needed = max(seat.over_keyway + 2 * mount.rim, fittings.collar)
        if fittings.sleeve:  # it is in the box first, so the wheel must pass its ring
            needed = max(needed, seat.ring_diameter)
        sheet.at_least(f"{role}_root", title, root, needed, "mm", relax)
        if fittings.bearings:
            shoulder = shoulder_for(fittings.bearings[role == "pinion"])
            title, relax = f"Seat of the {role}, as the bearing's shoulder", "Use a thicker seat"
            sheet.at_least(f"{role}_shoulder", title, seat.diameter, shoulder, "mm", relax)
        keying = Keying(factor * drive.torque, fittings.material, mount.material, temperature)
        sheet.include(f"{role}_key", keying.rate(seat.key, seat.key_length, seat.diameter).sheet)
        thrust, strength = (
            factor * drive.meshes[role][0].axial_force,
            fittings.material.yield_strength,
        )
        held = rate_ring(seat.ring, thrust, strength, corner=seat.chamfer, speed=drive.speed)
        sheet.include(f"{role}_ring", held.sheet)


def _end(
    sheet: Sheet, conditions: Conditions, profile: Profile, drive: Drive, temperature: float
) -> None:
    fittings, spec = profile.fittings, conditions.spec
    end, bearings = fittings.end, fittings.bearings
    assert end and bearings
    radial, _ = end_loads(conditions, profile, drive)
    if (spec.output if fittings.end_side else spec.input).radial_load is None:
        sheet.assume("Pull on the end", "F_e", radial, "N", "125·√T, as from a small pulley")
    sheet.given("Radial load on the end", "F_e", radial, "N", name="end_load")
    hub = GearMaterial(conditions.hub_material)
    keying = Keying(spec.application_factor * drive.torque, fittings.material, hub, temperature)
    sheet.include("end_key", keying.rate(end.key, end.key_length, end.diameter).sheet)
    bearing, seal = bearings[fittings.end_side], end.seal
    sheet.cite(seal)
    sheet.given("Diameter under the seal", "d_s", seal.shaft, "mm")
    speed = sheet.step("Speed at the seal's lip", "v_s = pi * d_s * n / 60000", "m/s", "kinematics")
    sheet.at_most("seal_speed", "Speed at the seal's lip", speed, LIP_SPEED, "m/s", "Run it slower")
    title, relax = "Seal, within the bearing's shoulder", "Use a smaller seal or a larger bearing"
    sheet.at_most("seal_outside", title, seal.outside, bearing.housing_shoulder, "mm", relax)
    title, relax = "Seal's bore against the journal", "Pin a seal and a bearing of one bore"
    sheet.at_most("seal_bore", title, abs(seal.shaft - bearing.bore), 0, "mm", relax)
    title, relax = "Keyed end, for the seal to pass its keyway", "Use a thinner end"
    thickest = bearing.bore - end_step(end.hub_length)
    sheet.at_most("end_diameter", title, end.diameter, thickest, "mm", relax)


def _motor(
    sheet: Sheet, conditions: Conditions, profile: Profile, drive: Drive, temperature: float
) -> None:
    fittings, given = profile.fittings, conditions.spec.input
    assert fittings.sleeve and fittings.pinion
    motor, stage = fittings.sleeve.motor, drive.meshes["pinion"][0]
    sheet.cite(motor)
    sheet.given(
        "Force at the teeth", "F_g", math.hypot(stage.working_force, stage.radial_force), "N"
    )
    sheet.given(
        "Its distance from the motor's face", "z_g", sum(profile.teeth(fittings.pinion)) / 2, "mm"
    )
    radial = sheet.step(
        "Radial load on the motor, as makers state it",
        f"F_m = F_g * max(1, z_g / {load_arm(motor):g})",
        "N",
        "neither the force nor its moment may exceed the rating",
        name="motor_radial_load",
    )
    relax = "Allow a larger first pinion, use a larger motor, or set `input.motor_{}_limit`"
    for way, load, limit in (
        ("radial", radial, given.motor_radial_limit or motor.radial_load),
        ("axial", stage.axial_force, given.motor_axial_limit or axial_rating(motor)),
    ):
        title = f"{way.capitalize()} load on the motor's shaft"
        sheet.at_most(f"motor_{way}_load", title, load, limit, "N", relax.format(way))
    grip = min(motor.shaft_length - profile.start, profile.geometry.length)
    title, relax = "Length of the motor's shaft in the sleeve", "Use a motor with a longer shaft"
    thread, factor = fittings.sleeve.set_screw, conditions.spec.application_factor
    least = (SLEEVE_GRIP if thread else BONDED_GRIP) * motor.shaft
    sheet.at_least("sleeve_grip", title, grip, least, "mm", relax)
    if thread is None:
        loads = factor * drive.torque, factor * stage.axial_force
        sheet.include("bond", rate_bond(motor.shaft, grip, *loads, temperature).sheet)
        title, relax = "Sleeve, between the motor's screws", "Use a larger gearmotor"
        room = opening_of(motor) - 2 * conditions.spec.checks.clearance
        hub = profile.geometry.segment("hub").diameter
        sheet.at_most("sleeve_room", title, hub, room, "mm", relax)
        if conditions.spec.housing.printed:
            printer, title = conditions.spec.printer, "Printed wall round the gearmotor's pilot"
            web = thinnest_web(motor) - printer.hole_compensation
            relax = "Use another gearmotor, a finer nozzle or a machined housing"
            sheet.at_least("motor_wall", title, web, 2 * printer.nozzle, "mm", relax)
        return
    joint = SetScrewJoint(
        shaft_diameter=motor.shaft,
        torque=factor * drive.torque,
        hub=fittings.material,
        thread_length=set_screw_engagement(thread, fittings.material),
        axial_load=factor * stage.axial_force,
        count=len(SET_SCREW_ANGLES),
    )
    sheet.include("set_screws", rate_set_screw(joint, thread).sheet)
