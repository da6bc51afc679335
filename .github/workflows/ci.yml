name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # This also runs Node for Windows under Wine, which the script installs.
  whole:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo env "PATH=$PATH" bash .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest]
        node: [20, 22, 24]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci --engine-strict
      - run: npm test

  # Most of the suite assumes POSIX modes, links and signals. Windows runs the parts that do not, and a project's life.
  windows:
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    runs-on: windows-latest
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
      - run: npm ci --engine-strict
      - run: npx vitest run test/catalog test/jinja test/commands/blocks.test.ts test/secrets/secrets.test.ts
      - run: |
          node bin/formwork.js create my-app --with api --with route:users
          node bin/formwork.js -C my-app add route:orders
          node bin/formwork.js -C my-app status --check
          npm --prefix my-app test
