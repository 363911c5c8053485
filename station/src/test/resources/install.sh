#!/bin/bash
# install.sh DEVICE CATALOG, through lab/installed.sh.
set -euo pipefail
systemd-analyze verify /lib/systemd/system/flashline*
systemd-analyze security --offline=true --threshold=30 /lib/systemd/system/flashline.service | tail -1
flashline --version
flashline hub --version
FLASHLINE_JAVA_OPTIONS=-Xlog:class+load flashline --version | grep 'cli.Main source:'
bash -c 'source /usr/share/bash-completion/completions/flashline && complete -p flashline'

# What the udev rules do for a slot, on a node that only this namespace sees.
mknod -m 660 /run/node b "$(stat -c %Hr "$1")" "$(stat -c %Lr "$1")"
chgrp flashline /run/node
mount --bind /run/node "$1"
service=(setpriv --reuid=flashline --regid=flashline --clear-groups env -C /)
"${service[@]}" mkdir /var/lib/flashline/catalog
cp "$2" /var/lib/flashline/catalog/
"${service[@]}" flashline provision "$1" --part F300 --yes
"${service[@]}" flashline record "$1"

dpkg --purge flashline
test ! -e /usr/lib/flashline
echo "journal kept by $(stat -c %U /var/lib/flashline/journal/journal.log)"
