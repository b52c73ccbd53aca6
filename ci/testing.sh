#!/bin/sh
# What ci/test and ci/coverage share. To be sourced at the project's root.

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

# run_cli_tests FOLDER PYTEST_OPTION...
run_cli_tests() {
    folder=$1
    shift
    SIRNA=$PWD/$folder/sirna $wrapper "$python" -m pytest -q -n "$jobs" --dist loadfile "$@" tests/cli
}
