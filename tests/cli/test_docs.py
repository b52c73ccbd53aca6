"""Runs the commands that the manual shows.

A page's ```sh blocks run in order in one shell, in a fresh repository with examples/ committed on
main. Every command must succeed, unless its line ends with a comment `# status N`. Each line of a
```text output block must have been printed by the block before it; `...` stands for any text.
"""
import re
import shutil

import pytest

from scratch import ROOT, Scratch

# Each page, and the folder in which its reader is taken to stand.
PAGES = {
    "README.md": ".",
    "docs/bl.md": ".",
    "docs/configure.md": ".",
    "docs/git-and-ci.md": "examples/shipping",
    "docs/models.md": ".",
    "docs/reader.md": ".",
    "docs/reports.md": "examples/shipping",
    "docs/smtlib.md": ".",
    "docs/vectors.md": "examples/vectors",
}
BLOCK = re.compile(r"^```(sh|text output)\n(.*?)^```$", re.M | re.S)
EXPECTED_STATUS = re.compile(r"^(.*\S)\s+# status (\d+)\b.*$", re.M)
END_OF_BLOCK = "--- end of block ---"


def as_script(commands):
    checked = EXPECTED_STATUS.sub(r'ended=0; \1 || ended=$?\ntest "$ended" = \2', commands)
    return f"{checked}echo '{END_OF_BLOCK}'\n"


def run_page(project, text, folder="."):
    """Gives what each block of commands printed."""
    blocks = BLOCK.findall(text)
    script = "".join(as_script(body) for kind, body in blocks if kind == "sh")
    assert script, "the page shows no command"
    opening = "exec 2>&1; set -e; trap 'echo \"failed: $BASH_COMMAND\"' ERR\n"
    done = project.run("bash", "-c", opening + script, cwd=folder)
    assert done.returncode == 0, done.stdout[-3000:]
    outputs = done.stdout.split(END_OF_BLOCK + "\n")[:-1]
    ran = 0
    for kind, body in blocks:
        if kind == "sh":
            ran += 1
            continue
        for line in body.splitlines():
            pattern = ".*".join(re.escape(part) for part in line.strip().split("..."))
            assert re.search(pattern, outputs[ran - 1]), f"{line!r} is not in:\n{outputs[ran - 1]}"
    return outputs


@pytest.mark.parametrize("page", PAGES)
def test_the_commands_of_a_page_run_as_shown(project, page):
    project.run("git", "init", "-q", "-b", "main")
    shutil.copytree(ROOT / "examples", project.root / "examples")
    project.run("git", "add", ".")
    project.run("git", "commit", "-qm", "Add the examples")
    run_page(project, (ROOT / page).read_text(), PAGES[page])


def test_no_page_with_commands_is_left_out():
    pages = {f"docs/{page.name}": page.read_text() for page in ROOT.glob("docs/*.md")}
    with_commands = {name for name, text in pages.items() if BLOCK.search(text)}
    assert with_commands - {"docs/tutorial.md"} <= set(PAGES)


def test_the_tutorial_ends_with_a_stopped_commit_and_a_green_one(project):
    *_, stopped, green = run_page(project, (ROOT / "docs/tutorial.md").read_text())
    shop = Scratch(project.root / "shop")
    assert "disagrees with its documentation" in stopped
    assert "disagrees" not in green
    assert shop.run("git", "rev-list", "--count", "HEAD").stdout == "2\n"
    assert shop.run("git", "status", "--porcelain").stdout == ""
    shop.only_pair("consistent")


@pytest.mark.parametrize(
    "page",
    [
        "```sh\nfalse\ntrue\n```\n",
        "```sh\ntrue  # status 1\n```\n",
        "```sh\n(exit 2)  # status 1\n```\n",
        "```sh\necho a\n```\n```sh\necho b\n```\n```text output\na\n```\n",
        "```console\ntrue\n```\n",
    ],
)
def test_a_page_that_does_not_run_as_shown_fails(project, page):
    with pytest.raises(AssertionError):
        run_page(project, page)
