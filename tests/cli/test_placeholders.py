"""Placeholders: the names that they make, and the work that a small manifest can ask for."""
import pytest

from test_limits import capped

RULE = "let x = <input>\nlet y = x\n"


def test_a_file_whose_name_looks_like_an_option_needs_a_prefix(project):
    pair = {"doc": project.write("doc.bl", RULE), "code": "rules/{rule}.bl"}
    project.write("rules/-fee.bl", RULE)
    project.manifest({**pair, "name": "{rule}"})
    done = project.sirna("check")
    assert done.returncode == 2 and "'-fee' cannot be a pair's name" in done.stderr
    assert "rules/-fee.bl" in done.stderr
    project.manifest({**pair, "name": "rule{rule}"})
    project.only_pair("consistent", "rule-fee")


@pytest.mark.parametrize("command", ["check", "pin", "configure --accept-all --reason Old"])
def test_no_command_passes_over_entries_that_make_no_pair(project, command):
    project.manifest({"doc": "doc.bl", "code": "absent/{rule}.bl"})
    done = project.sirna(*command.split())
    assert done.returncode == 2 and "no file matches any 'code'" in done.stderr


def entries(count, **defaults):
    return f"version: 1\ndefaults: {defaults}\npairs: [{'{},' * count}]"


COSTLY = {
    "long text after placeholders": (
        entries(1, doc="a", code="{a}{b}{c}{d}{e}{f}{" + "p" * 900),
        "takes too long",
    ),
    "long patterns that match nothing": (
        entries(90_000, doc="a", code="{x}/" + "a" * 990),
        "32 MB",
    ),
    "many patterns that match nothing": (entries(100_001, doc="a", code="{x}.bl"), "100000 pairs"),
    "long paths that cancel out": (
        entries(90_000, doc="{x}" * 300 + "/../a", code="a{x}"),
        "32 MB",
    ),
    "directives": ("".join(f"%TAG !{i}! x\n" for i in range(100_000)) + "---\n", "'%TAG' more"),
}


@pytest.mark.parametrize("shape", COSTLY)
def test_a_costly_manifest_is_refused(project, shape):
    manifest, said = COSTLY[shape]
    project.write("a" * 250, "")
    project.write("sirna.yaml", manifest)
    done = capped(project, "check")
    assert done.returncode == 2 and said in done.stderr


def test_long_walks_that_find_nothing_add_up(project):
    """Each entry visits one folder 8^4 times. Long names use up the effort in fewer steps."""
    for i in range(8):
        (project.root / f"{i:0>250}").symlink_to(".")
    project.manifest(*({"doc": "a", "code": "{a}/" * 4 + f"{i}.bl"} for i in range(1000)))
    done = capped(project, "check")
    assert done.returncode == 2 and "too many files and folders" in done.stderr
