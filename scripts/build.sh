#!/usr/bin/env bash
# Installs what is missing and builds the plugin and the Python package in build/. Arguments go to CMake: -DSUBDIVIGA_USE_QT=OFF, say.
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/install-packages.sh build
scripts/configure.sh "$@"
cmake --build build --target products --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
echo "The plugin is $(find "$PWD"/build/lib* -name SubdivIGA.so -print -quit)"
[[ ! -d build/python ]] || echo "The Python package is in $PWD/build/python"
