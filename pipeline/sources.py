"""The code behind a result: a module, all that it imports, the data that it names, and libraries.

Imports are read from the source, so those inside functions count, and nothing is imported here.
"""

import importlib.util
import json
import os
import re
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path

from . import user_code
from .cache import Cache, digest

PACKAGE = __name__.partition(".")[0]
ROOT = Path(__file__).parent.parent
TICK = 0.02  # seconds by which file times may lag the clock
STARTED = time.time() - TICK
"""A source file that is older than this is the one that this process runs."""

_FOLDERS = ("calc", "parts", "assemblies", "checks", "exports")
_LIBRARY_FOLDERS = {"site-packages", "dist-packages"}
_FILE_NAME = re.compile(r"[\w./-]{1,100}")
_COARSE_CLOCK = 2.0  # seconds: FAT keeps file times no finer


@dataclass(frozen=True)
class Code:
    digest: str
    files: frozenset[Path]
    homes: dict[str, str]
    """The file of each module outside the package, which a new process may not find by name."""


@dataclass(frozen=True)
class _Module:
    file: Path
    digest: str
    data: tuple[Path, ...]
    imports: tuple[str, ...]


@cache
def environment() -> str:
    """Python, the platform and every installed library, by the record of its files."""
    records: set[str] = set()
    for folder in sys.path:
        for record in Path(folder).glob("*.dist-info/RECORD"):
            with suppress(OSError):
                records.add(digest(record.parent.name, record.read_bytes()))
        if Path(folder).name in _LIBRARY_FOLDERS:
            records.update(path.name for path in Path(folder).glob("*-info"))
    return digest(sys.version, sys.platform, *sorted(records))


def changed_at(files: Iterable[Path]) -> float:
    """The latest time at which any of the files may have been written, replaced or relinked."""
    latest = 0.0
    for file in files:
        try:
            status = link = file.lstat()
            if stat.S_ISLNK(link.st_mode):
                status = file.stat()
        except OSError:
            return time.time()
        # Copying can keep an old modification time, but not an old ctime, which Windows lacks.
        moment = max(status.st_ctime, link.st_ctime, status.st_mtime if os.name == "nt" else 0)
        latest = max(latest, moment + (0 if moment % 1 else _COARSE_CLOCK))
    return latest


def loaded_modules() -> Iterator[tuple[str, Path]]:
    """The modules in memory that belong to no library."""
    for name, module in list(sys.modules.items()):
        file = getattr(module, "__dict__", {}).get("__file__")
        if isinstance(file, str) and not _is_library(name, file) and Path(file).is_file():
            yield name, Path(file)


@cache
def is_shipped(file: Path) -> bool:
    """Whether it is one of the package's own."""
    return file.parent == ROOT or any(
        file.is_relative_to(ROOT / x) for x in (*_FOLDERS, "pipeline")
    )


class Sources:
    """The files as they are during one build."""

    def __init__(self, store: Cache) -> None:
        self.read_at = time.time()
        self._store = store
        self._modules: dict[str, _Module | None] = {}
        self._contents: dict[Path, str] = {}
        self._code: dict[frozenset[str], Code] = {}

    @property
    def files(self) -> dict[Path, str]:
        """Each file that has been read, with its digest."""
        return self._contents

    def renewed(self) -> "Sources":
        """For the next build. What is known of the package's files is kept, if none has changed."""
        fresh = Sources(self._store)
        if all(map(is_shipped, self.files)) and changed_at(self.files) < self.read_at - TICK:
            fresh._modules, fresh._contents, fresh._code = self._modules, self._contents, self._code
        return fresh

    def content(self, file: Path) -> str:
        """The file's digest; empty for a pipe, or for what cannot be read."""
        if file not in self._contents:
            self._contents[file] = user_code.content(file)
        return self._contents[file]

    def data(self, name: str) -> tuple[Path, ...]:
        """The files that one module names."""
        module = self._module(name)
        return module.data if module else ()

    def code(self, roots: frozenset[str]) -> Code:
        if roots not in self._code:
            modules = self._closure(roots)
            self._code[roots] = Code(
                digest(environment(), *(each.digest for _, each in sorted(modules.items()))),
                frozenset(file for each in modules.values() for file in (each.file, *each.data)),
                {name: str(each.file) for name, each in modules.items() if not _is_ours(name)},
            )
        return self._code[roots]

    @cached_property
    def _catalogues(self) -> dict[str, Path]:
        """The table of each catalogue, by the name that its module gives it."""
        from ..calc.catalogue import FOLDER, catalogue_names, find_catalogue

        shipped = {file.stem: file for file in FOLDER.glob("*.csv")}
        others = (name for name in catalogue_names() if name not in shipped)
        return shipped | {name: find_catalogue(name).folder / f"{name}.csv" for name in others}

    def _closure(self, roots: Iterable[str]) -> dict[str, _Module]:
        found: dict[str, _Module] = {}
        waiting = list(roots)
        while waiting:
            name = waiting.pop()
            if name not in found and (module := self._module(name)):
                found[name] = module
                waiting += module.imports
        for name in list(found):  # a package's __init__ runs before its modules do
            while name := name.rpartition(".")[0]:
                if module := self._module(name):
                    found[name] = module
        return found

    def _module(self, name: str) -> _Module | None:
        if name not in self._modules:
            spec = None if name.partition(".")[0] in sys.stdlib_module_names else _find(name)
            file = spec.origin if spec and spec.has_location else None
            wanted = file and not _is_library(name, file) and Path(file).is_file()
            self._modules[name] = self._read(name, Path(file)) if file and wanted else None
        return self._modules[name]

    def _read(self, name: str, file: Path) -> _Module:
        source = file.read_bytes()
        self._contents[file] = digest(source)
        statements, words = self._scan(source) if file.suffix == ".py" else ([], [])
        package = name if file.stem == "__init__" else name.rpartition(".")[0]
        imports = [each for entry in statements for each in _imported(package, *entry)]
        if PACKAGE in imports and not _is_ours(name):
            imports += _whole_package()  # its public names are imported on use, out of our sight
        named = [file.parent / word for word in words if "." in word]
        named += [self._catalogues[word] for word in words if word in self._catalogues]
        named += sorted(user_code.files_read(file))
        data = tuple(path for path in dict.fromkeys(named) if path.is_file())
        total = digest(name, self._contents[file], *map(self.content, data))
        return _Module(file, total, data, tuple(imports))

    def _scan(self, source: bytes) -> tuple[list[tuple[str, list[str]]], list[str]]:
        key = digest("scan", self.content(Path(__file__)), source)
        if (known := self._store.get(key)) is None:
            known = _scanned(source)
            self._store.put(key, known)
        return json.loads(known)


@cache
def _scanned(source: bytes) -> bytes:
    """As JSON: the imports that can run, and the strings that could name a file."""
    import ast

    statements: list[tuple[str, list[str]]] = []
    words: set[str] = set()
    try:
        waiting: list[ast.AST] = [ast.parse(source)]
    except (SyntaxError, ValueError):
        waiting = []  # importing it will say what is wrong
    while waiting:
        match waiting.pop():
            case ast.Import(names=names):
                statements += [(alias.name, []) for alias in names]
            case ast.ImportFrom(module=module, names=names, level=level):
                statements.append(("." * level + (module or ""), [alias.name for alias in names]))
            case ast.If(test=ast.Name(id="TYPE_CHECKING"), orelse=otherwise):
                waiting += otherwise
            case ast.Constant(value=str(text)) if _FILE_NAME.fullmatch(text):
                words.add(text)
            case ast.Name() | ast.Constant():
                pass
            case node:
                waiting += ast.iter_child_nodes(node)
    return json.dumps([statements, sorted(words)]).encode()


def _imported(package: str, module: str, names: list[str]) -> list[str]:
    """The modules behind `from module import names`, or behind `import module`."""
    try:
        module = importlib.util.resolve_name(module, package)
    except ImportError:
        return []
    spec = _find(module)
    if not names or spec is None or not spec.submodule_search_locations:
        return [module]
    inner = [f"{module}.{name}" for name in names if _find(f"{module}.{name}")]
    return inner if module == PACKAGE and len(inner) == len(names) else [module, *inner]


def _find(name: str) -> ModuleSpec | None:
    if name in sys.modules:
        return None if name == "__main__" else getattr(sys.modules[name], "__spec__", None)
    parent = name.rpartition(".")[0]
    with suppress(ImportError, ValueError, KeyError):
        if not parent:
            return importlib.util.find_spec(name)
        if (above := _find(parent)) and above.submodule_search_locations:
            return PathFinder.find_spec(name, list(above.submodule_search_locations))
    return None


def _is_ours(name: str) -> bool:
    return name.partition(".")[0] == PACKAGE


def _is_library(name: str, file: str) -> bool:
    if _is_ours(name) or name.startswith(user_code.PREFIX):
        return False
    standard = name.partition(".")[0] in sys.stdlib_module_names
    return standard or any(folder in file for folder in _LIBRARY_FOLDERS)


def _whole_package() -> list[str]:
    files = (file for folder in _FOLDERS for file in (ROOT / folder).rglob("*.py"))
    paths = (file.parent if file.stem == "__init__" else file.with_suffix("") for file in files)
    return [".".join((PACKAGE, *path.relative_to(ROOT).parts)) for path in paths]
