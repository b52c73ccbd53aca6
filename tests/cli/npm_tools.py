"""The programs that ci/test installs from tests/tools/ci/package.json."""
import os

import pytest

from scratch import ROOT

MODULES = ROOT / "tests/tools/ci/node_modules"


def with_npm_tools(scratch):
    if not MODULES.exists():
        pytest.skip("run 'npm install --ignore-scripts' in tests/tools/ci")
    # Its own Node comes first, since Debian's is too old for some of them.
    folders = [*MODULES.glob("node-linux-*/bin"), MODULES / ".bin", scratch.env["PATH"]]
    scratch.env.update(PATH=os.pathsep.join(map(str, folders)), NODE_PATH=str(MODULES))
    return scratch
