"""`check --since`, with a revision and with what CI services say."""
import json

import pytest

from gitrepo import EVERY_PAIR, GOOD, MENDED, POST_BROKEN, WRONG, ZEROS, verdicts


def branch_out(repo):
    """`topic` breaks post and then mends card, while `main` moves on by touching legacy."""
    ids = {"fork": repo.commit()}
    repo.git("switch", "-qc", "topic")
    ids["first"] = repo.commit("rules/post.bl", WRONG)
    ids["topic"] = repo.commit("rules/card.bl", MENDED)
    repo.git("switch", "-q", "main")
    ids["main"] = repo.commit("docs/legacy.bl", MENDED)
    repo.git("switch", "-qc", "merged")
    repo.git("merge", "-q", "--no-edit", "topic")
    repo.git("switch", "-q", "topic")
    return ids


TOPIC = {**POST_BROKEN, "card": "consistent"}


def doubt(repo, revision="auto"):
    report = repo.report("--since", revision)
    assert [entry["name"] for entry in report["pairs"]] == list(EVERY_PAIR)
    [note] = report["notes"]
    assert note.startswith("every pair is checked: ")
    return note


def test_the_merge_base_is_compared_with_head_not_the_disk(any_repo):
    ids = {name: id[:8] for name, id in branch_out(any_repo).items()}
    any_repo.stage("rules/post.bl", GOOD)
    report = any_repo.report("--since", "main", cwd="misc")
    assert verdicts(report) == TOPIC
    assert report["compared"] == (
        f"HEAD ({ids['topic']}) with {ids['fork']}, where it parts from main ({ids['main']})"
    )
    assert any_repo.since("main...topic^") == POST_BROKEN
    assert any_repo.since("HEAD") == {}


@pytest.mark.parametrize("revision", ["mian", "mian~2", "main...mian", "main..topic", "--all"])
def test_a_revision_that_means_nothing_is_an_error(any_repo, revision):
    assert f"'{revision.split('...')[-1]}'" in any_repo.refusal("check", f"--since={revision}")


def test_with_no_earlier_commit_every_pair_is_checked(any_repo):
    assert "cannot find HEAD^" in doubt(any_repo, "HEAD^")
    assert "no earlier commit" in doubt(any_repo, ZEROS)
    any_repo.git("checkout", "-q", "--orphan", "apart")
    any_repo.commit("misc/todo.txt", "much\n")
    assert "merge base with main" in doubt(any_repo, "main")


def test_a_remote_branch_stands_in_for_a_local_one(repo):
    branch_out(repo)
    assert repo.clone().since("main") == TOPIC


def test_the_remotes_head_does_not_stand_in_for_head(repo):
    first = repo.git("rev-parse", "HEAD")
    repo.commit()
    clone = repo.clone()
    clone.git("checkout", "-q", first)
    assert "cannot find HEAD^" in doubt(clone, "HEAD^")


@pytest.mark.parametrize("options", [[], ["--no-single-branch"]])
def test_too_shallow_a_clone_says_how_to_fetch_more(repo, options):
    branch_out(repo)
    assert "git fetch --unshallow" in doubt(repo.clone("--depth=1", *options), "origin/main")


def test_a_shallow_clone_that_holds_the_base_is_enough(repo):
    for _ in range(3):
        repo.commit()
    branch_out(repo)
    clone = repo.clone("--depth=4", "--no-single-branch")
    assert clone.git("rev-parse", "--is-shallow-repository") == "true"
    assert clone.since("origin/main") == TOPIC


def test_a_shallow_clone_may_hide_the_true_base(repo):
    """The branch undoes a later commit of main, so against the older base nothing changed."""
    repo.commit("rules/post.bl", WRONG)
    repo.git("branch", "short")
    repo.commit("rules/post.bl", GOOD)
    repo.git("switch", "-qc", "topic")
    repo.commit("rules/post.bl", WRONG)
    for _ in range(3):
        repo.commit()
    repo.git(
        "merge", "-q", "--no-edit", repo.git("commit-tree", "-pshort", "-mOld", "short^{tree}")
    )
    assert repo.since("main") == POST_BROKEN
    clone = repo.clone("--depth=3", "--no-single-branch")
    assert clone.git("merge-base", "origin/main", "HEAD") == repo.git("rev-parse", "short")
    assert "merge base" in doubt(clone, "origin/main")


def on_github(clone, name, **event):
    file = clone.root.parent / "event.json"
    file.write_text(json.dumps({"repository": {"default_branch": "main"}, **event}))
    clone.env.update(GITHUB_ACTIONS="true", GITHUB_EVENT_NAME=name, GITHUB_EVENT_PATH=str(file))
    return clone


def request(ids):
    """Its base is stale, as GitHub's can be."""
    return {"head": {"sha": ids["topic"]}, "base": {"ref": "main", "sha": ids["fork"]}}


def test_github_trial_merge_needs_a_depth_of_two(repo):
    ids = branch_out(repo)
    clone = repo.clone("--depth=2", "--branch=merged")
    assert on_github(clone, "pull_request", pull_request=request(ids)).since("auto") == TOPIC


def test_github_trial_merge_at_depth_one(repo):
    ids = branch_out(repo)
    clone = repo.clone("--depth=1", "--branch=merged")
    assert "fetch-depth: 0" in doubt(on_github(clone, "pull_request", pull_request=request(ids)))


def test_github_with_the_requests_own_head_checked_out(repo):
    """That head is itself a merge, whose first parent is no base."""
    ids = branch_out(repo)
    repo.git("merge", "-q", "--no-edit", "main")
    ids["topic"] = repo.git("rev-parse", "HEAD")
    clone = on_github(repo.clone(), "pull_request", pull_request=request(ids))
    assert clone.since("auto") == TOPIC
    clone.env.update(GITHUB_EVENT_PATH="missing.json", GITHUB_BASE_REF="main")
    assert clone.since("auto") == TOPIC


def test_github_pull_request_target_is_refused_on_the_base_branch(repo):
    ids = branch_out(repo)
    clone = on_github(repo.clone("--branch=main"), "pull_request_target", pull_request=request(ids))
    assert "not the pull request's code" in clone.refusal("check", "--since", "auto")
    clone.git("switch", "-q", "topic")
    assert clone.since("auto") == TOPIC


def test_github_pushes(repo):
    ids = branch_out(repo)
    clone = repo.clone()

    def push(before, ref="refs/heads/topic"):
        return on_github(clone, "push", before=before, ref=ref)

    assert push(ids["first"]).since("auto") == {"card": "consistent"}
    rewritten = repo.git("commit-tree", f"-p{ids['first']}", "-mOld", "main^{tree}")
    repo.git("push", "-q", clone.root, f"{rewritten}:refs/kept/old")
    for before in (ZEROS, "1" * 40, rewritten):
        assert push(before).since("auto") == TOPIC
    assert "names no base" in doubt(push(ZEROS, "refs/tags/v1"))
    clone.git("switch", "-q", "main")
    assert "adds no commit" in doubt(push(rewritten, "refs/heads/main"))


def test_github_merge_queue_and_other_events(repo):
    ids = branch_out(repo)
    clone = repo.clone("--branch=merged")
    queued = on_github(clone, "merge_group", merge_group={"base_sha": ids["main"]})
    assert queued.since("auto") == TOPIC
    assert "'schedule'" in doubt(on_github(clone, "schedule"))


def on_gitlab(clone, **variables):
    clone.env = {name: value for name, value in clone.env.items() if not name.startswith("CI_")}
    variables = {"DEFAULT_BRANCH": "main", "COMMIT_BEFORE_SHA": ZEROS, **variables}
    clone.env.update({f"CI_{name}": value for name, value in variables.items()}, GITLAB_CI="true")
    return clone


def test_gitlab_merge_requests(repo):
    ids = branch_out(repo)
    clone = repo.clone("--single-branch", "--branch=merged")
    variables = {
        "MERGE_REQUEST_DIFF_BASE_SHA": ids["fork"],
        "MERGE_REQUEST_TARGET_BRANCH_NAME": "main",
    }
    merged_result = on_gitlab(clone, MERGE_REQUEST_TARGET_BRANCH_SHA=ids["main"], **variables)
    assert merged_result.since("auto") == TOPIC
    clone.git("checkout", "-q", ids["topic"])
    assert on_gitlab(clone, MERGE_REQUEST_TARGET_BRANCH_SHA="", **variables).since("auto") == TOPIC


def test_gitlab_base_beyond_the_fetched_depth(repo):
    ids = branch_out(repo)
    clone = on_gitlab(repo.clone("--depth=1"), MERGE_REQUEST_DIFF_BASE_SHA=ids["fork"])
    assert "GIT_DEPTH" in doubt(clone)


def test_gitlab_branches_tags_and_schedules(repo):
    ids = branch_out(repo)
    clone = repo.clone()
    assert on_gitlab(clone, COMMIT_BEFORE_SHA=ids["first"]).since("auto") == {"card": "consistent"}
    assert on_gitlab(clone).since("auto") == TOPIC
    assert "names no base" in doubt(on_gitlab(clone, COMMIT_TAG="v1"))
    unfetched = {"DEFAULT_BRANCH": "trunk", "COMMIT_DEFAULT_BRANCH_BASE_SHA": ids["fork"]}
    assert on_gitlab(clone, **unfetched).since("auto") == TOPIC
    clone.git("switch", "-q", "main")
    assert "adds no commit" in doubt(on_gitlab(clone))


def test_auto_outside_ci(repo):
    branch_out(repo)
    assert "neither GitHub Actions nor GitLab" in doubt(repo)
    repo.env.update(PRE_COMMIT_FROM_REF="main", PRE_COMMIT_TO_REF="topic^")
    assert repo.since("auto") == POST_BROKEN
