"""A call to a pure function, in a form that can be hashed and sent to another process."""

import io
import json
import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any, Generic, TypeVar

import cloudpickle

from .cache import Cache, digest

Result = TypeVar("Result")
PROTOCOL = 5


class Task(Generic[Result]):
    """`function(*arguments)`, whose result must follow from its arguments and its code alone.

    Anywhere among the arguments, a `Task` stands for its result, a `Path` for a file whose content
    matters, and the class `Memo` for a memo of the function's own.
    """

    def __init__(
        self, label: str, function: Callable[..., Result], *arguments: Any, seconds: float = 0.05
    ) -> None:
        self.label = label
        """What progress and errors call it."""
        self.function = function
        self.arguments = arguments
        self.seconds = seconds
        """A guess, used until it has been timed once."""

    def attribute(self, name: str) -> Any:
        """Stands for that attribute of the result."""
        return _Attribute(self, name)


@dataclass(frozen=True)
class _Attribute:
    task: Task[Any]
    name: str

    def __reduce__(self) -> tuple[Any, ...]:
        return getattr, (self.task, self.name)


class Memo:
    """Pieces of one task's work, as JSON, kept for later runs of the same code."""

    def __init__(self, cache: Cache, salt: str) -> None:
        self._cache = cache
        self._salt = salt
        self.new: dict[str, bytes] = {}
        """Entries for the scheduler to store."""

    def get(self, key: str) -> Any:
        salted = digest("memo", self._salt, key)
        data = self.new.get(salted) or self._cache.get(salted)
        return None if data is None else json.loads(data)

    def put(self, key: str, value: Any) -> None:
        self.new[digest("memo", self._salt, key)] = json.dumps(value).encode()


@dataclass(frozen=True)
class Packed:
    call: bytes
    """Equal calls give equal bytes."""
    needs: tuple[Task[Any], ...]
    modules: frozenset[str]
    """Those that define the function, and the classes and functions among its arguments."""
    files: tuple[Path, ...]


def pack(task: Task[Any]) -> Packed:
    try:
        return _Packer(plain=True).pack(task)
    except (_NotPlain, ValueError, RecursionError, pickle.PicklingError):
        return _Packer(plain=False).pack(task)


def call(packed: bytes, needs: Sequence[bytes], memo: Memo) -> bytes:
    """Run a packed call on the pickled results that it needs, and pickle its own."""
    supplies = {None: memo, **dict(enumerate(map(pickle.loads, needs)))}
    function, arguments = _Unpacker(packed, supplies).load()
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, PROTOCOL)
    pickler.fast = True  # so that equal results give equal bytes, and equal keys downstream
    pickler.dump(function(*arguments))
    return stream.getvalue()


def _supplied(index: int | None) -> Any:
    """Marks, in a pickle, the place of a needed result or of the memo."""
    raise pickle.UnpicklingError("only `call` can unpack a task")


class _Unpacker(pickle.Unpickler):
    def __init__(self, packed: bytes, supplies: dict[int | None, Any]) -> None:
        super().__init__(io.BytesIO(packed))
        self._supplies = supplies

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == (__name__, _supplied.__name__):
            return self._supplies.__getitem__
        return super().find_class(module, name)

    def persistent_load(self, pid: Any) -> Any:
        frozen, members = pid
        return frozenset(members) if frozen else set(members)


_SPECIAL = Task, Path, ModuleType, type, FunctionType


class _NotPlain(Exception):
    """A class or function cannot be imported by name, so its code must travel with it."""


class _Packer(cloudpickle.Pickler):
    def __init__(self, *, plain: bool) -> None:
        self._stream = io.BytesIO()
        super().__init__(self._stream, PROTOCOL)
        self.fast = plain  # no back-references, which would depend on what is shared in memory
        self._needs: dict[Task[Any], int] = {}
        self._modules: set[str] = set()
        self._named: set[int] = set()  # the classes and functions that can be imported
        self._files: list[Path] = []

    def pack(self, task: Task[Any]) -> Packed:
        self.dump((task.function, task.arguments))
        return Packed(
            self._stream.getvalue(),
            tuple(self._needs),
            frozenset(self._modules - {__name__}),
            tuple(self._files),
        )

    def persistent_id(self, obj: Any) -> Any:
        """Sets go in order, since their own order differs from one process to the next."""
        if self.fast and type(obj) in (set, frozenset):
            return type(obj) is frozenset, sorted(obj, key=repr)
        return None

    def reducer_override(self, obj: Any) -> Any:
        if not isinstance(obj, _SPECIAL):
            return NotImplemented
        if isinstance(obj, Task):
            return _supplied, (self._needs.setdefault(obj, len(self._needs)),)
        if obj is Memo:
            return _supplied, (None,)
        if isinstance(obj, Path):
            self._files.append(obj.absolute())
            return Path, (str(obj.absolute()),)
        if isinstance(obj, ModuleType):
            self._modules.add(obj.__name__)
        elif id(obj) not in self._named:
            self._modules.add(obj.__module__)
            if (by_value := super().reducer_override(obj)) is not NotImplemented:
                if self.fast:
                    raise _NotPlain
                return by_value
            self._named.add(id(obj))
        return NotImplemented
