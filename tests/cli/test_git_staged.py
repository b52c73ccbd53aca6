"""`check --staged` judges what the commit will hold."""
import pytest

from gitrepo import EVERY_PAIR, GOOD, MENDED, POST_BROKEN, WRONG, Repo, pair, verdicts


def test_a_partly_staged_file_is_judged_as_staged_and_nothing_is_touched(any_repo):
    any_repo.stage("rules/post.bl", WRONG)
    any_repo.write("rules/post.bl", GOOD)
    any_repo.write("rules/card.bl", WRONG)
    any_repo.write("sirna.yaml", "[")

    def files():
        return {file: file.read_bytes() for file in any_repo.root.rglob("*") if file.is_file()}

    before = files()
    report = any_repo.report("--staged")
    assert files() == before
    assert verdicts(report) == POST_BROKEN
    assert report["compared"] == f"the index with HEAD ({any_repo.git('rev-parse', 'HEAD')[:8]})"


def test_commit_all_and_commit_by_path_use_their_own_index(any_repo):
    any_repo.install().write("rules/post.bl", WRONG)
    any_repo.stopped("commit", "-am", "All")
    any_repo.stopped("commit", "-m", "One", "post.bl", cwd="rules")
    any_repo.git("add", "rules/post.bl")
    any_repo.git("commit", "-m", "Another", any_repo.write("misc/todo.txt", "much\n"))


def test_a_commit_that_touches_no_pair_prints_nothing(repo):
    repo.install().stage("misc/todo.txt", "much\n")
    done = repo.run("git", "commit", "-qm", "Notes")
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


def test_a_hook_may_change_folder(any_repo):
    any_repo.script(".git/hooks/pre-commit", "#!/bin/sh\ncd misc && sirna check --staged\n")
    any_repo.assert_gated()


def test_a_missing_index_is_not_an_empty_one(any_repo):
    any_repo.env["GIT_INDEX_FILE"] = ".git/elsewhere"
    assert "no index at" in any_repo.refusal("check", "--staged")


@pytest.mark.parametrize("format", ["sha1", "sha256"])
def test_the_first_commit_checks_every_pair(tmp_path, format):
    report = Repo(tmp_path / "new").fill(f"--object-format={format}").report("--staged")
    assert verdicts(report) == EVERY_PAIR
    assert report["notes"] == ["every pair is checked: this is the first commit"]


def test_an_amended_commit_is_judged_whole_given_its_base(repo):
    repo.commit("rules/post.bl", WRONG)
    repo.install().stage("misc/todo.txt", "much\n")
    assert repo.staged() == {}
    repo.env["SIRNA_BASE"] = "HEAD^"
    repo.stopped("commit", "--amend", "--no-edit")
    repo.stage("rules/post.bl", MENDED)
    assert repo.staged() == {"post": "consistent"}
    repo.env["SIRNA_BASE"] = "mian"
    assert "'mian' names no commit" in repo.refusal("check", "--staged")


def test_a_file_that_is_only_announced_is_not_in_the_commit(any_repo):
    any_repo.entries(pair("new", code="rules/card.bl"))
    any_repo.git("add", "-N", any_repo.write("docs/new.bl", GOOD))
    assert "cannot find 'docs/new.bl' in the index" in any_repo.refusal("check", "--staged")


def test_a_deleted_or_moved_file_is_an_error_until_the_manifest_follows(any_repo):
    any_repo.git("mv", "docs/post.bl", "docs/mail.bl")
    assert any_repo.staged() == {"post": "error"}
    any_repo.entries(post={"doc": "docs/mail.bl"})
    report = any_repo.report("--staged")
    assert verdicts(report) == {"post": "consistent"} and report["loosenings"] == []


def test_deleting_the_manifest_does_not_pass(repo):
    repo.install().git("rm", "-q", "sirna.yaml")
    done = repo.run("git", "commit", "-m", "Remove")
    assert done.returncode != 0 and "cannot find sirna.yaml in the index" in done.stderr


def diverge(repo, ours, theirs):
    repo.git("switch", "-qc", "side")
    for name, content in theirs.items():
        repo.commit(name, content)
    repo.git("switch", "-q", "main")
    for name, content in ours.items():
        repo.commit(name, content)


def test_a_merge_is_not_blamed_for_either_sides_own_work(any_repo):
    diverge(any_repo, {"rules/post.bl": WRONG}, {"rules/card.bl": WRONG})
    any_repo.install().git("merge", "--no-commit", "side")
    report = any_repo.report("--staged")
    assert report["pairs"] == [] and "the merged commit" in report["compared"]
    any_repo.git("merge", "--abort")
    any_repo.git("merge", "--no-edit", "side")


def test_a_clean_merge_that_breaks_a_pair_is_stopped(any_repo):
    """Each of the pair's files is as one parent has it; only the combination is new."""
    diverge(any_repo, {"rules/post.bl": WRONG}, {"docs/post.bl": MENDED, "rules/card.bl": WRONG})
    assert "rules/card.bl" not in any_repo.install().stopped("merge", "--no-edit", "side")
    any_repo.stopped("commit", "--no-edit")


def test_a_merge_with_a_side_that_has_no_manifest(repo):
    repo.git("switch", "-q", "--orphan", "side")
    repo.commit("other.txt", "other\n")
    repo.git("switch", "-q", "main")
    repo.git("merge", "--no-commit", "--allow-unrelated-histories", "side")
    assert repo.staged() == {}


def test_an_unresolved_conflict_is_refused(any_repo):
    diverge(any_repo, {"rules/post.bl": WRONG}, {"rules/post.bl": MENDED})
    assert any_repo.run("git", "merge", "side").returncode != 0
    assert "'rules/post.bl' has an unresolved conflict" in any_repo.refusal("check", "--staged")


def test_names_are_bytes_not_patterns(any_repo):
    odd = 'docs/[ab] é\t"*".bl'
    for name in (odd, "docs/a.bl"):
        any_repo.write(name, GOOD)
    any_repo.entries(post={"doc": odd}, card={"doc": "docs/a.bl"})
    any_repo.commit()
    any_repo.write(odd, WRONG)
    any_repo.git("add", "-A")
    assert any_repo.staged() == POST_BROKEN


def test_a_new_mode_is_no_change_but_a_new_type_is(any_repo):
    (any_repo.root / "rules/legacy.bl").chmod(0o755)
    any_repo.link("rules/post.bl", "legacy.bl")
    any_repo.git("add", "-A")
    assert any_repo.staged() == POST_BROKEN


def test_a_manifest_below_the_root(repo):
    for name in ("docs", "rules", "sirna.yaml"):
        repo.git("mv", name, "misc/")
    repo.commit()
    repo.stage("misc/rules/post.bl", WRONG)
    assert repo.staged(cwd="misc/docs") == POST_BROKEN
    assert repo.staged("--manifest", "misc/sirna.yaml") == POST_BROKEN
    assert "cannot find sirna.yaml" in repo.refusal("check", "--staged")
    repo.install(cwd="misc/rules").stopped("commit", "-m", "Break")


def test_line_ends_and_encodings_on_disk_do_not_matter(repo):
    repo.git("config", "core.autocrlf", "true")
    repo.commit(".gitattributes", "docs/post.bl working-tree-encoding=UTF-16\n")
    repo.stage("rules/legacy.bl", WRONG.replace("\n", "\r\n"))
    repo.stage("docs/post.bl", MENDED.encode("utf-16"))
    repo.stage("docs/card.bl", MENDED.encode("utf-16"))
    assert repo.staged() == {"post": "consistent", "card": "consistent"}


def test_an_lfs_pointer_is_not_read_as_a_document(repo):
    repo.stage("docs/post.bl", f"version https://git-lfs.github.com/spec/v1\noid sha256:{'a' * 64}")
    assert "Git LFS pointer" in repo.refusal("check", "--staged")


def test_a_blob_over_the_size_limit_is_refused(any_repo):
    any_repo.stage("docs/post.bl", GOOD + "\n" * (8 << 20))
    assert "larger than the limit" in any_repo.refusal("check", "--staged")


def test_a_pair_may_not_reach_into_a_submodule(any_repo):
    head = any_repo.git("rev-parse", "HEAD")
    any_repo.entries(
        {"name": "x-{n}", "doc": "docs/card.bl", "code": "{n}/card.bl"},
        post={"doc": "vendor/post.bl"},
    )
    any_repo.git("update-index", "--add", "--cacheinfo", f"160000,{head},vendor")
    report = any_repo.report("--staged")
    assert "lies in the submodule 'vendor'" in report["pairs"][0]["reason"]
    assert report["notes"] == ["placeholders match no file inside the submodule vendor"]


@pytest.mark.threads
def test_many_threads_read_one_index_and_one_commit(any_repo):
    names = [f"p{number}" for number in range(12)]
    for name in names:
        any_repo.write(f"many/{name}/code.bl", f"{MENDED}# {name}\n")
    any_repo.entries({"name": "{n}", "doc": "docs/post.bl", "code": "many/{n}/code.bl"})
    expected = dict.fromkeys(names, "consistent")
    assert any_repo.staged("--jobs", "4") == expected
    any_repo.commit()
    assert verdicts(any_repo.report("--since", "HEAD^", "--jobs", "4")) == expected
