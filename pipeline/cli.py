"""The command line: its arguments, and how the process ends.

It uses argparse, since Typer and the pydantic behind it would take half of the time of a build in
which nothing has changed.
"""

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

from .. import __version__
from . import commands, plugins, sweeping
from .kernel import collect_seldom, defer_vtk
from .request import OUTPUTS
from .session import Session
from .terminal import Terminal

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE
_ABOUT = "From a YAML spec to a sized, modelled and checked machine."
_EXIT_CODES = (
    "Exit codes: 0 passed; 1 a check failed, or nothing satisfies the spec; 2 bad spec or usage; "
    "3 kernel, disk or internal error."
)

Argument = tuple[tuple[str, ...], dict[str, Any]]


def _argument(*names: str, **options: Any) -> Argument:
    return names, options


def _flag(name: str, help: str, **options: Any) -> Argument:
    return _argument(name, action="store_true", help=help, **options)


def _path(name: str, metavar: str, help: str, **options: Any) -> Argument:
    return _argument(name, type=Path, metavar=metavar, help=help, **options)


def _set(spec: str) -> Argument:
    return _repeated("--set", "KEY.PATH=VALUE", f"override a key of {spec}", dest="overrides")


def _repeated(name: str, metavar: str, help: str, **options: Any) -> Argument:
    return _argument(name, action="append", default=[], metavar=metavar, help=help, **options)


def _goal(name: str, sense: int, help: str) -> Argument:
    return _repeated(name, "RESULT", help, dest="goals", type=lambda text: (text.strip(), sense))


def _count(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above zero")
    return int(text)


_KIND = _argument("kind", metavar="KIND", help="see `mechwright kinds`")
_JOBS = _argument("-j", "--jobs", type=_count, metavar="N", help="processes; one for each core")
_NO_CACHE = _flag("--no-cache", "neither read nor write the cache")
_JSON = _flag("--json", "print the results as JSON", dest="as_json")
_OUT = _argument(
    "-o", "--out", type=Path, default="build", metavar="DIR", help="write into DIR/<name>; build"
)
_CLEARANCE = _argument(
    "--clearance", default="0.5 mm", metavar="LENGTH", help="warn of a narrower gap; 0.5 mm"
)
_ONLY = _argument(
    "--only", action="append", metavar="A,B", help=f"write only these: {', '.join(OUTPUTS)}"
)
_QUANTITY = _argument(
    "--quantity", type=_count, default=1, metavar="N", help="machines, for the BOM and cut list"
)
_PLUGIN = _path(
    "--plugin", "FILE", "add the kind in this Python file", dest="plugins", action="append"
)
_SIDE = "a spec or a build folder"

_COMMANDS: dict[str, tuple[Callable[..., None], *tuple[Argument, ...]]] = {
    "build": (
        commands.build,
        _path("specs", "SPEC", "a YAML spec", nargs="+"),
        _OUT,
        _set("each spec"),
        _ONLY,
        _QUANTITY,
        _path("--prices", "FILE.csv", "add costs to the BOM"),
        _JOBS,
        _NO_CACHE,
        _flag("--watch", "build again at every change"),
        _PLUGIN,
    ),
    "calc": (commands.calc, _path("spec", "SPEC", "a YAML spec"), _set("the spec"), _JSON, _PLUGIN),
    "new": (commands.new, _KIND, _PLUGIN),
    "kinds": (commands.list_kinds, _PLUGIN),
    "schema": (commands.schema, _KIND, _PLUGIN),
    "diff": (
        commands.diff,
        _path("old", "OLD", _SIDE),
        _path("new", "NEW", _SIDE),
        _set("NEW"),
        _JOBS,
        _NO_CACHE,
        _PLUGIN,
    ),
    "sweep": (
        sweeping.sweep,
        _path("spec", "SPEC", "a YAML spec"),
        _repeated("--vary", "KEY.PATH=A,B,C", "values, or a range: `100..400 rpm step 50`"),
        _path("--variants", "FILE.csv", "a column for each key, and a row for each variant"),
        _set("every variant"),
        (_OUT[0], _OUT[1] | {"help": "write into DIR/<name>-sweep; build"}),
        _flag("--build", "also model and check each variant, and write its files"),
        _ONLY,
        _goal("--minimise", -1, "an axis of the trade-off; mass or size"),
        _goal("--maximise", 1, "an axis of the trade-off; margin"),
        _repeated("--show", "A,B", "more results for the table; `*` matches any text"),
        _repeated("--margin", "A,B", "take the margin from these checks, such as `*safety`"),
        _argument("--scheduler", metavar="ADDRESS", help="run on this Dask cluster"),
        _JOBS,
        _NO_CACHE,
        _PLUGIN,
    ),
    "check": (commands.check, _path("file", "FILE.step", "an assembly"), _CLEARANCE, _JSON),
    "cache": (commands.cache, _argument("action", nargs="?", choices=("show", "clear"))),
}


def run(arguments: Sequence[str]) -> int:
    """Returns the exit code."""
    terminal, given = Terminal(), _parse(arguments)
    command = given.pop("command")
    session = Session(
        terminal, given.pop("debug"), given.pop("jobs", None), not given.pop("no_cache", False)
    )
    session.plugins = tuple(given.pop("plugins", None) or ())
    try:
        with session.reporting():
            if command is not commands.build:  # which runs none while nothing has changed
                plugins.load(session.plugins)
            command(session, **given)
    finally:
        session.close()
    return session.status


def main() -> NoReturn:
    # Before numpy loads: its threads would gain nothing here, and would rule out forking.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    collect_seldom()
    defer_vtk()
    try:
        code = run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        code = _INTERRUPTED
    except BrokenPipeError:
        code = _PIPE_CLOSED
    if "cadquery" not in sys.modules and code != _PIPE_CLOSED:
        sys.exit(code)
    with suppress(OSError):
        sys.stderr.flush()
    os._exit(code)  # unloading the kernel takes a tenth as long as loading it


def _parse(arguments: Sequence[str]) -> dict[str, Any]:
    names, debug = _flag("--debug", "show the traceback of an error")
    program = argparse.ArgumentParser(
        "mechwright", description=_ABOUT, epilog=_EXIT_CODES, allow_abbrev=False
    )
    program.add_argument("--version", action="version", version=f"mechwright {__version__}")
    program.add_argument(*names, **debug)
    choice = program.add_subparsers(title="commands", metavar="COMMAND", dest="name")
    for name, (command, *accepted) in _COMMANDS.items():
        about = command.__doc__
        parser = choice.add_parser(name, help=about, description=about, allow_abbrev=False)
        for flags, options in (*accepted, (names, debug)):
            parser.add_argument(*flags, **options)
        parser.set_defaults(command=command)
    name = program.parse_known_args(arguments)[0].name
    if name is None:
        program.exit(2, program.format_help())
    # Again, by the command's own parser, which lets options stand between the specs.
    rest = list(arguments)
    rest.remove(name)
    return vars(choice.choices[name].parse_intermixed_args(rest))
