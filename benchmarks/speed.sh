#!/usr/bin/env bash
# Installs the peers, times them and SubdivIGA in turn, and writes docs/speed.md and its plot. Takes 30 minutes.
# usage: benchmarks/speed.sh SPOT_CONTROL_MESH.obj [cages|large|scans|limit|growth|threads ...] [--passes N]
# FEniCSx comes from conda-forge through micromamba, into build/fenicsx, unless FENICSX names an environment with it.
set -euo pipefail
spot=$(realpath "${1:?usage: $0 SPOT_CONTROL_MESH.obj}")
cd "$(dirname "$0")/.."

scripts/install-packages.sh test
scripts/build.sh -DBUILD_TESTING=ON
cmake --build build --target speed_driver
fenicsx=${FENICSX:-$PWD/build/fenicsx}
if ! command -v micromamba >/dev/null; then
  echo "Install micromamba first: FEniCSx is installed and run with it." >&2
  exit 1
fi
[[ -d $fenicsx ]] || micromamba create -y -p "$fenicsx" -c conda-forge fenics-dolfinx=0.11 'libblas=*=*openblas'
exec /usr/bin/python3 benchmarks/speed.py --fenicsx "$fenicsx" "$spot" "${@:2}"
