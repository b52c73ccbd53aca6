"""Everything that must not pass for a proof, and what the manifest may narrow."""
import datetime
import json

import pytest

from formal import judge, regions, write_pair

XY = "(declare-const x Real)(declare-const y Real)"
EXCEPTION = "if x >= 100 then 0 else x"


def waiver(when, **keys):
    return {"when": when, "reason": "Intended.", **keys}


@pytest.mark.parametrize(
    "keys, reason",
    [
        ({"bounds": ["x > 5", "x < 3"]}, "no input meets"),
        ({"bounds": ["x > z", "z > x"]}, "no input meets"),
        (
            {
                "bounds": ["x > 1", "x < 2"],
                "variables": {"x": {"type": "integer"}, "z": {}, "y": {}},
            },
            "no input meets",
        ),
        ({"suppressions": [waiver("x > 0"), waiver("x <= 0")]}, "leave no input"),
        ({"bounds": ["x < 0"]}, "no value"),
        ({"suppressions": [waiver("x > 0")]}, "neither side"),
    ],
)
def test_nothing_left_to_check(project, keys, reason):
    rule = "if x > 0 then x else undefined"
    assert reason in judge(project, "error", rule, rule, "x z", **keys)["reason"]


def test_a_condition_with_no_value_excludes_nothing(project):
    code = "if x == 0 then 1 else 0"
    judge(project, "inconsistent", "0", code, bounds=["1 / x > 5"])
    judge(project, "inconsistent", "0", code, suppressions=[waiver("1 / x < 5")])


@pytest.mark.parametrize(
    "body, verdict",
    [
        ("(assert (= y x))", "consistent"),
        ("(assert (=> (> x 0) (= y x)))(assert (=> (<= x 0) (= x y)))", "consistent"),
        ("(assert (and (> x 0) (= y x)))", "inconsistent"),
        ("(assert (=> (> x 0) (= y x)))", "error"),
        ("(assert (or (= y x) (= y 1)))", "error"),
        ("(assert (= y x))(assert (= y (+ x 1)))", "error"),
        ("(assert (>= y x))", "error"),
        ("(assert false)", "error"),
        ("", "error"),
    ],
)
def test_smtlib_must_be_a_function(project, body, verdict):
    judge(project, verdict, XY + body, "x")


def test_two_outputs_are_shown_with_their_input(project):
    pair = judge(project, "error", XY + "(assert (=> (distinct x 4) (= y x)))", "x")
    assert "at x = 4 the formula allows 'y' to be both" in pair["reason"]


def test_smtlib_code_must_be_a_function_too(project):
    judge(project, "consistent", "abs(x)", XY + "(assert (= y (ite (> x 0) x (- x))))")
    judge(project, "error", "x", XY + "(assert (or (= y x) (= y 1)))")


def test_a_document_about_whole_numbers_is_silent_on_fractions(project):
    doc = "(declare-const x Int)(declare-const y Real)(assert (= y (to_real x)))"
    [finding] = judge(project, "inconsistent", doc, "x", bounds=["x > 0", "x < 1.5"])["findings"][
        :1
    ]
    assert finding["kind"] == "undocumented"
    judge(project, "consistent", doc, "x", variables={"x": {"type": "integer"}, "y": {}})


def test_a_type_narrows_only_through_a_one_to_one_tie(project):
    doc, code = "let n = <input>\nlet y = n", "let x = <input>\nlet y = floor(x)"
    variables = {"n": {"type": "integer"}, "y": {}}
    judge(project, "consistent", doc, code, "", variables=variables, mappings={"n": "x"})
    judge(project, "inconsistent", doc, code, "", variables=variables, mappings={"n": "x * 1"})
    twice = {"m": {}, **variables}
    judge(project, "inconsistent", doc, code, "", variables=twice, mappings={"n": "x", "m": "x"})


def test_inputs_types_what_no_variable_describes(project):
    write_pair(project, "x", "floor(x)")
    project.only_pair("inconsistent")
    project.manifest({"doc": "doc.bl", "code": "code.bl", "inputs": {"x": "integer"}})
    assert project.only_pair("consistent")["assumptions"] == ["x is a whole number"]


def test_names_are_tied_ignoring_case_and_underscores(project):
    doc, code = "let NetPay = <input>\nlet y = NetPay", "let net_pay = <input>\nlet y = net_pay"
    judge(project, "consistent", doc, code, "")


def test_the_code_s_name_wins_in_a_bound(project):
    keys = {"mappings": {"x": "x / 100"}, "bounds": ["x < 50"]}
    judge(project, "consistent", "if x > 1 then 1 else 0", "0", **keys)


def test_open_categories_can_all_differ(project):
    variables = {"a": {"type": "enum"}, "b": {"type": "enum"}, "y": {}}
    judge(project, "inconsistent", "1", "if a == b then 1 else 0", "a b", variables=variables)


def test_every_output_is_compared(project):
    doc, code = "let a = x\nlet b = x", f"let a = {EXCEPTION}\nlet b = x"
    outputs = {"b": "b", "a": "a"}
    pair = judge(project, "inconsistent", doc, code, outputs=outputs)
    assert [finding["output"] for finding in pair["findings"]] == ["a"]
    for output, verdict in (("a", "consistent"), ("b", "inconsistent")):
        waivers = [waiver("x >= 100", output=output)]
        judge(project, verdict, doc, code, outputs=outputs, suppressions=waivers)


def test_a_suppression_hides_only_its_region_and_its_value(project):
    pair = judge(project, "inconsistent", "x", EXCEPTION, suppressions=[waiver("x > 100")])
    assert regions(pair) == ["x == 100"]
    pair = judge(project, "consistent", "x", EXCEPTION, suppressions=[waiver("x >= 100", expect=0)])
    assert pair["warnings"] == [] and pair["suppressions"][0]["reason"] == "Intended."
    pair = judge(
        project, "inconsistent", "x", EXCEPTION, suppressions=[waiver("x >= 99", expect=0)]
    )
    assert regions(pair) == ["x >= 99 and x < 100"]


@pytest.mark.parametrize("days, verdict", [(-1, "inconsistent"), (0, "consistent")])
@pytest.mark.parametrize("zone", ["AAA-14", "BBB+12"])
def test_a_suppression_lasts_through_its_last_day_in_utc(project, days, verdict, zone):
    project.env["TZ"] = zone
    soon = datetime.datetime.now(datetime.timezone.utc) + datetime.timedelta(minutes=days + 1)
    last_day = soon.date() + datetime.timedelta(days)
    write_pair(project, "x", EXCEPTION, suppressions=[waiver("x >= 100", expires=str(last_day))])
    assert bool(project.only_pair(verdict)["warnings"]) == (days < 0)


def test_a_needless_suppression_is_a_warning_that_strict_fails_on(project):
    pair = judge(project, "consistent", "x", "x", suppressions=[waiver("x > 5")])
    assert "hides no difference" in pair["warnings"][0]
    assert project.sirna("check", "--strict").returncode == 1


def example(x, y):
    return {"inputs": {"x": x}, "outputs": {"y": y}}


def test_examples_are_held_against_both_sides(project):
    judge(project, "consistent", "2 * x", "x + x", examples=[example(2, 4)])
    pair = judge(project, "error", "2 * x", "x + x", examples=[example(2, 5)])
    assert "at x = 2 the formula gives 4 for 'y', but the example says 5" in pair["reason"]
    keys = {"examples": [example(200, 200)]}
    pair = judge(project, "error", "x", EXCEPTION, bounds=["x < 100"], **keys)
    assert "at x = 200 the code gives 0" in pair["reason"]
    judge(project, "consistent", "x", EXCEPTION, suppressions=[waiver("x >= 100")], **keys)


def test_an_example_may_leave_out_only_what_does_not_matter(project):
    keys = {"examples": [example(2, 2)], "bounds": ["z < 9"]}
    judge(project, "consistent", "x", "if z < 9 then x else 0", "x z", **keys)
    assert "needs 'z'" in judge(project, "error", "x + z", "x + z", "x z", **keys)["reason"]


@pytest.mark.parametrize(
    "keys, message",
    [
        ({"bounds": ["xx > 0"]}, "'xx' in 'xx > 0' is not an input"),
        ({"bounds": ["y > 0"]}, "the code computes it"),
        ({"bounds": ["x + 1"]}, "must be a condition"),
        ({"bounds": ["x >"]}, "in 'x >': expected a value"),
        ({"mappings": {"w": "x"}}, "'w' is not one of the document's inputs"),
        ({"mappings": {"x": "w"}}, "not an input of the code"),
        (
            {"mappings": {"x": "x > 0"}, "variables": {"x": {"type": "number"}, "y": {}}},
            "its mapping is a condition",
        ),
        ({"mappings": {"y": "x"}, "variables": {"x": {}, "y": {}}}, "is an output"),
        ({"outputs": {"y": "z"}}, "code.bl has no binding 'z'"),
        ({"outputs": {"z": "y"}}, "does not define the output 'z'"),
        ({"outputs": {"z": "y"}, "variables": {"x": {}, "y": {}}}, "document's variables"),
        ({"variables": {"x": {"type": "boolean"}, "y": {}}}, "uses 'x' as a number"),
        ({"variables": {"x": {}, "y": {"type": "boolean"}}}, "'y' is declared as a condition"),
        ({"variables": {"w": {}, "y": {}}}, "reads 'x' and never defines it"),
        ({"suppressions": [waiver("x > 0", expect="true")]}, "needs a number"),
        ({"suppressions": [waiver("x > 0", output="z")]}, "'z' is not an output"),
        ({"examples": [example("ten", 1)]}, "'x' is a number, which 'ten' is not"),
        ({"examples": [{"inputs": {"w": 1}, "outputs": {"y": 1}}]}, "'w' is not an input"),
    ],
)
def test_a_wrong_name_or_type_in_the_manifest(project, keys, message):
    write_pair(project, "x + 1", "x + 1", **keys)
    done = project.sirna("check")
    assert done.returncode == 2 and message in done.stdout


def surcharges(count, term):
    names = [f"q{index}" for index in range(count)]
    return " ".join(names), " + ".join(term.format(name) for name in names)


def test_independent_surcharges_are_settled_one_by_one(project):
    inputs, doc = surcharges(70, "(if {} > 10 then 0.03 * x else 0)")
    _, code = surcharges(70, "(if {} <= 10 then 0 else 3)")
    write_pair(project, doc, f"x / 100 * ({code})", f"x {inputs}")
    project.only_pair("consistent")
    write_pair(project, doc, f"x / 100 * ({code.replace('q7 <=', 'q7 <')})", f"x {inputs}")
    assert regions(project.only_pair("inconsistent")) == ["q7 == 10"]


def test_a_guarded_quotient_is_not_taken_for_the_quotient(project):
    doc = "(if x + a != 0 then x / (x + a) else 0) + (if q > 0 then 1 else 2)"
    code = "2 + (if q <= 0 then 1 else 0)"
    doc, code = (f"if a == 0 then {rule} else undefined" for rule in (doc, code))
    [finding] = judge(project, "inconsistent", doc, code, "a x q")["findings"]
    assert finding["example"]["inputs"]["x"] == "0"


def test_a_running_total_is_a_sum_of_surcharges(project):
    inputs, doc = surcharges(40, "(if {} > 10 then 3 else 0)")
    steps = [f"let t{i + 1} = if q{i} > 10 then t{i} + 3 else t{i}" for i in range(40)]
    write_pair(project, doc, "\n".join(["let t0 = 0", *steps, "let y = t40"]), inputs)
    project.only_pair("consistent")


@pytest.mark.parametrize("slip, verdict", [("0", "consistent"), ("1", "inconsistent")])
def test_what_explodes_when_split_goes_to_the_solver(project, slip, verdict):
    inputs, count = surcharges(19, "(if {} > 0 then 1 else 0)")
    write_pair(project, "0", f"if {count} > 19 - {slip} then 1 else 0", inputs)
    project.only_pair(verdict)


SERVICES = {"s": {"type": "enum", "values": ["standard", "next_day"]}, "y": {}}


@pytest.mark.parametrize(
    "code, keys, warning",
    [
        ("let y = 1\nlet debug = 1", {"variables": {"s": {}, "y": {}}}, "'debug' is compared"),
        ("let y = 1\nlet late = <input>", {}, "'late' is compared"),
        ("1", {"variables": {"y": {}, "s": {}}}, "'s' is taken as the document's output"),
        ('if s == "nextday" then 1 else 1', {"variables": SERVICES}, 'mean "next_day"'),
        ("1", {"variables": SERVICES, "bounds": ['s != "Standard"']}, 'mean "standard"'),
        ("min(1, 1,500)", {}, "code.bl:2:17: this comma"),
        ("min(1,500) + max(0, 0)", {}, None),
        ('if s == "freight" then 1 else 1', {"variables": SERVICES}, None),
        ("let y = 1\nlet z = 1", {"outputs": {"y": "z"}}, None),
    ],
)
def test_a_likely_slip_is_a_warning(project, code, keys, warning):
    write_pair(project, "1", code, "s", **keys)
    [pair] = project.report()["pairs"]
    assert [warning in text for text in pair["warnings"]] == [True] * bool(warning)


@pytest.mark.parametrize(
    "doc, verdict",
    [
        ("(declare-const Fee Real)(declare-const x Real)(assert (> Fee x))", "error"),
        (
            "(declare-const x Real)(declare-const All Real)(declare-const Net Real)"
            "(assert (= Net x))(assert (= All (+ x 5)))",
            "inconsistent",
        ),
        (XY + "(assert (= y (+ x 0)))(exit)(assert false)", "consistent"),
        ("let y = x\nlet total = y + 5", "inconsistent"),
        ("let y = x\nlet unrelated = 5", "consistent"),
    ],
)
def test_a_formal_document_s_default_output(project, doc, verdict):
    judge(project, verdict, doc, "x")


def test_an_input_is_no_output_of_smtlib_code(project):
    judge(project, "error", "x", XY + "(assert (> x 0))(assert (= y 1))", outputs={"y": "x"})


def test_two_names_that_differ_in_case_stay_two_inputs(project):
    doc, code = "let r = <input>\nlet R = <input>\nlet y = R - r", "let r = <input>\nlet y = 0"
    judge(project, "inconsistent", doc, code, "")
    judge(project, "error", doc, code, "", variables={"r": {}, "y": {}})


def test_a_type_given_twice_must_agree(project):
    variables = {"x": {"type": "integer"}, "y": {}}
    judge(project, "error", "x", "floor(x)", variables=variables, inputs={"x": {"step": "0.01"}})


def test_whole_number_code_does_not_cover_a_document_about_cents(project):
    code = "(declare-const x Int)(declare-const y Int)(assert (= y x))"
    judge(project, "consistent", "x", code)
    pair = judge(project, "inconsistent", "x", code, variables={"x": {"step": "0.01"}, "y": {}})
    assert pair["findings"][0]["kind"] == "unimplemented"


def test_an_example_that_the_code_cannot_take_is_an_error(project):
    keys = {"variables": {"x": {"type": "integer"}, "y": {}}, "examples": [example("2.5", "2.5")]}
    assert "allow no input" in judge(project, "error", "x", "floor(x)", **keys)["reason"]


def test_a_second_output_that_is_not_compared_is_a_warning(project):
    variables = {"x": {}, "price": {}, "y": {}}
    doc, code = "let price = x\nlet y = 1", "let price = 999\nlet y = 1"
    [warning] = judge(project, "consistent", doc, code, variables=variables)["warnings"]
    assert "'price', but it is not compared" in warning


def test_a_file_compared_with_itself_is_a_warning(project):
    write_pair(project, "x", "x")
    assert "the same file" in project.sirna("compare", "code.bl", "./code.bl").stdout


def with_spec(project, names, *rules):
    variables = [{"name": name, "type": "NUMBER", "description": ""} for name in names.split()]
    rules = [{"id": "R", "expression": rule} for rule in rules]
    spec = json.dumps({"types": [], "variables": variables, "rules": rules})
    return {"variables": project.write("spec.json", spec)}


def test_a_formula_may_not_compute_an_input(project):
    doc, code = "let x = 5\nlet y = 10", "let x = <input>\nlet y = 10"
    pair = judge(project, "error", doc, code, "", **with_spec(project, "x y", "(= y (* 2 x))"))
    assert "computes 'x', which is an input" in pair["reason"]


def test_a_rule_with_no_value_is_not_met(project):
    spec = with_spec(project, "x T y", "(= y (+ T 1))")
    judge(project, "consistent", "let T = 76\nlet y = 77", "77", **spec)
    judge(project, "error", "let T = undefined\nlet y = 77", "77", **spec)


def test_a_rule_holds_wherever_its_own_output_has_a_value(project):
    rule = "let A = x\nlet B = if x > 0 then 1 else undefined"
    outputs = {"A": "A", "B": "B"}
    judge(project, "error", rule, rule, outputs=outputs, **with_spec(project, "x A B", "(>= A 0)"))
    spec = with_spec(project, "x A B", "(>= A (- B 1))")
    judge(project, "consistent", rule, rule, outputs=outputs, **spec)


def test_smtlib_code_that_constrains_an_input(project):
    code = XY + "(declare-const zone Int)(assert (=> (> x 100) (= zone 1)))(assert (= y x))"
    assert "an equation" in judge(project, "error", "x", code, "x zone")["reason"]
    pair = judge(project, "inconsistent", "x", code, "x zone", inputs={"zone": "integer"})
    assert {finding["kind"] for finding in pair["findings"]} == {"unimplemented"}


@pytest.mark.parametrize("condition", ["x != 0 and 1 / x > 0", "not (x == 0 or 1 / x <= 0)"])
def test_a_settled_condition_needs_no_right_side(project, condition):
    judge(project, "consistent", "x > 0", condition)
    judge(project, "inconsistent", "x > 0", "1 / x > 0 and x != 0")


def test_one_undecided_part_spoils_the_proof(project):
    # The first half of the bound holds only at an irrational number, and the second nowhere.
    bound = "x < 5 and x * x == 2 or x >= 5 and x * x == 3"
    write_pair(project, "0", "1", bounds=[f"{bound} or x == -9"], suppressions=[waiver("x == -9")])
    project.only_pair("undecided")
    write_pair(project, "0", f"if {bound} then 1 else 0")
    project.only_pair("undecided")


def test_a_search_that_was_cut_short_is_not_complete(project):
    inputs, count = surcharges(19, "(if {} > 0 then 1 else 0)")
    write_pair(project, "0", f"if x < 0 then 1 else if {count} > 18 then 1 else 0", f"x {inputs}")
    pair = project.only_pair("inconsistent")
    assert regions(pair) == ["x < 0"] and pair["complete"] is False


def test_an_overflow_in_the_last_cell_is_no_agreement(project):
    # A result that is too large is replaced by 1, which is what the document gives.
    squares = "".join(f"let v{i + 1} = v{i} * v{i}\n" for i in range(20))
    code = f"let v0 = x\n{squares}let y = if x == 3 then v20 else 1"
    write_pair(project, "1", code, bounds=["x <= 3"], suppressions=[waiver("x >= 3")])
    assert project.only_pair("error")["warnings"] == []


@pytest.mark.parametrize("output", [{"type": "integer"}, {"step": "0.01"}])
def test_an_output_s_type_neither_rounds_nor_narrows(project, output):
    variables = {"x": {}, "y": output}
    judge(project, "consistent", "x / 3", "x / 3", variables=variables)
    judge(project, "inconsistent", "x", "round(x, 2)", variables=variables)


def test_an_output_s_values_excuse_no_other(project):
    variables = {"x": {}, "y": {"type": "enum", "values": ["a"]}}
    doc, code = ('if x > 0 then "a" else "%s"' % other for other in "bc")
    judge(project, "consistent", doc, doc, variables=variables)
    judge(project, "inconsistent", doc, code, variables=variables)


@pytest.mark.parametrize(
    "variable, declared, fault",
    [
        ({"type": "enum", "values": ["a", "b"]}, {"type": "enum", "values": ["b", "a"]}, None),
        ({"type": "enum", "values": ["a", "b"]}, {"type": "enum", "values": ["a", "c"]}, "differ"),
        ({"type": "boolean"}, None, "is declared as"),
    ],
)
def test_an_input_has_one_type(project, variable, declared, fault):
    keys = {"variables": {"x": variable, "y": {}}, "inputs": {"x": declared} if declared else {}}
    write_pair(project, "1", 'if x == "a" or x == "b" then 1 else 2', **keys)
    reason = project.only_pair("error" if fault else "consistent")["reason"]
    assert not fault or fault in reason
