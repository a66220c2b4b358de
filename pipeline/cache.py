"""A store of bytes by key, which any number of processes may use at once.

Nothing depends on it: an entry that is missing, damaged or cannot be written is worked out again.
"""

import hashlib
import math
import os
import re
import time
from contextlib import suppress
from io import BufferedWriter, FileIO
from pathlib import Path
from typing import NamedTuple

from ..calc.errors import Problem, SpecError
from .recent import Recent, Stored

FOLDER_VARIABLE = "MECHWRIGHT_CACHE"
LIMIT_VARIABLE = "MECHWRIGHT_CACHE_MB"
DEFAULT_LIMIT_MB = 2000
MB = 1_000_000

_KEPT = 0.8  # of the limit, after trimming, so that it is not needed after every build
_BLOCK = 4096  # the least that a file takes on disk
_SEAL = hashlib.sha256().digest_size
_OURS = re.compile(r"[0-9a-f]{64}(\.\w+\.tmp)?")  # nothing else in the folder is ever deleted


def digest(*pieces: str | bytes) -> str:
    """A hash of the pieces, and of where each ends."""
    total = hashlib.sha256()
    for piece in pieces:
        data = piece.encode("utf-8", "surrogatepass") if isinstance(piece, str) else piece
        total.update(len(data).to_bytes(8, "little"))
        total.update(data)
    return total.hexdigest()


def setting(variable: str, default: float, unit: str) -> float:
    """A number above zero from the environment."""
    text = os.environ.get(variable) or str(default)
    with suppress(ValueError):
        if 0 < float(text) < 1e9:
            return float(text)
    fix = f"Give a number of {unit}, such as {default:g}"
    raise SpecError(Problem(variable, f"{text!r} is not a number between 0 and 10^9", fix))


class Entry(NamedTuple):
    used: float
    size: int
    path: Path


def with_digest(data: bytes) -> Stored:
    return Stored(data, digest(data))


class Cache:
    """With no folder, it holds nothing."""

    def __init__(self, folder: Path | None, limit: int = DEFAULT_LIMIT_MB * MB) -> None:
        self.folder = folder
        self.limit = limit
        self.trouble = ""
        """Why an entry could not be written, if one could not."""
        self.memory = Recent(0)
        """The entries used last, which need not be read and checked again."""
        self.patient = False
        """Its owner calls `trim` when it has time, and a build need not."""
        self._waiting: dict[str, Stored] = {}
        self._added = 0

    def __reduce__(self) -> tuple[object, ...]:
        return Cache, (self.folder, self.limit)

    @classmethod
    def usual(cls) -> "Cache":
        folder = os.environ.get(FOLDER_VARIABLE)
        if not folder:
            import platformdirs

            folder = platformdirs.user_cache_dir("mechwright", appauthor=False)
        limit = setting(LIMIT_VARIABLE, DEFAULT_LIMIT_MB, "megabytes")
        return cls(Path(folder).expanduser().absolute(), int(limit * MB))

    def get(self, key: str) -> bytes | None:
        stored = self.fetch(key)
        return stored and stored.data

    def put(self, key: str, data: bytes) -> None:
        if self.folder:
            self.memory.put(key, stored := with_digest(data))
            self._write(key, stored)

    def put_later(self, key: str, stored: Stored) -> None:
        """Other processes see it after `flush`."""
        if self.folder:
            self.memory.put(key, stored)
            self._waiting[key] = stored

    def flush(self, seconds: float = math.inf) -> bool:
        """Write the entries that wait, for about that long. Returns whether any are left."""
        end = time.monotonic() + seconds
        while self._waiting and time.monotonic() < end:
            self._write(*self._waiting.popitem())
        return bool(self._waiting)

    def fetch(self, key: str) -> Stored | None:
        if self.folder is None:
            return None
        path = self._path(key)
        if not (stored := self.memory.get(key) or self._waiting.get(key)):
            try:
                with FileIO(path) as file:
                    seal, stored = file.read(_SEAL), with_digest(file.readall())
            except OSError:
                return None
            if seal != _seal(key, stored):
                return None
        with suppress(OSError):
            os.utime(path)  # trimming drops those that have gone unused for longest
        self.memory.put(key, stored)
        return stored

    def _write(self, key: str, stored: Stored) -> None:
        path = self._path(key)
        draft = f"{path}.{os.urandom(6).hex()}.tmp"
        try:
            with self._create(draft) as file:
                file.writelines((_seal(key, stored), stored.data))
            os.replace(draft, path)  # noqa: PTH105
            self._added += max(len(stored.data), _BLOCK)
        except OSError as error:
            self.trouble = f"The cache in {self.folder} cannot be written: {error.strerror}"
            with suppress(OSError):
                Path(draft).unlink()

    def _path(self, key: str) -> str:
        """As text, since to make a `Path` takes longer than to read or write most entries."""
        return f"{self.folder}/entries/{key[:2]}/{key}"

    @staticmethod
    def _create(path: str) -> BufferedWriter:
        try:
            return BufferedWriter(FileIO(path, "w"))
        except FileNotFoundError:
            folder = Path(path).parent
            # Entries are pickles, which run as code, so only their owner may write them.
            folder.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            folder.mkdir(exist_ok=True)
            return BufferedWriter(FileIO(path, "w"))

    def entries(self) -> list[Entry]:
        found = []
        for path in self.folder.glob("entries/??/*") if self.folder else ():
            if _OURS.fullmatch(path.name):
                with suppress(OSError):
                    status = path.stat()
                    found.append(Entry(status.st_mtime, max(status.st_size, _BLOCK), path))
        return found

    def trim(self) -> None:
        """Flush, and keep to the limit. A running total saves measuring every entry each time."""
        if self.folder is None:
            return
        self.flush()
        tally = self.folder / "entries" / "size"
        try:
            size = int(tally.read_text("ascii")) + self._added
        except (OSError, ValueError):
            size = None
        if size is None or size > self.limit:
            entries = sorted(self.entries(), reverse=True)
            size = sum(entry.size for entry in entries)
            goal = _KEPT * self.limit if size > self.limit else size
            while size > goal:
                oldest = entries.pop()
                size -= oldest.size
                with suppress(OSError):
                    oldest.path.unlink()
        self._added = 0
        with suppress(OSError):
            tally.write_text(str(size), "ascii")

    def clear(self) -> None:
        for entry in self.entries():
            entry.path.unlink(missing_ok=True)
        if self.folder:
            (self.folder / "entries" / "size").unlink(missing_ok=True)


def _seal(key: str, stored: Stored) -> bytes:
    return bytes.fromhex(digest(key, stored.digest))
