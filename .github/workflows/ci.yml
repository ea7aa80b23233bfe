name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: Lint, tests and browser
    runs-on: ubuntu-latest
    container: python:3.11-bookworm  # Debian, because Ubuntu's chromium package is a snap
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      # The container's user does not own the checkout, and the Binder check exports it with git.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run

  online:
    name: Static site and Binder
    runs-on: ubuntu-latest  # as Binder's image is
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"  # as in binder/runtime.txt
      - run: python start.py site
      - run: python -m tools.binder_check
        if: ${{ !cancelled() }}

  tests:
    name: Tests on ${{ matrix.os }}, Python ${{ matrix.python }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v7
        with:
          path: mes leçons  # a space and an accent, as in many a learner's home folder
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
      - run: python start.py test
        working-directory: mes leçons
      # Those that need a browser skip where none is on the PATH.
      - run: python start.py test -m slow
        if: ${{ !cancelled() }}
        working-directory: mes leçons
