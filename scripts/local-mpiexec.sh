#!/usr/bin/env bash
# mpiexec for tests and benchmarks: all ranks on this machine, listening on loopback only.
set -euo pipefail
PATH=$PATH:/usr/sbin

# Open MPI 5 takes loopback only where there is nothing else, so it gets a network namespace of its own.
if ! mpiexec --version | grep -q ') 4\.' && [[ $(ip -brief address show up | grep -vc '^lo ') != 0 ]]; then
  # shellcheck disable=SC2016 # The inner shell expands these.
  exec unshare --map-root-user --net sh -ec 'ip link set lo up; exec "$0" "$@"' "$0" "$@"
fi
options=(--oversubscribe --mca btl "self,vader" --mca oob_tcp_if_include lo)
((EUID != 0)) || options+=(--allow-run-as-root)
exec mpiexec "${options[@]}" "$@"
