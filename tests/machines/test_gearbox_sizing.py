import math
from pathlib import Path

import pytest

from mechwright import NoDesign, SpecError, calculate
from mechwright.calc.machines.gearbox.loads import load_cases
from mechwright.pipeline.loading import load
from support.gearboxes import random_gearbox
from support.worksheets import assert_sound

SPECS = Path(__file__).parents[2] / "specs"
PRINTED, STEEL = SPECS / "gearbox.yaml", SPECS / "gearbox_steel.yaml"


def failed(sheet):
    return {check.id for check in sheet.checks if check.status == "fail"}


@pytest.mark.parametrize(
    "first", [0, 25, *(pytest.param(n, marks=pytest.mark.slow) for n in range(50, 200, 25))]
)
def test_a_random_gearbox_passes_or_names_what_blocks_it(first):
    refused = 0
    for seed in range(first, first + 25):
        loaded = load(random_gearbox(seed))
        try:
            box = loaded.size()
        except NoDesign as refusal:
            blocking = refusal.nearest.governing
            assert blocking.status == "fail" and blocking.relax, seed
            assert blocking.id in str(refusal) and blocking.relax in str(refusal), seed
            refused += 1
            continue
        assert box.sheet.passed, seed
        assert_sound(box.sheet)
        teeth = [stage.geometry.pair.teeth for stage in box.stages]
        ratio, spec = math.prod(z2 / z1 for z1, z2 in teeth), loaded.spec
        assert ratio == pytest.approx(spec.ratio, rel=spec.ratio_tolerance + 1e-9), seed
        centres = box.layout.centres
        for stage, first_axis, second_axis in zip(box.stages, centres, centres[1:], strict=False):
            assert math.dist(first_axis, second_axis) == pytest.approx(
                stage.geometry.centre_distance
            )
        if spec.offset:
            assert math.dist(centres[0], centres[-1]) == pytest.approx(spec.offset, abs=0.005), seed
    assert refused <= 4


def test_the_named_results():
    sheet = calculate(PRINTED)
    ratio = math.prod(sheet.number(f"stage{n}.z2") / sheet.number(f"stage{n}.z1") for n in (1, 2))
    assert sheet.number("ratio") == pytest.approx(ratio) == pytest.approx(9, rel=0.02)
    assert sheet.values["output.speed"].m_as("rpm") == pytest.approx(300 / ratio)
    assert 0.9 * 0.3 * ratio < sheet.values["output.torque"].m_as("N*m") < 0.3 * ratio
    for name in ("module", "centre_distance", "face_width"):
        assert sheet.values[f"stage2.{name}"].m_as("mm") > 0


@pytest.mark.parametrize("spec", [PRINTED, STEEL])
def test_pinning_every_choice_gives_the_same_box(spec):
    free = calculate(spec)
    pins = {name: item for name, item in free.choices.items() if name != "name"}
    pinned = calculate(spec, set=[f"{name}={item}" for name, item in pins.items()])
    assert pinned.passed and pinned.choices == free.choices
    assert pinned.number("housing.volume") == pytest.approx(free.number("housing.volume"), rel=1e-3)


def test_no_other_module_or_stage_count_gives_a_much_smaller_box():
    free = calculate(STEEL).number("housing.volume")
    others = [{"stages": 3}] + [{"stages": 2, "stage2.module": f"{m} mm"} for m in (1.25, 2, 2.5)]
    for pins in others:
        assert calculate(STEEL, set=pins).number("housing.volume") > 0.9 * free, pins


def test_more_power_gives_a_larger_box():
    sheets = [calculate(STEEL, set={"input.power": f"{kw} kW"}) for kw in (0.2, 1.5, 5)]
    for name in ("housing.volume", "stage2.centre_distance"):
        assert sheets[0].number(name) < sheets[1].number(name) < sheets[2].number(name)


def test_the_forces_on_the_shafts_balance():
    """Each mesh pushes its two shafts apart equally, and a layshaft's thrusts oppose each other."""
    box = load(STEEL).size()
    first, lay, last = (load_cases(box.conditions, x.profile, x.drive) for x in box.shafts)
    # Neighbouring shafts turn opposite ways: the first case of one goes with the last of the next.
    for driving, driven in ((first[0][0], lay[-1][0]), (lay[-1][1], last[0][0])):
        assert driving.force == pytest.approx([-each for each in driven.force])
    wheel, pinion = lay[0]
    assert wheel.force[2] * pinion.force[2] < 0
    assert abs(first[0][0].torque) == pytest.approx(1.25 * 1500 / (1420 * math.pi / 30))


def test_the_published_crawler_stages_need_hardened_steel():
    """25/25 and 21/26 teeth of module 1 at 7 N·m, with the wheel's axle 41.25 mm from the drive."""
    spec = {
        "kind": "gearbox",
        "input": {"speed": "41 rpm", "torque": "7 N*m", "radial_load": "0 N"},
        "ratio": "1.238",
        "life": "4000 h",
        "offset": "41.25 mm",
        "gears": {"material": "POM"},
        "housing": {"material": "EN AW-6082"},
        "stages": 2,
        "stage1": {"module": "1 mm", "z1": 25, "z2": 25, "profile_shift": ["0", "0"]},
        "stage2": {"module": "1 mm", "z1": 21, "z2": 26, "profile_shift": ["0", "0"]},
    }
    with pytest.raises(NoDesign) as refusal:
        calculate(spec)
    sheet = refusal.value.nearest
    assert {"stage2.pinion.bending_safety", "stage2.pinion.pitting_safety"} <= failed(sheet)
    assert [sheet.number(f"stage{n}.centre_distance") for n in (1, 2)] == pytest.approx([25, 23.5])
    assert sheet.number("stage2.tangential_force") == pytest.approx(666.67, rel=1e-4)
    assert sheet.number("output.speed") == pytest.approx(33.12, rel=1e-3)
    assert sheet.number("offset") == pytest.approx(41.25)


def test_one_stage_reaches_an_offset_by_profile_shift():
    sheet = calculate(STEEL, set={"ratio": "3", "stages": 1, "offset": "77.7 mm"})
    assert sheet.passed and sheet.number("stage1.centre_distance") == pytest.approx(77.7)


def test_an_exact_ratio():
    assert calculate(STEEL, set={"ratio_tolerance": "0 %"}).number("ratio") == pytest.approx(12.5)


def test_a_weak_pin_is_checked_and_fails():
    sheet = calculate(
        PRINTED, set={"stages": 2, "stage2.module": "1 mm", "stage2.face_width": "3 mm"}
    )
    assert "stage2.pinion.bending_safety" in failed(sheet)


@pytest.mark.parametrize(
    ("spec", "change", "blocking", "advice"),
    [
        (STEEL, {"ratio": "900"}, "ratio", "ratio_tolerance"),
        (STEEL, {"ambient_temperature": "95 °C"}, "temperature", "cooling"),
        (PRINTED, {"printer.bed": ["100 mm", "100 mm", "100 mm"]}, "housing.bed", "printer.bed"),
        (PRINTED, {"ambient_temperature": "70 °C"}, "temperature", "heat"),
    ],
)
def test_an_impossible_spec_says_what_to_relax(spec, change, blocking, advice):
    with pytest.raises(NoDesign) as refusal:
        calculate(spec, set=change)
    check = refusal.value.nearest.check(blocking)
    assert check.status == "fail" and advice in check.message


@pytest.mark.parametrize(
    ("change", "key", "cause"),
    [
        ({"input.power": "10 W"}, "input.power", "`torque` is given too"),
        ({"gears.material": "C45"}, "gears.process", "cannot be printed"),
        ({"gears.pinion_material": "CuSn12"}, "gears.pinion_material", "no gear strengths"),
        ({"stages": 1, "stage2.z1": 20}, "stage2", "no such part"),
        ({"shaft1.bearing_a": "608"}, "shaft1.bearing_a", "sleeve"),
        ({"shaft2.wheel_seat": "13.3 mm"}, "shaft2.wheel_seat", "no retaining ring"),
        ({"shaft2.bearing_a": "51100"}, "shaft2.bearing_a", "thrust"),
        ({"lubrication": "oil"}, "lubrication", "does not hold oil"),
        ({"housing.screw": "M16"}, "housing.screw", "do not come in"),
    ],
)
def test_a_pin_that_cannot_apply_is_refused(change, key, cause):
    with pytest.raises(SpecError) as error:
        calculate(PRINTED, set=change)
    (problem,) = error.value.problems
    assert problem.key == key and cause in problem.cause and problem.fix
