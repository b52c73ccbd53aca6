#!/bin/sh
# What ci/test, ci/coverage and ci/fuzz share. To be sourced at the project's root.

python=/usr/bin/python3 # The one that sees Debian's packages.
jobs=$(getconf _NPROCESSORS_ONLN)
wrapper=

# build_for_tests FOLDER CMAKE_OPTION...
build_for_tests() {
    ci/build "$@" -DSIRNA_TESTS=ON -DSIRNA_WERROR=ON
}

run_unit_tests() {
    (cd "$1" && ctest --parallel "$jobs" --output-on-failure --no-tests=error)
}

install_npm_tools() {
    for tools in tests/tools/*; do
        cmp -s "$tools/package.json" "$tools/node_modules/.installed" && continue
        (cd "$tools" && npm install --ignore-scripts --no-package-lock --no-audit --no-fund \
            --loglevel=error && cp package.json node_modules/.installed)
    done
    # Debian 12's Node is too old for some of the tools, so one comes from npm.
    for node in "$PWD"/tests/tools/ci/node_modules/node-linux-*/bin; do
        PATH=$node:$PATH
    done
}

# run_cli_tests FOLDER PYTEST_OPTION...
run_cli_tests() {
    folder=$1
    shift
    install_npm_tools
    SIRNA=$PWD/$folder/sirna $wrapper "$python" -m pytest -q -n "$jobs" --dist loadfile "$@" tests/cli
}
