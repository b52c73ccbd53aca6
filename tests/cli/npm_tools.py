"""The programs that ci/test installs from tests/tools/ci/package.json."""
import os

import pytest

from scratch import ROOT

MODULES = ROOT / "tests/tools/ci/node_modules"


def with_npm_tools(scratch):
    if not MODULES.exists():
        pytest.skip("run 'npm install --ignore-scripts' in tests/tools/ci")
    scratch.env["PATH"] = os.pathsep.join([str(MODULES / ".bin"), scratch.env["PATH"]])
    return scratch
