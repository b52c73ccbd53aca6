"""Roundings and products, which a solver alone often cannot decide."""
import pytest

WHOLE = "x == floor(x)"
IDENTITIES = [
    ("ceil(x / 500)", "floor((x + 499) / 500)", WHOLE),
    ("floor(x / 2) + ceil(x / 2)", "x", WHOLE),
    ("floor(x / 3) + floor((x + 1) / 3) + floor((x + 2) / 3)", "x", WHOLE),
    ("ceil(x / 60)", "floor((x - 1) / 60) + 1", WHOLE),
    ("ceil(x / 60)", "floor(x / 60) + (if x - 60 * floor(x / 60) > 0 then 1 else 0)", "true"),
    ("round(x * 0.029)", "floor((x * 29 + 500) / 1000)", "x >= 0"),
    ("floor(x) + floor(x + 0.5)", "floor(2 * x)", "true"),
    ("ceil(ceil(x / 60) / 60)", "ceil(x / 3600)", "true"),
    ("round(round(x, 2), 2)", "round(x, 2)", "true"),
    ("ceil(x)", "if x == floor(x) then x else floor(x) + 1", "true"),
    ("round(x)", "if x - floor(x) >= 0.5 then ceil(x) else floor(x)", "x >= 0"),
    ("round(x + r)", "floor(x) + round(x - floor(x) + r)", "x >= 0 and r >= 0"),
    ("if x * r <= 0 then 1 else 0", "if x == 0 then 1 else 0", "x >= 0 and r > 0"),
    ("min(x * r, 50)", "if r * x > 50 then 50 else x * r", "true"),
    ("if x / r > 2 then 1 else 0", "if x > 2 * r then 1 else 0", "r > 0"),
    ("round(x * r, 2)", "round(x * r * 100) / 100", "true"),
    ("min(r, 0.1 * r * floor(x / 60))", "r * min(floor(x / 60), 10) / 10", "r >= 0"),
]
NEAR_MISSES = [
    ("ceil(x / 500)", "floor((x + 499) / 500)", "true"),
    ("ceil(x / 7919)", "floor((x + 7917) / 7919)", WHOLE),
    ("round(x)", "floor(x + 0.5)", "true"),
    ("round(round(x, 3), 2)", "round(x, 2)", "x > 1000000"),
    ("floor(x) + floor(x + 0.499999)", "floor(2 * x)", "x < -7.2"),
    ("if x / r > 2 then 1 else 0", "if x > 2 * r then 1 else 0", "r != 0"),
    ("min(r, 0.1 * r * floor(x / 60))", "r * min(floor(x / 60), 10) / 10", "true"),
]


def write_pair(project, doc, code, bound):
    head = "let x = <input>\nlet r = <input>\nlet y = "
    files = {"doc": project.write("doc.bl", head + doc), "code": project.write("c.bl", head + code)}
    project.manifest({**files, "bounds": [bound]})


@pytest.mark.parametrize("doc, code, bound", IDENTITIES)
def test_identity_is_proved(project, doc, code, bound):
    write_pair(project, doc, code, bound)
    project.only_pair("consistent")


@pytest.mark.parametrize("doc, code, bound", NEAR_MISSES)
def test_near_miss_is_found(project, doc, code, bound):
    write_pair(project, doc, code, bound)
    project.only_pair("inconsistent")


def test_a_difference_at_an_irrational_input_is_no_proof(project):
    write_pair(project, "x * x", "if x * x == 2 then 0 else x * x", "true")
    assert "no decimal or fraction" in project.only_pair("undecided")["reason"]
