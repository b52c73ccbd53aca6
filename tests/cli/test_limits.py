"""Input past a limit is refused, and input just below one does no harm."""
import resource
import signal
import subprocess
import time
from pathlib import Path

import pytest

from formal import write_pair
from hall_hire import hall, models
from scratch import SANITIZED, SIRNA

# Whether x^3 + z^3 + w^3 is ever 114 in whole numbers is an open problem.
HOPELESS = ("0", "if x * x * x + z * z * z + w * w * w == 114 then 1 else 0", "x z w")
WHOLE = dict.fromkeys("xzw", "integer")


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (512 << 20, 512 << 20))
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def capped(project, *arguments):
    return project.sirna(*arguments, preexec_fn=None if SANITIZED else cap)


def ladder(step, count, last="v{}"):
    steps = [f"let v{i + 1} = {step.format(f'v{i}')}" for i in range(count)]
    return "\n".join(["let v0 = x", *steps, f"let y = {last.format(count)}"])


TOO_MUCH = {
    "8 MB": lambda: "x" + " " * (9 << 20),
    "200 digits": lambda: "1" * 201,
    "1000 levels of nesting": lambda: "(" * 1001 + "x" + ")" * 1001,
    "1000 levels": lambda: "-" * 100_000 + "x",
    "50000 operations that wait": lambda: "x" + " + x" * 50_001,
    "50000 operations": lambda: ladder("{} + 1", 25_001),
    "100000 bindings": lambda: "".join(f"let v{i} = 1\n" for i in range(100_001)),
    "1000 inputs": lambda: "".join(f"let v{i} = <input>\n" for i in range(1001)),
    "500000 operations": lambda: "".join(f"let v{i} = x{'+x' * 300}\n" for i in range(1000)),
    "size of numbers": lambda: ladder("{0} * {0}", 60).replace("v0 = x", "v0 = 3"),
}


@pytest.mark.parametrize("limit", TOO_MUCH)
def test_past_a_limit(project, limit):
    write_pair(project, "x", TOO_MUCH[limit]())
    done = capped(project, "check")
    assert done.returncode == 2 and limit in done.stdout


def test_a_document_whose_numbers_explode_is_refused_too(project):
    write_pair(project, ladder("{0} * {0} + 1", 60), "x")
    done = capped(project, "check")
    assert done.returncode == 2 and "size of numbers" in done.stdout


@pytest.mark.skipif(SANITIZED, reason="Needs the cap on address space.")
def test_memory_takes_little_more_address_space_than_it_uses(project):
    write_pair(project, "x", "x")
    done = capped(project, "compare", project.write("page.html", "<p>" * 2_000_000), "code.bl")
    assert done.returncode == 2 and "too intricate" in done.stdout


def yaml_bomb(project):
    doubling = "".join(f", &a{i + 1} [*a{i}, *a{i}]" for i in range(60))
    return f"[&a0 x{doubling}]"


def many_pairs(project):
    return "[" + "".join(f"{{doc: a.md, code: a{i}.bl}}," for i in range(100_001)) + "]"


def looking_in(count):
    return "[" + "".join(f"{{doc: a.md, code: 'in{i}/{{x}}.bl'}}," for i in range(count)) + "]"


def one_folder_many_times(project):
    for i in range(600):
        project.write(f"files/{i:0>240}", "")
        (project.root / f"in{i}").symlink_to("files")
    return looking_in(600)


TOO_MANY = {
    "too large": yaml_bomb,
    "nested": lambda project: "[" * 100_000,
    "100000 pairs": many_pairs,
    "1000 different places": lambda project: looking_in(1001),
    "too many files and folders": one_folder_many_times,
}


@pytest.mark.parametrize("limit", TOO_MANY)
def test_past_a_limit_of_the_manifest(project, limit):
    project.write("sirna.yaml", f"version: 1\npairs: {TOO_MANY[limit](project)}")
    done = capped(project, "check")
    assert done.returncode == 2 and limit in done.stderr


def test_an_endless_reply_is_cut_off(project):
    hall(project, {"models": models("a", "command")})
    project.env["SIRNA_COMMAND"] = "yes"
    done = capped(project, "check")
    assert done.returncode == 2 and "larger than 4 MB" in done.stdout


def chain(count, test, last):
    return "".join(f"if {test.format(i)} then {i % 97} else\n" for i in range(count)) + last


LARGE = {
    "else-if": lambda: (chain(10_000, "x <= {}", "0"), chain(10_000, "not x > {}", "0")),
    "doubling": lambda: (ladder("{0} + {0}", 100), f"x * {2**100}"),
    "forking": lambda: (ladder("if {0} > 1 then {0} else 1", 100), "max(x, 1)"),
    "squaring": lambda: (ladder("{0} * {0}", 60), ladder("{0} * {0}", 60, "0 + v{}")),
    "long sum": lambda: ("x" + " + x" * 49_000, "49001 * x"),
    "long ladder": lambda: (ladder("{} + 1", 20_000), "x + 20000"),
    "brackets": lambda: ("(" * 999 + "x" + ")" * 999, "x"),
}


@pytest.mark.parametrize("shape", LARGE)
def test_below_the_limits(project, shape):
    doc, code = LARGE[shape]()
    write_pair(project, doc, code)
    assert capped(project, "check").returncode == 0
    assert capped(project, "encode", "doc.bl").returncode == 0
    assert capped(project, "eval", "doc.bl", "x=1").returncode == 0
    write_pair(project, doc, f"{code} + 1")
    assert capped(project, "check", "--report", "html=out.html").returncode == 1


def test_a_timeout_costs_one_pair_its_verdict(project):
    write_pair(project, *HOPELESS, inputs=WHOLE)
    hopeless = {"doc": "doc.bl", "code": "code.bl", "inputs": WHOLE}
    fine = {"doc": "doc.bl", "code": project.write("fine.bl", "let y = 0")}
    broken = {"doc": "doc.bl", "code": project.write("broken.bl", "let")}
    project.manifest(hopeless, broken, fine)
    pairs = project.report("--timeout", "1.5", "--jobs", "1", timeout=60)["pairs"]
    assert [pair["verdict"] for pair in pairs] == ["undecided", "error", "consistent"]
    assert "could not decide" in pairs[0]["reason"]


def solver_of(process):
    """Waits for sirna to start its solver process."""
    for _ in range(3000):
        for task in Path(f"/proc/{process.pid}/task").iterdir():
            children = (task / "children").read_text().split()
            if children:
                return Path("/proc", children[0])
        time.sleep(0.01)
    raise AssertionError("no solver was started")


def has_ended(folder):
    try:
        return "zombie" in (folder / "status").read_text()
    except OSError:
        return True


def test_ctrl_c_ends_the_solver_too(project):
    write_pair(project, *HOPELESS, inputs=WHOLE)
    process = subprocess.Popen(
        [SIRNA, "check", "--timeout", "600"],
        cwd=project.root,
        env=project.env,
    )
    solver = solver_of(process)
    process.send_signal(signal.SIGINT)
    assert process.wait(timeout=30) == -signal.SIGINT
    assert any(has_ended(solver) or time.sleep(0.01) for _ in range(3000))


def test_a_number_that_overflowed_is_not_mistaken_for_another(project):
    write_pair(project, "1", ladder("{0} * {0}", 60), bounds=["x == 3"])
    assert "size of numbers" in project.only_pair("error")["reason"]
