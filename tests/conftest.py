import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from mechwright.pipeline.kernel import collect_seldom

ROOT = Path(__file__).parents[1]


def pytest_collection_finish():
    """Or the collector goes through the kernel's objects again and again."""
    collect_seldom()


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """No test reads or fills the user's cache. Parallel test processes share this one."""
    base = tmp_path_factory.getbasetemp()
    shared = base.parent if "PYTEST_XDIST_WORKER" in os.environ else base
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MECHWRIGHT_CACHE", str(shared / "cache"))
        yield


@pytest.fixture
def no_collector():
    """What is freed then was in no cycle, and will not pile up in a long-lived worker."""
    gc.disable()
    yield
    gc.enable()


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """Built from a copy, so that nothing left over from an earlier build gets into it."""
    folder = tmp_path_factory.mktemp("wheel")
    left_out = shutil.ignore_patterns(".*", "build", "tests", "*.egg-info", "__pycache__")
    source = shutil.copytree(ROOT, folder / "source", ignore=left_out)
    command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", folder, source]
    subprocess.run(command, check=True)
    return next(folder.glob("*.whl"))
