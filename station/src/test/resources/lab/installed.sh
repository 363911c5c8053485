#!/bin/bash
# installed.sh DEB SCRATCH COMMAND...: runs the command where the package is installed.
# Start it in a mount namespace of its own, with "unshare --mount". The overlays then keep the machine as it was.
set -euo pipefail
mount -t tmpfs tmpfs /run
mkdir "$2/layers" && mount -t tmpfs tmpfs "$2/layers"
for top in etc usr var; do
  mkdir "$2/layers/$top" "$2/layers/$top.work"
  mount -t overlay overlay -o "lowerdir=/$top,upperdir=$2/layers/$top,workdir=$2/layers/$top.work" "/$top"
done
dpkg --install "$1" >&2 </dev/null
exec "${@:3}"
