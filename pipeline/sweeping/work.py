"""One variant's work: packed where the sweep runs, and done in a worker on any machine.

The spec is read here and travels as it was validated, with its bases, the specs that it refers to
and the user's catalogues inside it. So a worker opens none of those files.
"""

import io
import pickle
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import cloudpickle

from .. import publishing, sources, user_code
from ..cache import Cache
from ..loading import Loaded
from ..outcome import size
from ..recent import Stored
from ..request import Request
from ..workers import Job, Reply, Workers, perform
from .code import our_files, users_modules
from .verdicts import Verdict


@dataclass(frozen=True)
class Work:
    spec: bytes
    files: tuple[str, ...]
    """Those that values in the spec stand for, such as a vendor's STEP file."""
    request: Request | None
    """None to size it and no more."""
    cached: bool
    copies: str = ""
    """On a cluster, the folder of the files that came with it."""

    @classmethod
    def of(cls, loaded: Loaded, request: Request | None, cached: bool) -> "Work":
        stream, files = io.BytesIO(), {}

        class Packer(cloudpickle.Pickler):
            def persistent_id(self, obj: Any) -> Any:
                if not isinstance(obj, Path):
                    return None
                if not obj.is_file():
                    return str(obj)
                return files.setdefault(str(obj.absolute()), len(files))

        Packer(stream).dump(replace(loaded, files=()))
        return cls(stream.getvalue(), tuple(files), request, cached)

    def loaded(self) -> Loaded:
        files = self.files

        class Unpacker(pickle.Unpickler):
            def persistent_load(self, pid: Any) -> Path:
                return Path(files[pid] if isinstance(pid, int) else pid)

        return Unpacker(io.BytesIO(self.spec)).load()


class Done(NamedTuple):
    verdict: bytes
    """Packed, so that the one process that collects them all has little to do."""
    status: str
    files: Mapping[str, bytes] = {}
    traceback: str = ""

    @classmethod
    def of(cls, verdict: Verdict, files: Mapping[str, bytes] = {}, traceback: str = "") -> "Done":
        return cls(verdict.pack(), verdict.status, files, traceback)


Runner = Callable[[Iterator[tuple[int, Work]]], Iterator[tuple[int, Done]]]
"""Takes numbered work as it has room for it, and yields each result as it comes."""


def do(work: Work) -> Done:
    loaded, store = work.loaded(), _cache(work.cached)
    for name in users_modules(loaded.kind) & sys.modules.keys():
        user_code.adopt(Path(sys.modules[name].__file__ or name))
    outcome, used = size(loaded), sources.Sources(store)
    files, manifest = {}, ""
    if work.request:
        outcome = replace(outcome, request=work.request)
        if outcome.needs_model:
            from ..modelling import model

            outcome = model(outcome, store, used, _InPlace(), lambda *_: None)
        files = outcome.files()
        manifest = publishing.checksum(publishing.manifest(files))
    read = {
        str(file): content
        for file, content in (used.files | user_code.files_read()).items()
        if not (file in our_files() or (work.copies and file.is_relative_to(work.copies)))
    }
    named = tuple(step for step in outcome.sheet.steps if step.name)  # the rest only take time
    record = replace(outcome, sheet=replace(outcome.sheet, steps=named)).results()
    verdict = Verdict.of(record, outcome.fit_checks)
    return Done.of(replace(verdict, manifest=manifest, read=read), files)


@cache
def _cache(cached: bool) -> Cache:
    return Cache.usual() if cached else Cache(None)


class _InPlace(Workers):
    """Does a build's tasks in this process, since the other variants fill the other cores."""

    def __init__(self) -> None:
        super().__init__(1)
        self.code_read_at = sources.STARTED
        self._job: Job | None = None

    @property
    def idle(self) -> int:
        return int(self._job is None)

    def start(self, wanted: int, known: Iterable[Stored] = ()) -> None:
        pass

    def refresh(self, changed_at: float, homes: Mapping[str, str]) -> None:
        pass

    def give(self, job: Job) -> None:
        self._job = job

    def collect(self) -> Iterator[tuple[Job, Reply]]:
        job, self._job = self._job, None
        if job:
            yield job, perform(job).checked(job.label)
