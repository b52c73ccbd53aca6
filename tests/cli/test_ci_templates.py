"""action.yml and the templates in ci/: validated, and their shell steps run on shallow clones."""
import json
import re
import shutil
import xml.etree.ElementTree as xml

import pytest
import yaml

from conda_tools import find_program
from gitrepo import MENDED, WRONG, Repo
from npm_tools import with_npm_tools
from scratch import ROOT, SIRNA

pytestmark = pytest.mark.tools


@pytest.fixture
def source(tmp_path):
    """sirna's ci/ scripts, with a build that only copies the program under test."""
    copy = Repo(tmp_path / "source")
    shutil.copytree(ROOT / "ci", copy.root / "ci")
    for folder in ("cmake", "hooks", "include", "src"):
        copy.write(f"{folder}/file", "")
    copy.write(
        "CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.18)\nproject(copy NONE)\n"
        f'file(COPY "{SIRNA}" DESTINATION "${{CMAKE_BINARY_DIR}}")\n',
    )
    copy.git("init", "-q", "-b", "main")
    copy.git("add", "-A")
    copy.commit()
    return copy


def propose(repo):
    """Gives the base and head of a branch that breaks one pair and rewrites another."""
    base = repo.git("rev-parse", "HEAD")
    repo.git("switch", "-qc", "topic")
    repo.commit("rules/post.bl", WRONG)
    return base, repo.commit("rules/card.bl", MENDED)


def cases(file):
    return {
        case.get("name"): case.find("failure") is None for case in xml.parse(file).iter("testcase")
    }


def test_the_action_and_the_workflow_are_valid(project):
    with_npm_tools(project)
    workflow = (ROOT / "ci/github-workflow.yml").read_text()
    for name, text in (("action.yml", (ROOT / "action.yml").read_text()), ("sirna.yml", workflow)):
        assert project.run("action-validator", project.write(name, text)).returncode == 0
        broken = project.write(name, text.replace("steps:", "stops:"))
        assert project.run("action-validator", broken).returncode != 0


def test_actionlint_accepts_the_workflow(project):
    workflow = (ROOT / "ci/github-workflow.yml").read_text()
    actionlint = find_program("actionlint")
    done = project.run(actionlint, "-", stdin=workflow)
    assert done.returncode == 0, done.stdout
    done = project.run(actionlint, "-", stdin=workflow.replace("matrix.shard", "matrix.typo"))
    assert done.returncode == 1 and 'property "typo" is not defined' in done.stdout


def run_action(clone, source, **inputs):
    """Runs the shell steps as a runner would. Gives the last status, the log and the outputs."""
    action = yaml.safe_load((ROOT / "action.yml").read_text())
    temp = clone.root.parent
    clone.env.update(
        GITHUB_ACTION_PATH=str(source.root),
        RUNNER_TEMP=str(temp),
        GITHUB_OUTPUT=str(temp / "outputs"),
        GITHUB_STEP_SUMMARY=str(temp / "summary"),
    )
    values = {
        f"inputs.{name}": inputs.get(name, it["default"]) for name, it in action["inputs"].items()
    }
    values["github.workspace"] = str(clone.root)

    def fill(text):
        return re.sub(r"\$\{\{ (.*?) \}\}", lambda match: values[match[1]], text)

    status, log = 0, ""
    for step in (step for step in action["runs"]["steps"] if "run" in step):
        assert status == 0 and "${{" not in step["run"], log
        settings = [f"{name}={fill(value)}" for name, value in step.get("env", {}).items()]
        done = clone.run("env", *settings, "bash", "-eo", "pipefail", "-c", step["run"])
        status, log = done.returncode, log + done.stdout + done.stderr
    for line in (temp / "outputs").read_text().splitlines():
        name, value = line.split("=", 1)
        values[f"steps.names.outputs.{name}"] = value
    return status, log, {name: fill(it["value"]) for name, it in action["outputs"].items()}


def test_the_action_on_a_shallow_pull_request(repo, source):
    base, head = propose(repo)
    repo.git("switch", "-q", "main")
    repo.commit("docs/legacy.bl", MENDED)
    repo.git("switch", "-q", "--detach")
    repo.git("merge", "-q", "--no-edit", "topic")
    repo.git("update-ref", "refs/pull/1/merge", "HEAD")
    clone = Repo(repo.root.parent / "clone")
    clone.git("init", "-q")
    clone.git("remote", "add", "origin", repo.root.as_uri())
    clone.git("fetch", "-q", "--depth=1", "origin", "+refs/pull/1/merge:refs/remotes/pull/1/merge")
    clone.git("checkout", "-q", "refs/remotes/pull/1/merge")
    event = {"pull_request": {"head": {"sha": head}, "base": {"ref": "main", "sha": base}}}
    clone.env.update(
        GITHUB_EVENT_NAME="pull_request",
        GITHUB_EVENT_PATH=clone.write("../event.json", json.dumps(event)),
    )

    status, log, outputs = run_action(clone, source)
    assert status == 1 and "Building" in log and "::error file=rules/post.bl,line=2" in log
    assert cases(outputs["junit"]) == {"post": False, "card": True}
    assert "rules/post.bl" in clone.read(outputs["sarif"]) and "post" in clone.read("../summary")
    assert clone.git("status", "--porcelain") == ""

    status, log, outputs = run_action(clone, source, shard="2/2", options="--offline --strict")
    assert status == 0 and "Building" not in log and cases(outputs["junit"]) == {"card": True}

    source.write("src/file", "changed")
    status, log, outputs = run_action(clone, source, since="")
    assert status == 1 and "Building" in log and len(cases(outputs["junit"])) == 3


def test_the_action_checks_every_pair_if_it_cannot_fetch(repo, source):
    base, _ = propose(repo)
    clone = repo.clone("--depth=1")
    clone.git("remote", "set-url", "origin", "../gone")
    status, log, outputs = run_action(clone, source, since=base)
    assert status == 1 and "::warning::" in log and len(cases(outputs["junit"])) == 3


def gitlab_job():
    return yaml.safe_load((ROOT / "ci/gitlab-ci.yml").read_text())["sirna"]


def run_gitlab_script(clone, **variables):
    job = gitlab_job()
    clone.env.update(job["variables"], GITLAB_CI="true", **variables)
    return clone.run(
        "bash", "-eo", "pipefail", "-c", "\n".join(job["before_script"] + job["script"])
    )


def test_the_gitlab_script_on_a_shallow_clone(repo, source):
    repo.commit()
    base, _ = propose(repo)
    clone = repo.clone("--depth=3")
    assert "SIRNA_SOURCE" in run_gitlab_script(clone).stderr
    variables = {
        "SIRNA_SOURCE": source.root.as_uri(),
        "SIRNA_REVISION": "main",
        "CI_MERGE_REQUEST_DIFF_BASE_SHA": base,
    }
    assert run_gitlab_script(clone, **variables).returncode == 1
    reports = gitlab_job()["artifacts"]["reports"]
    assert cases(clone.root / reports["junit"]) == {"post": False, "card": True}
    assert json.loads(clone.read(reports["codequality"]))[0]["location"]["path"] == "rules/post.bl"

    done = run_gitlab_script(clone, CI_NODE_INDEX="2", CI_NODE_TOTAL="2", **variables)
    assert done.returncode == 0 and "Building" not in done.stdout
    clone.git("add", ".sirna-ci/program/key")
    assert "must not be committed" in run_gitlab_script(clone, **variables).stderr


def test_the_gitlab_template_is_valid(repo):
    def listing(text):
        repo.stage(".gitlab-ci.yml", text)
        variable = "CI_PIPELINE_SOURCE=merge_request_event"
        return repo.run("gitlab-ci-local", "--list", "--variable", variable)

    with_npm_tools(repo)
    template = (ROOT / "ci/gitlab-ci.yml").read_text()
    done = listing(template.replace("# parallel:", "parallel:"))
    assert done.returncode == 0 and "[4/4]" in done.stdout, done.stderr
    assert listing(template.replace("when: always", "when: sometimes")).returncode != 0
