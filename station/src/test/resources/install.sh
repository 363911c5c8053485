#!/bin/bash
# install.sh DEB SCRATCH DEVICE CATALOG, in a mount namespace of its own: the overlays keep the machine as it was.
set -euo pipefail
mount -t tmpfs tmpfs /run
mkdir "$2/layers" && mount -t tmpfs tmpfs "$2/layers"
for top in etc usr var; do
  mkdir "$2/layers/$top" "$2/layers/$top.work"
  mount -t overlay overlay -o "lowerdir=/$top,upperdir=$2/layers/$top,workdir=$2/layers/$top.work" "/$top"
done
dpkg --install "$1"
systemd-analyze verify /lib/systemd/system/flashline{.service,-slots.path,-slots.service}
flashline --version
flashline hub --version
FLASHLINE_JAVA_OPTIONS=-Xlog:class+load flashline --version | grep 'cli.Main source:'
bash -c 'source /usr/share/bash-completion/completions/flashline && complete -p flashline'

# What the udev rules do for a slot, on a node that only this namespace sees.
mknod -m 660 /run/node b "$(stat -c %Hr "$3")" "$(stat -c %Lr "$3")"
chgrp flashline /run/node
mount --bind /run/node "$3"
service=(setpriv --reuid=flashline --regid=flashline --clear-groups env -C /)
"${service[@]}" mkdir /var/lib/flashline/catalog
cp "$4" /var/lib/flashline/catalog/
"${service[@]}" flashline provision "$3" --part F300 --yes
"${service[@]}" flashline record "$3"

dpkg --purge flashline
test ! -e /usr/lib/flashline
echo "journal kept by $(stat -c %U /var/lib/flashline/journal/journal.log)"
