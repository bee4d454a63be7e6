#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests. Arguments go to ctest: -L pipeline, say.
# If SUBDIVIGA_MESHES names a folder of real models, the tests that need them run too.
set -euo pipefail
if [[ -n ${SUBDIVIGA_MESHES:-} ]]; then
  SUBDIVIGA_MESHES=$(realpath "$SUBDIVIGA_MESHES")
fi
cd "$(dirname "$0")/.."

jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
scripts/install-packages.sh build test
scripts/configure.sh -DBUILD_TESTING=ON
cmake --build build --parallel "$jobs"
ctest --test-dir build --output-on-failure --no-tests=error --parallel "$jobs" "$@"
