"""A pin holds only for inputs that the bounds and mappings admitted when it was made."""
import pytest

CENTS = {"mappings": {"x": "cents / 100"}}
SCALED = {"mappings": {"x": "x * 100"}, "bounds": ["x <= 1"]}
WHOLE_HUNDREDS = {"bounds": ["x == n * 100"], "inputs": {"n": "integer"}}
WHOLE = {"variables": {"x": {"type": "integer"}, "y": {}}}
WHOLE_CENTS = {"inputs": {"cents": "integer"}}
IDLE = {"bounds": ["x == x", "x <= 1"]}
RETURNED = {"bounds": ["x < 9 # to be exact\r and x < 5"]}
# The code's inputs and the pair's keys, before and after, and whether the pin still holds.
CHANGES = [
    ("x", {"bounds": ["x < 9"]}, "x", {"bounds": ["x < 5"]}, True),
    ("x", {"bounds": ["x < 9"]}, "x", {"bounds": ["x <= 9"]}, False),
    ("x", {"bounds": ["x < 9"]}, "w", {"mappings": {"x": "w"}, "bounds": ["w < 9"]}, True),
    ("x", {"bounds": ["x < 9"]}, "x", {"mappings": {"x": "x * 2"}, "bounds": ["x < 9"]}, False),
    ("x", SCALED, "x", SCALED, True),
    ("x", SCALED, "x", {**SCALED, "mappings": {"x": "x * 200"}}, False),
    ("cents", {**CENTS, "bounds": ["x <= 1"]}, "cents x", {**CENTS, "bounds": ["x <= 1"]}, False),
    ("cents", {**CENTS, "inputs": {"cents": "integer"}}, "cents", CENTS, False),
    ("x n", WHOLE_HUNDREDS, "x n", WHOLE_HUNDREDS, True),
    ("x n", WHOLE_HUNDREDS, "x n", {"bounds": ["x == n * 100"]}, False),
    ("w", {**IDLE, "mappings": {"x": "w"}}, "x", {**IDLE, "mappings": {"x": "x * 100"}}, False),
    ("cents", WHOLE, "cents", WHOLE, True),
    ("cents", WHOLE, "cents", {**WHOLE, **WHOLE_CENTS, "mappings": {"x": "cents * 2"}}, True),
    ("cents", WHOLE, "cents", {**WHOLE, **WHOLE_CENTS, **CENTS}, False),
    ("x", RETURNED, "x", RETURNED, True),
]


def write(project, inputs, keys):
    code = "".join(f"let {name} = <input>\n" for name in inputs.split()) + "let y = 7"
    files = {"doc": project.write("doc.md", "It is always 7."), "code": project.write("c.bl", code)}
    project.manifest({"name": "rule", **files, "variables": {"x": {}, "y": {}}, **keys})


@pytest.mark.parametrize("inputs, keys, later_inputs, later_keys, holds", CHANGES)
def test_scope(project, inputs, keys, later_inputs, later_keys, holds):
    write(project, inputs, keys)
    reading = project.write("reading.bl", "let x = <input>\nlet y = 7 # line 1")
    assert project.sirna("pin", "rule", "--from", reading).returncode == 0
    project.only_pair("consistent")
    write(project, later_inputs, later_keys)
    project.only_pair("consistent" if holds else "undecided")
