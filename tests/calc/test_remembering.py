from mechwright.calc.catalogue import Contents, using
from mechwright.calc.remembering import remembered


def test_only_the_very_same_arguments_recall_a_result():
    calls = []

    @remembered
    def shown(values, unit="mm"):
        calls.append(values)
        return f"{values} {unit}"

    assert [shown([1]), shown([1.0]), shown([1]), shown([1], unit="N")] == [
        "[1] mm",
        "[1.0] mm",
        "[1] mm",
        "[1] N",
    ]
    assert len(calls) == 3


def test_nothing_is_recalled_or_kept_while_a_spec_extends_a_catalogue():
    rows = ["ours"]
    last_row = remembered(lambda: rows[-1])
    assert last_row() == "ours"
    rows.append("the user's")
    with using({"materials": Contents(())}):
        assert last_row() == "the user's"
    assert last_row() == "ours"
