#!/usr/bin/env bash
# Builds the plugin, and redraws the paper's figures and tables into build/paper/, or into FOLDER.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")

usage="usage: $0 [FOLDER]"
case ${1:-} in
  -h | --help) echo "$usage"; exit 0 ;;
  -*) echo "$usage" >&2; exit 2 ;;
esac
(($# <= 1)) || { echo "$usage" >&2; exit 2; }

"$root/scripts/install-packages.sh" paper
"$root/scripts/build.sh"
PV_PLUGIN_PATH=$(dirname "$(find "$root/build" -name SubdivIGA.so -print -quit)")
export PV_PLUGIN_PATH PYTHONDONTWRITEBYTECODE=1
xvfb-run -a -s '-screen 0 1400x900x24 -noreset' pvpython --dr "$root/scripts/paper/redraw.py" "${1:-$root/build/paper}"
