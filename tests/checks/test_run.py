"""The whole run: what a sound model gives, and what the memo may and may not change."""

import json
import pickle
import weakref
from dataclasses import replace

import pytest

from mechwright.assemblies.joints import Contact, Fit
from mechwright.assemblies.model import Model, Operation, Spin
from mechwright.calc.spec import CheckLimits
from mechwright.checks import kernel, meshes
from mechwright.checks.run import run_checks
from mechwright.parts.placement import ORIGIN, Placement, Z
from support.checking import SPEC, Memo, by_id, carried, check, faults, shifted, with_feature
from support.reducer import reducer


class Disk(Memo):
    """Keeps only what JSON keeps, and counts what is put."""

    def __init__(self):
        self.puts = 0

    def put(self, key, value):
        self.puts += 1
        self[key] = json.loads(json.dumps(value, allow_nan=False))


def test_a_sound_model_raises_nothing_and_is_summarised():
    found = check(reducer())
    assert {each.status for each in found.checks} == {"pass"}
    assert not found.clashes
    families = {each.id.partition(".")[0] for each in found.checks}
    assert families >= {"overlap", "clearance", "fit", "screw", "mesh", "support", "assembly"}
    assert len(by_id(found)) == len(found.checks) < 60
    assert pickle.loads(pickle.dumps(found)) == found


def test_it_is_as_sound_askew_and_far_from_the_origin():
    assert not faults(carried(reducer(), Placement.at((900, -412.3, 77), (1, -2, 0.7))))


def test_a_memo_changes_nothing_and_spares_all_measuring(monkeypatch):
    model, memo = shifted(reducer(), "lower2", (0.3, 0, 0)), Disk()
    plain = check(model, memo=None)
    assert plain.clashes
    assert check(model, memo=memo) == plain
    monkeypatch.delattr(kernel, "survey")
    monkeypatch.delattr(meshes, "to_manifold")
    assert check(model, memo=memo) == plain


def test_a_change_to_one_part_is_seen_and_measures_only_its_pairs():
    memo = Disk()
    check(reducer(), memo=memo)
    cold, memo.puts = memo.puts, 0
    found = check(with_feature(reducer(), "lid", "seat1", diameter=21.8), memo=memo)
    assert [(clash.a, clash.b) for clash in found.clashes] == [("lid", "upper1")]
    assert 0 < memo.puts < cold / 2


def test_the_meshes_for_measuring_are_freed_at_once(monkeypatch, no_collector):
    made, offset = [], meshes.offset

    def watched(*arguments):
        made.append(weakref.ref(mesh := offset(*arguments)))
        return mesh

    monkeypatch.setattr(meshes, "offset", watched)
    check(reducer(), memo=None)
    assert made and not any(each() for each in made)


def test_a_changed_limit_is_not_answered_from_the_memo():
    check(reducer())
    wide = SPEC.model_copy(update={"checks": CheckLimits(clearance="3.5 mm")})
    assert faults(reducer(), wide)["clearance.base.gear2"].value == pytest.approx(3, abs=0.01)


@pytest.mark.parametrize(
    ("field", "declaration", "failure", "named"),
    [
        ("joints", Fit("gear1", "shaft1", "hub", "seat"), "fit.gear1.shaft1.measured", "'hub'"),
        ("joints", Fit("gear1", "lid", "bore", "seat1"), "fit.gear1.lid.measured", "a bore"),
        ("joints", Contact("gear1", "ghost"), "joint.gear1.ghost.measured", "'ghost'"),
        ("motions", Spin("idler", ("ghost",), ORIGIN, Z), "motion.idler.instances", "ghost"),
        ("motions", Spin("idler", ("key1",), ORIGIN, ORIGIN), "motion.idler.measured", "zero"),
        ("operations", Operation("", ("ghost",), ("lid",), Z), "assembly.step15.measured", "ghost"),
    ],
)
def test_a_check_that_cannot_be_made_fails_by_name(field, declaration, failure, named):
    model = replace(reducer(), **{field: (*getattr(reducer(), field), declaration)})
    assert named in faults(model)[failure].message


def test_an_empty_model_has_nothing_to_check():
    assert run_checks(Model(()), {}, SPEC).checks == ()
