"""Ratings that are kept, since a search repeats some, and the next one under --watch most."""

import io
import pickle
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache, partial, wraps
from typing import Any, ParamSpec, TypeVar

from .catalogue import is_extended

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_KEPT = 128  # results of each function


@dataclass(frozen=True)
class _Call:
    key: bytes
    run: Callable[[], Any] = field(compare=False)


def remembered(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """For a pure function of plain values, whose result nobody changes.

    Calls are told apart by their pickles: 1 equals 1.0, but `results.json` shows the difference.
    """

    @lru_cache(maxsize=_KEPT)
    def result(call: _Call) -> Result:
        return call.run()

    @wraps(function)
    def recall(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
        run = partial(function, *arguments, **named)
        if is_extended():  # the result may then depend on a row of the user's
            return run()
        stream = io.BytesIO()
        pickler = pickle.Pickler(stream)
        pickler.fast = True  # no back-references, which would depend on what is shared in memory
        pickler.dump((arguments, named))
        return result(_Call(stream.getvalue(), run))

    return recall
