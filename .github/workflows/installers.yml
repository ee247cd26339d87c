# Builds each system's installer on that system, installs it, and makes it solve the sample.
name: Installers

on:
  push:
    tags: ["v*"]
  pull_request:
    paths: ["packaging/**", "requirements.lock", ".github/workflows/installers.yml"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    name: ${{ matrix.name }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: linux, runner: ubuntu-24.04 }
          - { name: windows, runner: windows-2025 }
          - { name: macos, runner: macos-15 }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
          cache: pip
          cache-dependency-path: requirements.lock

      - name: Install NSIS
        if: runner.os == 'Windows'
        run: choco install nsis --yes --no-progress

      # A bundle needs a C library as new as its builder's, and the runner's would shut out Debian 12.
      - name: Build in Debian 12
        if: runner.os == 'Linux'
        run: |
          docker run --rm --volume "$PWD:/crewdesk" --workdir /crewdesk debian:12 sh -ec '
            apt-get update
            apt-get install --yes --no-install-recommends \
              binutils ca-certificates libpython3.11 python3 python3-venv xz-utils
            python3 packaging/bootstrap.py build'

      - name: Build
        if: runner.os != 'Linux'
        run: python packaging/bootstrap.py build

      - name: Install, solve the sample, and remove
        if: runner.os == 'Linux'
        run: sudo "$(command -v python)" packaging/check_deb.py dist/*.deb

      - name: Install, solve the sample, upgrade and uninstall
        if: runner.os == 'Windows'
        run: python packaging/check_setup.py dist/*-setup.exe

      - name: Open the disk image, and solve the sample from it
        if: runner.os == 'macOS'
        run: |
          hdiutil attach -readonly -nobrowse -mountpoint "$RUNNER_TEMP/image" dist/*.dmg
          codesign --verify --deep --strict "$RUNNER_TEMP/image/Crewdesk.app"
          python packaging/check_bundle.py "$RUNNER_TEMP/image/Crewdesk.app/Contents/MacOS"

      - uses: actions/upload-artifact@v7
        with:
          name: crewdesk-${{ matrix.name }}
          if-no-files-found: error
          compression-level: 0
          path: |
            dist/*.deb
            dist/*.tar.xz
            dist/*-setup.exe
            dist/*.dmg
