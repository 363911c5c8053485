#!/bin/bash
# Runs in the lab. For each SUBJECT that the host asks for, it runs SUBJECT.sh in /tmp, with blank disks, an empty data
# folder /tmp/data, the functions below, and a variable for each disk of boot.sh: $ahci, $usb, $nvme, $sd and so on.

# keep NAME COMMAND...: leaves the command's output and exit code for the subject's test to judge.
keep() { "${@:2}" >"$results/$1.out" 2>"$results/$1.err"; echo $? >"$results/$1.exit"; }

# qmp JSON: has QEMU do something, such as pulling a device.
qmp() { echo "$1" >&9 && read -r _ <&9; }

flashline() { resident root "$@"; }

# as_service CAPABILITIES ARGUMENTS...: flashline as the packaged service's user, with "+sys_rawio" or "-all", say.
as_service() { resident "$@"; }

# Java takes long to start under emulation, so one for each set of rights stays, and runs command after command.
resident() {
  local home=/run/resident/$1 code
  start "$1"
  printf '%s\0' "${@:2}" >"$home/arguments"
  read -r code <"$home/exit"
  /box/cat "$home/out" && /box/cat "$home/err" >&2
  return "${code:-125}"
}

start() {
  local home=/run/resident/$1 app=/checkout/station/target/quarkus-app rights=()
  [ ! -d "$home" ] || return 0
  mkdir -p "$home" && mkfifo -m 666 "$home/arguments" "$home/exit" && chmod 777 "$home"
  [ "$1" = root ] || rights=(setpriv --reuid=flashline --regid=flashline --clear-groups
    --bounding-set "-all,$1" --inh-caps "$1" --ambient-caps "$1")
  (
    LC_ALL=C.UTF-8 "${rights[@]}" java -XX:+UseSerialGC -XX:-UsePerfData -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=40 \
      -Xmx256m -cp "$app/../test-classes:$app/quarkus-run.jar" io.flashline.rig.Resident "$home"
    # If Java has died, commands fail instead of waiting for it.
    while cat "$home/arguments" >/dev/null; do echo 125 >"$home/exit"; done
  ) </dev/null >>/work/guest.log 2>&1 &
}

# Sets each disk's variable anew, and fails if one is not there.
find_disks() {
  local name place found missing=0
  while read -r name place; do
    # shellcheck disable=SC2206
    found=($place)
    if [ -b "/dev/${found[0]##*/}" ]; then export "$name=/dev/${found[0]##*/}"; else export "$name=" && missing=1; fi
  done </disks
  return $missing
}

# The host has blanked the disks' files by now.
tidy() {
  local partition
  /box/awk 'NR > 1 { print $1 }' /proc/swaps | /box/xargs -r /box/swapoff
  for partition in /sys/block/*/*/partition; do
    [ ! -e "$partition" ] || blockdev --rereadpt "/dev/$(basename "${partition%/*/*}")"
  done
  /box/rm -rf /tmp/data && /box/mkdir -p /tmp/data/catalog
  /box/dmesg -c >/dev/null
}

cd /tmp || exit
exec 9<>/dev/ttyS1
/box/stty raw -echo <&9
[ -d /etc/flashline ] || start root
until find_disks; do
  ((SECONDS < 300)) || { echo "A disk is missing." && ls -l /sys/block && exit 1; }
  /box/sleep 0.5
done
while echo ready >&9 && read -r subject <&9; do
  results=/work/$subject
  /box/mkdir "$results"
  find_disks
  tidy
  # shellcheck disable=SC1090
  (source "${0%/*}/$subject.sh") >"$results/script.log" 2>&1
  /box/awk '$1 ~ "^/dev/" { print $2 }' /proc/mounts | /box/xargs -r /box/umount
done
