"""What is paid for once, what is asked again, and how the cache survives."""
import os
import subprocess
import threading
import time

import pytest

from hall_hire import CODE, DOC, MARGINAL, RIGHT, VARIABLES, faults, hall, models, price
from hall_hire import server_fixture  # noqa: F401
from model_server import Step, error
from scratch import SIRNA

ONE = {"models": models("a")}
WAIVER = {"when": "hours > 24", "reason": "Priced by hand."}


def entries(project):
    return sorted((project.root.parent / ".cache/sirna/replies").glob("[0-9a-f]*"))


def with_hours(**more):
    return {"variables": {**VARIABLES, "hours": {**VARIABLES["hours"], **more}}}


@pytest.mark.parametrize(
    "change",
    [
        {"program": CODE.replace("35", "36")},
        {"bounds": ["hours >= 2"]},
        {"suppressions": [WAIVER], "tolerance": 1},
        {"formalize": {**ONE, "threshold": 1, "repairs": 5}},
        {"formalize": {"models": models("a", max_tokens=500)}},
        {"name": "other", "doc": "docs/moved.txt"},
        {"text": DOC.replace("\n", "\r\n").encode("utf-16")},
    ],
)
def test_these_changes_call_no_model(project, server, change):
    hall(project, ONE)
    assert project.only_pair("consistent")["formalization"]["cached"] is False
    hall(project, **{"formalize": ONE, **change})
    assert project.report()["pairs"][0]["formalization"]["cached"] is True
    assert len(server.requests) == 1


@pytest.mark.parametrize(
    "change",
    [
        {"text": DOC.replace("hall", "room")},
        {"text": "\n" + DOC},
        with_hours(description="Hours booked"),
        with_hours(type="integer"),
        with_hours(step=0.5),
        {"formalize": {"models": models("b")}},
        {"formalize": {"models": models("a", "anthropic")}},
        {"formalize": {"models": models("a", endpoint="local")}},
        {"formalize": {"models": models("a", samples=2)}},
        {"formalize": {"models": models("aa")}},
    ],
)
def test_these_changes_make_one_call(project, server, change):
    project.env["SIRNA_LOCAL_BASE_URL"] = project.env["OPENAI_BASE_URL"]
    hall(project, ONE)
    project.only_pair("consistent")
    hall(project, **{"formalize": ONE, **change})
    assert "not cached" in faults(project.only_pair("undecided", "--offline"))
    assert project.only_pair("consistent")["formalization"]["cached"] is False
    assert len(server.requests) == 2


def test_an_edit_outside_the_section_is_a_hit(project, server):
    for preamble in ("", "# News\n\nWe have moved.\n\n"):
        hall(project, ONE, doc="hall.md#hall", text=f"{preamble}# Hall\n{DOC}")
        project.only_pair("consistent")
    assert len(server.requests) == 1


def test_new_bounds_run_the_checks_again_but_repair_nothing(project, server):
    server.script(a=[price("if hours > 6 then 35 * hours else undefined"), RIGHT])
    hall(project, ONE, bounds=["hours > 6"])
    project.only_pair("consistent")
    hall(project, ONE, bounds=["hours < 6"])
    assert faults(project.only_pair("undecided")) == ["spurious constraints"]
    assert len(server.requests) == 1


def test_a_failed_repair_is_taken_up_where_it_stopped(project, server):
    server.script(a=["Sorry.", error(400), RIGHT])
    hall(project, ONE)
    assert faults(project.only_pair("undecided")) == ["call failed"]
    assert faults(project.only_pair("undecided", "--offline")) == ["no translation"]
    project.only_pair("consistent")
    project.only_pair("consistent", "--offline")
    assert [len(request.turns) for request in server.requests] == [1, 3, 3]


def test_a_truncated_reply_is_asked_again_only_under_another_cap(project, server):
    server.script(a=[Step(RIGHT, "cut"), RIGHT])
    hall(project, ONE)
    project.only_pair("undecided")
    assert "max_tokens" in project.sirna("check").stdout
    hall(project, {"models": models("a", max_tokens=9000)})
    assert project.only_pair("consistent")["formalization"]["cached"] is False
    assert len(server.requests) == 2


def test_refresh_replaces_an_entry(project, server):
    server.script(a=[MARGINAL, RIGHT])
    hall(project, ONE)
    project.only_pair("inconsistent")
    project.only_pair("consistent", "--refresh")
    project.only_pair("consistent", "--offline")


@pytest.mark.parametrize(
    "damage",
    [
        lambda text, other: "",
        lambda text, other: text[:-9],
        lambda text, other: text.replace("35 *", "40 *"),
        lambda text, other: text.replace("sirna cache 1", "sirna cache 2"),
        lambda text, other: other,
    ],
)
def test_a_damaged_entry_is_a_miss(project, server, damage):
    hall(project, {"models": models("ab")})
    project.only_pair("consistent")
    first, second = entries(project)
    first.write_text(damage(first.read_text(), second.read_text()))
    project.only_pair("undecided", "--offline")
    project.only_pair("consistent")
    assert len(server.requests) == 3


@pytest.mark.threads
@pytest.mark.parametrize("options", [[], ["--refresh"], ["--cache-dir=hall.md/cache"]])
def test_pairs_with_one_document_pay_once(project, server, options):
    pair = hall(project)
    pairs = [{**pair, "name": f"p{i}"} for i in range(6)]
    project.manifest(*pairs, formalize={"reader": False, "models": models("abc")})
    report = project.report("--jobs=6", *options)
    assert report["summary"]["consistent"] == 6 and len(server.requests) == 3
    assert all({**pair, "name": "p0"} == report["pairs"][0] for pair in report["pairs"])
    unwritable = any("hall.md" in option for option in options)
    assert ["not cached" in text for text in report["pairs"][0]["warnings"]] == [True] * unwritable


def test_a_killed_run_keeps_what_it_paid_for(project, server):
    asked, killed = threading.Event(), threading.Event()
    server.script(b=[Step(RIGHT, wait=lambda: asked.set() or killed.wait()), RIGHT])
    hall(project, {"models": models("ab")})
    with subprocess.Popen(
        [SIRNA, "check", "--requests=1"], cwd=project.root, env=project.env
    ) as run:
        assert asked.wait(60)
        run.kill()
    killed.set()
    project.only_pair("consistent")
    assert [request.model for request in server.requests] == ["a", "b", "b"]


def test_runs_can_share_a_cache(project, server):
    hall(project)
    options = {"cwd": project.root, "env": project.env, "stdout": subprocess.DEVNULL}
    runs = [subprocess.Popen([SIRNA, "check", "--strict"], **options) for _ in range(4)]
    assert [run.wait() for run in runs] == [0] * 4
    project.only_pair("consistent", "--offline")


def test_libcurl_is_loaded_only_for_a_call(project, server):
    hall(project, ONE)
    project.env["LD_DEBUG"] = "files"
    assert ["libcurl" in project.sirna("check").stderr for _ in range(2)] == [True, False]


def test_where_the_cache_is(project):
    def folder(*options):
        return project.sirna("cache", "info", *options).stdout.split()[1]

    assert folder() == f"{project.root.parent}/.cache/sirna"
    project.env["XDG_CACHE_HOME"] = str(project.root)
    assert folder() == f"{project.root}/sirna"
    project.env["SIRNA_CACHE_DIR"] = "named"
    assert (folder(), folder("--cache-dir=chosen")) == ("named", "chosen")
    del project.env["SIRNA_CACHE_DIR"], project.env["XDG_CACHE_HOME"], project.env["HOME"]
    assert project.sirna("cache", "info").returncode == 2


def test_prune_removes_only_what_is_idle_or_unusable(project, server):
    hall(project, {"models": models("abcc")})
    project.only_pair("consistent")
    folder = entries(project)[0].parent
    for name in ("notes.txt", ".sirna-1-1.tmp", "0" * 64):
        (folder / name).write_text("x")
    for path in folder.iterdir():
        os.utime(path, (time.time() - 100 * 86400,) * 2)
    (folder / ".sirna-2-1.tmp").write_text("still being written")
    hall(project)
    project.only_pair("consistent")

    assert "entries:  4\nunusable: 2\n" in project.sirna("cache", "info").stdout
    assert (
        "entries:  0\nunusable: 2\n" in project.sirna("cache", "prune", "--older-than=101").stdout
    )
    assert "entries:  1\nunusable: 0\n" in project.sirna("cache", "prune").stdout
    project.only_pair("consistent", "--offline")
    assert project.sirna("cache", "prune", "--all", "--older-than=1").returncode == 2
    assert project.sirna("cache", "prune", "--all").returncode == 0
    assert sorted(path.name for path in folder.iterdir()) == [".sirna-2-1.tmp", "notes.txt"]
