#!/usr/bin/env bash
# Runs the linters on the files and folders given, or on the whole project. Any finding fails.
set -euo pipefail
paths=()
for path in "$@"; do
  paths+=("$(realpath -e "$path")")
done
cd "$(dirname "$0")/.."

scripts/install-packages.sh build test lint
# The released programs are never edited, so they are not linted.
mapfile -t files < <(git ls-files --cached --others --exclude-standard -- "${paths[@]}" |
  grep -v '^tests/released/' | sort -u)
status=0

# check PATTERN EXCEPT COMMAND...: runs the command on the files that match the pattern and not the exception.
check() {
  local pattern=$1 except=$2 matching=() file
  shift 2
  for file in "${files[@]}"; do
    if [[ -f $file && $file =~ $pattern && ! $file =~ $except ]]; then
      matching+=("$file")
    fi
  done
  ((${#matching[@]})) || return 0
  echo "$1: ${#matching[@]} files"
  "$@" "${matching[@]}" || status=1
}

# shellcheck disable=SC2317 # called through check
tidy() {
  scripts/configure.sh -DBUILD_TESTING=ON && /usr/bin/python3 scripts/tidy.py build "$@"
}

check '\.(h|cxx)$' '^$' clang-format --dry-run --Werror
check '\.py$' '^$' flake8
check '\.py$' '^tests/' mypy
check '\.sh$|^\.ci/run$' '^$' shellcheck
check '\.(h|cxx)$' '^$' tidy
exit $status
