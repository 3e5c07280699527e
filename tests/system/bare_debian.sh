#!/usr/bin/env bash
# usage: bare_debian.sh WHEEL RELEASE. Installs the wheel in a new Debian that has only Python, and solves a model with
# each library. Needs root, mmdebstrap and bubblewrap.
set -euo pipefail
wheel=$(realpath "$1")
models=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../../models")
system=$(mktemp -d)
trap 'rm -rf "$system"' EXIT

mmdebstrap --quiet --variant=apt --include=python3-venv --format=tar "$2" - </dev/null |
  tar --extract --directory "$system" --exclude ./dev --no-same-owner
inside() {
  bwrap --bind "$system" / --dev /dev --proc /proc --ro-bind "$models" /models --chdir /tmp --clearenv \
    --setenv PATH /env/bin:/usr/bin "$@"
}

version=$(inside python3 -c 'import sys; print(*sys.version_info[:2], sep=".")')
python3 -m pip download --quiet --only-binary :all: --python-version "$version" --dest "$system/wheels" "$wheel"
inside python3 -m venv /env
inside pip install --quiet --no-index --find-links /wheels bmc
[[ $(inside bmc /models/fctp.bmod --quiet) == 'optimal 350' ]]
inside python -c '
import bmc
for solver in "cbc", "highs":
    assert round(bmc.run("/models/fctp.bmod", mode="direct", solver=solver).objective) == 350'
echo "The wheel works in $2, with Python $version."
