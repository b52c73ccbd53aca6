# Copy this file to .github/workflows/sirna.yml and fill in the line marked SET THIS.
name: sirna

on:
  pull_request:
  merge_group:
  push:
    branches: [main] # Runs here also fill the cache that pull requests start from.

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1] # For a large manifest: [1, 2, 3, 4].
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
          persist-credentials: false
      # SET THIS to the GitHub repository that holds your copy of sirna, and a tag or commit of it.
      - uses: OWNER/sirna@REVISION
        with:
          shard: ${{ matrix.shard }}/${{ strategy.job-total }}
        env:
          # Needed only for documents that have no pin and that the built-in reader declines. It is
          # empty on a pull request from a fork.
          ANTHROPIC_API_KEY: ${{ secrets.ANTHROPIC_API_KEY }}
