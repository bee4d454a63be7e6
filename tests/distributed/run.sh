#!/usr/bin/env bash
# Runs on_ranks.py under MPI, on loopback only: run.sh RANKS [Class.test_name...]
set -euo pipefail
here=$(dirname "$(realpath "$0")")
export PV_PLUGIN_PATH=${PV_PLUGIN_PATH:-$here/../../build/lib} PYTHONPATH=$here/../pipeline PYTHONDONTWRITEBYTECODE=1

# The ranks already take the cores.
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
options=(--bind-to none --timeout 180 --mca mpi_yield_when_idle 1)
xvfb-run -n 80 -a -s "-screen 0 640x480x24 -noreset" \
  "$here/../../scripts/local-mpiexec.sh" "${options[@]}" -n "$1" pvbatch --symmetric "$here/on_ranks.py" "${@:2}"
