"""The snippets in docs/git-and-ci.md, with the real pre-commit, lefthook and husky."""
import re

import pytest

from gitrepo import GOOD, MENDED, WRONG, Repo
from npm_tools import with_npm_tools
from scratch import ROOT

pytestmark = pytest.mark.tools


def snippet(manager):
    manual = (ROOT / "docs/git-and-ci.md").read_text()
    return re.search(rf"For \*\*{manager}\*\*.*?```\w+\n(.*?)```", manual, re.DOTALL)[1]


def assert_commits_deletions_and_merges_gated(repo):
    repo.write("rules/post.bl", WRONG)
    repo.stopped("commit", "-am", "Break")
    repo.stage("rules/post.bl", MENDED)
    repo.git("commit", "-m", "Mend")
    repo.git("rm", "-q", "docs/post.bl")
    done = repo.run("git", "commit", "-m", "Delete")
    assert done.returncode != 0 and "cannot find 'docs/post.bl'" in done.stdout + done.stderr
    repo.git("reset", "-q", "--hard")
    repo.git("switch", "-qc", "side")
    repo.commit("rules/post.bl", WRONG)
    repo.git("switch", "-q", "main")
    repo.commit("docs/post.bl", MENDED)
    repo.stopped("merge", "--no-edit", "side")


@pytest.fixture
def framework(repo):
    source = Repo(repo.root.parent / "source")
    source.git("init", "-q")
    revision = source.commit(
        ".pre-commit-hooks.yaml", (ROOT / ".pre-commit-hooks.yaml").read_text()
    )
    config = snippet("pre-commit").replace("URL", str(source.root), 1)
    repo.commit(".pre-commit-config.yaml", config.replace("REVISION", f'"{revision}"'))
    return repo


def pre_commit(repo, *arguments):
    done = repo.run("pre-commit", *arguments)
    return done.returncode, done.stdout + done.stderr


def test_pre_commit_gates_commits(framework):
    assert pre_commit(framework, "install", "-t", "pre-commit", "-t", "pre-merge-commit")[0] == 0
    assert_commits_deletions_and_merges_gated(framework)


def test_pre_commit_on_all_files_and_on_a_range(framework):
    status, said = pre_commit(framework, "run", "--all-files")
    assert status == 1 and "rules/legacy.bl" in said and "every pair is checked" in said
    framework.commit("rules/post.bl", WRONG)
    framework.commit("rules/post.bl", GOOD)
    status, said = pre_commit(framework, "run", "--from-ref", "HEAD~2", "--to-ref", "HEAD^")
    assert status == 1 and "rules/post.bl" in said and "legacy" not in said


def test_pre_commit_gates_pushes(framework):
    framework.git("init", "-q", "--bare", "../remote.git")
    framework.git("remote", "add", "origin", "../remote.git")
    assert pre_commit(framework, "install", "-t", "pre-push")[0] == 0
    first = framework.run("git", "push", "origin", "main")
    assert first.returncode != 0 and "rules/legacy.bl" in first.stdout
    framework.git("push", "--no-verify", "origin", "main")
    framework.commit("rules/post.bl", WRONG)
    framework.stopped("push", "origin", "main")


def test_sirnas_hook_and_pre_commits_may_be_installed_over_each_other(repo):
    repo.commit(".pre-commit-config.yaml", "repos: []\n")
    pre_commit(repo, "install")
    repo.install()
    pre_commit(repo, "install")
    repo.assert_gated()


def test_lefthook(repo):
    with_npm_tools(repo).commit("lefthook.yml", snippet("lefthook"))
    for command in ("validate", "install"):
        assert repo.run("lefthook", command).returncode == 0
    assert_commits_deletions_and_merges_gated(repo)


def test_husky(repo):
    assert with_npm_tools(repo).run("husky").returncode == 0
    assert ".husky/pre-commit" in repo.refusal("hook", "install")
    for hook in ("pre-commit", "pre-merge-commit"):
        repo.commit(f".husky/{hook}", snippet("husky"))
    assert_commits_deletions_and_merges_gated(repo)
