#!/usr/bin/env bash
# Installs the Debian packages that are missing for each purpose given: build, test, paper, lint or roots.
set -euo pipefail

build=(
  g++ cmake ninja-build pkg-config dpkg-dev file
  libeigen3-dev libsuitesparse-dev libhwy-dev libnanoflann-dev libopenblas0-pthread
  libhypre-dev libmetis-dev libsundials-dev liblemon-dev pybind11-dev python3-pybind11
  paraview paraview-dev python3-paraview python3-dev python3-numpy python3-scipy xvfb xauth libgl1-mesa-dri libxcb-xinput-dev
)
test=(libgtest-dev libgmock-dev librapidcheck-dev libosd-dev python3-matplotlib openmpi-bin
  xdotool iproute2 gmsh)
paper=(python3-scipy python3-matplotlib)
lint=(git clang-format clang-tidy flake8 mypy shellcheck)
roots=(debootstrap rsync)

# ParaView's CMake package looks for the headers of everything that ParaView was built with.
qt5=(qtbase5-dev qttools5-dev qttools5-dev-tools libqt5svg5-dev libqt5opengl5-dev libqt5x11extras5-dev)
qt6=(qt6-base-dev qt6-base-private-dev qt6-tools-dev qt6-documentation-tools qt6-svg-dev qt6-5compat-dev
  qt6-svg-plugins libqt6sql6-sqlite)
own_vtk=(
  libutfcpp-dev libdouble-conversion-dev liblz4-dev libglew-dev libhdf5-openmpi-dev libnetcdf-dev
  libgdal-dev libgl2ps-dev libtheora-dev libavcodec-dev libavformat-dev libavutil-dev libswscale-dev
  libxcursor-dev libtiff-dev libboost-dev libexpat1-dev libfreetype-dev libjpeg-dev liblzma-dev
  libxml2-dev libpng-dev libx11-dev zlib1g-dev libgl-dev libopenmpi-dev
)

headers_for_paraview() {
  case $(apt-cache show --no-all-versions paraview 2>/dev/null | sed -n 's/^Version: //p') in
    5.1[01].* | "") echo "${qt5[@]}" "${own_vtk[@]}" qtxmlpatterns5-dev-tools ;;
    5.*) echo "${qt6[@]}" "${own_vtk[@]}" qtxmlpatterns5-dev-tools ;;
    *) echo "${qt6[@]}" libvtk9-dev libvtk9-qt-dev xsltproc ;;
  esac
}

wanted() {
  for purpose in "$@"; do
    case $purpose in
      build) echo "${build[@]}" && headers_for_paraview ;;
      test) echo "${test[@]}" ;;
      paper) echo "${paper[@]}" ;;
      lint) echo "${lint[@]}" ;;
      roots) echo "${roots[@]}" ;;
      *) echo "usage: $0 [build] [test] [paper] [lint] [roots]" >&2; exit 2 ;;
    esac
  done | tr ' ' '\n' | sort -u
}

missing() {
  comm -23 <(wanted "$@") <(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p' | sort -u)
}

packages=$(wanted "$@")
if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed. The packages needed there are: ${packages//$'\n'/ }" >&2
  exit 0
fi
[[ -n $(missing "$@") ]] || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
# Only now does apt know for sure which ParaView it offers.
mapfile -t packages < <(missing "$@")
install=(apt-get install -y -qq --no-install-recommends "${packages[@]}")

conflicts=$("${install[@]}" --simulate | sed -n 's/^Remv \([^ ]*\).*/\1/p' | xargs)
if [[ -n $conflicts ]]; then
  echo "Nothing was installed, as apt would have removed: $conflicts" >&2
  echo "If you can do without them, remove them yourself and run this again." >&2
  exit 1
fi
echo "Installing: ${packages[*]}"
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive "${install[@]}" --no-remove
