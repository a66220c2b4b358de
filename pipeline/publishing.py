"""Putting a build's files into its folder: all of them or none, and none of the user's lost.

New files are first written into `.mechwright/draft/`. A journal there then lists the renames that
swap them in, and deleting it commits them. Whoever finds a journal undoes its renames.
`results.json` leaves first and arrives last, so a folder that holds one is whole.
"""

import hashlib
import itertools
import json
import os
import shutil
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ..calc.errors import BuildError
from ..exports import results

STATE = ".mechwright"
MANIFEST = f"{STATE}/files.json"
_LOCK = f"{STATE}/lock"
_DRAFT = f"{STATE}/draft"
_JOURNAL = f"{_DRAFT}/journal.json"


@dataclass(frozen=True)
class Published:
    written: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    set_aside: tuple[tuple[str, str], ...] = ()
    """Files that were not as we left them, each with the name that it has now."""
    previous: bytes | None = None
    """The `results.json` of the build that was there."""


class _Move(NamedTuple):
    source: str
    target: str
    checksum: str = ""
    """Of a new file."""


def publish(folder: Path, files: Mapping[str, bytes]) -> Published:
    """Make `files` the folder's build. Raises `BuildError`, and then leaves it as it was."""
    created = [each for each in (folder / STATE, folder, *folder.parents) if not each.exists()]
    try:
        with _locked(folder):
            try:
                _undo(folder)
                return _swap(folder, files)
            except BaseException:
                with suppress(OSError):  # what cannot be undone now is left to the next run
                    _undo(folder)
                    if created and not (folder / MANIFEST).exists():
                        (folder / _LOCK).unlink()
                raise
    except OSError as error:
        for each in created:
            with suppress(OSError):
                each.rmdir()
        raise BuildError(
            f"{_culprit(folder, error)} cannot be written: {error.strerror}"
        ) from error


def intact(folder: Path, manifest_checksum: str) -> dict[str, bytes] | None:
    """The folder's files, if they are exactly those of the build with this manifest."""
    try:
        with _locked(folder, create=False):
            data = (folder / MANIFEST).read_bytes()
            if checksum(data) != manifest_checksum or (folder / _DRAFT).exists():
                return None
            files = {name: (folder / name).read_bytes() for name in _listed(data)}
    except OSError:
        return None
    return files if manifest(files) == data else None


def manifest(files: Mapping[str, bytes]) -> bytes:
    return _manifest({name: checksum(data) for name, data in files.items()})


def _manifest(checksums: Mapping[str, str]) -> bytes:
    return json.dumps({"format": 1, "sha256": dict(sorted(checksums.items()))}, indent=1).encode()


def checksum(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _swap(folder: Path, files: Mapping[str, bytes]) -> Published:
    old_manifest = _read(folder / MANIFEST)
    checksums = {name: checksum(data) for name, data in files.items()}
    ours, new = _listed(old_manifest), {**files, MANIFEST: _manifest(checksums)}
    checksums[MANIFEST] = checksum(new[MANIFEST])
    present = {name: _checksum_at(folder / name) for name in {*ours, *new}}
    changed = [name for name in new if present[name] != checksums[name]]
    stale = [name for name in ours if name not in new and present[name]]
    previous = _read(folder / results.FILE) if results.FILE in present else None
    if not changed and not stale:
        return Published(previous=previous)

    (folder / _DRAFT).mkdir()
    leaving, arriving, set_aside = [], [], []
    for number, name in enumerate(sorted({*changed, *stale})):
        if present[name]:
            if name == MANIFEST or present[name] == ours.get(name):
                leaving.append(_Move(name, f"{_DRAFT}/old-{number}"))
            else:
                set_aside.append((name, _free_name(folder, name)))
                leaving.append(_Move(*set_aside[-1]))
        if name in new:
            arriving.append(_Move(f"{_DRAFT}/new-{number}", name, checksums[name]))
            (folder / arriving[-1].source).write_bytes(new[name])
    if results.FILE in new and results.FILE not in changed:  # it steps out for the swap
        leaving.append(_Move(results.FILE, f"{_DRAFT}/results"))
        arriving.append(_Move(f"{_DRAFT}/results", results.FILE))
    leaving.sort(key=lambda move: move.source != results.FILE)
    arriving.sort(key=lambda move: move.target == results.FILE)

    (folder / _DRAFT / "moves").write_text(json.dumps(leaving + arriving), "utf-8")
    (folder / _DRAFT / "moves").rename(folder / _JOURNAL)
    for move in leaving + arriving:
        _rename(folder, move.source, move.target)
    (folder / _JOURNAL).unlink()
    shutil.rmtree(folder / _DRAFT, ignore_errors=True)
    _prune(folder, stale)
    written = tuple(name for name in changed if name != MANIFEST)
    return Published(written, tuple(stale), tuple(set_aside), previous)


def _undo(folder: Path) -> None:
    """Go back to the last whole build. This may itself be cut short, and run again."""
    moves: list[_Move] = []
    with suppress(ValueError, TypeError):
        moves = [_Move(*entry) for entry in json.loads(_read(folder / _JOURNAL) or b"[]")]
    for move in reversed(moves):
        if not (_inside(move.source) and _inside(move.target)):
            continue
        data = _read(folder / move.target)
        if data is not None and not (folder / move.source).exists():
            if move.checksum and checksum(data) != move.checksum:  # edited since the kill
                shutil.copy2(folder / move.target, folder / _free_name(folder, move.target))
            _rename(folder, move.target, move.source)
    (folder / _JOURNAL).unlink(missing_ok=True)
    shutil.rmtree(folder / _DRAFT, ignore_errors=True)
    _prune(folder, [move.target for move in moves if move.checksum and _inside(move.target)])


def _rename(folder: Path, source: str, target: str) -> None:
    (folder / target).parent.mkdir(parents=True, exist_ok=True)
    (folder / source).replace(folder / target)


def _prune(folder: Path, names: list[str]) -> None:
    """Remove the sub-folders that held these files, where they are now empty."""
    for name in names:
        for parent in PurePosixPath(name).parents[:-1]:
            with suppress(OSError):
                (folder / parent).rmdir()


def _read(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _checksum_at(path: Path) -> str | None:
    if not path.is_file():
        return None
    with path.open("rb", buffering=0) as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _listed(data: bytes | None) -> dict[str, str]:
    """A manifest's files. If it is damaged, every file counts as the user's."""
    try:
        return {n: value for n, value in json.loads(data or b"")["sha256"].items() if _inside(n)}
    except (ValueError, KeyError, TypeError, AttributeError):
        return {}


def _inside(name: str) -> bool:
    path = PurePosixPath(name)
    return not (path.is_absolute() or ".." in path.parts or set(name) & set("\\:\0"))


def _free_name(folder: Path, name: str) -> str:
    path = PurePosixPath(name)
    tags = itertools.chain(["edited"], (f"edited-{number}" for number in itertools.count(2)))
    names = (str(path.with_name(f"{path.stem}.{tag}{path.suffix}")) for tag in tags)
    return next(each for each in names if not os.path.lexists(folder / each))


def _culprit(folder: Path, error: OSError) -> str:
    paths = (str(path) for path in (error.filename2, error.filename) if path)
    return next((path for path in paths if STATE not in path), str(folder))


@contextmanager
def _locked(folder: Path, *, create: bool = True) -> Iterator[None]:
    """One process at a time. The system lets go of the lock when its holder dies."""
    path = folder / _LOCK
    while True:
        if create:
            path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("ab") as file:
            _lock(file.fileno())
            # A first build that fails takes its lock file away with it.
            if path.exists() and os.path.samestat(path.stat(), os.fstat(file.fileno())):
                yield
                return


def _lock(descriptor: int) -> None:
    if sys.platform == "win32":
        import msvcrt

        while True:
            try:
                return msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
            except PermissionError:
                time.sleep(0.05)
    else:
        import fcntl

        fcntl.flock(descriptor, fcntl.LOCK_EX)
