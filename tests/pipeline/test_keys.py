"""What is worked out again after a change, and what is not."""

import importlib
import pickle
import sys
import textwrap
import weakref
from dataclasses import replace
from pathlib import Path

import pytest

from mechwright.calc.errors import BuildError
from mechwright.pipeline import modelling
from mechwright.pipeline.cache import Cache
from mechwright.pipeline.loading import load
from mechwright.pipeline.outcome import size
from mechwright.pipeline.scheduler import Run
from mechwright.pipeline.sources import ROOT, Sources
from mechwright.pipeline.tasks import Memo, Task, call, pack

WRITERS = ("assembly", "parts", "stl", "print", "bom", "preview")
PLUG_IN = {
    "shop/__init__.py": "",
    "shop/generator.py": """
        from pathlib import Path
        from typing import TYPE_CHECKING

        from .helper import first

        if TYPE_CHECKING:
            from . import unrelated

        def make():
            from shop import late
            return first() + late.WORD + Path(__file__).with_name("table.csv").read_text()

        def recall(salt, memo):
            known = memo.get("piece")
            memo.put("piece", [salt])
            return known

        def edit_itself():
            Path(__file__).with_name("late.py").write_text("WORD = 'edited'")

        def density():
            from mechwright.calc.catalogues.materials import MATERIALS
            return MATERIALS.get("PETG").density
        """,
    "shop/helper.py": "from shop.deep import WORD\ndef first(): return WORD",
    "shop/deep.py": "WORD = 'a'",
    "shop/late.py": "WORD = 'b'",
    "shop/table.csv": "c",
    "shop/unrelated.py": "WORD = 'd'",
}


@pytest.fixture
def shop(tmp_path, monkeypatch):
    """A user's package, outside the repository."""
    (tmp_path / "shop").mkdir()
    for name, text in PLUG_IN.items():
        (tmp_path / name).write_text(textwrap.dedent(text))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")  # a .pyc misses an edit within its second
    yield importlib.import_module("shop.generator")
    for name in [name for name in sys.modules if name.partition(".")[0] == "shop"]:
        del sys.modules[name]


@pytest.fixture
def run(tmp_path, workers):
    def complete(task, catalogues=None):
        cache = Cache(tmp_path / "cache")
        done = Run([task], cache, Sources(cache), workers, catalogues)
        done.complete(lambda *_: None)
        return done[task], bool(done.worked)

    return complete


def code(*modules):
    return Sources(Cache(None)).code(frozenset(modules))


@pytest.mark.parametrize("name", PLUG_IN)
def test_a_key_covers_all_that_the_code_reaches_and_no_more(shop, tmp_path, name):
    before = code(shop.__name__).digest
    with (tmp_path / name).open("a") as file:
        file.write("\n# edited")
    assert (code(shop.__name__).digest == before) == ("unrelated" in name)


def test_only_unchanged_files_of_the_package_are_trusted_in_the_next_build(shop, monkeypatch):
    ours, theirs = (Sources(Cache(None)) for _ in range(2))
    ours.code(frozenset(["mechwright.parts.solids"]))
    theirs.code(frozenset([shop.__name__]))
    assert ours.renewed().files == ours.files != {}
    assert not theirs.renewed().files
    monkeypatch.setattr(ours, "read_at", 0)
    assert not ours.renewed().files


def test_a_key_covers_the_catalogues_that_the_code_reads(shop):
    tables = {file.name for file in code(shop.__name__).files if file.is_relative_to(ROOT)}
    assert "materials.csv" in tables and "bearings.csv" not in tables


def test_the_packages_public_names_bring_in_all_of_it(shop, tmp_path):
    (tmp_path / "shop" / "deep.py").write_text("import mechwright")
    assert ROOT / "parts" / "solids.py" in code(shop.__name__).files


def test_a_key_covers_the_libraries(program):
    script = ("-c", "from mechwright.pipeline.sources import environment; print(environment())")
    program.write("gears-1.0.dist-info/RECORD", "gears.py,sha256=a,1")
    first = program.afresh(python=script).out
    assert first and first == program.afresh(python=script).out
    program.write("gears-1.0.dist-info/RECORD", "gears.py,sha256=b,1")
    assert program.afresh(python=script).out != first


def test_equal_calls_pack_alike_however_they_share_memory():
    shared = ("x" * 50, 1.5)
    apart = [("x" * count, 3 / 2) for count in (50, 50)]
    assert pack(Task("a", len, [shared, shared])).call == pack(Task("b", len, apart)).call


def test_a_set_packs_alike_in_any_order_and_arrives_as_a_set():
    assert list({0, 8}) != list({8, 0})
    one, other = (pack(Task("", repr, each)).call for each in ({0, 8}, {8, 0}))
    assert one == other
    assert pickle.loads(call(one, [], Memo(Cache(None), ""))) == "{0, 8}"


def test_what_a_task_was_given_is_freed_at_once(no_collector):
    memo = Memo(Cache(None), "")
    call(pack(Task("", id, Memo)).call, [], memo)
    given = weakref.ref(memo)
    del memo
    assert given() is None


def test_an_edited_helper_is_run_and_not_the_copy_in_a_warm_worker(shop, run, tmp_path):
    task = Task("part", shop.make)
    assert [run(task), run(task)] == [("abc", True), ("abc", False)]
    (tmp_path / "shop" / "deep.py").write_text("WORD = 'A'")
    assert [run(task), run(task)] == [("Abc", True), ("Abc", False)]

    assert run(Task("checks", shop.recall, 1, Memo)) == (None, True)
    assert run(Task("checks", shop.recall, 2, Memo)) == ([1], True)

    plastics = importlib.import_module("mechwright.calc.catalogues.materials").MATERIALS
    own = plastics.extended([])
    heavy = replace(own, rows=(replace(plastics.get("PETG"), density=9000.0),))
    task = Task("part", shop.density)
    assert run(task) == (plastics.get("PETG").density, True)
    assert run(task, {"materials": heavy}) == (9000, True)
    assert run(task, {"bearings": heavy}) == (plastics.get("PETG").density, False)

    # Its key is of the file as it was, and its result may be of either version.
    run(Task("part", shop.edit_itself))
    (tmp_path / "shop" / "late.py").write_text(PLUG_IN["shop/late.py"])
    assert run(Task("part", shop.edit_itself)) == (None, True)


def test_a_file_among_the_parameters_counts_by_its_content(run, tmp_path):
    vendor = tmp_path / "vendor.step"
    task = Task("part", Path.read_text, vendor)
    for text in ("one", "two"):
        vendor.write_text(text)
        assert run(task) == (text, True)


def test_parameters_that_cannot_travel_are_refused_by_name(run):
    with pytest.raises(BuildError, match="cam: its parameters must be plain values"):
        run(Task("cam", len, (each for each in ())))


def test_a_change_redoes_only_what_it_touches(stack, tmp_path, workers, monkeypatch):
    runs, cache = [], Cache(tmp_path / "cache")
    monkeypatch.setattr(modelling, "Run", lambda *given: runs.append(Run(*given)) or runs[-1])

    def worked(*overrides):
        sized = size(load(stack, overrides))
        modelling.model(sized, cache, Sources(cache), workers, lambda *_: None, WRITERS)
        return set(runs[-1].worked)

    def solids(labels):
        return {label for label in labels if label in ("base", "lid") or "(holes" in label}

    everything = worked()
    assert {"base", "lid", "the checks", "assembly.step"} <= everything
    assert worked() == worked("load=2.1 kN") == set()
    assert worked("name=other") == {"assembly.step"}
    renamed = worked("lid_name=Cover", "lid_material=brass")
    assert "bom.csv" in renamed and not solids(renamed) and "stl/lid.stl" not in renamed
    assert solids(worked("lid=5 mm")) == {"lid", "lid (holes and mesh)"}
    tuned = worked("printer.hole_compensation=0.2 mm")
    assert solids(tuned) == {"base (compensated) (holes and mesh)"}
    assert "stl/base.stl" in tuned and not tuned & {"parts/base.step", "assembly.step"}
    assert worked("lid=4 mm") & {"lid", "lid (holes and mesh)"} == set()  # now the base's twin

    for entry in cache.entries():
        entry.path.write_bytes(entry.path.read_bytes()[:-1])
    assert worked() == everything
