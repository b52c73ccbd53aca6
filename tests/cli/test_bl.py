"""BL through `sirna eval` and `sirna encode`."""
import pytest

HEAD = "let x = <input>\nlet y = "
VALUES = [
    ("1 + 2 * 3 - 4 / 8", "6.5"),
    ("10 - 3 - 2", "5"),
    ("-x * -x", "49"),
    ("57_375 × 0.145", "8319.375"),
    ("1 + if x > 9 then 1 else 2 + 3", "6"),
    ("if x < 1 then 1 else if x ≤ 7 then 2 else 3", "2"),
    ("not x ≡ 7 or x ≥ 7 and false", "false"),
    ("min(9, x, 8) + max(1, 2, 3) + abs(-1)", "11"),
    ("floor(-x / 2) * 10 + ceil(-x / 2)", "-43"),
    ("round(-x / 2) + round(x / 3, 2) + round(1250, -2)", "1298.33"),
    ("x / 3", "7/3"),
    ("x / (x - 7)", "undefined"),
    ("0 * undefined", "undefined"),
    ("if x > 0 then 1 else 1 / 0", "1"),
    ("x > 0 or 1 / 0 > 0", "true"),
    ("1 / 0 > 0 or x > 0", "undefined"),
    ("(x > 0) == (x > 9)", "false"),
    ('if x != 0 then "joint" else "é"', '"joint"'),
    ("if\u00a0x > 0 # why\n then “a” else “b”", '"a"'),
]
MISTAKES = [
    ("x +\n\nlet z = 1", "r.bl:2:11: error: expected a value after '+'"),
    ("if x = 1 then 1 else 2", "write '=='"),
    ("1 < x < 2", "join two comparisons"),
    ("1,000", "no comma"),
    ("3% * x", "percentage"),
    ("xx", "did you mean 'x'?"),
    ("y", "'y' is not defined"),
    ("1\nlet x = 2", "already defined on line 1"),
    ("sqrt(x)", "unknown function 'sqrt'"),
    ("abs(x, 1)", "write abs(x)"),
    ("round(1, x)", "fixed whole number"),
    ("1 + (x > 0)", "this is a condition, but '+' needs a number"),
    ("if x + 1 then 1 else 2", "compare the number"),
    ('if x > 0 then 1 else "a"', "r.bl:2:30: error: this is a category"),
    ('"open', "no closing quote"),
    ("2 * <input>", "binding of its own"),
    ("\x1b", "'\\x1b' (U+001B)"),
]


@pytest.mark.parametrize("expression, value", VALUES)
def test_value(project, expression, value):
    done = project.sirna("eval", project.write("r.bl", HEAD + expression), "x=7")
    assert done.stdout == f"x = 7\ny = {value}\n", done.stderr


@pytest.mark.tools
@pytest.mark.parametrize("expression, value", VALUES)
def test_z3_finds_the_same_value_in_the_encoding(project, expression, value):
    encoded = project.sirna("encode", project.write("r.bl", HEAD + expression)).stdout
    if value == "undefined":
        claim = "(not y.defined)"
    else:
        term = "(/ 7 3)" if value == "7/3" else f"(- {value[1:]})" if value[0] == "-" else value
        claim = f"(and {'y.defined' if 'y.defined' in encoded else 'true'} (= y {term}))"
    script = f"{encoded}(assert (= x 7))(check-sat)(assert (not {claim}))(check-sat)"
    assert project.run("z3", "-in", stdin=script).stdout == "sat\nunsat\n"


@pytest.mark.tools
def test_names_that_mean_something_else_are_fine(project):
    source = 'let max = <input>\nlet ite = <input>\nlet mod = max(max, 1)\nlet as = ite == "a\\b"'
    project.write("r.bl", source)
    assert "mod = 3\n" in project.sirna("eval", "r.bl", "max=3", "ite=a").stdout
    script = project.sirna("encode", "r.bl").stdout + "(check-sat)"
    assert project.run("z3", "-in", stdin=script).stdout == "sat\n"


@pytest.mark.parametrize("expression, message", MISTAKES)
def test_mistake(project, expression, message):
    done = project.sirna("eval", project.write("r.bl", HEAD + expression), "x=7")
    assert done.returncode == 2 and message in done.stderr and "r.bl:" in done.stderr


def test_a_chain_of_bare_names_counts_towards_the_depth(project):
    links = "".join(f"let a{i + 1} = a{i}\n" for i in range(50_001))
    done = project.sirna("eval", project.write("r.bl", "let a0 = <input>\n" + links), "a0=1")
    assert done.returncode == 2 and "50000 operations that wait" in done.stderr


@pytest.mark.parametrize(
    "arguments, message",
    [
        ([], "add x=VALUE"),
        (["x"], "expected NAME=VALUE"),
        (["z=1"], "the inputs are: x, a, b"),
        (["x=ten"], "'x' is a number"),
        (["x=1", "a=1", "b=joint"], "'b' is a category"),
    ],
)
def test_wrong_inputs(project, arguments, message):
    source = "let x = <input>\nlet a = <input>\nlet b = <input>\nlet y = x > 0 or a == b"
    done = project.sirna("eval", project.write("r.bl", source), *arguments)
    assert done.returncode == 2 and message in done.stderr
