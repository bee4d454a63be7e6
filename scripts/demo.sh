#!/usr/bin/env bash
# Builds the plugin, solves on a mesh, prints the figures, and writes a picture and a .vtp file to build/demo/.
set -euo pipefail
root=$(realpath "$(dirname "$0")/..")

usage="usage: $0 [MESH] [--gui]"
mesh=
gui=false
for argument in "$@"; do
  case $argument in
    --gui) gui=true ;;
    -h | --help) echo "$usage"; exit 0 ;;
    -*) echo "$usage" >&2; exit 2 ;;
    *) [[ -z $mesh ]] || { echo "$usage" >&2; exit 2; }; mesh=$argument ;;
  esac
done
mesh=${mesh:-$root/examples/data/lantern.obj}
[[ -f $mesh ]] || { echo "There is no file $mesh." >&2; exit 2; }
if $gui && [[ -z ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]]; then
  echo "--gui needs a display. Without it, the demo writes a picture." >&2
  exit 2
fi

"$root/scripts/build.sh"
PV_PLUGIN_PATH=$(dirname "$(find "$root"/build/lib* -name SubdivIGA.so -print -quit)")
export PV_PLUGIN_PATH
name=$(basename "$mesh")
output=$root/build/demo/${name%.*}
xvfb-run -a -s '-screen 0 1400x900x24 -noreset' pvpython --dr "$root/scripts/demo.py" "$(realpath "$mesh")" "$output"
if $gui; then
  exec paraview --state "$output.pvsm"
fi
