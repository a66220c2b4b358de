"""`--watch`: build again whenever a plug-in, or a file that the build drew on, has changed.

The few files are polled. That sees a save by renaming, a file or folder that does not exist yet,
and a network drive, and it needs no thread, so a lost worker can still be replaced by a fork.
"""

import time
from collections.abc import Iterable, Sequence
from pathlib import Path

from . import plugins
from .cache import MB, Cache
from .session import Session
from .sources import STARTED, TICK, changed_at, is_shipped, loaded_modules
from .user_code import PREFIX

_INTERVAL = 0.015  # seconds
_SETTLING = 1.25 * TICK  # a file any younger would count as edited during the build
_MEMORY = 200 * MB  # of results, which then need not be read and checked at each build

_State = dict[Path, tuple[int, ...] | None]


def watch(session: Session, specs: Sequence[Path], out: Path, overrides: Sequence[str]) -> None:
    """Ends only with Ctrl-C."""
    named = [path.absolute() for path in (*specs, *session.plugins)]
    session.cache.memory.limit, session.cache.patient = _MEMORY, True
    while True:
        began, known = time.time(), _state(session.files or named)
        session.build(specs, out, overrides, once=False)
        session.files.update(file for file in plugins.files() if not is_shipped(file))
        # A file that this build was the first to name may have been edited since it was read.
        fresh = [file for file in session.files if file not in known and file.exists()]
        seen = {file: known.get(file, now) for file, now in _state(session.files).items()}
        session.warm_up()
        kept = (file for name, file in loaded_modules() if not name.startswith(PREFIX))
        if changed_at(kept) > STARTED:
            session.terminal.complain("The code has changed. Restart to use all of it.", "yellow")
        count = f"{len(seen)} file{'s' if len(seen) > 1 else ''}"
        session.terminal.line(("Watching ", "bold"), f"{count}. Ctrl-C ends it.")
        _write_out(session.cache, seen)
        if not began < changed_at(fresh) <= time.time():
            _wait_for_change(seen)
        session.terminal.line()


def _write_out(cache: Cache, seen: _State) -> None:
    """Bring the cache's folder up to date, unless the next edit comes first."""
    while cache.flush(_INTERVAL):
        if _state(seen) != seen:
            return
    cache.trim()


def _wait_for_change(seen: _State) -> None:
    """Until something differs, and has then stayed the same for a moment."""
    last = seen
    while (now := _state(seen)) == seen or now != last:
        last = now
        time.sleep(_INTERVAL if now == seen else _SETTLING)


def _state(files: Iterable[Path]) -> _State:
    state: _State = {}
    for file in files:
        try:
            status = file.stat()
            state[file] = (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)
        except OSError:
            state[file] = None
    return state
