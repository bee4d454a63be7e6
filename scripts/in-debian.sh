#!/usr/bin/env bash
# Runs the README's two commands, or COMMAND, on a copy of this checkout in a bare root of a Debian suite.
# A ROOT that exists is used again, with its packages and its build folder.
set -euo pipefail

if (($# < 2 || EUID != 0)); then
  echo "usage, as root: $0 SUITE ROOT [COMMAND...]" >&2
  exit 2
fi
suite=$1
root=$(realpath -m "$2")
shift 2
(($#)) || set -- sh -c 'scripts/demo.sh && scripts/test.sh'
cd "$(dirname "$0")/.."
scripts/install-packages.sh roots

# The copy's folder is made last, so it marks a root that is whole and ours.
copy=$root/SubdivIGA
if [[ ! -d $copy ]]; then
  if [[ -n $(ls -A "$root" 2>/dev/null) ]]; then
    echo "$root is neither empty nor a root that this script finished." >&2
    exit 2
  fi
  # shellcheck disable=SC2016 # The variable is apt's.
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [[ -n $mirror ]] || { echo "apt knows no Debian mirror. Run apt-get update first." >&2; exit 1; }
  # The script for sid serves every suite, including those newer than debootstrap.
  unshare --mount debootstrap --variant=minbase "$suite" "$root" "$mirror" /usr/share/debootstrap/scripts/sid
  apt-config dump | sed -En '/^Acquire::(Check-|Retries|https?::)/p' >"$root/etc/apt/apt.conf.d/host"
  echo force-unsafe-io >"$root/etc/dpkg/dpkg.cfg.d/disposable"
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
  echo "127.0.0.1 localhost $(uname -n)" >"$root/etc/hosts"
  echo "$suite" >"$root/etc/debian_chroot"
  mkdir "$copy"
fi
if [[ $(<"$root/etc/debian_chroot") != "$suite" ]]; then
  echo "$root holds $(<"$root/etc/debian_chroot"), not $suite." >&2
  exit 2
fi

# Only a file whose content differs gets a new time, so only what changed is rebuilt.
rsync --recursive --links --perms --checksum --delete --exclude=/.git --exclude=/build --filter=':- .gitignore' ./ "$copy"

# No mount or process outlives the namespaces. Under chroot, the test of pvserver could make none of its own.
# shellcheck disable=SC2016 # The inner shell expands these.
exec unshare --mount --pid --kill-child bash -ec '
  mount --bind "$0" "$0"
  cd "$0"
  mount -t proc proc proc
  mount --rbind /dev dev
  mount --rbind /sys sys
  pivot_root . mnt
  PATH=/usr/sbin:/usr/bin
  umount --lazy /mnt
  env --ignore-environment --chdir=/SubdivIGA HOME=/root LANG=C.UTF-8 PATH=$PATH "$@"
  exit' "$root" "$@"
