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
}

# Debian 12 has no actionlint, and its Node is too old for aimock.
install_conda_tools() {
    wanted="actionlint=1.7.12 nodejs=22"
    command -v micromamba >/dev/null || return 0
    grep -qsxF "$wanted" build-tools/.installed && return
    # shellcheck disable=SC2086 # A list of words.
    micromamba create --quiet --yes --prefix "$PWD/build-tools" --override-channels \
        --channel conda-forge $wanted
    echo "$wanted" >build-tools/.installed
}

# run_cli_tests FOLDER PYTEST_OPTION...
run_cli_tests() {
    folder=$1
    shift
    install_npm_tools
    install_conda_tools
    SIRNA=$PWD/$folder/sirna $wrapper "$python" -m pytest -q -ra -n "$jobs" --dist loadfile "$@" \
        tests/cli
}
