"""Help, wrong calls, `compare`, and output that cannot be written."""
import json
import os
import re
import subprocess
import tempfile

import pytest

from formal import write_pair
from scratch import SIRNA


def test_every_command_has_help(project):
    overview = project.sirna("--help").stdout
    commands = re.findall(r"^  ([a-z]+(?: [a-z]+)?)  ", overview, re.MULTILINE)
    assert len(commands) == 16 and project.sirna("help").stdout == overview
    for command in commands:
        done = project.sirna(*command.split(), "--help")
        assert done.returncode == 0 and done.stdout.startswith(f"Usage: sirna {command} ")
    assert "hook uninstall" in project.sirna("hook", "--help").stdout
    assert re.fullmatch(r"sirna \d+\.\d+\.\d+\n", project.sirna("--version").stdout)


@pytest.mark.parametrize(
    "call, message",
    [
        ("", "Usage: sirna"),
        ("chekc", "did you mean 'check'?"),
        ("banana", "hint: the commands are check, "),
        ("check --banana", "hint: the options are --staged, "),
        ("check banana", "hint: the pairs are rule"),
        ("hook", "use 'sirna hook install' or 'sirna hook uninstall'"),
        ("check --stagd", "did you mean '--staged'?"),
        ("check --format", "needs a value"),
        ("check --format xml", "junit"),
        ("check --strict=yes", "takes no value"),
        ("check --report out.xml", "NAME=FILE"),
        ("check --jobs 0", "from 1 to"),
        ("check --timeout soon", "seconds"),
        ("check --shard 3/2", "I/N"),
        ("check --staged --since main", "choose one"),
        ("check --offline --refresh", "forbids"),
        ("check rulez", "'rule'"),
        ("compare doc.bl", "needs DOC CODE"),
        ("compare doc.bl code.bl --map x", "VAR=EXPR"),
        ("eval doc.bl x=1 x=2", "given twice"),
        ("encode a.bl b.bl", "no use for 'b.bl'"),
        ("encode -- --absent", "cannot read '--absent'"),
        ("encode .", "is a folder"),
    ],
)
def test_a_wrong_call_is_status_2(project, call, message):
    write_pair(project, "x", "x")
    done = project.sirna(*call.split())
    assert done.returncode == 2 and message in done.stderr


def test_compare_needs_no_manifest(project):
    project.write("fees.md", "# Help\n\nCall us.\n\n# Fees\n\n2.9% + $0.30\n")
    project.write("fee.bl", "let cents = <input>\nlet fee = max(0, cents) * 0.00029 + 0.3")
    call = ["compare", "fees.md#fees", "fee.bl", "--map", "amount=cents / 100"]
    assert project.sirna(*call).returncode == 1
    assert project.sirna(*call, "--bound", "amount > 0").returncode == 0
    assert project.sirna("compare", "fees.md", "fee.bl").returncode == 3
    assert project.sirna("compare", "fees.md", "fee.bl", "--allow-undecided").returncode == 0
    assert "neither .bl nor .smt2" in project.sirna("compare", "fee.bl", "fees.md").stdout


def test_compare_takes_a_spec_and_a_bounds_file(project):
    variables = [{"name": name, "type": "NUMBER", "description": ""} for name in ("Pay", "Due")]
    rules = [{"id": "R", "expression": "(>= Due 0)"}]
    project.write("spec.json", json.dumps({"types": [], "variables": variables, "rules": rules}))
    links = [
        {"type": "outputs", "variables": ["tax", "Due"]},
        {"type": "equals", "variables": ["wage", "Pay"]},
    ]
    project.write("doc.bl", "let Pay = <input>\nlet Due = Pay / 10")
    project.write("tax.bl", "let wage = <input>\nlet tax = 0.1 * wage\nlet net = wage - tax")
    call = ["compare", "doc.bl", "tax.bl", "--variables", "spec.json", "--bounds", "bounds.json"]
    project.write("bounds.json", json.dumps(links))
    assert "breaks the spec's rule" in project.sirna(*call).stdout
    ranges = {"type": "ranges", "variables": ["Pay"], "min": 0}
    project.write("bounds.json", json.dumps([*links, ranges]))
    assert project.sirna(*call).returncode == 0


@pytest.mark.parametrize("path", ["/dev/full", "doc.bl/report.xml", "."])
def test_an_unwritable_report_is_status_2(project, path):
    write_pair(project, "x", "x")
    done = project.sirna("check", "--report", f"junit={path}")
    assert done.returncode == 2 and "cannot" in done.stderr


@pytest.mark.parametrize("name", ["sirna.yaml", "doc.bl", "code.bl"])
def test_a_report_never_replaces_what_is_checked(project, name):
    write_pair(project, "x", "x")
    before = project.read(name)
    project.write("below/other", "")
    calls = [["check"]] + [["compare", "../doc.bl", "../code.bl"]] * name.endswith(".bl")
    for call in calls:
        done = project.sirna(*call, "--report", f"json=../{name}", cwd="below")
        assert done.returncode == 2 and "would replace" in done.stderr
        assert project.read(name) == before
    assert project.sirna("check", "--report", f"json={name}", cwd="below").returncode == 0


def test_a_report_replaces_a_link_and_does_not_follow_it(project):
    write_pair(project, "x", "x")
    (project.root / "report.json").symlink_to(os.devnull)
    assert project.sirna("check", "--report", "json=report.json").returncode == 0
    assert json.loads(project.read("report.json"))["summary"]["consistent"] == 1


def test_a_report_goes_to_a_stream_or_a_file_in_shared_memory(project):
    write_pair(project, "x", "x")
    with tempfile.TemporaryDirectory(dir="/dev/shm") as folder:
        reports = ["--report=json=/dev/stderr", f"--report=json={folder}/report.json"]
        for _ in range(2):
            done = project.sirna("check", *reports)
            assert json.loads(done.stderr) == json.loads(project.read(f"{folder}/report.json"))


def test_a_failed_write_leaves_the_old_report(project):
    write_pair(project, "x", "x")
    project.write("report.xml", "old")
    done = project.run("sh", "-c", "ulimit -f 0; sirna check --report junit=report.xml")
    assert done.returncode == 2 and project.read("report.xml") == "old"
    assert not list(project.root.glob(".sirna-*"))


def test_a_full_disk_or_closed_pipe_is_status_2(project):
    write_pair(project, "x", "x")
    reader, writer = os.pipe()
    os.close(reader)
    with open("/dev/full", "w") as full, open(writer, "w") as closed:
        for output in (full, closed):
            done = subprocess.run(
                [SIRNA, "check"], cwd=project.root, env=project.env, stdout=output
            )
            assert done.returncode == 2


def test_the_locale_changes_nothing(project):
    write_pair(project, "0.5 * x", "x / 3")
    usual = project.sirna("check").stdout
    project.env["LC_ALL"] = "de_DE.ISO-8859-1"
    assert project.sirna("check").stdout == usual


def test_a_usual_check_loads_no_heavy_library(project):
    write_pair(project, "max(x, 5)", "if x > 6 then x else 5")
    project.env["LD_DEBUG"] = "files"
    log = project.sirna("check").stderr
    assert "libgmp" in log and not re.search("libz3|libgit2|libcurl", log)


def test_the_help_names_every_report_format(project):
    write_pair(project, "x", "x")
    formats = project.sirna("check", "--format", "x").stderr.split("the formats are ")[1]
    row = re.search("--format NAME +(.*)", project.sirna("check", "--help").stdout)[1]
    assert re.split(", | or ", row) == formats.strip().split(", ")


def test_placeholders_that_leave_no_pair_are_an_error(project):
    project.manifest({"doc": "docs/{name}.md", "code": "rulez/{name}.bl"})
    done = project.sirna("check")
    assert done.returncode == 2 and "no file matches" in done.stderr


def test_a_command_on_all_pairs_says_which_placeholder_made_none(project):
    write_pair(project, "x", "x")
    pairs = {"doc": "doc.bl", "code": "code.bl"}, {"doc": "doc.bl", "code": "rulez/{name}.bl"}
    project.manifest(*pairs)
    assert re.match("warning: sirna.yaml:[0-9:]+ .*rulez", project.sirna("pin").stderr)
    assert project.sirna("pin", "code").stderr == ""


def test_a_named_pair_that_is_unchanged_is_said_to_be(repo):
    name = repo.report()["pairs"][0]["name"]
    done = repo.sirna("check", "--staged", name)
    assert done.returncode == 0 and "unchanged" in done.stdout


def test_a_manifest_that_ends_in_yml_is_pointed_out(project):
    project.write("sirna.yml", "version: 1")
    done = project.sirna("check")
    assert done.returncode == 2 and "sirna.yml to sirna.yaml" in done.stderr


@pytest.mark.threads
def test_pairs_are_pinned_side_by_side(project):
    project.write("fee.md", "3%")
    for index in range(24):
        project.write(f"{index}.bl", "let amount = <input>\nlet fee = 0.03 * amount")
    project.manifest({"doc": "fee.md", "code": "{name}.bl"})
    for options in [], ["--force"]:
        done = project.sirna("pin", "--jobs", "6", *options)
        assert done.returncode == 0 and done.stdout.count(": wrote ") == 24
    assert {pair["formalization"]["source"] for pair in project.report()["pairs"]} == {"pin"}


def test_shards_share_the_pairs_by_their_place_in_the_manifest(repo):
    def names(*options):
        return [pair["name"] for pair in repo.report(*options)["pairs"]]

    assert [names("--shard", f"{i}/2") for i in (1, 2)] == [["post", "legacy"], ["card"]]
    repo.stage("rules/card.bl", "let fee = 1")
    assert [names("--staged", "--shard", f"{i}/2") for i in (1, 2)] == [[], ["card"]]
