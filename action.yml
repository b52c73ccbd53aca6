name: sirna
description: Proves that the documents and code which a change touches give the same results.

inputs:
  manifest:
    description: The manifest's path.
    default: sirna.yaml
  since:
    description: The revision to compare with. "auto" takes it from the event; "" checks every pair.
    default: auto
  shard:
    description: This job's share of the pairs, as I/N.
    default: 1/1
  options:
    description: More options for `sirna check`, with spaces between them.
    default: ""
  artifact:
    description: The name of the artifact that holds the JUnit report. The shard is added to it.
    default: sirna-junit

outputs:
  junit:
    description: The path of the JUnit report.
    value: ${{ steps.names.outputs.folder }}/junit.xml
  sarif:
    description: The path of the SARIF report.
    value: ${{ steps.names.outputs.folder }}/sirna.sarif

# Inputs reach the scripts through the environment, so that none is ever read as shell code. All
# files lie outside the checkout, where a pull request cannot plant a program or a cache entry.
runs:
  using: composite
  steps:
    - id: names
      name: Name the caches
      shell: bash
      env:
        SHARD: ${{ inputs.shard }}
      run: |
        {
          echo "program=$("$GITHUB_ACTION_PATH/ci/provide" --key)"
          echo "shard=${SHARD//[^0-9]/-}"
          echo "folder=$RUNNER_TEMP/sirna"
        } >>"$GITHUB_OUTPUT"

    - id: program
      name: Restore the program
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.names.outputs.folder }}/program
        key: sirna-program-${{ steps.names.outputs.program }}

    - name: Build the program
      shell: bash
      run: '"$GITHUB_ACTION_PATH/ci/provide" "$RUNNER_TEMP/sirna/program"'

    - name: Save the program
      if: steps.program.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.names.outputs.folder }}/program
        key: sirna-program-${{ steps.names.outputs.program }}

    - name: Restore the translations
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.names.outputs.folder }}/cache
        key: sirna-cache-${{ steps.names.outputs.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
        restore-keys: |
          sirna-cache-${{ steps.names.outputs.shard }}-
          sirna-cache-

    - name: Check
      shell: bash
      env:
        MANIFEST: ${{ inputs.manifest }}
        SINCE: ${{ inputs.since }}
        SHARD: ${{ inputs.shard }}
        OPTIONS: ${{ inputs.options }}
        # In a container, the checkout belongs to another user.
        GIT_CONFIG_COUNT: "1"
        GIT_CONFIG_KEY_0: safe.directory
        GIT_CONFIG_VALUE_0: ${{ github.workspace }}
      run: |
        if [ -n "$SINCE" ] && [ "$(git rev-parse --is-shallow-repository)" = true ]; then
          git fetch --quiet --no-tags --unshallow origin '+refs/heads/*:refs/remotes/origin/*' ||
            echo "::warning::sirna could not fetch the history; check out with 'fetch-depth: 0'"
        fi
        folder=$RUNNER_TEMP/sirna
        mkdir -p "$folder/cache"
        : >"$folder/summary.md"
        read -ra options <<<"$OPTIONS"
        status=0
        "$folder/program/sirna" check --manifest "$MANIFEST" ${SINCE:+--since "$SINCE"} \
          --shard "$SHARD" --cache-dir "$folder/cache" --format github \
          --report "junit=$folder/junit.xml" --report "sarif=$folder/sirna.sarif" \
          --report "markdown=$folder/summary.md" "${options[@]}" || status=$?
        cat "$folder/summary.md" >>"$GITHUB_STEP_SUMMARY"
        exit "$status"

    - name: Save the translations
      if: always()
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.names.outputs.folder }}/cache
        key: sirna-cache-${{ steps.names.outputs.shard }}-${{ github.run_id }}-${{ github.run_attempt }}

    - name: Publish the JUnit report
      if: always()
      uses: actions/upload-artifact@v4
      with:
        name: ${{ inputs.artifact }}-${{ steps.names.outputs.shard }}
        path: ${{ steps.names.outputs.folder }}/junit.xml
        if-no-files-found: ignore
        overwrite: true
