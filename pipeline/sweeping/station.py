"""What runs on a Dask worker. It hands each variant to a process of its own, as a local sweep does.

So a crash or a hang gives the same row in both, and no user's module stays in the Dask worker.
"""

import pickle
import threading
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ...calc.errors import BuildError
from ..recent import Stored
from .pool import Pool
from .work import Done, Work

_IDLE = 30.0  # seconds for which a process waits for another variant of its sweep

_LOCK = threading.Lock()
_waiting: list["_Station"] = []


class Parcel(NamedTuple):
    """All that a variant needs besides mechwright itself."""

    sweep: str
    work: Work
    kernel: bool
    files: Mapping[str, bytes]
    """By relative paths, which keep the files' places among each other."""
    homes: Mapping[str, str]


class _Station:
    def __init__(self, parcel: Parcel, scratch: str) -> None:
        self.sweep = parcel.sweep
        self.folder = TemporaryDirectory(prefix="mechwright-", dir=scratch)
        homes = {name: self._path(file) for name, file in parcel.homes.items()}
        self.pool = _SharingPool(1, homes, kernel=parcel.kernel, may_fork=False)
        self.timer: threading.Timer | None = None

    def do(self, parcel: Parcel) -> Done:
        for name, content in parcel.files.items():
            if not (path := Path(self._path(name))).exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_bytes(content)
        files = tuple(map(self._path, parcel.work.files))
        work = replace(parcel.work, files=files, copies=self.folder.name)
        [(_, done)] = self.pool.run(iter([(0, work)]))
        return done

    def close(self) -> None:
        self.pool.close()
        self.folder.cleanup()

    def _path(self, name: str) -> str:
        return str(Path(self.folder.name, *PurePosixPath(name).parts))


class _SharingPool(Pool):
    def start(self, wanted: int, known: Iterable[Stored] = ()) -> None:
        with _LOCK:  # starting a process sets aside `__main__`, which all threads share
            super().start(wanted, known)


def serve(packed: bytes, scratch: str) -> bytes:
    """A pickled `Parcel` in, and a pickled `Done` out; or the message, if no process can start."""
    parcel: Parcel = pickle.loads(packed)
    station = _take(parcel.sweep) or _Station(parcel, scratch)
    try:
        done = station.do(parcel)
    except BaseException as error:
        station.close()
        if isinstance(error, BuildError):
            return pickle.dumps(str(error))
        raise
    with _LOCK:
        station.timer = threading.Timer(_IDLE, _retire, [station])
        station.timer.daemon = True
        station.timer.start()
        _waiting.append(station)
    return pickle.dumps(done)


def _take(sweep: str) -> _Station | None:
    with _LOCK:
        station = next((each for each in _waiting if each.sweep == sweep), None)
        if station and station.timer:
            station.timer.cancel()
            _waiting.remove(station)
        return station


def _retire(station: _Station) -> None:
    with _LOCK:
        if station not in _waiting:
            return
        _waiting.remove(station)
    station.close()
