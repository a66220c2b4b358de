"""Placed bodies, and the measurements between two of them, each made once."""

from __future__ import annotations

import json
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import Any

import numpy as np
from manifold3d import Manifold, ManifoldError

from ..parts.body import Body
from . import meshes
from .findings import Log, Memo, Rule, Unmeasurable
from .forms import Form, Placed, digest
from .meshes import Floats, apply, inverse
from .patches import Region
from .surfaces import Surfaces

CLOSED = Rule(
    "closed",
    "Solids without a closed mesh",
    "at most",
    "Repair the solid: it was left out of the other checks",
    "",
)
SPECK = 1e-7  # mm³: what rounding leaves where two meshes only touch
_LARGE = 2500  # triangles, below which to measure is as quick as to look for a change
_PROBES = 64
_SCALES = np.array([1e11, 1e11, 1e11, 1e8])  # to which a matrix's turn and its move are rounded
_MARGIN = 0.1  # mm: more than a form's facets or padding stray from its box


class Measurements:
    """A memo in front of the caller's. Values pass through JSON, so both give the same."""

    def __init__(self, memo: Memo | None) -> None:
        self._memo = memo
        self._known: dict[str, Any] = {}

    def recall(self, measure: Callable[[], Any], *what: object) -> Any:
        """The result of `measure`, which `what` must determine. It may raise `Unmeasurable`."""
        key = digest(*what)
        if key not in self._known:
            entry = self._memo.get(key) if self._memo is not None else None
            if entry is None:
                entry = json.loads(json.dumps(_attempt(measure), default=np.ndarray.tolist))
                if self._memo is not None:
                    self._memo.put(key, entry)
            self._known[key] = entry
        entry = self._known[key]
        if "fault" in entry:
            raise Unmeasurable(entry["fault"])
        return entry["value"]


def _attempt(measure: Callable[[], Any]) -> dict[str, Any]:
    try:
        return {"value": measure()}
    except Unmeasurable as error:
        return {"fault": str(error)}
    except ManifoldError as error:
        return {"fault": f"A mesh could not be measured ({error})"}


class Solid:
    """One body, however often it is placed."""

    def __init__(self, body: Body, measurements: Measurements) -> None:
        self.body = body
        self.form = Form.of(body.key, body.mesh)
        self._measurements = measurements

    @cached_property
    def surfaces(self) -> Surfaces:
        def survey() -> Any:
            from . import kernel

            return kernel.survey(self.body.solid)

        return Surfaces.read(self._measurements.recall(survey, "survey", self.body.key))


@dataclass(frozen=True, eq=False)
class Item:
    """An instance, ready to measure."""

    name: str
    solid: Solid
    placed: Placed


class Scene:
    def __init__(self, memo: Memo | None = None) -> None:
        self.items: dict[str, Item] = {}
        self.measurements = Measurements(memo)
        self._solids: dict[str, Solid] = {}

    def add(self, part: str, body: Body, places: Iterable[tuple[str, Floats]], log: Log) -> None:
        """Place the instances of one part, unless its mesh is of no use; that fails by name."""
        with log.about("solid", part) as subject:
            leak = self.measurements.recall(lambda: meshes.leak(body.mesh), "leak", body.key)
            if not subject.count(CLOSED, leak):
                return
        solid = self._solids.setdefault(body.key, Solid(body, self.measurements))
        for name, matrix in places:
            self.items[name] = Item(name, solid, Placed(solid.form, matrix))

    def close(self) -> None:
        """Let the meshes that were made for measuring be freed with it."""
        for solid in self._solids.values():
            solid.form.forget()

    def __getitem__(self, name: str) -> Item:
        if name not in self.items:
            raise Unmeasurable(f"There is no instance {name!r} with a closed mesh")
        return self.items[name]

    def near(self, box: Floats, reach: float) -> list[Item]:
        """The items whose boxes come within reach of a box. Call it once all have been added."""
        items, (low, high) = list(self.items.values()), self._boxes
        close = ((low <= box[1] + reach) & (high >= box[0] - reach)).all(axis=1)
        return list(compress(items, close.tolist()))

    @cached_property
    def size(self) -> float:
        """More than its diagonal, and a power of two, so that a small change leaves it the same."""
        low, high = self._boxes
        return 2.0 ** math.ceil(math.log2(np.linalg.norm(high.max(axis=0) - low.min(axis=0))))

    @cached_property
    def _boxes(self) -> Floats:
        return np.array([item.placed.box for item in self.items.values()]).transpose(1, 0, 2)

    def measure(
        self,
        how: Callable[..., Any],
        a: Placed,
        b: Placed,
        *settings: object,
        reach: float | None = None,
    ) -> Any:
        """`how(a's form, b's form, b's matrix in a's frame, *settings)`, as JSON.

        Give `reach` if a result that is a single value, or None, depends only on what each form
        has within that distance of the other. It then outlasts a change elsewhere on the larger.
        """
        b_in_a = relative(a, b)
        what = how.__name__, b_in_a.tobytes(), settings
        found: list[Any] = []

        def result() -> Any:
            if not found:
                found.append(how(a.form, b.form, b_in_a, *settings))
            return found[0]

        def single() -> list[Any]:
            with suppress(Unmeasurable, ManifoldError):
                return [] if isinstance(result(), tuple) else [result()]
            return []

        def measure() -> Any:
            if reach is None or max(a.form.size, b.form.size) < _LARGE:
                return result()
            shared = self.measurements.recall(single, *what, *_surroundings(a, b, reach))
            return shared[0] if shared else result()

        return self.measurements.recall(measure, *what, a.form.key, b.form.key)

    def gap(self, a: Placed, b: Placed, reach: float) -> float:
        """The distance between the meshes, or `reach` if that is less."""
        return self.measure(_gap, a, b, reach, reach=reach)

    def meet(self, a: Placed, b: Placed) -> bool:
        return self.measure(_meet, a, b, reach=0)

    def clash(self, a: Placed, b: Placed) -> tuple[float, float, Floats] | None:
        """The volume, thickness and place of what the meshes share."""
        found = self.measure(_clash, a, b)
        return found and (found[0], found[1], apply(a.matrix, np.array(found[2])))


def relative(a: Placed, b: Placed) -> Floats:
    """The matrix of `b` in the frame of `a`, rounded so that like pairs are measured once."""
    return np.rint(a.inverse @ b.matrix * _SCALES) / _SCALES + 0.0


def _surroundings(a: Placed, b: Placed, reach: float) -> tuple[str, ...]:
    """The two forms' keys, with that of the larger narrowed to where the other is."""
    if a.form.size < b.form.size:
        return _surroundings(b, a, reach)[::-1]
    matrix, (low, high) = relative(a, b), b.form.beyond
    turn = matrix[:3, :3]
    region = Region.around(turn @ b.form.outline.T + matrix[:3, 3:], int(abs(turn[:, 2]).argmax()))
    middle, half = turn @ (low + high) / 2, abs(turn) @ (high - low) / 2 + reach + _MARGIN
    return a.form.within(region.grown(np.array([middle - half, middle + half]))), b.form.key


def common(a: Form, b: Form, b_in_a: Floats) -> Manifold:
    """What two forms share, in the frame of `a`. Only the smaller is moved."""
    if a.size >= b.size:
        return a.solid ^ b.solid.transform(b_in_a[:3])
    return (b.solid ^ a.solid.transform(inverse(b_in_a)[:3])).transform(b_in_a[:3])


def _gap(a: Form, b: Form, b_in_a: Floats, reach: float) -> float:
    """Without the noise that depends on how a flat face was cut into triangles."""
    if a.size < b.size:
        return _gap(b, a, inverse(b_in_a), reach)
    if a.size >= _LARGE:  # the search is slowest where they touch, which a few corners may show
        corners = b.mesh.vertices[meshes.spread(len(b.mesh.vertices), _PROBES)]
        if max(a.solid.winding_number(apply(b_in_a, corners)), default=0) > 0:
            return 0.0
    gap = a.solid.min_gap(b.solid.transform(b_in_a[:3]), reach)
    return round(gap, 9) if gap < reach else reach


def _meet(a: Form, b: Form, b_in_a: Floats) -> bool:
    return abs(common(a, b, b_in_a).volume()) > SPECK


def _clash(a: Form, b: Form, b_in_a: Floats) -> tuple[float, float, Floats] | None:
    shared = common(a, b, b_in_a)
    return (shared.volume(), *meshes.thickest(shared)) if shared.volume() > SPECK else None


def near(a: Floats, b: Floats, reach: float) -> bool:
    """Whether two boxes come within reach of each other."""
    return bool(np.maximum(a[0] - b[1], b[0] - a[1]).max() <= reach)


def near_pairs(boxes: Sequence[Floats], reach: float) -> Iterator[tuple[int, int]]:
    """The boxes that come within reach of each other, in order, by a sweep along one axis."""
    if not boxes:
        return
    low, high = np.array(boxes).transpose(1, 0, 2)
    axis = np.argmax(np.ptp(low + high, axis=0))
    order = np.argsort(low[:, axis], kind="stable")
    low, high = low[order], high[order] + reach
    pairs = []
    for first, stop in enumerate(np.searchsorted(low[:, axis], high[:, axis], "right")):
        rest = slice(first + 1, stop)
        close = ((low[rest] <= high[first]) & (high[rest] >= low[first])).all(axis=1)
        one = int(order[first])
        pairs += [(min(one, other), max(one, other)) for other in order[rest][close].tolist()]
    yield from sorted(pairs)
