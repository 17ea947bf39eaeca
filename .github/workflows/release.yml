# Builds the program for each system, and the npm package, and drafts a release with them.
name: Release

on:
  push:
    tags: ['v*']

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  program:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An old Linux, so that the program also starts with an old C library.
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: windows-2025, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    env:
      NAME: painterly-${{ github.ref_name }}-${{ matrix.target }}
      PROGRAM: target/release/painterly${{ matrix.suffix }}
      # The profile trades speed for a quick first build, which nobody waits for here.
      CARGO_PROFILE_RELEASE_OPT_LEVEL: 3
    steps:
      - uses: actions/checkout@v5
      - run: rustup default 1.95
      - run: cargo build --release --locked
      - name: Pack
        run: |
          "$PROGRAM" --version
          mkdir "$NAME" packed
          cp "$PROGRAM" README.md LICENSE-* "$NAME"
          if [[ $RUNNER_OS == Windows ]]; then
            7z a "packed/$NAME.zip" "$NAME"
          else
            tar -czf "packed/$NAME.tar.gz" "$NAME"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: packed/*

  package:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
      - run: rustup default 1.95
      - run: scripts/web build
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: target/browser/*.tgz

  draft:
    needs: [program, package]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: packed
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --generate-notes packed/*
        env:
          GH_TOKEN: ${{ github.token }}
