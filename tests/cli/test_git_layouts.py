"""The ways of storing a repository that libgit2 misreads or cannot read."""
import os
import shutil

import pytest

from gitrepo import MENDED, POST_BROKEN, WRONG, Repo, pair
from scratch import SIRNA

LAYOUTS = {
    "index version 4": ["update-index --index-version 4"],
    "untracked cache": ["update-index --untracked-cache", "status"],
    "split index": ["config core.splitIndex true", "update-index --split-index"],
    "sparse checkout": ["sparse-checkout set --cone rules"],
    "sparse index": ["sparse-checkout set --cone --sparse-index rules"],
    "worktree config": [
        "config core.repositoryFormatVersion 1",
        "config extensions.worktreeConfig true",
    ],
    "ignored case": ["config core.ignoreCase true", "mv misc Zone"],
    "packed objects": ["gc -q"],
    "settings for diff": ["config diff.noprefix true", "config color.ui always"],
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_commits_are_gated(repo, layout):
    for command in LAYOUTS[layout]:
        repo.git(*command.split())
    repo.install().assert_gated()


def enlarge(repo):
    """Makes the index so large that sirna reads it in place, with names that share little."""
    blob = repo.git("rev-parse", ":misc/todo.txt")
    names = (f"rules/{number}-{'x' * (130 + number % 8)}" for number in range(5500))
    repo.git("update-index", "--index-info", stdin="".join(f"100644 {blob}\t{n}\n" for n in names))
    assert (repo.root / ".git/index").stat().st_size > 1 << 20
    repo.commit()


@pytest.mark.parametrize("layout", ["", "--index-version=4", "--split-index"])
def test_a_large_index(repo, layout):
    enlarge(repo)
    repo.git("update-index", *layout.split())
    repo.link("rules/post.bl", "legacy.bl")
    repo.manifest(pair("post"), pair("legacy"), pair("card", doc="docs/announced.bl"))
    repo.git("add", "rules/post.bl", "sirna.yaml")
    repo.git("add", "-N", repo.write("docs/announced.bl", MENDED))
    post, card = repo.report("--staged")["pairs"]
    assert post["verdict"] == "inconsistent" and "cannot find" in card["reason"]
    blob = repo.git("rev-parse", ":misc/todo.txt")
    repo.git("update-index", "--index-info", stdin=f"100644 {blob} 2\tfought-over\n")
    assert "unresolved conflict" in repo.refusal("check", "--staged")


def test_a_large_index_that_was_cut_short_is_refused(repo):
    enlarge(repo)
    index = repo.root / ".git/index"
    index.write_bytes(index.read_bytes()[: 1 << 20])
    assert "error" in repo.refusal("check", "--staged")


def test_an_index_without_a_checksum(repo):
    """As index.skipHash writes it."""
    repo.stage("rules/post.bl", WRONG)
    index = repo.root / ".git/index"
    index.write_bytes(index.read_bytes()[:-20] + bytes(20))
    assert repo.staged() == POST_BROKEN


def test_a_damaged_index_is_refused(repo):
    repo.write(".git/index", "no index at all, but long enough to be taken for one\n")
    assert "git diff-index failed" in repo.refusal("check", "--staged")


def test_a_lost_object_is_not_a_missing_file(repo):
    repo.stage("rules/post.bl", MENDED)
    blob = repo.git("rev-parse", ":rules/post.bl")
    (repo.root / ".git/objects" / blob[:2] / blob[2:]).unlink()
    assert "cannot read 'rules/post.bl' from the index" in repo.refusal("check", "--staged")


def use_extension(repo, name, value):
    repo.git("config", "core.repositoryFormatVersion", "1")
    repo.git("config", f"extensions.{name}", value)


def test_reftable_works_where_git_has_it_and_is_refused_elsewhere(repo, tmp_path):
    if repo.run("git", "init", "--ref-format=reftable", tmp_path / "table").returncode == 0:
        Repo(tmp_path / "table").start().install().assert_gated()
    else:
        use_extension(repo, "refStorage", "reftable")
        assert "refstorage" in repo.refusal("check", "--staged")


def test_relative_worktrees(repo):
    repo.stage("rules/post.bl", WRONG)
    use_extension(repo, "relativeWorktrees", "true")
    assert repo.staged() == POST_BROKEN


def test_a_linked_worktree_shares_the_hooks(any_repo):
    any_repo.git("worktree", "add", "-q", "../linked")
    Repo(any_repo.root.parent / "linked").install().assert_gated()
    any_repo.assert_gated()


def test_a_hook_that_changes_folder_in_a_linked_worktree(any_repo):
    any_repo.script(".git/hooks/pre-commit", "#!/bin/sh\ncd misc && sirna check --staged\n")
    any_repo.git("worktree", "add", "-q", "../linked")
    Repo(any_repo.root.parent / "linked").assert_gated()


def test_inside_a_submodule(repo):
    outer = Repo(repo.root.parent / "outer")
    outer.git("init", "-q")
    outer.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", repo.root, "inner")
    Repo(outer.root / "inner").install().assert_gated()


def test_a_working_tree_apart_from_its_git_folder(any_repo):
    any_repo.install().stage("rules/post.bl", WRONG)
    (any_repo.root / ".git").rename(any_repo.root.parent / "store")
    any_repo.stopped("--git-dir=../store", "--work-tree=.", "commit", "-m", "Break")
    any_repo.env["GIT_DIR"] = "../store"
    assert any_repo.staged() == POST_BROKEN
    any_repo.env.update(GIT_DIR="../../store", GIT_WORK_TREE="..")
    assert any_repo.staged(cwd="docs") == POST_BROKEN


def test_a_common_folder_named_by_the_environment(repo):
    repo.stage("rules/post.bl", WRONG)
    repo.env["GIT_COMMON_DIR"] = str(repo.root / ".git")
    assert repo.staged() == POST_BROKEN


@pytest.mark.parametrize("filter", ["blob:none", "tree:0", "tree:1"])
def test_a_partial_clone_fetches_what_it_lacks(repo, filter):
    repo.write("rules/post.bl", WRONG)
    repo.entries(card={"bounds": ["n > 0"]})
    repo.commit()
    report = repo.clone(f"--filter={filter}", "--sparse").report("--since", "HEAD^")
    assert [entry["name"] for entry in report["pairs"]] == ["post", "card"]
    assert report["notes"] == [] and len(report["loosenings"]) == 1


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a folder away")
def test_another_users_repository_is_read_only_if_git_trusts_it(repo):
    repo.stage("rules/post.bl", WRONG)
    for folder in (repo.root, repo.root / ".git"):
        os.chown(folder, 54321, 54321)
    assert "safe.directory" in repo.refusal("check", "--staged")
    for trusted in ("*", repo.root):
        repo.git("config", "--global", "safe.directory", trusted, cwd="..")
        assert repo.staged() == POST_BROKEN


def test_libgit2_needs_no_git(repo):
    repo.commit("rules/post.bl", WRONG)
    repo.stage("rules/card.bl", MENDED)
    repo.env["PATH"] = str(SIRNA.parent)
    assert repo.staged() == {"card": "consistent"}
    assert repo.since("HEAD^") == POST_BROKEN
    assert "names no commit" in repo.refusal("check", "--since", "mian")


def test_files_without_a_repository_are_refused(repo):
    shutil.rmtree(repo.root / ".git")
    for arguments in ("check --staged", "check --since auto", "hook install", "hook uninstall"):
        assert "not in a git repository" in repo.refusal(*arguments.split())
    assert "git init" in repo.refusal("hook", "install")
    repo.env["CI"] = "true"
    assert "before the checkout step" in repo.refusal("check", "--since", "auto")


def test_a_plain_check_does_not_load_libgit2(repo):
    repo.env["LD_DEBUG"] = "files"
    assert "libgit2" in repo.sirna("check", "--staged").stderr
    assert "libgit2" not in repo.sirna("check").stderr
