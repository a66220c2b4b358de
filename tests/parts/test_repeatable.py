"""A solid's bytes do not depend on where the kernel's objects lie in memory."""

import random
from pathlib import Path

import cadquery as cq
import pytest

from mechwright.calc.shafts.geometry import Keyway, Segment, ShaftGeometry
from mechwright.parts import making
from mechwright.parts.keys import KeyShape
from mechwright.parts.prismatic import slot
from mechwright.parts.rings import RingShape
from mechwright.parts.shafts import Shaft
from mechwright.parts.solids import loop
from mechwright.pipeline import kinds
from mechwright.pipeline.loading import load

SPECS = Path(__file__).parents[2] / "specs"
MACHINES = [
    "gearbox",
    "pallet",
    "agv",
    "console_table",
    "pallet_loader",
    "crawler",
    "stacker",
    "beading_machine",
]
AXLE = ShaftGeometry((Segment("axle", 6, 52),), keyways=(Keyway("keyway", 3, 6, 2, 1.2),))


def versions(shape, holes, tries):
    found, chance = set(), random.Random(0)
    for _ in range(tries):
        litter = [cq.Edge.makeLine((0, 0), (1, 0)) for _ in range(100)]
        chance.shuffle(litter)
        del litter[10:]  # which leaves gaps in the heap, to be filled in a new order
        found.add(making.finish(making.blank(shape), holes, shape.in_pieces).key)
    return len(found)


@pytest.mark.parametrize(
    "shape",
    [KeyShape(2, 2, 6), RingShape(True, 8.6, 1, 0.06, 3.3, 1.7, 1.2), Shaft(AXLE)],
    ids=["key", "ring", "keyed shaft"],
)
def test_an_outline_with_arcs_gives_one_solid(shape):
    assert versions(shape, (), tries=20) == 1


@pytest.mark.slow
@pytest.mark.parametrize("machine", MACHINES)
def test_each_part_of_an_example_gives_one_solid(machine):
    loaded = load(SPECS / f"{machine}.yaml", [])
    parts = kinds.assembler(loaded.kind)(loaded.size()).parts.values()
    assert [part.id for part in parts if versions(*making.recipe(part), tries=4) > 1] == []


def test_an_outline_with_a_gap_is_refused():
    with pytest.raises(ValueError, match=r"gap before \(2, 0\)"):
        loop([((0, 0), (1, 0)), ((2, 0), (2, 1))])


@pytest.mark.parametrize(("last", "length"), [((4, 6), 5), ((1, 2), 0)])
def test_a_slot_is_a_rectangle_and_a_circle(last, length):
    solid = slot("z", (1, 2), last, 2, (0, 3)).solid()
    assert solid.Volume() == pytest.approx(3 * (2 * length + 3.14159265))
