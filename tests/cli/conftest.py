"""Fixtures for the tests that drive the binary, which SIRNA names (default: build/sirna)."""
import signal

import pytest

from gitrepo import Repo
from scratch import Scratch

# A shell's background job ignores Ctrl-C, and the programs that tests interrupt would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def project(tmp_path):
    return Scratch(tmp_path / "project")


@pytest.fixture
def repo(tmp_path):
    return Repo(tmp_path / "repo").start()


@pytest.fixture(params=["sha1", "sha256"])
def any_repo(request, tmp_path):
    """Once as libgit2 reads it, and once as only git can."""
    return Repo(tmp_path / "repo").start(f"--object-format={request.param}")
