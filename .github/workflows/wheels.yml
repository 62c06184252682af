name: Wheels

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  wheels:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: make wheel PYTHONS="3.10 3.11 3.12 3.13 3.14"
      - run: pipx run build --sdist
      - run: scripts/test-wheel dist/*-cp312-*.whl
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist/
