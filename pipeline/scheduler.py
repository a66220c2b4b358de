"""Running tasks: from the cache where possible, and otherwise on the workers, longest first.

A task's key covers its call, its code and the content of the results that it needs. So when a
part is made again and comes out the same, nothing after it is.
"""

import json
import pickle
from collections import deque
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ..calc.catalogue import Contents
from ..calc.errors import BuildError
from .cache import Cache, digest, with_digest
from .recent import Stored
from .sources import Code, Sources, changed_at
from .tasks import Memo, Packed, Result, Task, pack
from .workers import Job, Reply, Workers

Progress = Callable[[str, int, int], None]
"""Takes what is being done, the number of tasks finished, and their total."""

_TIMINGS = digest("timings")
_MOST_TIMINGS = 2000
_HANDOVER = 0.05  # seconds that a result may take to reach the next task, while the cores are busy
_BYTES_PER_SECOND = 200e6  # at which a result comes back and is stored


class Run:
    """Runs `goals` and all that they need, and then gives their results."""

    def __init__(
        self,
        goals: Iterable[Task[Any]],
        cache: Cache,
        sources: Sources,
        workers: Workers,
        catalogues: Mapping[str, Contents] | None = None,
    ) -> None:
        self._catalogues = catalogues or {}
        self._cache, self._sources, self._workers = cache, sources, workers
        self._packed: dict[Task[Any], Packed] = {}  # each after all that it needs
        self._users: dict[Task[Any], list[Task[Any]]] = {}
        for goal in goals:
            self._add(goal)
        self._results: dict[Task[Any], Stored] = {}
        self._known: dict[str, Stored] = {}
        self._awaited: dict[str, list[Task[Any]]] = {}  # equal tasks share one job
        self._queue: list[str] = []
        self._running: dict[int, str] = {}
        self._timings: dict[str, float] = json.loads(cache.get(_TIMINGS) or b"{}")
        self.worked: dict[str, float] = {}
        """The tasks that were not in the cache, with the seconds that each took."""

    def __getitem__(self, task: Task[Result]) -> Result:
        return pickle.loads(self._results[task].data)

    def complete(self, progress: Progress) -> None:
        everything = frozenset().union(*(each.modules for each in self._packed.values()))
        code = self._sources.code(everything)
        self._workers.refresh(changed_at(code.files), code.homes)
        urgency = self._urgency()
        self._settle(task for task, packed in self._packed.items() if not packed.needs)
        try:
            while self._awaited:
                self._workers.start(len(self._queue), self._known.values())
                self._queue.sort(key=lambda key: max(map(urgency.__getitem__, self._awaited[key])))
                while self._queue and self._workers.idle:
                    self._give(self._queue.pop())
                labels = (self._awaited[key][0].label for key in self._running.values())
                progress(", ".join(labels), len(self._results), len(self._packed))
                if not self._cache.patient:
                    self._cache.flush()
                for job, reply in self._workers.collect():
                    self._take(self._running.pop(id(job)), reply)
        finally:
            self._workers.abandon()
            if self.worked:
                others = [each for each in self._timings.items() if each[0] not in self.worked]
                timings = dict(others[-_MOST_TIMINGS:]) | self.worked
                self._cache.put(_TIMINGS, json.dumps(timings).encode())
            if not self._cache.patient:
                self._cache.trim()

    def _add(self, task: Task[Any]) -> None:
        if task in self._packed:
            return
        try:
            packed = pack(task)
        except Exception as error:
            cause = f"its parameters must be plain values, which can be pickled: {error}"
            raise BuildError(f"{task.label}: {cause}") from error
        for need in packed.needs:
            self._add(need)
            self._users[need].append(task)
        self._packed[task], self._users[task] = packed, []

    def _urgency(self) -> dict[Task[Any], float]:
        """The time from the start of each task to the end of the longest chain that needs it."""
        urgency: dict[Task[Any], float] = {}
        for task in reversed(self._packed):
            after = max((_HANDOVER + urgency[user] for user in self._users[task]), default=0.0)
            urgency[task] = self._timings.get(task.label, task.seconds) + after
        return urgency

    def _key(self, task: Task[Any]) -> str:
        packed = self._packed[task]
        code = self._sources.code(packed.modules)
        return digest(
            packed.call,
            code.digest,
            self._rows(code),
            *map(self._sources.content, packed.files),
            *(self._results[need].digest for need in packed.needs),
        )

    def _rows(self, code: Code) -> bytes:
        """The contents of those catalogues that the spec extends and this code can read."""
        named = {file.stem for file in code.files if self._catalogues and file.suffix == ".csv"}
        used = sorted(named.intersection(self._catalogues))
        return pickle.dumps({name: Contents(self._catalogues[name].rows) for name in used})

    def _settle(self, ready: Iterable[Task[Any]]) -> None:
        """Finish the ready tasks whose results are known, and what they free; queue the rest."""
        waiting = deque(ready)
        while waiting:
            task = waiting.popleft()
            key = self._key(task)
            if key in self._awaited:
                self._awaited[key].append(task)
            elif (result := self._known.get(key) or self._cache.fetch(key)) is None:
                self._awaited[key] = [task]
                self._queue.append(key)
            else:
                self._results[task] = self._known[key] = result
                waiting += [user for user in self._users[task] if self._is_ready(user)]

    def _is_ready(self, task: Task[Any]) -> bool:
        return all(need in self._results for need in self._packed[task].needs)

    def _give(self, key: str) -> None:
        task = self._awaited[key][0]
        packed = self._packed[task]
        own_code = self._sources.code(frozenset([task.function.__module__]))
        code = self._sources.code(packed.modules)
        job = Job(
            task.label,
            packed.call,
            [self._results[need] for need in packed.needs],
            Memo(self._cache, digest(own_code.digest, self._rows(own_code))),
            self._rows(code),
            code.homes,
        )
        self._running[id(job)] = key
        self._workers.give(job)

    def _take(self, key: str, reply: Reply) -> None:
        tasks = self._awaited.pop(key)
        self._known[key] = with_digest(reply.result)
        self.worked[tasks[0].label] = reply.seconds + len(reply.result) / _BYTES_PER_SECOND
        if self._ran_as_keyed(self._packed[tasks[0]]):
            for each, data in reply.memo.items():
                self._cache.put_later(each, with_digest(data))
            self._cache.put_later(key, self._known[key])
        self._settle(tasks)

    def _ran_as_keyed(self, packed: Packed) -> bool:
        """False if a file was edited meanwhile: the result may then be of either version."""
        read_at = self._sources.read_at
        code = changed_at(self._sources.code(packed.modules).files)
        return (
            code < min(read_at, self._workers.code_read_at) and changed_at(packed.files) < read_at
        )
