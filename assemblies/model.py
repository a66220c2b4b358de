"""A machine as placed parts, joints and motions. Points and directions are in the model's frame."""

from dataclasses import dataclass, fields
from functools import cached_property

from ..parts.part import Part
from ..parts.placement import Placement, Vector
from .joints import Contact, Joint
from .survey import Survey


@dataclass(frozen=True)
class Instance:
    name: str
    part: Part
    placement: Placement
    group: tuple[str, ...] = ()
    """The sub-assemblies that hold it, outermost first."""
    surrounding: bool = False
    """It takes part in the checks, but stays out of the STEP file and the BOM."""


@dataclass(frozen=True)
class Spin:
    """Instances that turn together without end.

    Spins whose gears mesh turn in step, at their `rate`s, anticlockwise about `axis` if positive.
    """

    name: str
    instances: tuple[str, ...]
    origin: Vector
    axis: Vector
    rate: float = 1.0


@dataclass(frozen=True)
class Travel:
    """Instances that slide together from `low` to `high`, in mm from where they are modelled.

    An instance in several travels is carried by all of them.
    """

    name: str
    instances: tuple[str, ...]
    direction: Vector
    low: float
    high: float
    flexible: tuple[str, ...] = ()
    """Covers and ropes that change shape with this travel. It is not checked against them."""


@dataclass(frozen=True)
class Swing:
    """Instances that turn together from `low` to `high`, in degrees from where they are modelled.

    Angles are anticlockwise about `axis`. Of two motions that share an instance, the one with more
    instances carries the other, axis and all.
    """

    name: str
    instances: tuple[str, ...]
    origin: Vector
    axis: Vector
    low: float
    high: float
    flexible: tuple[str, ...] = ()


Motion = Spin | Travel | Swing


@dataclass(frozen=True)
class Move:
    """One step of a cycle: travels and swings go together, evenly, each `to` its position."""

    text: str
    to: tuple[tuple[str, float], ...]
    meets: tuple[Contact, ...] = ()
    """Parts that touch at some point of this move. They need no clearance anywhere in the cycle."""


@dataclass(frozen=True)
class Cycle:
    """Moves in their order, from the position that is modelled.

    The motions that it names are interlocked: they move in no other way. All others stay free.
    """

    name: str
    moves: tuple[Move, ...]


@dataclass(frozen=True)
class Link:
    """A `Span` feature in a tolerance stack: +1 if it makes room, −1 if it takes it."""

    instance: str
    span: str
    sign: int


@dataclass(frozen=True)
class EndPlay:
    """The axial play of a shaft and all that moves with it, stacked up from the tolerances."""

    name: str
    instances: tuple[str, ...]
    axis: Vector
    links: tuple[Link, ...]
    least: float
    most: float


@dataclass(frozen=True)
class Operation:
    """One step of putting it together: `moving` goes onto `onto`, travelling along `direction`.

    A screw's tool needs room among the parts of the operation that fits it, or among all parts if
    none does. `direction` is None for a part that is sprung or bent into place.
    """

    text: str
    moving: tuple[str, ...]
    onto: tuple[str, ...]
    direction: Vector | None


@dataclass(frozen=True)
class Consumable:
    """A row of the BOM with no geometry."""

    id: str
    name: str
    designation: str
    quantity: int = 1


@dataclass(frozen=True)
class Model:
    instances: tuple[Instance, ...]
    joints: tuple[Joint, ...] = ()
    motions: tuple[Motion, ...] = ()
    end_plays: tuple[EndPlay, ...] = ()
    operations: tuple[Operation, ...] = ()
    consumables: tuple[Consumable, ...] = ()
    loose: bool = False
    """A set of separate parts, which nothing is expected to hold together."""
    surveys: tuple[Survey, ...] = ()
    cycles: tuple[Cycle, ...] = ()

    def __getstate__(self) -> dict[str, object]:
        """Without the tables below, which would spell out each part again in a task's key."""
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def by_name(self) -> dict[str, Instance]:
        return {instance.name: instance for instance in self.instances}

    @cached_property
    def parts(self) -> dict[str, Part]:
        """Each part once, by its id, in the order of first use."""
        return {instance.part.id: instance.part for instance in self.instances}
