#!/usr/bin/env bash
# Writes the tests' Gmsh files again. Those in the repository are from Gmsh 4.8.4.
set -euo pipefail
cd "$(dirname "$0")"
mesh() { gmsh -v 1 -2 bracket.geo -o "bracket_$1.msh" "${@:2}"; }
for version in 22 41; do
  mesh "$version" -format "msh$version"
  mesh "${version}_binary" -format "msh$version" -bin
  mesh "${version}_quadratic" -format "msh$version" -bin -order 2 -save_parametric
  mesh "${version}_partitioned" -format "msh$version" -part 2 -part_ghosts
done
