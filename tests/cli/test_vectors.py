"""`sirna vectors`: what the cases cover, and that they catch mistakes in other people's code."""
import csv
import io
import json
import shutil
import sys
from fractions import Fraction

import pytest

from scratch import ROOT


def declare(project, rule, code=None, **keys):
    project.write("doc.bl", rule)
    project.write("code.bl", code or rule)
    project.manifest({"name": "rule", "doc": "doc.bl", "code": "code.bl", **keys})


def vectors(project, rule, code=None, **keys):
    """The vectors, which must also hold when they are pasted back as the pair's examples."""
    declare(project, rule, code, **keys)
    done = project.sirna("vectors", "rule")
    assert done.returncode == 0, done.stderr
    cases = json.loads(done.stdout)
    declare(project, rule, code, **keys, examples=cases)
    project.only_pair("consistent")
    return cases


def column(cases, name):
    return [Fraction(case["inputs"][name]) for case in cases]


def rows(cases):
    return {tuple(case["inputs"].values()) for case in cases}


STEPS = "let x = <input>\nlet y = if x < 10 then 1 else if x <= 20.5 then x * 2 else 7\n"


def test_each_threshold_and_band_is_covered_in_order(project):
    cases = vectors(project, STEPS)
    xs = column(cases, "x")
    assert xs == sorted(set(xs))
    assert {Fraction(x) for x in "9.99 10 10.01 20.49 20.5 20.51".split()} <= set(xs)
    assert min(xs) < 9 and any(11 < x < 20 for x in xs) and max(xs) > 21
    for x, case in zip(xs, cases):
        assert Fraction(case["outputs"]["y"]) == (1 if x < 10 else x * 2 if x <= 20.5 else 7)


@pytest.mark.parametrize(
    "variable, near", [({"type": "integer"}, "9 10 11 20 21"), ({"step": 0.5}, "9.5 10 10.5 20 21")]
)
def test_neighbours_are_one_step_away(project, variable, near):
    xs = column(vectors(project, STEPS, variables={"x": variable, "y": {}}), "x")
    assert {Fraction(x) for x in near.split()} <= set(xs)
    assert all(x % Fraction(variable.get("step", 1)) == 0 for x in xs)


def test_bounds_and_suppressions_are_kept_to(project):
    waiver = {"when": "x > 15 and x < 30", "reason": "Under review."}
    xs = column(vectors(project, STEPS, bounds=["x >= 0", "x <= 100"], suppressions=[waiver]), "x")
    assert all(0 <= x <= 15 or 30 <= x <= 100 for x in xs)
    assert {0, 10, 100} <= set(xs)


def test_the_codes_thresholds_and_mistakes_play_no_part(project):
    declare(project, STEPS)
    right = project.sirna("vectors", "rule").stdout
    declare(project, STEPS, STEPS.replace("10", "13"))
    assert project.sirna("vectors", "rule").stdout == right != ""


def test_inputs_are_in_the_documents_names_and_units(project):
    doc = "let Dollars = <input>\nlet fee = if Dollars > 50 then 0 else 5\n"
    code = "let cents = <input>\nlet fee = if cents > 5000 then 0 else 5\n"
    cases = vectors(project, doc, code, mappings={"Dollars": "cents / 100"})
    assert {"inputs": {"Dollars": "50.01"}, "outputs": {"fee": "0"}} in cases
    assert {"inputs": {"Dollars": "50"}, "outputs": {"fee": "5"}} in cases


def test_every_cell_of_a_grid_is_reached(project):
    rule = """let kg = <input> let zone = <input> let rush = <input>
        let near = if kg <= 2 then 3 else 5
        let far = if kg <= 7 then 8 else if rush then 20 else undefined
        let fee = if zone == "near" then near else far"""
    variables = {
        "kg": {"type": "integer"},
        "zone": {"type": "enum", "values": ["near", "far"]},
        "rush": {"type": "boolean"},
        "fee": {},
    }
    cases = vectors(project, rule, variables=variables)
    assert {("2", "near"), ("3", "near"), ("7", "far"), ("8", "far")} <= {
        r[:2] for r in rows(cases)
    }
    assert {case["outputs"]["fee"] for case in cases} == {"3", "5", "8", "20", None}


def test_a_threshold_on_a_sum_and_a_cap_are_met_exactly(project):
    rule = "let a = <input> let b = <input> let y = if a + b > 77 then min(a / 4, 300) else 0"
    cases = vectors(project, rule, bounds=["a >= 0", "b >= 0"])
    sums = {a + b for a, b in zip(column(cases, "a"), column(cases, "b"))}
    assert {77, Fraction("77.01")} <= sums and 1200 in column(cases, "a")


def test_the_steps_of_a_rounding_are_probed(project):
    rule = "let minutes = <input> let fee = 2 * ceil(minutes / 30)"
    xs = column(vectors(project, rule, bounds=["minutes > 0"]), "minutes")
    assert any(x % 30 == 0 and x + Fraction("0.01") in xs for x in xs)


def test_a_rounding_is_probed_within_its_band(project):
    rule = "let g = <input> let fee = if g <= 4000 then ceil(g / 700) + g / 100 else 99"
    xs = column(vectors(project, rule, bounds=["g > 0"], inputs={"g": "integer"}), "g")
    assert any(x % 700 == 0 and x + 1 in xs for x in xs)


def test_suppressions_that_cover_everything_are_an_error(project):
    declare(project, STEPS, suppressions=[{"when": "x == x", "reason": "All."}])
    done = project.sirna("vectors", "rule")
    assert (done.returncode, done.stdout) == (2, "") and "leave no input" in done.stderr


def test_a_rate_on_a_second_input_is_exercised(project):
    rule = "let kg = <input> let km = <input> let fee = if kg > 5 then km * 3 else km * 2"
    cases = vectors(project, rule)
    for heavy in (True, False):
        kms = {km for kg, km in zip(column(cases, "kg"), column(cases, "km")) if (kg > 5) == heavy}
        assert len(kms) > 1


def test_csv_holds_no_spreadsheet_formula(project):
    plans = ["=1+1", "@a", "+b", " -c", "'d", "e, f"]
    rule = "let plan = <input> let y = " + "".join(f'if plan == "{p}" then -1 else ' for p in plans)
    declare(
        project,
        rule + "undefined",
        variables={"plan": {"type": "enum", "values": plans + ["g"]}, "y": {}},
    )
    table = list(
        csv.reader(io.StringIO(project.sirna("vectors", "rule", "--format", "csv").stdout))
    )
    assert table[0] == ["plan", "y"]
    safe = [["'" + plan, "-1"] for plan in plans[:5]]
    assert sorted(table[1:]) == sorted(safe + [["e, f", "-1"], ["g", ""]])


def test_failures_leave_standard_output_empty(project):
    declare(project, STEPS, bounds=["x > 1", "x < 0"])
    for arguments, word in (
        (["rule"], "bounds"),
        (["rul"], "'rule'"),
        (["rule", "--format", "x"], "csv"),
    ):
        done = project.sirna("vectors", *arguments)
        assert (done.returncode, done.stdout) == (2, "") and word in done.stderr
    project.manifest({"name": "rule", "doc": project.write("a.md", "Ask us."), "code": "code.bl"})
    done = project.sirna("vectors", "rule")
    assert (done.returncode, done.stdout) == (3, "") and "Ask us." in done.stderr


@pytest.mark.parametrize(
    "old, new",
    [
        ("", ""),
        ("<= 50_000", "<= 50_001"),
        ("<= 10_000", "<= 9_999"),
        ("<= 10_000", "< 10_000"),
        ("<= 50_000", "< 50_000"),
        ("0.04", "0.041"),
        ("0.06", "0.059"),
        ('sales * Fraction("0.06")', 'min(sales * Fraction("0.06"), 100_000)'),
    ],
)
def test_the_example_passes_and_each_mistake_in_it_is_caught(project, old, new):
    shutil.copytree(ROOT / "examples/vectors", project.root, dirs_exist_ok=True)
    project.write("commission.py", project.read("commission.py").replace(old, new))
    cases = project.sirna("vectors", "commission").stdout
    done = project.run(sys.executable, "-B", "check_commission.py", stdin=cases)
    assert "vectors pass" in done.stdout, done.stderr
    assert done.returncode == (old != new)


def test_a_rule_with_too_many_bands_says_that_its_vectors_are_partial(project):
    names = [f"a{i}" for i in range(60)]
    rule = "".join(f"let {name} = <input>\n" for name in names)
    declare(project, rule + "let y = " + " + ".join(f"(if {n} > 5 then 1 else 0)" for n in names))
    done = project.sirna("vectors", "rule", "--timeout", "1")
    assert done.returncode == 3 and "fall short" in done.stderr


def test_a_suppression_of_another_type_than_the_document_s_is_an_error(project):
    waivers = [{"when": 'x == "a"', "reason": "Intended."}]
    declare(project, STEPS, "let x = <input>\nlet y = 1", suppressions=waivers)
    done = project.sirna("vectors", "rule")
    assert done.returncode == 2 and "this is a category" in done.stderr
