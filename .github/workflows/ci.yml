name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    runs-on: ubuntu-24.04
    # .ci/run installs its tools from Debian, and the tests of power cuts mount disks of their own.
    container:
      image: node:20-bookworm
      options: --init --shm-size=2g --privileged --volume /dev:/dev
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Let the tests clone the checkout, which another user owns
        run: git config --system --add safe.directory '*'
      - run: bash .ci/run
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results
          path: test-results
          retention-days: 7
