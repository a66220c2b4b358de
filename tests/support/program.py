"""Running the command line, with the kind `stack` added."""

import multiprocessing
import os
import runpy
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

PATIENCE = 600  # seconds before a test gives up on a process
FEW = ("--only", "assembly,stl")  # for the tests that the other writers would only slow down
STACK = "format: 1\nkind: stack\nload: 2 kN\n"


class Ended(NamedTuple):
    code: int
    out: str
    errors: str


def wait_until(look, has_ended=lambda: False, patience=PATIENCE):
    deadline = time.monotonic() + patience
    while not (found := look()):
        assert not has_ended() and time.monotonic() < deadline
        time.sleep(0.02)
    return found


class Running:
    def __init__(self, process, log):
        self.process, self._log = process, log

    def text(self, stream="out"):
        file = self._log.with_suffix(f".{stream}")
        return file.read_text("utf-8", "replace") if file.exists() else ""

    def wait_for(self, text, count=1):
        deadline = time.monotonic() + PATIENCE
        while self.text().count(text) < count:
            assert self.process.is_alive() and time.monotonic() < deadline, self.text("errors")
            time.sleep(0.02)

    def wait(self):
        self.process.join(PATIENCE)
        assert self.process.exitcode is not None
        return Ended(self.process.exitcode, self.text(), self.text("errors"))


class Program:
    """Each command is a new process in `home`, with a cache of its own there."""

    def __init__(self, home):
        self.home, self.cache = Path(home), Path(home, "cache")
        self.started = []

    def __call__(self, *arguments, **options):
        return self.start(*arguments, **options).wait()

    def start(self, *arguments, prelude="", **variables):
        """From a server that has loaded the kernel, which saves seconds. `prelude` runs first."""
        method = "spawn" if sys.platform == "win32" else "forkserver"
        context = multiprocessing.get_context(method)
        context.set_forkserver_preload(["cadquery", "pydantic.main", "rich.console"])
        log = self.home / "logs" / str(len(self.started))
        log.parent.mkdir(exist_ok=True)
        command = (list(map(str, arguments)), self._variables(variables), self.home, log, prelude)
        process = context.Process(target=_command, args=command)
        process.start()
        self.started.append(Running(process, log))
        return self.started[-1]

    def afresh(self, *arguments, python=("-m", "support.program"), **variables):
        """In a new interpreter, exactly as a user's."""
        folders = (self.home, Path(__file__).parent.parent, os.environ.get("PYTHONPATH"))
        path = os.pathsep.join(str(folder) for folder in folders if folder)
        done = subprocess.run(
            [sys.executable, *python, *map(str, arguments)],
            env={**os.environ, "PYTHONPATH": path, **self._variables(variables)},
            cwd=self.home,
            capture_output=True,
            timeout=PATIENCE,
        )
        encoding = variables.get("PYTHONIOENCODING", "utf-8")
        return Ended(done.returncode, done.stdout.decode(encoding), done.stderr.decode(encoding))

    def write(self, name, text):
        (self.home / name).parent.mkdir(parents=True, exist_ok=True)
        (self.home / name).write_text(text, "utf-8")
        return self.home / name

    def stop(self):
        for running in self.started:
            running.process.kill()
            running.process.join()

    def _variables(self, variables):
        return {"MECHWRIGHT_CACHE": str(self.cache), "PYTHONIOENCODING": "utf-8", **variables}


def contents(folder):
    """Every file below a folder, by its relative path."""
    files = sorted(path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def register():
    from mechwright.pipeline import kinds
    from support import stack

    kinds.register(stack.KIND, stack.STARTER)


def _command(arguments, variables, home, log, prelude):
    os.environ.update(variables)
    os.chdir(home)
    for descriptor, name in ((1, "out"), (2, "errors")):
        os.dup2(os.open(log.with_suffix(f".{name}"), os.O_WRONLY | os.O_CREAT), descriptor)
    sys.stdout, sys.stderr = (open(d, "w", 1, "utf-8", closefd=False) for d in (1, 2))  # noqa: SIM115
    sys.argv[1:] = arguments
    sys.path.append(str(home))
    exec(prelude, {})
    runpy.run_path(__file__, run_name="__main__")


if __name__ == "__main__":
    from mechwright.pipeline.cli import main

    register()
    main()
