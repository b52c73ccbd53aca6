"""Fixtures for the tests that drive the binary, which SIRNA names (default: build/sirna)."""
import pytest

from scratch import Scratch


@pytest.fixture
def project(tmp_path):
    return Scratch(tmp_path / "project")
