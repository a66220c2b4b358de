"""Processes that run tasks, so that a crash or a hang in the kernel ends only one of them.

A worker is forked where that is safe, and then starts with the kernel already loaded. Otherwise
it is spawned, without running the user's script again.
"""

import faulthandler
import multiprocessing
import os
import pickle
import signal
import sys
import time
import traceback
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from importlib.machinery import ModuleSpec
from multiprocessing.connection import wait
from pathlib import Path
from types import ModuleType
from typing import Any, Self

from ..calc.catalogue import using
from ..calc.errors import BuildError, Problem, SpecError
from . import sources
from .cache import MB, setting
from .kernel import collect_seldom, defer_vtk, load_kernel, use_one_thread
from .recent import Recent, Stored
from .tasks import Memo, call
from .user_code import module_spec

TIMEOUT_VARIABLE = "MECHWRIGHT_TIMEOUT"
DEFAULT_TIMEOUT = 600.0  # seconds for one task

_MOST_SPAWNED = 8  # by default: each holds its own copy of the kernel, half a gigabyte
_START_UP = 0.01  # seconds that pass, at least, before a new Python reads any source
_GRACE = 5.0  # seconds for a process to end
_HELD = 64 * MB  # of the results that a worker was given, which it then is not sent again


@dataclass(frozen=True)
class Job:
    label: str
    call: bytes
    needs: list[Stored]
    memo: Memo
    catalogues: bytes
    homes: Mapping[str, str]
    path: list[str] = field(default_factory=lambda: [str(Path(p).absolute()) for p in sys.path])


@dataclass(frozen=True)
class Reply:
    result: bytes = b""
    memo: dict[str, bytes] = field(default_factory=dict)
    seconds: float = 0.0
    error: str = ""
    traceback: str = ""
    problems: tuple[Problem, ...] = ()

    def checked(self, label: str) -> "Reply":
        """Raises what went wrong, if anything did."""
        if self.problems:
            raise SpecError(*self.problems)
        if self.error:
            error = BuildError(f"{label}: {self.error}" if label else self.error)
            error.add_note(self.traceback)
            raise error
        return self


@dataclass
class _Worker:
    process: Any
    connection: Any
    held: Recent
    """The twin of its own."""
    ready: bool = False
    job: Job | None = None
    since: float = 0.0


def cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def fork_is_safe() -> bool:
    """A forked child has none of its parent's threads, and would wait for them for ever."""
    with suppress(OSError):
        return sys.platform == "linux" and len(list(Path("/proc/self/task").iterdir())) == 1
    return False


class Workers:
    """Up to `count` processes, started as they are needed and kept until `close`."""

    def __init__(
        self, count: int | None = None, *, may_fork: bool = False, kernel: bool = True
    ) -> None:
        self._kernel = kernel
        self._may_fork = may_fork and fork_is_safe()
        self.code_read_at = sources.STARTED if self._may_fork else time.time() + _START_UP
        """No worker runs a source file as it was before this time."""
        self._timeout = setting(TIMEOUT_VARIABLE, DEFAULT_TIMEOUT, "seconds")
        self._workers: list[_Worker] = []
        self._homes: dict[str, str] = {}
        self.resize(count)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def forks(self) -> bool:
        return self._may_fork and fork_is_safe()

    @property
    def idle(self) -> int:
        return sum(worker.ready and not worker.job for worker in self._workers)

    def resize(self, count: int | None) -> None:
        self.count = count or (cores() if self._may_fork else min(cores(), _MOST_SPAWNED))
        for worker in self._workers[self.count :]:
            self._end(worker)

    def start(self, wanted: int, known: Iterable[Stored] = ()) -> None:
        """See that `wanted` more jobs could begin, within the count. A fork inherits `known`."""
        free = sum(not worker.job for worker in self._workers)
        for _ in range(min(wanted - free, self.count - len(self._workers))):
            self._workers.append(self._new(known))

    def refresh(self, changed_at: float, homes: Mapping[str, str]) -> None:
        """Before a run: drop the workers that have died, or that may hold other code."""
        moved = any(self._homes.get(name, file) != file for name, file in homes.items())
        if moved or changed_at > self.code_read_at:
            self.close()
            self._may_fork, self.code_read_at = False, time.time() + _START_UP
        self._homes.update(homes)
        for worker in [each for each in self._workers if not each.process.is_alive()]:
            self._end(worker)

    def give(self, job: Job) -> None:
        worker = next(each for each in self._workers if each.ready and not each.job)
        worker.job, worker.since = job, time.monotonic()
        with suppress(OSError):  # if it has died, `collect` will say so
            worker.connection.send(replace(job, needs=_abridged(job.needs, worker.held)))

    def collect(self) -> Iterator[tuple[Job, Reply]]:
        """Wait until a worker has started or finished. Raises `BuildError` if one has failed."""
        for worker, job, reply in self._heard():
            if worker.connection.closed:
                raise BuildError(reply.error)
            if reply.error and not job:
                self._end(worker)
            reply.checked(job.label if job else "")
            if job:
                yield job, reply

    def _heard(self) -> Iterator[tuple[_Worker, Job | None, Reply]]:
        """Wait for replies. A worker that has died is ended, and its reply says how it died."""
        waiting = {w.connection: w for w in self._workers if w.job or not w.ready}
        ready: list[Any] = wait(list(waiting))
        for connection in ready:
            worker = waiting[connection]
            try:
                reply = replace(connection.recv(), result=connection.recv_bytes())
            except (EOFError, OSError):
                reply = Reply(error=self._obituary(worker))
            job, worker.job, worker.ready = worker.job, None, True
            yield worker, job, reply

    def abandon(self) -> None:
        """End the workers that are still busy with a run that has failed."""
        for worker in [each for each in self._workers if each.job]:
            self._end(worker)

    def close(self) -> None:
        for worker in self._workers:
            worker.process.kill()
        for worker in list(self._workers):
            self._end(worker)
        self._homes.clear()

    def _end(self, worker: _Worker) -> None:
        worker.process.kill()
        worker.process.join(_GRACE)
        worker.connection.close()
        self._workers.remove(worker)

    def _new(self, known: Iterable[Stored]) -> _Worker:
        method = "fork" if self.forks else "spawn"
        if method == "fork" and self._kernel:
            load_kernel()
        context: Any = multiprocessing.get_context(method)
        ours, theirs = context.Pipe()
        inherited = [ours, *(w.connection for w in self._workers)] if method == "fork" else []
        held = Recent(_HELD)
        for each in known if method == "fork" else ():
            held.put(each.digest, each)
        arguments = theirs, inherited, held, self._timeout, self._kernel
        process = context.Process(target=_serve, args=arguments, daemon=True)
        with _as_a_new_program():
            process.start()
        theirs.close()
        return _Worker(process, ours, held)

    def _obituary(self, worker: _Worker) -> str:
        worker.process.join(_GRACE)
        code = worker.process.exitcode
        self._end(worker)
        if worker.job and time.monotonic() - worker.since >= self._timeout:
            return (
                f"{worker.job.label}: no result after {self._timeout:g} s, so it was stopped. "
                f"If it is only slow, set {TIMEOUT_VARIABLE} to more seconds"
            )
        how = {-each: each.name for each in signal.Signals}.get(code, f"exit code {code}")
        what = "was killed, perhaps for lack of memory" if how == "SIGKILL" else "crashed"
        label = worker.job.label if worker.job else "Loading the CAD kernel"
        return f"{label}: the worker process {what} ({how})"


@contextmanager
def _as_a_new_program() -> Iterator[None]:
    """Keep `multiprocessing` from running the user's script again, which may have no guard.

    It also refuses children to the workers of other pools, lest they be orphaned; ours end by
    themselves when their connection closes.
    """
    main, current = sys.modules["__main__"], multiprocessing.current_process()
    daemon = current.daemon
    sys.modules["__main__"], current.daemon = ModuleType("__main__"), False
    try:
        yield
    finally:
        sys.modules["__main__"], current.daemon = main, daemon


class _Homes:
    """Imports a user's modules from the files that the main process has them from."""

    def __init__(self) -> None:
        self.files: dict[str, str] = {}

    def find_spec(self, name: str, *_: Any) -> ModuleSpec | None:
        file = self.files.get(name)
        return module_spec(name, file) if file else None


def _abridged(needs: list[Stored], held: Recent) -> list[Stored]:
    """Without the data that the worker holds."""
    sent = [each._replace(data=b"") if held.get(each.digest) else each for each in needs]
    _restored(sent, held)
    return sent


def _restored(sent: list[Stored], held: Recent) -> list[Stored]:
    needs = [held.get(each.digest) or each for each in sent]
    for each in needs:
        held.put(each.digest, each)
    return needs


def _answer(connection: Any, reply: Reply) -> None:
    """The result goes apart, since a pickle would copy it at both ends."""
    connection.send(replace(reply, result=b""))
    connection.send_bytes(reply.result)


def _serve(
    connection: Any, inherited: list[Any], held: Recent, timeout: float, kernel: bool
) -> None:
    """A worker's life. It ends when the main process does, however that ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    for each in inherited:
        each.close()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    homes: Any = _Homes()
    sys.meta_path.insert(0, homes)
    with suppress(EOFError, OSError), Path(os.devnull).open("w") as nowhere:
        try:
            if kernel:
                defer_vtk()
                load_kernel()
                use_one_thread()
        except BuildError as error:
            _answer(connection, _failure(error))
            return
        collect_seldom()
        _answer(connection, Reply())
        while True:
            job: Job = connection.recv()
            sys.path[:] = job.path
            homes.files.update(job.homes)
            # This watchdog needs neither the interpreter's lock nor a living parent.
            faulthandler.dump_traceback_later(timeout, file=nowhere, exit=True)
            reply = perform(replace(job, needs=_restored(job.needs, held)))
            faulthandler.cancel_dump_traceback_later()
            _answer(connection, reply)


def perform(job: Job) -> Reply:
    began = time.process_time()
    try:
        with using(pickle.loads(job.catalogues)):
            result = call(job.call, [each.data for each in job.needs], job.memo)
    except SpecError as error:
        return Reply(problems=error.problems)
    except Exception as error:
        return _failure(error)
    finally:
        with suppress(AttributeError, OSError):
            sys.stdout.flush()  # what a generator printed, since a worker is ended abruptly
    return Reply(result, job.memo.new, time.process_time() - began)


def _failure(error: Exception) -> Reply:
    text = str(error) if isinstance(error, BuildError) else f"{type(error).__name__}: {error}"
    return Reply(error=text, traceback=traceback.format_exc())
