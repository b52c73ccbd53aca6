"""sirna configure, with its answers piped in."""
import contextlib
import shutil
import signal
import subprocess

import pytest
import yaml

from scratch import ROOT, SIRNA

X = "let x = <input>\n"
MANIFEST = """# Ours.
version: 1
pairs:
  - name: rule  # the only one
    doc: doc.bl
    code: code.bl
"""
TWO_DIFFERENCES = "if x > 100 then 0 else if x == 7 then 2 * x else x"


def rule(project, code, doc="x", manifest=MANIFEST):
    project.write("doc.bl", f"{X}let y = {doc}\n")
    project.write("code.bl", f"{X}let y = {code}\n")
    project.write("sirna.yaml", manifest)


def configure(project, status, *answers, arguments=("rule",)):
    done = project.sirna("configure", *arguments, stdin="".join(f"{a}\n" for a in answers))
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def accept_all(project, status, *more):
    return configure(project, status, arguments=("--accept-all", "--reason", "Old.", *more))


def entry(project, index=0):
    return yaml.safe_load(project.read("sirna.yaml"))["pairs"][index]


@contextlib.contextmanager
def conversation(project):
    """Gives the process, and a function that answers and then waits for a prompt."""
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    command = [SIRNA, "configure"]
    with subprocess.Popen(
        command, cwd=project.root, env=project.env, bufsize=0, **pipes
    ) as process:

        def say(answers, prompt):
            process.stdin.write(answers.encode())
            heard = b""
            while not heard.endswith(prompt.encode()):
                byte = process.stdout.read(1)
                assert byte, heard
                heard += byte
            return heard.decode()

        yield process, say


def test_the_story_of_the_paper(project):
    shutil.copytree(ROOT / "examples/income-tax", project.root, dirs_exist_ok=True)
    start = project.read("sirna.yaml").replace("    bounds: [income >= 0]\n", "")
    start = start.replace("      income:", "      TaxableIncome:")
    project.write("sirna.yaml", start)
    said = configure(project, 0, "y", "y", "i", "Taxed elsewhere.", arguments=["federal-tax"])
    steps = ["map the document's TaxableIncome to income", "add the bound income >= 0"]
    steps += ["sin >= 900000000", "No difference is left"]
    for step in steps:
        assert step in said
        said = said.split(step, 1)[1]
    assert "income >= 0" in said and "Taxed elsewhere." in said
    assert project.read("sirna.yaml").startswith(start)
    written = entry(project)
    assert written["mappings"] == {"TaxableIncome": "income"}
    assert written["bounds"] == ["income >= 0"]
    assert [(s["expect"], s["reason"]) for s in written["suppressions"]] == [
        (0, "Taxed elsewhere.")
    ]
    project.only_pair("consistent", "--strict")


def test_it_proposes_cents_for_dollars(project):
    rule(project, "x", manifest=MANIFEST + "    variables: {dollars: {}, y: {}}\n")
    project.write("doc.bl", "let dollars = <input>\nlet y = 0.02 * dollars")
    project.write("code.bl", "let cents = <input>\nlet y = cents / 5000")
    configure(project, 0, "y")
    assert entry(project)["mappings"] == {"dollars": "cents / 100"}


def test_a_mistyped_answer_is_asked_again_and_never_written(project):
    rule(project, "if x > 100 then 0 else x")
    answers = ["what", "", "b", "nope > 0", "x > 1 and x < 0", "", "m", "x", "", "i", "", ""]
    said = configure(project, 1, *answers, "m", "x = x +")
    for complaint in ("first letter", "nope", "then '='", "needs a reason", "Nothing was written"):
        assert complaint in said
    assert project.read("sirna.yaml") == MANIFEST
    assert said.count("What does this difference mean?") == 4
    configure(project, 0, "Bound\r", "x <=\r", "x <= 100\r")
    assert project.read("sirna.yaml") == MANIFEST + "    bounds:\n      - x <= 100\n"


def test_a_skipped_finding_is_not_shown_again(project):
    rule(project, TWO_DIFFERENCES)
    said = configure(project, 1, "s", "i", "Fine.", arguments=("--expires", "2999-01-01"))
    assert said.count("What does this difference mean?") == 2
    [suppression] = entry(project)["suppressions"]
    assert str(suppression["expires"]) == "2999-01-01"
    assert len(project.only_pair("inconsistent")["findings"]) == 1


def test_it_checks_again_after_an_edit(project):
    rule(project, "if x >= 5 then 1 else 0", doc="if x > 5 then 1 else 0")
    with conversation(project) as (process, say):
        said = say("w\n", "(q to quit): ")
        assert "doc.bl:2: let y" in said and "code.bl:2: let y" in said
        project.write("code.bl", X + "let y = if")
        assert "code.bl:2:" in say("\n", "(q to quit): ")
        project.write("code.bl", project.read("doc.bl"))
        project.write("sirna.yaml", "version: 1\npair:")
        assert "unknown key" in say("\n", "(q to quit): ")
        project.write("sirna.yaml", MANIFEST)
        say("\n", "is consistent")
        assert process.wait() == 0


def test_an_interruption_loses_nothing(project):
    rule(project, TWO_DIFFERENCES)
    with conversation(project) as (process, say):
        say("i\n", "intended? ")
        project.write("sirna.yaml", MANIFEST + "# Typed meanwhile.\n")
        say("First.\ni\n", "intended? ")
        process.send_signal(signal.SIGINT)
        assert process.wait() != 0
    assert [s["reason"] for s in entry(project)["suppressions"]] == ["First."]
    assert "# Typed meanwhile." in project.read("sirna.yaml")
    assert sorted(p.name for p in project.root.iterdir()) == ["code.bl", "doc.bl", "sirna.yaml"]


def test_unread_passages_are_asked_about(project):
    rule(project, "0.03 * x", manifest=MANIFEST.replace("doc.bl", "doc.md"))
    project.write("doc.md", "Thanks for choosing us.\n\n3%\n\nMembers pay half on Sundays.\n")
    said = configure(project, 3, "n", "y")
    assert said.count("Does it bear") == 2 and "doc.md:5" in said
    assert entry(project)["ignore"] == ["Thanks for choosing us."]
    configure(project, 3, "q")
    configure(project, 0, "n")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_the_manifest_keeps_its_encoding(project, encoding):
    def saved(text):
        return f"# Café €\n{text}".replace("\n", "\r\n").encode(encoding)

    rule(project, "if x > 100 then 0 else x", manifest=saved(MANIFEST))
    (project.root / "sirna.yaml").chmod(0o640)
    configure(project, 0, "i", "Déjà vu")
    added = (
        '    suppressions:\n      - when: x > 100\n        expect: 0\n        reason: "Déjà vu"\n'
    )
    assert (project.root / "sirna.yaml").read_bytes() == saved(MANIFEST + added)
    assert (project.root / "sirna.yaml").stat().st_mode & 0o777 == 0o640


def test_accepting_all_lets_only_new_drift_fail(project):
    rule(project, TWO_DIFFERENCES)
    assert "2 suppressions" in accept_all(project, 0, "rule", "--expires", "2999-01-01")
    assert all("expect" in s and "expires" in s for s in entry(project)["suppressions"])
    project.only_pair("consistent", "--strict")
    accepted = project.read("sirna.yaml")
    rule(project, TWO_DIFFERENCES.replace("then 0", "then 1"), manifest=accepted)
    project.only_pair("inconsistent")
    accept_all(project, 1)
    assert "it is intended" not in configure(project, 1)
    assert project.read("sirna.yaml") == accepted


def test_accepting_more_findings_than_a_report_lists(project):
    rule(project, "".join(f"if x == {10 * i} then {-i} else " for i in range(1, 61)) + "x")
    accept_all(project, 0)
    project.only_pair("consistent")


def test_accepting_names_the_output(project):
    rule(project, "x", manifest=MANIFEST + "    outputs: {y: y, z: z}\n")
    project.write("doc.bl", X + "let y = x\nlet z = 1")
    project.write("code.bl", X + "let y = x\nlet z = if x > 0 then 2 else 1")
    assert "  for z, where x > 0, expecting 2\n" in accept_all(project, 0)
    assert [s["output"] for s in entry(project)["suppressions"]] == ["z"]
    assert project.only_pair("consistent")["suppressions"][0]["output"] == "z"


def test_accepting_a_difference_everywhere_is_refused(project):
    rule(project, "if x > 0 then x + 1 else x - 2")
    assert "leave some input" in accept_all(project, 2)
    assert project.read("sirna.yaml") == MANIFEST


def test_accepting_for_placeholders_touches_only_the_pairs_that_differ(project):
    project.write("doc.bl", X + "let y = x")
    for name, code in {"a": "min(x, 5)", "b": "x", "c": "min(x, 9)"}.items():
        project.write(f"rules/{name}.bl", f"{X}let y = {code}")
    project.manifest({"name": "{n}", "doc": "doc.bl", "code": "rules/{n}.bl"})
    assert "3 pairs" in configure(project, 2, arguments=())
    assert "3 of 3 pairs consistent" in accept_all(project, 0)
    assert sorted(entry(project, i)["name"] for i in range(3)) == ["a", "c", "{n}"]
    assert [pair["name"] for pair in project.report("--strict")["pairs"]] == ["a", "b", "c"]


@pytest.mark.parametrize(
    "arguments, complaint",
    [
        (["rul"], "'rule'"),
        (["--accept-all"], "needs a reason"),
        (["--accept-all", "--reason", " "], "needs a reason"),
        (["--reason", "Old."], "goes with --accept-all"),
        (["--expires", "soon"], "takes a date"),
        (["--expires", "2001-01-01"], "has passed"),
    ],
)
def test_a_wrong_call_is_named(project, arguments, complaint):
    rule(project, TWO_DIFFERENCES)
    assert complaint in configure(project, 2, arguments=arguments)


def test_a_reason_is_asked_for_again(project):
    rule(project, "if x > 100 then 0 else x")
    configure(project, 0, "i", "", "Capped.")
    assert entry(project)["suppressions"][0]["reason"] == "Capped."


def test_advice_on_a_type_is_shown(project):
    rule(project, "if x < 6 then 1 else 2", doc="if x <= 5 then 1 else 2")
    assert "integer" in configure(project, 1, "q")


def test_a_passage_with_an_amount_comes_with_a_warning(project):
    rule(project, "0.03 * x", manifest=MANIFEST.replace("doc.bl", "doc.md"))
    project.write("doc.md", "3%\n\nIslands cost $4 more.\n")
    assert "it holds an amount" in configure(project, 3, "q")
