"""`hook install` and `hook uninstall`, through real commits and pushes."""
import os
import shutil

import pytest

from gitrepo import GOOD, MENDED, WRONG, Repo, pair
from scratch import SIRNA


def tree(folder):
    return {
        file: os.readlink(file) if file.is_symlink() else (file.stat().st_mode, file.read_bytes())
        for file in folder.rglob("*hooks*/**/*")
        if file.is_symlink() or file.is_file()
    }


def uninstall(repo):
    done = repo.sirna("hook", "uninstall")
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_installing_twice_and_uninstalling_leaves_no_trace(repo):
    before = tree(repo.root)
    repo.install("--pre-push")
    once = tree(repo.root)
    assert len(once) == len(before) + 3 and tree(repo.install().root) == once
    uninstall(repo)
    assert tree(repo.root) == before and "has no hook" in uninstall(repo)


@pytest.mark.parametrize("folder", [".git/hooks", "my 'own' hooks"])
def test_an_earlier_hook_keeps_its_name_and_its_neighbours(repo, folder):
    if folder != ".git/hooks":
        repo.git("config", "core.hooksPath", folder)
    repo.script(f"{folder}/dispatch", '#!/bin/sh\nexec "$(dirname "$0")/$(basename "$0").d/log"\n')
    repo.script(f"{folder}/pre-commit.d/log", "#!/bin/sh\necho ran >>../log\n")
    repo.link(f"{folder}/pre-commit", "dispatch")
    before = tree(repo.root)
    repo.install().install().assert_gated()
    assert repo.read("../log") == "ran\nran\n"
    uninstall(repo)
    assert tree(repo.root) == before and not (repo.root / f"{folder}.before-sirna").exists()


def test_an_earlier_hook_goes_first_and_can_still_refuse(repo):
    repo.script(".git/hooks/pre-commit", "#!/bin/sh\ngit add rules\ntest ! -e refuse\n")
    repo.install().write("rules/post.bl", WRONG)
    repo.stopped("commit", "--allow-empty", "-m", "Break")
    repo.write("rules/post.bl", MENDED)
    repo.write("refuse", "")
    assert repo.run("git", "commit", "--allow-empty", "-m", "Mend").returncode != 0


def test_a_hook_that_was_switched_off_stays_off_and_ours_is_switched_on(repo):
    repo.write(".git/hooks/pre-commit", "#!/bin/sh\nexit 1\n")
    repo.install()
    (repo.root / ".git/hooks/pre-commit").chmod(0o644)
    repo.install().assert_gated()


def test_no_earlier_hook_is_ever_overwritten(repo):
    repo.script(".git/hooks/pre-commit", "#!/bin/sh\n# older\n")
    repo.install().script(".git/hooks/pre-commit", "#!/bin/sh\n# newer\n")
    assert "hooks.before-sirna/pre-commit" in repo.refusal("hook", "install")
    assert "stays at" in uninstall(repo)
    assert "newer" in repo.read(".git/hooks/pre-commit")
    assert "older" in repo.read(".git/hooks.before-sirna/pre-commit")


def test_a_hooks_folder_that_is_missing_linked_or_unusable(repo):
    shutil.rmtree(repo.root / ".git/hooks")
    repo.install().assert_gated()
    shutil.rmtree(repo.root / ".git/hooks")
    repo.script("shared/pre-commit", "#!/bin/sh\necho ran >../log\n")
    repo.link(".git/hooks", "../shared")
    repo.install().git("commit", "--allow-empty", "-m", "Nothing")
    assert repo.read("../log") == "ran\n"
    repo.git("config", "core.hooksPath", "/dev/null")
    assert "/dev/null" in repo.refusal("hook", "install")


def test_each_installed_manifest_is_gated(repo):
    other = Repo(repo.root / "it's $(odd)")
    other.write("docs/post.bl", GOOD)
    other.write("rules/post.bl", GOOD)
    other.manifest(pair("post"))
    repo.git("add", "-A")
    repo.commit()
    repo.install().install("--manifest", other.root / "sirna.yaml").assert_gated()
    other.stage("rules/post.bl", WRONG)
    repo.stopped("commit", "-m", "Break")
    assert "cannot find the manifest" in repo.refusal("hook", "install", "--manifest", "no.yaml")


def test_an_undecided_commit_says_how_to_go_on(repo):
    repo.write("docs/post.md", "Postage depends on the mood of the clerk.\n")
    repo.install().entries(post={"doc": "docs/post.md"})
    done = repo.run("git", "commit", "-m", "Prose")
    assert done.returncode != 0 and "--allow-undecided" in done.stderr
    repo.env["SIRNA_OPTIONS"] = "--allow-undecided"
    repo.git("commit", "-m", "Once")
    del repo.env["SIRNA_OPTIONS"]
    repo.install("--allow-undecided").stage("rules/post.bl", MENDED)
    repo.git("commit", "-m", "Always")
    repo.install().stage("rules/post.bl", GOOD)
    assert repo.run("git", "commit", "-m", "No longer").returncode != 0


def test_a_branch_without_a_manifest_passes_aloud(repo):
    repo.git("switch", "-q", "--orphan", "pages")
    assert "no sirna.yaml yet" in repo.sirna("hook", "install").stdout
    repo.stage("index.html", "Hello\n")
    done = repo.run("git", "commit", "-qm", "Page")
    assert done.returncode == 0 and "nothing is checked" in done.stderr


def test_the_hook_finds_the_program_or_stops_the_commit(repo):
    copy = shutil.copy(SIRNA, repo.root.parent / "sirna")
    assert repo.run(copy, "hook", "install").returncode == 0
    path = repo.env["PATH"]
    bare = repo.root.parent / "bare"
    bare.mkdir()
    for tool in ("git", "dirname"):
        (bare / tool).symlink_to(shutil.which(tool))
    repo.env["PATH"] = str(bare)
    repo.assert_gated()
    os.unlink(copy)
    done = repo.run("git", "commit", "--allow-empty", "-m", "Lost")
    assert done.returncode != 0 and "cannot find sirna" in done.stderr
    repo.env["PATH"] = path
    repo.stage("rules/post.bl", WRONG)
    repo.stopped("commit", "-m", "Break")


@pytest.fixture
def pusher(repo):
    repo.git("clone", "-q", "--bare", ".", "../remote.git")
    repo.git("remote", "add", "-f", "origin", "../remote.git")
    return repo.install("--pre-push")


def test_a_push_is_judged_by_what_is_pushed_not_by_head(pusher):
    pusher.git("switch", "-qc", "topic")
    pusher.commit("rules/post.bl", WRONG)
    pusher.commit()
    pusher.git("switch", "-q", "main")
    pusher.commit("rules/card.bl", MENDED)
    pusher.stopped("push", "origin", "topic")
    pusher.stopped("push", "origin", "topic", "main")
    pusher.stopped("push", "origin", "topic:main")
    pusher.git("push", "origin", "main")


def test_a_rebased_branch_is_not_blamed_for_its_new_base(pusher):
    pusher.git("switch", "-qc", "topic")
    pusher.commit("rules/card.bl", MENDED)
    pusher.git("push", "origin", "topic")
    pusher.git("switch", "-q", "main")
    pusher.commit("docs/legacy.bl", MENDED)
    pusher.git("push", "--no-verify", "origin", "main")
    pusher.git("rebase", "main", "topic")
    pusher.git("push", "--force", "origin", "topic")


def test_pushes_with_no_new_commit_pass(pusher):
    pusher.git("tag", "file", "HEAD:sirna.yaml")
    for what in ("main", "main:copy", ":copy", "file"):
        pusher.git("push", "origin", what)


def test_a_first_push_checks_every_pair(pusher):
    pusher.git("init", "-q", "--bare", "../empty.git")
    done = pusher.run("git", "push", "../empty.git", "main")
    assert done.returncode != 0 and "rules/legacy.bl" in done.stdout


def test_an_earlier_pre_push_hook_gets_the_same_input(pusher):
    uninstall(pusher)
    pusher.script(".git/hooks/pre-push", '#!/bin/sh\n{ echo "$1"; cat; } >../log\n')
    pushed = pusher.install("--pre-push").commit("rules/post.bl", WRONG)
    pusher.stopped("push", "origin", "main")
    assert pusher.read("../log").startswith(f"origin\nrefs/heads/main {pushed} ")
