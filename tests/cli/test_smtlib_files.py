"""SMT-LIB on either side of a pair."""
import pytest

XY = "(declare-const x Real)\n(declare-const y Real)\n"
STEP = "let x = <input>\nlet y = if x > 5 then 2 * x else 0\n"
FORMS = [
    "(assert (= y (ite (> x 5) (* 2 x) 0)))",
    "(assert (=> (> x 5) (= y (* 2 x))))\n(assert (=> (<= x 5) (= 0 y)))",
    "(assert (ite (> x 5) (= (- y x x) 0) (= y 0)))",
    "(assert (or (and (> x 5) (= y (* 2 x))) (and (<= x 5) (= y 0))))",
    "(define-fun f ((a Real)) Real (ite (> a 5) a 0))\n(assert (= y (+ (f x) (f x))))",
    "(declare-const t Real)\n(assert (=> (> x 5) (and (= t (* 2 x)) (= y t))))\n"
    "(assert (=> (<= x 5) (= y 0)))",
]


def pair(project, formula, program=STEP, side="doc", **more):
    files = project.write("rule.smt2", formula), project.write("rule.bl", program)
    doc, code = files if side == "doc" else reversed(files)
    project.manifest({"doc": doc, "code": code, **more})


@pytest.mark.parametrize("side", ["doc", "code"])
@pytest.mark.parametrize("form", FORMS)
def test_each_way_to_state_a_rule_is_compared(project, form, side):
    pair(project, XY + form, side=side)
    project.only_pair("consistent")
    pair(project, XY + form, STEP.replace("x > 5", "x >= 5"), side)
    [finding] = project.only_pair("inconsistent")["findings"]
    assert finding["example"]["inputs"] == {"x": "5"}
    assert max(finding[f"{side}_lines"]) >= 3


@pytest.mark.parametrize("side", ["doc", "code"])
@pytest.mark.parametrize(
    "form",
    [
        "",
        "(assert (>= y 0))",
        "(assert (or (= y 0) (= y 1)))",
        "(assert (=> (> x 5) (= y 0)))",
        "(assert (= (* x y) 0))",
        "(declare-const t Real)(assert (=> (> x 5) (= t 0)))(assert (= y t))",
    ],
)
def test_a_formula_that_is_no_function_proves_nothing(project, form, side):
    """Each of these agrees with the program under the first value that sirna would guess."""
    pair(project, XY + form, "let x = <input>\nlet y = 0", side)
    project.only_pair("error")


def test_a_contradiction_proves_nothing(project):
    pair(project, XY + "(assert false)", "let x = <input>\nlet y = undefined")
    project.only_pair("error")


def test_a_whole_output_has_no_value_between_whole_numbers(project):
    pair(project, XY.replace("y Real", "y Int") + "(assert (= y x))", "let x = <input>\nlet y = x")
    assert {f["kind"] for f in project.only_pair("inconsistent")["findings"]} == {"undocumented"}


def test_a_file_makes_sirna_write_nothing(project):
    noise = '(set-option :regular-output-channel "made.txt")\n(echo "a")\n(check-sat)\n'
    pair(project, noise + XY + FORMS[0] + "(get-model)(exit)")
    project.only_pair("consistent")
    assert not (project.root / "made.txt").exists()
