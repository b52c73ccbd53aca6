"""A build from a fresh clone, what it installs and its .deb, each used outside the checkout."""
import re
import shutil

import pytest

from gitrepo import Repo
from scratch import ROOT, SIRNA, Scratch

pytestmark = pytest.mark.tools


def succeed(scratch, *command, **options):
    done = scratch.run(*command, timeout=1200, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A folder with `prefix`, into which a clone was installed, and its .deb. The clone is gone."""
    if not (ROOT / ".git").exists():
        pytest.skip("the source is not in a git repository")
    place = Repo(tmp_path_factory.mktemp("packaging") / "place")
    place.git("config", "--global", "safe.directory", "*")
    place.git("clone", "-q", ROOT.as_uri(), "clone")
    succeed(place, "clone/ci/build", "clone/build", "-DCMAKE_BUILD_TYPE=None")  # The quickest.
    succeed(place, "cmake", "--install", "clone/build", "--prefix", place.root / "prefix")
    if shutil.which("dpkg-deb"):
        succeed(place, "cpack", "-B", place.root, cwd="clone/build")
    shutil.rmtree(place.root / "clone")
    return place


def assert_gates(repo, program):
    repo.env["PATH"] = repo.env["PATH"].replace(str(SIRNA.parent), str(program.parent))
    succeed(repo, "sirna", "hook", "install")
    assert str(program) in repo.read(".git/hooks/pre-commit")
    repo.assert_gated()


def test_the_installed_program_gates(built, repo):
    assert_gates(repo, built.root / "prefix/bin/sirna")


@pytest.mark.skipif(not shutil.which("dpkg-deb"), reason="not a Debian system")
def test_the_deb_gates_and_depends_on_the_libraries_loaded_on_first_use(built, repo):
    [package] = built.root.glob("sirna_*.deb")
    depends = succeed(built, "dpkg-deb", "--field", package, "Depends")
    for library in ("libz3-", "libgit2-", "libcurl", "libyaml", "libgmp"):
        assert library in depends
    succeed(built, "dpkg-deb", "--extract", package, "unpacked")
    assert (built.root / "unpacked/usr/share/zsh/vendor-completions/_sirna").exists()
    assert_gates(repo, built.root / "unpacked/usr/bin/sirna")


@pytest.fixture(scope="module")
def options(built):
    """Each command's options, as its --help gives them."""
    program = built.root / "prefix/bin/sirna"
    names = re.findall(r"^  (\w+(?: \w+)?)  ", succeed(built, program, "--help"), re.MULTILINE)
    assert {"check", "hook install"} <= set(names)
    helps = {name: succeed(built, program, *name.split(), "--help") for name in names}
    return {
        name: set(re.findall(r"^  (--[\w-]+)", text, re.MULTILINE)) for name, text in helps.items()
    }


def test_the_man_page_has_every_command_and_option(built, options):
    done = built.run("groff", "-ww", "-man", "-Tascii", "-P-cbou", "prefix/share/man/man1/sirna.1")
    assert done.stderr == ""
    for name, expected in options.items():
        [section] = re.findall(rf"^   sirna {name} \[.*?(?=^ {{0,3}}\S)", done.stdout, re.M | re.S)
        assert expected - {"--help"} <= set(re.findall(r"--[\w-]+", section))


BASH = """. prefix/share/bash-completion/completions/sirna.bash
read -ra COMP_WORDS <<<"$1."; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
COMP_WORDS[-1]=${COMP_WORDS[-1]%.}; _sirna; printf '%s\\n' "${COMPREPLY[@]}"
"""
FISH = "source prefix/share/fish/vendor_completions.d/sirna.fish; complete -C $argv[1] | cut -f1"
# zsh completes only on a terminal. Ctrl-O types every match, and Return hands them to `sirna`.
ZSH = """zmodload zsh/zpty; zpty shell zsh -fi
zpty -w shell 'fpath+=(prefix/share/zsh/site-functions); autoload compinit; compinit -uD'
zpty -w shell 'zle -C all complete-word _generic; bindkey ^O all; sirna() { print -l $@ >zsh.out }'
zpty -w shell 'zstyle ":completion:all:*" completer _all_matches _complete'
zpty -w shell 'zstyle ":completion:all:*" insert true'
zpty -w shell "$1"$'\\C-o; exit'
zpty -r shell >/dev/null; tail -n +${#${(z)${:-$1.}}[2,-1]} zsh.out
"""
SHELLS = {
    "bash": ["bash", "-c", BASH, "bash"],
    "fish": ["fish", "--no-config", "-c", FISH],
    "zsh": ["zsh", "-fc", ZSH, "zsh"],
}


@pytest.mark.parametrize("shell", SHELLS)
def test_completions(built, options, shell):
    def offered(line):
        return {word.rstrip("=") for word in succeed(built, *SHELLS[shell], line).split()}

    assert offered("sirna ") - {"--help", "--version"} == {name.split()[0] for name in options}
    assert offered("sirna hook ") == {"install", "uninstall"}
    for name in ("check", "hook install"):
        assert offered(f"sirna {name} --") == options[name]


def test_the_quickstart(project):
    project.env["SIRNA"] = str(SIRNA)
    said = succeed(project, "sh", "-c", '"$0" 2>&1', ROOT / "ci/quickstart")
    assert said.index("sin >= 900") < said.index("was stopped") < said.index("1 consistent")


def test_missing_packages_are_announced_or_named(project):
    tools = project.root / "bin"
    tools.mkdir()
    for tool in ("cat", "env"):
        (tools / tool).symlink_to(shutil.which(tool))
    project.env["PATH"] = str(tools)
    done = project.run(ROOT / "ci/packages", "build")
    assert done.returncode == 1 and " cmake " in done.stderr and "clang" not in done.stderr
    for tool, body in (("id", "echo 1000"), ("sudo", 'echo "sudo $*"'), ("apt-get", "exit 9")):
        (project.root / project.write(f"bin/{tool}", f"#!/bin/sh\n{body}\n")).chmod(0o755)
    announcement, update, install = succeed(project, ROOT / "ci/packages", "build").splitlines()
    assert "Installing" in announcement and "apt-get update" in update and " cmake " in install


@pytest.mark.parametrize(
    "name, line, words",
    [
        ("src/bl/a.c", '#include "sirna/repo/git.h"', "bl may not depend on repo"),
        ("src/cli/a.c", '#include "../repo/table.h"', "private header"),
        ("src/hook/a.c", "#include <git2.h>", "only src/repo/"),
        ("include/sirna/smt.h", "#include <z3.h>", "only src/smt/"),
        ("src/novel/a.c", "", "its place"),
    ],
)
def test_the_include_check_can_fail(tmp_path, name, line, words):
    tree = Scratch(tmp_path / "tree")
    tree.write(name, line)
    done = tree.run("python3", ROOT / "ci/check_includes.py", tree.root)
    assert done.returncode == 1 and words in done.stderr
