name: test

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo test --workspace --locked

  programs:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: cargo build --release --locked -p lairmind-cli -p lairmind-c
      - run: target/release/lairmind run medley
        shell: bash
      - uses: actions/upload-artifact@v4
        with:
          name: lairmind-${{ runner.os }}-${{ runner.arch }}
          if-no-files-found: error
          path: |
            target/release/lairmind
            target/release/lairmind.exe
            target/release/lairmind_c.dll*
            target/release/liblairmind_c.so
            target/release/liblairmind_c.dylib

  wheels:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - uses: PyO3/maturin-action@v1
        with:
          rust-toolchain: stable
          manylinux: auto
          args: --release --locked --manifest-path bindings/python/Cargo.toml --out dist
      - run: pip install dist/*.whl -r bindings/python/requirements-dev.txt
      - run: pytest --quiet
        working-directory: bindings/python
      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ runner.os }}-${{ runner.arch }}
          path: dist/*.whl

  manual:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup update stable
      - run: npm ci && npm run build && npm pack
        working-directory: bindings/js
      - run: .ci/book
      - uses: actions/upload-artifact@v4
        with:
          name: manual-and-npm-package
          path: |
            target/book
            bindings/js/*.tgz
