"""No path leads out of the repository or into .git, whichever way the files are read."""
import os

import pytest

from gitrepo import GOOD, Repo

SECRET = "let n = <input>\nlet fee = 987654321 * n\n"


def every_way(repo):
    """The output of checking `post` from the disk, the index and the commit."""
    repo.git("add", "-A")
    runs = [repo.sirna("check", "post"), repo.sirna("check", "post", "--staged")]
    repo.commit()
    runs.append(repo.sirna("check", "post", "--since", "HEAD^"))
    return [(done.returncode, done.stdout + done.stderr) for done in runs]


@pytest.mark.parametrize(
    "target, words",
    [
        ("../../secret.bl", "outside the repository"),
        ("{parent}/secret.bl", "outside the repository"),
        ("{root}-secret.bl", "outside the repository"),
        ("../misc/up/secret.bl", "outside the repository"),
        ("../misc/home/../secret.bl", "outside the repository"),
        ("../.git/secret.bl", "into .git"),
        ("../misc/home/.GIT/secret.bl", "into .git"),
        ("post.bl", "too many symbolic links"),
        ("./" * 1100 + "card.bl", "too many symbolic links or folders"),
        ("../misc", "a folder"),
        ("card.bl/deeper", "cannot find"),
    ],
    ids=lambda text: text[:30],
)
def test_a_link_that_leads_astray_is_refused(repo, target, words):
    for name in ("../secret.bl", "../repo-secret.bl", ".git/secret.bl"):
        repo.write(name, SECRET)
    repo.link("misc/up", "../..")
    repo.link("misc/home", "..")
    repo.link("docs/post.bl", target.format(root=repo.root, parent=repo.root.parent))
    for status, said in every_way(repo):
        assert status == 2 and words in said and "987654321" not in said


@pytest.mark.parametrize("target", ["../misc/home/misc/./fee.bl", "{root}/misc/fee.bl"])
def test_a_link_that_stays_inside_is_followed(any_repo, target):
    any_repo.write("misc/fee.bl", SECRET)
    any_repo.link("misc/home", "..")
    any_repo.link("docs/post.bl", target.format(root=any_repo.root))
    for status, said in every_way(any_repo):
        assert status == 1 and "987654321" in said


def test_placeholders_follow_links_inside_and_no_others(any_repo):
    any_repo.write("../outside/fee.bl", SECRET)
    any_repo.write("misc/fee.bl", GOOD)
    any_repo.link("zones/post", "../misc")
    any_repo.link("zones/away", "../../outside")
    any_repo.manifest({"name": "{n}", "doc": "docs/post.bl", "code": "zones/{n}/fee.bl"})
    assert [entry["name"] for entry in any_repo.report()["pairs"]] == ["post"]
    for status, said in every_way(any_repo):
        assert status == 0 and "1 consistent" in said
    any_repo.manifest({"name": "{n}", "doc": "docs/post.bl", "code": "zones/away/{n}.bl"})
    assert "outside the repository" in any_repo.refusal("check")


def test_a_few_trees_that_stand_for_a_hundred_million_files_are_refused(repo):
    entry = "100644 blob " + repo.git("rev-parse", ":docs/post.bl")
    for _ in range(8):
        rows = "".join(f"{entry}\t{digit}{'x' * 200}\n" for digit in range(10))
        entry = "040000 tree " + repo.git("mktree", stdin=rows)
    repo.manifest({"doc": "doc.bl", "code": "all/" + "/".join(f"{{{n}}}" for n in "abcdefgh")})
    manifest = repo.git("hash-object", "-w", "sirna.yaml")
    tree = repo.git("mktree", stdin=f"{entry}\tall\n100644 blob {manifest}\tsirna.yaml\n")
    tip = repo.git("commit-tree", "-pHEAD", "-mHuge", tree)
    assert "too many files" in repo.refusal("check", "--since", f"HEAD...{tip}")


def test_a_manifest_that_is_a_link_to_elsewhere_is_refused(repo):
    (repo.root / "sirna.yaml").rename(repo.root.parent / "sirna.yaml")
    assert "cannot find sirna.yaml" in repo.refusal("check")
    repo.link("sirna.yaml", "../sirna.yaml")
    for status, said in every_way(repo):
        assert status == 2 and "outside the repository" in said


def test_without_a_repository_the_manifests_folder_is_the_limit(tmp_path):
    plain = Repo(tmp_path / "plain")
    plain.write("../secret.bl", SECRET)
    plain.link("doc.bl", "../secret.bl")
    plain.manifest({"doc": "doc.bl", "code": plain.write("deep/er/code.bl", GOOD)})
    assert "outside the repository" in plain.refusal("check", cwd="deep/er")


def test_a_pipe_is_not_waited_for(repo):
    (repo.root / "docs/post.bl").unlink()
    os.mkfifo(repo.root / "docs/post.bl")
    assert "docs/post.bl" in repo.refusal("check", "post", timeout=20)
