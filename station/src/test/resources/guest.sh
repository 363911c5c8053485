#!/bin/bash
# Runs in the lab. Each "keep NAME COMMAND" leaves NAME.out, NAME.err and NAME.exit for LabIT to judge.
keep() { "${@:2}" >"$1.out" 2>"$1.err"; echo $? >"$1.exit"; }
disk() { find /sys/devices/pci0000:00 -path "$1/block/sd?" -printf '/dev/%f'; }
# Emulation makes compiled code costly, so Java compiles only the hottest.
export FLASHLINE_JAVA_OPTIONS=-XX:CompileThresholdScaling=40
ahci=$(disk '*/ata*')
usb=$(disk '*/?-1/*')
pulled=$(disk '*/?-2/*')
mkdir -p /tmp/data/catalog /run/udev/rules.d
echo 'parts: [{number: LAB-256, capacity-gb: 0.268, model: LAB CFAST}]' >/tmp/data/catalog/lab.yaml
printf 'slots: {1: "pci-0000:00:04.0-ata-1", 2: "pci-0000:00:05.0-usb3-1"}' >/tmp/data/station.yaml
chown -R flashline /tmp/data

keep smartctl smartctl -j -i -H -A "$ahci"
keep inspect flashline inspect "$ahci" --json

# As the packaged service runs: its own user, the nodes that its udev rules give it, and one capability.
flashline ports --udev --data /tmp/data >/run/udev/rules.d/61-flashline-slots.rules
cp /checkout/station/src/package/root/lib/udev/rules.d/* /run/udev/rules.d/
for node in "$ahci" "$usb" "$pulled"; do udevadm test "/sys/block/${node##*/}" 2>/dev/null | grep -c '^UDISKS_IGNORE=1'; done >udev.out
service=(setpriv --reuid=flashline --regid=flashline --clear-groups --bounding-set "-all,+sys_rawio")
keep unprivileged "${service[@]}" flashline inspect "$ahci"
service+=(--inh-caps +sys_rawio --ambient-caps +sys_rawio)
keep not-a-slot "${service[@]}" flashline surface "$pulled" --data /tmp/data --yes
keep provision "${service[@]}" flashline provision "$ahci" --part LAB-256 --data /tmp/data --yes --json

mkdir -p /tmp/files/docs && echo 'loaded at the factory' >/tmp/files/docs/hello.txt
for table in mbr gpt; do
  cat >/tmp/$table.yaml <<RECIPE
- identify
- validate
- format:
    table: $table
    partitions:
      - {file-system: fat16, label: BOOT, size-mib: 20, files: /tmp/files}
      - {file-system: fat32, label: DATA, size-mib: 40, files: /tmp/files}
      - {file-system: ext4, label: root, size-mib: 24, files: /tmp/files}
      - {file-system: exfat, label: Media}
RECIPE
  # A card that is not blank shows whether the file systems rely on zeros that were never written.
  tr '\0' '\245' </dev/zero | dd of="$ahci" bs=1M count=100 iflag=fullblock oflag=direct status=none
  keep format-$table flashline provision "$ahci" --part LAB-256 --recipe /tmp/$table.yaml --data /tmp/data --yes
  number=0
  for check in fsck.fat fsck.fat 'e2fsck -f' fsck.exfat; do
    part=$ahci$((++number))
    $check -n "$part" >&2 && mount -o ro "$part" /mnt &&
      echo "$(blkid -p -o value -s PART_ENTRY_SCHEME "$part") $(findmnt -no FSTYPE /mnt) $(blkid -p -o value -s LABEL "$part") $(($(cat "/sys/class/block/${part##*/}/start") % 2048)) $(cat /mnt/docs/hello.txt 2>/dev/null)"
    umount /mnt
  done >mounted-$table.out
done

keep partition flashline surface "${ahci}2" --data /tmp/data --yes
mount -o ro "${ahci}3" /mnt
keep in-use flashline surface "$ahci" --data /tmp/data --yes
keep ports flashline ports
keep qualify flashline doctor --qualify "$usb" --data /tmp/data --yes
mkswap "$usb" && swapon "$usb"
keep swap flashline surface "$usb" --data /tmp/data --yes
keep pulled flashline surface "$pulled" --data /tmp/data --yes --json
