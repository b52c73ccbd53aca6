"""The first versions that `spec` and `draft` write."""
import json

import pytest

from hall_hire import CODE, RIGHT, fenced, hall, models, price
from hall_hire import server_fixture  # noqa: F401
from model_server import error


def spec(*names, **more):
    variables = [{"name": name, "type": "NUMBER", "description": name} for name in names]
    return json.dumps({"types": [], "variables": variables, "rules": [], **more})


def test_a_spec_is_repaired_and_written_where_the_manifest_expects_it(project, server):
    written = spec("hours", "price")
    server.script(a=[fenced('{"variables": 3}', "json"), "None.", fenced(written, "json"), RIGHT])
    hall(project, variables="spec.json")
    done = project.sirna(
        "spec", "hall", "--like", project.write("like.json", spec("knots", "toll"))
    )
    assert done.returncode == 0 and done.stdout == project.read("spec.json") == written + "\n"
    sent = json.dumps(server.requests[-1].body)
    assert "knots" in sent and "hours, price" in sent and "private_rate" not in sent
    project.only_pair("consistent")


def test_the_example_must_be_a_spec(project, server):
    hall(project)
    done = project.sirna("spec", "hall", "--like", project.write("like.json", "[1]"))
    assert done.returncode == 2 and "like.json:1" in done.stderr and not server.requests


@pytest.mark.parametrize("variables", ["described", "spec", "none"])
def test_a_draft_becomes_the_missing_code(project, server, variables):
    server.script(a=[price("41 * hours"), RIGHT])
    more = (
        {"variables": project.write("s.json", spec("hours", "price"))}
        if variables == "spec"
        else {}
    )
    pair = hall(project, program=None, **more)
    if variables == "none":
        del pair["variables"]
        project.manifest(pair, formalize={"models": models("abc")})
    assert project.sirna("draft", "hall").returncode == 0
    assert project.read("hall.bl") in RIGHT and "ungrounded" in server.requests[1].turns[-1]
    project.only_pair("consistent")


def test_a_draft_must_define_the_output(project, server):
    server.script(a=fenced("let hours = <input>\nlet cost = 40"))
    hall(project, program=None, outputs={"price": "price"})
    done = project.sirna("draft", "hall")
    assert done.returncode == 2 and "output missing" in done.stderr
    assert not (project.root / "hall.bl").exists()


def test_the_reader_drafts_a_table(project):
    table = "| Hours | Price |\n|---|---|\n| Up to 6 | $40 |\n| Over 6 | $35 |\n"
    hall(project, {"reader": True, "models": []}, text=table, program=None)
    assert project.sirna("draft", "hall").returncode == 0
    project.only_pair("consistent")


def test_nothing_is_overwritten_unasked(project, server):
    hall(project)
    refused = project.sirna("draft", "hall", "--output", "hall.md")
    assert refused.returncode == 2 and "--force" in refused.stderr and not server.requests
    assert "left alone" in project.sirna("draft", "hall").stderr
    assert "let price" in project.sirna("draft", "hall", "--output=-", "--force").stdout
    project.sirna("draft", "hall", "--output", "new/draft.bl")
    assert project.read("hall.bl") == CODE
    project.sirna("draft", "hall", "--force")
    assert project.read("hall.bl") == project.read("new/draft.bl") != CODE


@pytest.mark.parametrize("command", ["spec", "draft"])
def test_without_a_working_chat_model(project, server, command):
    server.script(a=error(401))
    for settings, said in (({}, "HTTP 401"), ({"models": models(["g/1"], "arc")}, "models:")):
        hall(project, settings)
        done = project.sirna(command, "hall")
        assert done.returncode == 2 and said in done.stderr


def test_a_policy_holds_the_specs_rules(project):
    rules = [{"id": "x", "expression": "(>= price 0)"}]
    hall(project, variables=project.write("s.json", spec("hours", "price", rules=rules)))
    policy = json.loads(project.sirna("spec", "--arc", "hall").stdout)
    assert policy["rules"] == [{"id": "R00000000001", "expression": "(>= price 0)"}]


@pytest.mark.parametrize(
    "variables, said", [({"_x": {}}, "starts with a letter"), ({"x": {"type": "enum"}}, "values")]
)
def test_what_a_policy_cannot_hold(project, variables, said):
    hall(project, variables={**variables, "hours": {}, "price": {}})
    done = project.sirna("spec", "--arc", "hall")
    assert done.returncode == 2 and said in done.stderr


def test_the_way_from_a_table_alone_to_a_draft_is_shown(project):
    project.write("a.md", "| Weight | Price |\n|---|---|\n| Up to 6 | $40 |\n| Over 6 | $35 |\n")
    pair = {"doc": "a.md", "code": "post.bl"}
    project.manifest(pair)
    assert "sirna draft post" in project.sirna("vectors", "post").stderr
    assert "variables: {weight: {}, price: {}}" in project.sirna("draft", "post").stderr
    project.manifest({**pair, "variables": {"weight": {}, "price": {}}})
    assert project.sirna("draft", "post").returncode == 0


@pytest.mark.parametrize("command", ["spec", "draft"])
def test_nothing_is_written_through_a_link(project, server, tmp_path, command):
    server.script(a=fenced(spec("hours", "price"), "json") if command == "spec" else RIGHT)
    (tmp_path / "outside").mkdir()
    (project.root / "out").symlink_to(tmp_path / "outside")
    more = {"variables": "out/spec.json"} if command == "spec" else {"code": "out/hall.bl"}
    hall(project, program=None, **more)
    assert project.sirna(command, "hall", "--force").returncode == 2
    assert len(server.requests) == 1 and not list((tmp_path / "outside").iterdir())
