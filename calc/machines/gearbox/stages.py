"""From a stage's module and teeth to its profile shifts and its narrowest face."""

import math
from collections.abc import Callable
from typing import NamedTuple

from ...errors import Problem, SpecError
from ...gears.duty import Duty, rougher_make
from ...gears.geometry import Pair
from ...gears.proportions import least_shift, recommended_backlash, shift_sum, split_shift
from ...gears.rating import PairRating, rate_pair
from ...gears.vdi2736 import WIDEST
from ...remembering import remembered
from ...rounding import down_to, up_to
from ...sheet import shortfall
from .conditions import Conditions

SHIFT_SUMS = (0.0, 0.5)  # tried on top of what undercut needs: more gives stronger teeth
SHIFT_SUM_RANGE = (-0.3, 1.0)  # over which shifting may reach a given centre distance
NARROWEST_MODULES, NARROWEST = 5, 4.0
WIDEST_METAL_MODULES = 20

_rate_pair = remembered(rate_pair)


class Sketch(NamedTuple):
    """A stage as the coarse search sees it."""

    module: float
    z1: int
    z2: int
    width: float
    """An estimate."""
    transverse_module: float

    @property
    def ratio(self) -> float:
        return self.z2 / self.z1

    @property
    def centre_distance(self) -> float:
        return self.transverse_module * (self.z1 + self.z2) / 2

    @property
    def pinion_radius(self) -> float:
        """At the tips, with an average shift."""
        return self.transverse_module * self.z1 / 2 + 1.25 * self.module

    @property
    def wheel_radius(self) -> float:
        return self.transverse_module * self.z2 / 2 + 1.25 * self.module


def width_range(conditions: Conditions, module: float, teeth: int) -> tuple[float, float]:
    """No wider than the smaller gear's diameter, or its teeth would bear at one end."""
    modules = WIDEST if conditions.plastic_gears else WIDEST_METAL_MODULES
    narrowest = up_to(max(NARROWEST_MODULES * module, NARROWEST))
    return narrowest, max(down_to(min(modules, teeth) * module), narrowest)


def size_stage(
    conditions: Conditions, index: int, sketch: Sketch, duty: Duty, centres: float | None
) -> PairRating:
    """The pair that takes the least room, or the nearest miss. `centres` fixes their distance."""
    pins = conditions.spec.stage_pins[index]
    narrowest, widest = width_range(conditions, sketch.module, min(sketch.z1, sketch.z2))
    if pins.face_width:
        narrowest = widest = pins.face_width
    ratings, start = [], sketch.width
    for shifts in (
        [pins.profile_shift] if pins.profile_shift else _shifts(conditions, sketch, centres)
    ):

        def rate(width: float, shifts: tuple[float, float] = shifts) -> PairRating:
            return _rate_pair(
                _pair(conditions, index, sketch, shifts, width), duty, *conditions.materials
            )

        try:
            ratings.append(_narrowest(rate, start, narrowest, widest))
        except SpecError as error:
            problems = (
                Problem(f"stage{index + 1}.{x.key}", x.cause, x.fix) for x in error.problems
            )
            raise SpecError(*problems) from None
        start = ratings[-1].geometry.pair.face_width
        if ratings[-1].sheet.passed and start == narrowest:
            break
    return min(ratings, key=_room)


def _room(rating: PairRating) -> tuple[float, float]:
    geometry = rating.geometry
    # The bearings and the housing are about as wide as the stage's centres are apart.
    width = geometry.pair.face_width + geometry.centre_distance
    missed = 0.0 if rating.sheet.passed else shortfall(rating.sheet)
    return missed, geometry.centre_distance**2 * width


def _shifts(
    conditions: Conditions, sketch: Sketch, centres: float | None
) -> list[tuple[float, float]]:
    """Each gives a centre distance that is easy to bore."""
    gears, teeth = conditions.spec.gears, (sketch.z1, sketch.z2)
    angles = gears.helix_angle, gears.pressure_angle
    needed = max(sum(least_shift(count, *angles) for count in teeth), 0.0)
    step = 0.5 if sketch.module >= 1 else 0.1
    distances = [
        up_to(sketch.centre_distance + (needed + extra) * sketch.module, step)
        for extra in SHIFT_SUMS
    ]
    if centres:
        low, high = (sketch.centre_distance + each * sketch.module for each in SHIFT_SUM_RANGE)
        distances = [min(max(centres, low), high)]
    sums = (shift_sum(each, sketch.module, teeth, *angles) for each in dict.fromkeys(distances))
    return [split_shift(0.0 if abs(total) < 1e-9 else total, teeth, *angles) for total in sums]


def _pair(
    conditions: Conditions, index: int, sketch: Sketch, shifts: tuple[float, float], width: float
) -> Pair:
    gears, make = conditions.spec.gears, rougher_make(conditions.materials)
    # A layshaft's two gears get the same hand, so that their thrusts oppose each other.
    helix = gears.helix_angle * (-1) ** index + 0.0
    backlash = recommended_backlash(sketch.module, sketch.centre_distance, make)
    teeth = sketch.z1, sketch.z2
    return Pair(sketch.module, teeth, shifts, width, helix, gears.pressure_angle, backlash)


def _narrowest(
    rate: Callable[[float], PairRating], start: float, narrowest: float, widest: float
) -> PairRating:
    """In whole millimetres, each guess scaled from the last rating."""
    failing, passing = narrowest - 1, math.inf
    width = min(max(up_to(start), narrowest), widest)
    best = rating = rate(width)
    while True:
        if rating.sheet.passed:
            best, passing = rating, width
        else:
            best, failing = (rating if passing == math.inf else best), width
        if passing - failing <= 1 or failing >= widest:
            return best
        guess = up_to(width * min(shortfall(rating.sheet), 2) ** 1.5)
        width = min(max(guess, failing + 1), passing - 1, widest)
        rating = rate(width)
