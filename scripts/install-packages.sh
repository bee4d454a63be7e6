#!/usr/bin/env bash
# Installs the Debian packages that are missing for each purpose given: build, test, paper, lint or roots.
set -euo pipefail

# ParaView's CMake package looks for the headers of everything that ParaView was built with.
build=(
  g++ cmake ninja-build pkg-config
  libeigen3-dev libsuitesparse-dev libhwy-dev libspectra-dev libnanoflann-dev libopenblas0-pthread
  libhypre-dev libmetis-dev libsundials-dev libopenmesh-dev liblemon-dev pybind11-dev python3-pybind11
  paraview paraview-dev python3-paraview python3-dev python3-numpy xvfb xauth libgl1-mesa-dri
  qtbase5-dev qttools5-dev qttools5-dev-tools libqt5svg5-dev libqt5opengl5-dev qtxmlpatterns5-dev-tools
  libqt5x11extras5-dev libxcb-xinput-dev dpkg-dev file
  libutfcpp-dev libdouble-conversion-dev liblz4-dev libglew-dev libhdf5-openmpi-dev libnetcdf-dev
  libgdal-dev libgl2ps-dev libtheora-dev libavcodec-dev libavformat-dev libavutil-dev libswscale-dev
  libxcursor-dev libtiff-dev libboost-dev libexpat1-dev libfreetype-dev libjpeg-dev liblzma-dev
  libxml2-dev libpng-dev libx11-dev zlib1g-dev libgl-dev libopenmpi-dev
)
test=(libgtest-dev libgmock-dev librapidcheck-dev libosd-dev python3-scipy python3-matplotlib openmpi-bin
  xdotool iproute2 gmsh)
paper=(python3-scipy python3-matplotlib)
lint=(git clang-format clang-tidy flake8 mypy shellcheck)
roots=(debootstrap rsync)

wanted=()
for purpose in "$@"; do
  case $purpose in
    build) wanted+=("${build[@]}") ;;
    test) wanted+=("${test[@]}") ;;
    paper) wanted+=("${paper[@]}") ;;
    lint) wanted+=("${lint[@]}") ;;
    roots) wanted+=("${roots[@]}") ;;
    *) echo "usage: $0 [build] [test] [paper] [lint] [roots]" >&2; exit 2 ;;
  esac
done

if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed. The packages needed there are: ${wanted[*]}" >&2
  exit 0
fi

mapfile -t missing < <(comm -23 <(printf '%s\n' "${wanted[@]}" | sort -u) \
  <(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p' | sort -u) | grep .)
((${#missing[@]})) || exit 0

as_root=()
((EUID == 0)) || as_root=(sudo)
echo "Installing: ${missing[*]}"
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-remove --no-install-recommends "${missing[@]}"
