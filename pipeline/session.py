"""The command `build`: several specs, once or at every change."""

from __future__ import annotations

import json
import time
import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ..calc.errors import BuildError, Problem, SpecError
from ..exports import results
from . import plugins, summary
from .cache import Cache
from .changes import compare
from .kernel import load_kernel
from .loading import LoadError, load
from .outcome import Outcome, size
from .publishing import Published, publish
from .request import Request
from .sources import STARTED, TICK, Sources, changed_at, is_shipped, loaded_modules
from .terminal import Terminal
from .unchanged import Stamp, Standing
from .user_code import PREFIX

if TYPE_CHECKING:
    from .workers import Workers

PASSED, FAILED, BAD_INPUT, BROKEN = range(4)


@dataclass
class Session:
    """One run of the program. `status` is its exit code so far."""

    terminal: Terminal
    debug: bool = False
    jobs: int | None = None
    cached: bool = True
    status: int = PASSED
    request: Request = field(default_factory=Request)
    plugins: tuple[Path, ...] = ()

    def __post_init__(self) -> None:
        self.files: set[Path] = set()
        """Those that the specs of the last build drew on, or looked for."""
        self._cache: Cache | None = None
        self._workers: Workers | None = None
        self._sources: Sources | None = None

    @property
    def cache(self) -> Cache:
        self._cache = self._cache or (Cache.usual() if self.cached else Cache(None))
        return self._cache

    @property
    def workers(self) -> Workers:
        from .workers import Workers

        self._workers = self._workers or Workers(self.jobs, may_fork=True)
        return self._workers

    def warm_up(self) -> None:
        """Have every worker ready, once a spec has needed any."""
        if self._workers:
            with suppress(BuildError):  # the next build that needs the kernel will say why
                if self._workers.forks:
                    load_kernel()
                    from .outputs import preload

                    preload()
                self._workers.start(self._workers.count, self.cache.memory)

    def close(self) -> None:
        if self._workers:
            self._workers.close()
        if self._cache:
            if self._cache.patient:
                self._cache.trim()
            if self._cache.trouble:
                self.terminal.complain(self._cache.trouble, "yellow")

    @contextmanager
    def reporting(self, subject: object = "") -> Iterator[None]:
        """Turn an error into its message and its exit code."""
        try:
            yield
        except BrokenPipeError:
            raise
        except Exception as error:
            if self.debug:
                self.terminal.complain(traceback.format_exc(), "")
            prefix = f"{subject}: " if subject else ""
            if isinstance(error, SpecError):
                self.terminal.complain(str(error))
            elif isinstance(error, BuildError):
                self.terminal.complain(f"{prefix}{error}")
            else:
                hint = "" if self.debug else "\n    Run it again with --debug for the traceback."
                cause = f"{type(error).__name__}: {error}"
                self.terminal.complain(f"{prefix}internal error: {cause}{hint}")
            self.status = max(self.status, BAD_INPUT if isinstance(error, SpecError) else BROKEN)

    def size(self, spec: Path, overrides: Sequence[str]) -> Outcome:
        try:
            loaded = load(spec, overrides)
        except LoadError as error:
            self.files.update(error.files)
            raise
        self.files.update(loaded.files)
        self.terminal.progress(loaded.name, "sizing")
        return size(loaded)

    def model(
        self, sized: Outcome, sources: Sources, writers: Sequence[str] | None = None
    ) -> Outcome:
        if not sized.needs_model:
            return sized
        from .modelling import model

        progress = partial(self.terminal.progress, sized.name)
        return model(sized, self.cache, sources, self.workers, progress, writers)

    def conclude(self, record: results.Results) -> None:
        summary.show_verdict(self.terminal, record)
        self.status = max(self.status, PASSED if record["status"] == "pass" else FAILED)

    def build(
        self, specs: Sequence[Path], out: Path, overrides: Sequence[str], *, once: bool = True
    ) -> None:
        """Every spec is read and sized before any folder is touched."""
        self.status, self.files = PASSED, {spec.absolute() for spec in specs}
        request = replace(self.request)  # which has yet to read its prices
        self.files.update(request.files, map(Path.absolute, self.plugins))
        asked = overrides, out, self.cache, request, self.plugins
        stamps = [Stamp(spec, *asked) if once else None for spec in specs]
        standing = [stamp and stamp.standing() for stamp in stamps]
        if self.plugins and not all(standing):
            with self.reporting():
                self._load_plugins()
            if self.status != PASSED:
                return
        work: list[tuple[Path, Stamp | None, Standing | Outcome]] = []
        for spec, stamp, state in zip(specs, stamps, standing, strict=True):
            with self.reporting(spec):
                work.append((spec, stamp, state or self.size(spec, overrides)))
        with self.reporting():
            _require_room(out, [(spec, state.name) for spec, _, state in work])
        if not all(isinstance(state, Standing) for _, _, state in work) or self.status != PASSED:
            with self.reporting(request.prices):
                _ = request.price_list  # so that its faults show with those of the specs
        if self.status != PASSED:
            return
        for spec, stamp, state in work:
            with self.reporting(spec):
                if isinstance(state, Standing):
                    self._show(out / state.name, state.files, None)
                else:
                    self._finish(replace(state, request=request), out / state.name, stamp)

    def _load_plugins(self) -> None:
        """After an edit, workers are forked anew: spawning them would load the kernel again."""
        began, before = time.time() - TICK, plugins.modules()
        plugins.load(self.plugins)
        edited = changed_at(plugins.files()) > STARTED and plugins.modules() != before
        if edited and self.workers.forks and not self._runs_old_code():
            self.workers.close()
            self.workers.code_read_at = began

    def _runs_old_code(self) -> bool:
        """Or old tables. Plug-in files do not count, since they are run again."""
        names = frozenset(name for name, _ in loaded_modules() if not name.startswith(PREFIX))
        return changed_at(Sources(self.cache).code(names).files) > STARTED

    def _finish(self, sized: Outcome, folder: Path, stamp: Stamp | None) -> None:
        sources = self._sources = self._sources.renewed() if self._sources else Sources(self.cache)
        try:
            files = self.model(sized, sources).files()
        finally:
            data = (file for file in sources.files if file.suffix != ".py")
            self.files.update(file for file in data if not is_shipped(file))
        published = publish(folder, files)
        if stamp:
            stamp.save(sized.name, (*sized.loaded.files, *sized.request.files), sources, files)
            self.cache.trim()
        self._show(folder, files, published)

    def _show(self, folder: Path, files: dict[str, bytes], published: Published | None) -> None:
        record = json.loads(files[results.FILE])
        summary.show_heading(self.terminal, record)
        summary.show_results(self.terminal, record)
        if published and published.previous:
            # What was there may be damaged, edited or of another format: then there is no baseline.
            with suppress(SpecError):
                previous = results.parse(published.previous, folder / results.FILE)
                summary.show_changes(self.terminal, compare(previous, record))
        if cost := record.get("cost"):
            self.terminal.table("Costs", [(cost["message"],)])
        summary.show_files(self.terminal, folder, files, published or Published())
        if not (published and (published.written or published.removed)):
            self.terminal.line("  Nothing changed.")
        self.conclude(record)


def _require_room(out: Path, specs: Sequence[tuple[Path, str]]) -> None:
    """Each spec needs a folder of its own, also where file names ignore case."""
    problems, taken = [], {}
    for spec, name in specs:
        if name.casefold() in taken:
            cause = f"{taken[name.casefold()]} is also named `{name}`, so they would share a folder"
            problems.append(Problem("name", cause, "give each its own `name`", str(spec)))
        taken[name.casefold()] = spec
        path = next((each for each in (out / name, *(out / name).parents) if each.exists()), out)
        if path.is_file():
            problems.append(Problem("-o", f"{path} is a file", "give another output folder"))
    if problems:
        raise SpecError(*dict.fromkeys(problems))
