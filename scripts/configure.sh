#!/usr/bin/env bash
# Configures an optimised build in build/. Arguments go to CMake. Prints CMake's output only if it fails.
set -euo pipefail
cd "$(dirname "$0")/.."

options=()
if [[ ! -f build/CMakeCache.txt ]]; then
  options+=(-G Ninja -DCMAKE_BUILD_TYPE=Release -DBUILD_TESTING=OFF)
  if command -v ccache >/dev/null; then
    options+=(-DCMAKE_CXX_COMPILER_LAUNCHER=ccache)
  fi
fi
output=$(cmake -S . -B build "${options[@]}" "$@" 2>&1) || { echo "$output" >&2; exit 1; }
