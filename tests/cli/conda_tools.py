"""The programs that ci/test takes from conda-forge where micromamba is installed."""
import shutil
import subprocess

import pytest

from scratch import ROOT


def skip_without(what):
    pytest.skip(f"install {what}, or micromamba for ci/test to fetch it")


def find_program(name):
    return shutil.which(ROOT / "build-tools/bin" / name) or shutil.which(name) or skip_without(name)


def find_node(major, minor):
    node = find_program("node")
    version = subprocess.check_output([node, "-p", "process.versions.node"], text=True)
    if [int(part) for part in version.split(".")[:2]] < [major, minor]:
        skip_without(f"Node {major}.{minor} or later")
    return node
