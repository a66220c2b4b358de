"""Wall times of the commands on the example gearbox and console table, as multiples of K.

K is the time of `python -c "import cadquery"`, the floor for any CadQuery script. It is taken just
before and just after each case, since a shared machine's speed drifts. Each figure is the median of
a few rounds, and each round starts from an empty cache.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import mean, median
from typing import IO

SPEC = Path(__file__).parent.parent / "specs" / "gearbox.yaml"
LARGEST = SPEC.with_name("console_table.yaml")
ROUNDS = 5
# One small part, and the two parts that cost most to build and that touch most others.
EDITS = {
    "the output shaft": "shaft3: {diameter: 13 mm}",
    "both housing halves": "housing: {foot_bolt: M5}",
}
IMPORT = (sys.executable, "-c", "import cadquery")
PROGRAM = (sys.executable, "-m", "mechwright")
BUILD = (*PROGRAM, "build", "spec.yaml")

Timing = tuple[str, float, float]


def ratios() -> list[Timing]:
    kernel, shares, targets = [], {}, {}
    for _ in range(ROUNDS):
        with tempfile.TemporaryDirectory() as folder:
            home = Path(folder)
            kernel.append(_seconds(home, *IMPORT))
            for label, taken, target in _round(home):
                kernel.append(_seconds(home, *IMPORT))
                shares.setdefault(label, []).append(taken / mean(kernel[-2:]))
                targets[label] = target
    print(f"  K = {median(kernel):.2f} s, from {min(kernel):.2f} to {max(kernel):.2f}")
    return [(f"{label}, in K", median(shares[label]), targets[label]) for label in shares]


def _round(home: Path) -> Iterator[Timing]:
    first = home / "first"
    first.mkdir()
    shutil.copy(SPEC, first / "base.yaml")
    _edit(first, "")
    yield "calc, search included", _seconds(first, *PROGRAM, "calc", "spec.yaml"), 0.4
    yield "Cold build", _seconds(first, *BUILD), 5
    yield "Nothing changed", _seconds(first, *BUILD), 0.2
    for number, (what, edit) in enumerate(EDITS.items()):
        plain, watched = (shutil.copytree(first, home / f"{how}{number}") for how in "pw")
        _edit(plain, edit)
        yield f"A change to {what}", _seconds(plain, *BUILD), 2
        yield f"A change to {what}, under --watch", _watched(watched, edit), 0.7
    (table := home / "table").mkdir()
    shutil.copy(LARGEST, table / "spec.yaml")
    yield "Cold build of the console table", _seconds(table, *BUILD), 15


def _edit(home: Path, line: str) -> None:
    (home / "spec.yaml").write_text(f"format: 1\nextends: base.yaml\n{line}\n", "utf-8")


def _environment(home: Path) -> dict[str, str]:
    variables = {**os.environ, "MECHWRIGHT_CACHE": str(home / "cache")}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
    return variables


def _seconds(home: Path, *command: str) -> float:
    began = time.perf_counter()
    done = subprocess.run(command, cwd=home, env=_environment(home), capture_output=True)
    if done.returncode:
        raise RuntimeError(f"{' '.join(command)} failed:\n{(done.stdout + done.stderr).decode()}")
    return time.perf_counter() - began


def _watched(home: Path, edit: str) -> float:
    """From saving the spec until the program is watching again."""
    with subprocess.Popen(
        (*BUILD, "--watch"),
        cwd=home,
        env=_environment(home),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as process:
        try:
            assert process.stdout
            _await_pass(process.stdout)
            began = time.perf_counter()
            _edit(home, edit)
            _await_pass(process.stdout)
            return time.perf_counter() - began
        finally:
            process.kill()


def _await_pass(output: IO[bytes]) -> None:
    said = b""
    while (line := output.readline()) and not line.startswith(b"Watching"):
        said += line
    if b"PASSED" not in said:
        raise RuntimeError(f"the watched build failed:\n{said.decode()}")
