"""Loading the CAD kernel, which takes seconds and so waits until it is needed."""

# The kernel's bindings ship no type information.
# pyright: reportAttributeAccessIssue=false

import gc
import importlib
import os
import re
import sys
from contextlib import suppress
from types import ModuleType

from ..calc.errors import BuildError

_DEBIAN_PACKAGES = "libgl1 libx11-6"
_FEDORA_PACKAGES = "mesa-libGL libX11"
_YOUNG_OBJECTS = 50_000  # between collections, where Python has 700


def load_kernel() -> None:
    """Import CadQuery, or raise a `BuildError` that says what to install."""
    if "cadquery" in sys.modules:
        return
    collecting = gc.isenabled()
    gc.disable()  # the import makes a great many objects and next to no garbage
    try:
        import cadquery  # noqa: F401
    except (ImportError, OSError) as error:
        raise BuildError(_advice(error)) from error
    finally:
        if collecting:
            gc.freeze()
            gc.enable()


def defer_vtk() -> None:
    """For a process of our own, which opens no window.

    The kernel's bindings import all of VTK, a quarter of their time, though CadQuery itself imports
    the few modules that it needs. The rest now loads only if something uses it.
    """
    stand_in = ModuleType("vtk")

    def attribute(name: str) -> object:
        if name.startswith("__") and name != "__all__":
            raise AttributeError(name)
        if sys.modules["vtk"] is stand_in:
            del sys.modules["vtk"]
            vars(stand_in).update(vars(importlib.import_module("vtk")))
        return getattr(sys.modules["vtk"], name)

    vars(stand_in)["__getattr__"] = attribute
    sys.modules.setdefault("vtk", stand_in)


def collect_seldom() -> None:
    """For a process of our own. A build makes many objects and few cycles."""
    gc.freeze()
    gc.set_threshold(_YOUNG_OBJECTS)


def use_one_thread() -> None:
    """The workers already fill the cores, and one thread always gives the same result."""
    from manifold3d import Manifold
    from OCP.OSD import OSD_ThreadPool

    OSD_ThreadPool.DefaultPool_s(1)
    if sys.platform == "linux":
        # The mesh library has no setting. It counts the cores that it may use, once, on first use.
        with suppress(OSError):
            cores = os.sched_getaffinity(0)
            os.sched_setaffinity(0, {min(cores)})
            Manifold.cube()
            os.sched_setaffinity(0, cores)


def _advice(error: BaseException) -> str:
    causes: list[str] = []
    cause: BaseException | None = error
    while cause:
        causes.append(str(cause))
        cause = cause.__cause__ or cause.__context__
    if missing := re.search(r"\blib(?:GL|X)[\w-]*\.so[.\d]*", " ".join(causes)):
        return (
            f"The CAD kernel needs the system library {missing[0]}, even without a display.\n"
            f"    fix: sudo apt-get install {_DEBIAN_PACKAGES}  (Debian, Ubuntu)\n"
            f"         sudo dnf install {_FEDORA_PACKAGES}  (Fedora)"
        )
    return (
        f"The CAD kernel cannot be loaded: {error}\n    fix: pip install --force-reinstall cadquery"
    )
