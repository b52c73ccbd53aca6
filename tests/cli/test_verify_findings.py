"""What a finding says: its region, example, lines and next step."""
import pytest

from formal import judge, regions, write_pair

BANDS = """0.1 * min(x, 100)
 + {} * max(0, min(x, 300) - 100)
 + {} * max(0, min(x, 700) - 300)
 + 0.4 * max(0, x - 700)"""
RIGHT = BANDS.format("0.2", "0.3")


def finding_of(project, doc, code, inputs="x", **keys):
    [finding] = judge(project, "inconsistent", doc, code, inputs, **keys)["findings"]
    return finding


def text_of(project):
    return project.sirna("check").stdout


def test_a_wrong_rate_is_one_finding_that_blames_its_line(project):
    finding = finding_of(project, RIGHT, BANDS.format("0.25", "0.3"), bounds=["x >= 0"])
    assert finding["when"] == "x > 100"
    assert finding["code_lines"][0] == finding["doc_lines"][0] == 3
    assert finding["example"] == {"inputs": {"x": "200"}, "doc": "30", "code": "35"}
    text = text_of(project)
    assert "use 0.2 in place of 0.25" in text and "0.25 * x - 15" in text
    assert "higher" in text and "10" in text


def test_stale_running_totals_are_the_same_fault(project):
    code = (
        "if x <= 100 then 0.1 * x\n else if x <= 300 then 10 + 0.25 * (x - 100)\n"
        " else if x <= 700 then 60 + 0.3 * (x - 300)\n else 180 + 0.4 * (x - 700)"
    )
    assert finding_of(project, RIGHT, code)["code_lines"][0] == 3


def test_two_wrong_rates_are_two_findings(project):
    pair = judge(project, "inconsistent", RIGHT, BANDS.format("0.25", "0.35"))
    assert regions(pair) == ["x > 100 and x <= 300", "x > 300"]
    assert [finding["code_lines"][0] for finding in pair["findings"]] == [3, 4]


def test_a_wrong_comparison_comes_before_the_line_that_uses_it(project):
    code = "let fee = 4.99\nlet free = x > 50\nlet y = if free then 0 else fee"
    finding = finding_of(project, "if x >= 50 then 0 else 4.99", code)
    assert (finding["when"], finding["code_lines"][0]) == ("x == 50", 3)
    assert "use '>=' in place of '>'" in text_of(project)


def test_the_conditions_that_bound_a_region_are_listed(project):
    code = "let low = x > 10\nlet high = x > 20\nlet odd = 6\n"
    code += "let y = if low and not high then odd else 5"
    assert finding_of(project, "5", code)["code_lines"] == [4, 2, 3]


def test_regions_are_in_the_code_s_names_and_units(project):
    write_pair(project, "0", "0", variables={"d": {}, "y": {}}, mappings={"d": "cents / 100"})
    project.write("doc.bl", "let d = <input>\nlet y = if d > 5 then 1 else 0")
    project.write("code.bl", "let cents = <input>\nlet y = if cents > 600 then 1 else 0")
    assert regions(project.only_pair("inconsistent")) == ["cents > 500 and cents <= 600"]


@pytest.mark.parametrize(
    "code, when",
    [
        ("if x > z + 5 then 1 else 0", "x > z + 5"),
        ("if 3 * x + z <= 1 then 1 else 0", "3 * x + z <= 1"),
        ("if x * z > 8 then 1 else 0", "x * z > 8"),
        ("if z == 0 then 0 else if z > 0 and x / z > 2 then 1 else 0", "z > 0 and x / z > 2"),
        ("if x > 1 / 3 and x < 0.34 then 1 else 0", "x > 1/3 and x < 0.34"),
    ],
)
def test_a_region_reads_as_it_was_written(project, code, when):
    assert finding_of(project, "0", code, "x z")["when"] == when


@pytest.mark.parametrize(
    "condition, example",
    [
        ("x > 57375", "60000"),
        ("x < 3", "1"),
        ("x <= 0", "0"),
        ("x < -0.5 and x > -70", "-10"),
        ("x > 74.99 and x < 75", "74.991"),
        ("3 * x == 1", "1/3"),
    ],
)
def test_the_example_is_plain(project, condition, example):
    finding = finding_of(project, "0", f"if {condition} then 1 else 0")
    assert finding["example"]["inputs"] == {"x": example}


def test_the_example_is_whole_even_where_samples_miss(project):
    code = "if 1009 * x + 1013 * z == 1 and x > 0 then 1 else 0"
    inputs = finding_of(project, "0", code, "x z")["example"]["inputs"]
    assert 1009 * int(inputs["x"]) + 1013 * int(inputs["z"]) == 1


@pytest.mark.parametrize(
    "values, code, when",
    [
        (list("abcde"), 's == "a" or s == "c"', '(s == "a" or s == "c")'),
        (list("abcde"), 's != "b"', 's != "b"'),
        (None, 's != "a" and s != "other"', 's != "a" and s != "other"'),
        (None, '"a" == s', 's == "a"'),
    ],
)
def test_categories(project, values, code, when):
    variables = {"s": {"type": "enum", **({"values": values} if values else {})}, "y": {}}
    finding = finding_of(project, "0", f"if {code} then 1 else 0", "s", variables=variables)
    assert finding["when"] == when


def test_outputs_that_are_conditions_and_categories(project):
    finding = finding_of(project, "x > 5", "x >= 5")
    assert finding["example"] == {"inputs": {"x": "5"}, "doc": False, "code": True}
    finding = finding_of(project, 'if x > 5 then "a" else "b"', '"b"', tolerance=9)
    assert (finding["when"], finding["example"]["doc"]) == ("x > 5", "a")


def test_gaps_on_either_side(project):
    pair = judge(project, "inconsistent", "if x <= 70 then 1 else undefined", "(x - 3) / (x - 3)")
    kinds = [(finding["kind"], finding["when"]) for finding in pair["findings"]]
    assert kinds == [("unimplemented", "x == 3"), ("undocumented", "x > 70")]
    assert "x <= 70" in text_of(project)


def test_tolerance_narrows_the_region(project):
    assert finding_of(project, "x", "1.01 * x", bounds=["x >= 0"], tolerance=1)["when"] == "x > 100"


def test_a_rounding_makes_the_region_inexact(project):
    finding = finding_of(project, "floor(x / 3)", "round(x / 3)", bounds=["x >= 0"])
    assert finding["exact"] is False
    assert "use 'floor' in place of 'round'" in text_of(project)


def test_very_many_findings_are_counted(project):
    code = "if " + " or ".join(f"x == {index}" for index in range(230)) + " then 1 else 0"
    write_pair(project, "0", code)
    pair = project.only_pair("inconsistent")
    assert (len(pair["findings"]), pair["unlisted_findings"], pair["complete"]) == (200, 30, False)


@pytest.mark.parametrize(
    "doc, code, keys, advice",
    [
        ("let d = <input>\nlet y = d / 50", "let c = <input>\nlet y = c / 5000", {}, "d: c / 100"),
        ("let c = <input>\nlet y = c / 50", "let c = <input>\nlet y = c / 5000", {}, "c: c / 100"),
        ("let x = <input>\nlet y = max(0, x)", "let x = <input>\nlet y = x", {}, "x >= 0"),
        (
            "let x = <input>\nlet y = if x <= 9 or x >= 10 then 1 else undefined",
            "let x = <input>\nlet y = 1",
            {},
            "type: integer",
        ),
        (
            "let x = <input>\nlet y = if x <= 9.99 or x >= 10 then 1 else undefined",
            "let x = <input>\nlet y = 1",
            {},
            "step: 0.01",
        ),
    ],
)
def test_an_underspecified_pair_gets_the_missing_line(project, doc, code, keys, advice):
    write_pair(project, doc, code, "", **keys)
    assert advice in text_of(project)


@pytest.mark.parametrize(
    "code",
    [
        "if x > 5 then min(x, 20) * z / 3 - 1 else x",
        "if x > 5 then ceil(x / 2) / (z + 1) + 1000 else x",
        'if x > 5 and (s == "a" or f) then (if f then 1 else -2) - abs(z) else x',
        "if x > 5 then undefined else x",
    ],
)
def test_the_offered_suppressions_settle_the_pair(project, code):
    keys = {"bounds": ["z >= 0"]}
    write_pair(project, "x", code, "x z s f", **keys)
    findings = project.only_pair("inconsistent")["findings"]
    offered = [
        {"when": f["when"], "expect": f["hints"]["expect"], "reason": "Known."} for f in findings
    ]
    judge(project, "consistent", "x", code, "x z s f", suppressions=offered, **keys)


@pytest.mark.threads
def test_jobs_do_not_change_the_report(project):
    pairs = []
    for index in range(12):
        write_pair(project, "0", f"if 7 * x + {index} * z == 1 / 3 then x * z else 0", "x z")
        code = project.write(f"{index}.bl", project.read("code.bl"))
        pairs.append({"doc": "doc.bl", "code": code})
    project.manifest(*pairs)
    assert project.report("--jobs", "1") == project.report("--jobs", "5")


def test_a_mapping_in_the_wrong_units_is_suspected(project):
    doc = "let kg = <input>\nlet y = if kg > 2 then 7 else 3"
    code = "let grams = <input>\nlet y = if grams > 2000 then 7 else 3"
    finding = finding_of(project, doc, code, "", mappings={"kg": "grams * 1000"})
    assert finding["hints"]["mapping"] == {"kg": "grams / 1000"}


def test_rounding_on_one_side_suggests_a_tolerance(project):
    finding = finding_of(project, "x / 7", "round(x / 7, 2)", bounds=["x >= 0"])
    assert "tolerance: 0.005" in finding["hints"]["type"]


NAMED = """let low = 100
let high = 400
let middle_rate = 0.2
let top_rate = 0.3
let first = 0.1 * min(x, low)
let second = middle_rate * max(0, min(x, high) - low)
let third = top_rate * max(0, x - high)
let y = first + second + third"""


@pytest.mark.parametrize("slip, line", [(("x - high", "x - low"), 8), ((" + third", ""), 9)])
def test_a_figure_that_both_sides_have_is_not_blamed(project, slip, line):
    finding = finding_of(project, NAMED, NAMED.replace(*slip), bounds=["x >= 0"])
    assert finding["code_lines"][0] == line


def test_a_result_in_cents_is_recognised(project):
    write_pair(project, "if x > 5 then 2 else 3", "if x > 5 then 200 else 300")
    assert "'let converted = y / 100'" in text_of(project)
