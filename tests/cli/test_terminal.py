"""Colour and progress, which only a terminal gets."""
import contextlib
import os
import pty
import subprocess
import time

import pytest

from formal import write_pair
from hall_hire import RIGHT, hall, models
from hall_hire import server_fixture  # noqa: F401
from model_server import Step
from scratch import SIRNA

CLEAR = "\r\x1b[K"


def on_terminal(project, stream, *arguments, **variables):
    """What a terminal on that one stream receives."""
    ours, theirs = pty.openpty()
    streams = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, stream: theirs}
    env = {**project.env, "TERM": "xterm", **variables}
    shown = b""
    with subprocess.Popen([SIRNA, *arguments], cwd=project.root, env=env, **streams):
        os.close(theirs)
        with contextlib.suppress(OSError):  # How Linux says that the other end is closed.
            while chunk := os.read(ours, 4096):
                shown += chunk
    os.close(ours)
    return shown.decode()


@pytest.mark.parametrize(
    "variables, coloured",
    [({}, True), ({"NO_COLOR": ""}, True), ({"NO_COLOR": "1"}, False), ({"TERM": "dumb"}, False)],
)
def test_colour(project, variables, coloured):
    write_pair(project, "x", "x + 1")
    shown = on_terminal(project, "stdout", "check", "--report", "text=out.txt", **variables)
    assert "disagrees" in shown and ("\x1b[" in shown) == coloured
    assert "\x1b" not in project.read("out.txt") + project.sirna("check").stdout


@pytest.mark.threads
@pytest.mark.parametrize("command", ["check", "pin", "score --method judge labels.csv"])
def test_slow_work_shows_its_progress_and_then_clears_it(project, server, command):
    answer = "Yes." if "judge" in command else RIGHT
    server.script(a=Step(answer, wait=lambda: time.sleep(0.6)))
    pair = hall(project)
    project.manifest(pair, {**pair, "name": "b"}, formalize={"models": models("a")})
    project.write("labels.csv", "hall,consistent\nb,consistent\n")
    shown = on_terminal(project, "stderr", *command.split(), "--jobs", "1")
    assert f"{CLEAR}sirna: model replies awaited: 1{CLEAR}" in shown
    assert f"{CLEAR}sirna: 1 of 2 pairs{CLEAR}" in shown


def test_a_pipe_or_a_dumb_terminal_gets_no_progress(project, server):
    hall(project)
    assert on_terminal(project, "stderr", "check", TERM="dumb") == ""
    assert project.sirna("check", "--refresh").stderr == "" and len(server.requests) == 6
