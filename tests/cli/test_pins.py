"""Pins: written, reviewed, corrected, outdated."""
import re
import shutil

import pytest

from hall_hire import CODE, DOC, IN_SMTLIB, MARGINAL, VARIABLES, hall
from hall_hire import server_fixture  # noqa: F401
from scratch import ROOT

PIN = ".sirna/hall.bl"
READING = "let hours = <input>\nlet price = hours * (if hours > 6 then 35 else 40) # lines 1-2"
NO_MODEL = {"models": []}


def pin_by_hand(project, reading=READING, file="mine.bl", *options, **more):
    hall(project, NO_MODEL, **more)
    return project.sirna("pin", "hall", "--from", project.write(file, reading), *options)


def source(pair):
    return pair["formalization"]["source"]


def test_a_pin_that_was_not_staged_is_pointed_out(repo):
    for text in DOC, f"{DOC}Thank you.\n":
        hall(repo, NO_MODEL, text=text)
        repo.git("add", "sirna.yaml", "hall.md", "hall.bl")
        assert "git add" not in repo.sirna("check", "--staged").stdout
        assert pin_by_hand(repo, text=text).returncode == 0
        done = repo.sirna("check", "--staged")
        assert done.returncode == 3 and f"`git add {PIN}`" in done.stdout
        assert "API_KEY" not in done.stdout
        repo.git("add", PIN)
        repo.only_pair("consistent", "--staged")


def test_a_report_never_replaces_a_pin(project):
    pin_by_hand(project)
    assert "would replace" in project.sirna("check", "--report", f"html={PIN}").stderr
    assert READING in project.read(PIN)


def test_a_pin_replaces_the_models_and_keeps_its_corrections(project, server):
    server.script(a=MARGINAL, b=MARGINAL)
    hall(project)
    assert "wrote .sirna/hall.bl" in project.sirna("pin").stdout
    assert "by: openai/a, openai/b, with confidence 2/3" in project.read(PIN)
    assert source(project.only_pair("inconsistent", "--refresh")) == "pin"
    assert len(server.requests) == 3

    project.write(PIN, project.read(PIN).split("\n\n")[0] + "\n\n" + READING)
    assert "still applies" in project.sirna("pin", "hall").stdout
    assert project.only_pair("consistent")["warnings"] == []
    assert project.sirna("pin", "hall", "--force").returncode == 0
    project.only_pair("inconsistent")


@pytest.mark.parametrize(
    "change, said",
    [
        ({"text": DOC + "Closed on Sundays.\n"}, "document has changed"),
        ({"variables": {**VARIABLES, "price": {"description": "Cents"}}}, "variables have changed"),
        ({"bounds": ["hours >= -1"]}, "bounds and mappings"),
        ({"bounds": []}, "bounds and mappings"),
        ({"mappings": {"hours": "hours - 1"}, "bounds": ["hours >= 0"]}, "bounds and mappings"),
    ],
)
def test_an_outdated_pin_is_not_used_until_it_is_made_again(project, change, said):
    assert pin_by_hand(project).returncode == 0
    hall(project, NO_MODEL, **change)
    [warning] = project.only_pair("undecided")["warnings"]
    assert PIN in warning and said in warning
    assert project.sirna("pin", "hall").returncode == 3
    assert project.sirna("pin", "hall", "--from", PIN).returncode == 0
    assert source(project.report()["pairs"][0]) == "pin"
    assert project.read(PIN).count("sirna pin 1") == 1


def test_what_a_pin_survives(project):
    pin_by_hand(project, doc="hall.md#hall", text=f"# Hall\n{DOC}")
    project.write(PIN, "\ufeff" + project.read(PIN).replace("\n", "\r\n"))
    hall(
        project,
        NO_MODEL,
        doc="moved.md#hall",
        text=f"# News\n\n# Hall\n{DOC}".replace("\n", "\r\n"),
        program=CODE.replace("35", "36"),
        bounds=["hours >= 1", "hours < 99"],
    )
    pair = project.only_pair("inconsistent")
    assert source(pair) == "pin" and pair["findings"][0]["doc_lines"][0] == 3


def test_bounds_with_line_breaks_stay_comment(project):
    bounds = ["hours >= 0 # line 9\n\n and\r hours < 50 # let price = 0"]
    assert pin_by_hand(project, bounds=bounds).returncode == 0
    header, body = project.read(PIN).split("\n\n")
    assert all(line.startswith("#") for line in header.split("\n")) and body == READING + "\n"
    assert project.only_pair("consistent")["warnings"] == []
    hall(project, NO_MODEL, bounds=["hours >= 0"])
    project.only_pair("undecided")


def test_a_broken_pin_is_an_error_at_its_own_line(project):
    pin_by_hand(project)
    sound = project.read(PIN)
    project.write(PIN, sound.replace("else 40", "else"))
    for command in (["check"], ["pin"], ["formalize", "hall"]):
        done = project.sirna(*command)
        assert done.returncode == 2 and f"{PIN}:{sound.count(chr(10))}:" in done.stdout
    project.write(PIN, sound.replace("let price", "let cost"))
    assert "price" in project.only_pair("error")["reason"]


@pytest.mark.parametrize(
    "old, new, said",
    [
        ("# sirna pin 1\n", "", "no header"),
        ("pin 1", "pin 2", "later version"),
        ("pin 1", "pin 1 (reviewed)", "first line of its header is damaged"),
        ("pin 1", "pin ", "first line of its header is damaged"),
        ("# text:", "# text: 0\n# text:", "repeats a hash"),
        ("# text:", "# test:", "lacks a hash"),
        ("hours = hours", "hours", "damaged"),
        ("# bound: ", "# bound: (", "bounds and mappings"),
    ],
)
def test_a_pin_with_a_bad_header_is_not_used(project, old, new, said):
    pin_by_hand(project)
    project.write(PIN, project.read(PIN).replace(old, new))
    assert said in project.only_pair("undecided")["warnings"][0]


def test_other_comments_in_a_header_are_ignored(project):
    pin_by_hand(project)
    project.write(PIN, project.read(PIN).replace("# text:", "# reviewed: in March\n# text:"))
    assert project.only_pair("consistent")["warnings"] == []


def test_an_ungrounded_figure_in_a_pin_is_a_warning(project):
    assert "36" in pin_by_hand(project, READING.replace("35", "36")).stderr
    assert "does not: 36" in project.only_pair("inconsistent")["warnings"][0]


def test_the_figures_of_a_huge_document_are_not_searched(project):
    pin_by_hand(project, text=DOC * 3500)
    assert "were not checked" in project.only_pair("consistent")["warnings"][0]


def test_a_pin_in_smtlib_replaces_one_in_bl(project):
    pin_by_hand(project)
    in_bl = project.read(PIN)
    formula = IN_SMTLIB.split("smt2")[1].strip("`\n")
    assert pin_by_hand(project, formula, "m.smt2", "--force").returncode == 0
    assert [path.name for path in (project.root / ".sirna").iterdir()] == ["hall.smt2"]
    assert source(project.only_pair("consistent")) == "pin"
    assert "(assert" in project.sirna("formalize", "hall").stdout
    project.write(PIN, in_bl)
    assert "remove one" in project.only_pair("error")["reason"]


@pytest.mark.parametrize(
    "reading, file, more",
    [
        ("let price =", "mine.bl", {}),
        (READING, "mine.txt", {}),
        (CODE, "hall.bl", {}),
        (f"\n{CODE}\n", "copy.bl", {}),
        (READING, "mine.bl", {"examples": [{"inputs": {"hours": 1}, "outputs": {"price": 2}}]}),
        (READING, "mine.bl", {"bounds": ["hours < 0", "hours > 0"]}),
        (READING, "mine.bl", {"doc": "formal.bl", "text": READING}),
    ],
)
def test_what_cannot_be_pinned(project, reading, file, more):
    assert pin_by_hand(project, reading, file, **more).returncode == 2
    assert not (project.root / ".sirna").exists()


def test_from_needs_one_pair_and_a_file(project):
    hall(project, NO_MODEL)
    assert "exactly one pair" in project.sirna("pin", "--from", "hall.bl").stderr
    assert "absent.bl" in project.sirna("pin", "hall", "--from", "absent.bl").stdout


def test_a_pin_is_not_written_through_a_link(project, tmp_path):
    (tmp_path / "outside").mkdir()
    (project.root / ".sirna").symlink_to(tmp_path / "outside")
    assert pin_by_hand(project).returncode == 2
    assert not list((tmp_path / "outside").iterdir())


@pytest.mark.threads
def test_all_pairs_are_pinned_that_can_be(project):
    pair = hall(project)
    table = project.write("t.md", "| Hours | Price |\n|---|---|\n| Up to 6 | $40 |\n")
    others = [{**pair, "name": "a/table", "doc": table}, {**pair, "name": "b", "doc": "hall.bl"}]
    project.manifest(pair, *others)
    done = project.sirna("pin")
    assert done.returncode == 3 and "b: hall.bl is formal" in done.stdout
    assert "the built-in reader" in project.read(".sirna/a/table.bl")
    assert "formal already" in project.sirna("formalize", "b").stdout


def test_a_version_1_pin_is_still_read(project):
    hall(project, NO_MODEL)
    project.write(PIN, (ROOT / "tests/fixtures/v1/pin.bl").read_text())
    pair = project.only_pair("consistent")
    assert source(pair) == "pin" and pair["warnings"] == []


def test_version_1_pins_still_apply_to_documents_of_each_format(project):
    shutil.copytree(ROOT / "tests/fixtures/v1/pinned", project.root, dirs_exist_ok=True)
    pairs = project.report("--strict")["pairs"]
    assert [(source(pair), pair["verdict"]) for pair in pairs] == [("pin", "consistent")] * 5


def test_from_replaces_a_pin_that_applies_only_by_force(project):
    pin_by_hand(project)
    before, other = project.read(PIN), READING.replace("> 6", ">= 6")
    assert pin_by_hand(project).returncode == 0
    refused = pin_by_hand(project, other)
    assert refused.returncode == 2 and "--force" in refused.stdout and project.read(PIN) == before
    assert pin_by_hand(project, other, "mine.bl", "--force").returncode == 0
    project.only_pair("inconsistent")


def test_an_outdated_pin_comes_first_with_a_command_that_renews_it(project):
    name, settings = "Bob's hall", {"reader": True, "models": []}
    hall(project, settings, name=name)
    project.sirna("pin", name, "--from", project.write("sub/mine.bl", READING))
    hall(project, settings, name=name, text=DOC + "Closed on Sundays.\n")
    said = project.sirna("check").stdout
    assert "is not used: the document has changed" in said.split("\n")[0] and "ignore:" not in said
    command = re.search("hint: .*`(.*)`", said)[1]
    assert project.run("sh", "-c", command, cwd="sub").returncode == 0
    project.only_pair("consistent")


def test_an_outdated_pin_does_not_hide_why_the_models_failed(project, server):
    pin_by_hand(project)
    hall(project, text=DOC + "Closed on Sundays.\n")
    reason = project.only_pair("undecided", "--offline")["reason"]
    assert reason.startswith(f"{PIN}: the pin {PIN} is not used") and "not cached" in reason


def test_a_citation_past_the_section_is_pointed_out(project):
    section = {"doc": "hall.md#hall", "text": f"# News\n\nNone.\n\n# Hall\n{DOC}"}
    done = pin_by_hand(project, READING.replace("1-2", "6-7"), **section)
    assert "mine.bl:2: this cites line 7" in done.stderr and "'line 1' is hall.md:5" in done.stderr
    done = pin_by_hand(project, READING.replace("1-2", "2-3"), "mine.bl", "--force", **section)
    assert (done.returncode, done.stderr) == (0, "")
