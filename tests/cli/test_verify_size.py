"""Pairs that are large in one direction, which must cost time and memory in proportion."""
import json

import pytest

from formal import regions, write_pair
from test_limits import capped


def only_pair(project, verdict):
    [pair] = json.loads(capped(project, "check", "--format", "json").stdout)["pairs"]
    assert pair["verdict"] == verdict, pair
    return pair


def lookup(count):
    return "".join(f'if s == "v{i}" then {i} else\n' for i in range(count)) + "-1"


def test_a_table_of_many_categories(project):
    table = lookup(30_000)
    write_pair(project, table, table.replace("then 77 ", "then 7 "), "s")
    assert regions(only_pair(project, "inconsistent")) == ['s == "v77"']


def test_categories_with_one_fault_are_one_finding_even_across_a_gap(project):
    variables = {"s": {"type": "enum", "values": list("abcdefgh")}, "y": {}}
    code = 'if s == "a" or s == "c" or s == "d" or s == "g" then 2 else 1'
    write_pair(project, "1", code, "s", variables=variables)
    expected = '(s == "a" or s == "c" or s == "d" or s == "g")'
    assert regions(only_pair(project, "inconsistent")) == [expected]


@pytest.mark.parametrize("key, value", [("mappings", "x"), ("variables", {})])
def test_more_names_than_a_program_can_take(project, key, value):
    write_pair(project, "x", "x", **{key: {f"v{i}": value for i in range(1002)}})
    assert f"limit of 1000 {key}" in only_pair(project, "error")["reason"]


def test_many_examples_within_many_bounds(project):
    examples = [{"inputs": {"x": i}, "outputs": {"y": i}} for i in range(1, 300)]
    write_pair(project, "x", "x", bounds=[f"x != {-i}" for i in range(300)], examples=examples)
    only_pair(project, "consistent")


def test_sums_that_outgrow_the_room_prove_nothing(project):
    """Every partial sum is kept, and both sides are left without a value alike."""
    steps = [f"let t{i + 1} = t{i} + floor(x / {i + 2}) let u{i} = t{i}" for i in range(7000)]
    total = " + ".join(f"u{i}" for i in range(7000))
    rule = "\n".join(["let t0 = x", *steps, f"let y = {total}"])
    write_pair(project, rule, f"{rule} + 1")
    assert "too large" in only_pair(project, "undecided")["reason"]


def test_a_long_line_is_kept_once_for_all_findings(project):
    steps = "".join(f"if x == {i} then {i + 1} else " for i in range(150))
    write_pair(project, "0", f"{steps} 0 #{'c' * 4_000_000}")
    assert len(only_pair(project, "inconsistent")["findings"]) == 150
