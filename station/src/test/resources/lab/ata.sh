# shellcheck shell=bash disable=SC2154
# A card on AHCI, from inspect to mounting what was formatted.
echo 'parts: [{number: LAB-256, capacity-gb: 0.268, model: LAB CFAST}]' >/tmp/data/catalog/lab.yaml
keep smartctl smartctl -j -i -H -A "$ahci"
keep inspect flashline inspect "$ahci" --json

# As the packaged service runs: its own user, the node that udev gives it, and one capability.
chown -R flashline /tmp/data && chgrp flashline "$ahci" && chmod 660 "$ahci"
keep unprivileged as_service -all inspect "$ahci"
keep provision as_service +sys_rawio provision "$ahci" --part LAB-256 --data /tmp/data --yes --json
keep not-a-slot as_service +sys_rawio surface "$scsi2" --data /tmp/data --yes
chgrp root "$ahci"

mkdir -p /tmp/files/docs && echo 'loaded at the factory' >/tmp/files/docs/hello.txt
head -c 4M /dev/zero | tr '\0' '\245' >/tmp/dirt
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
  for _ in {1..25}; do /box/cat /tmp/dirt; done | dd of="$ahci" bs=4M iflag=fullblock oflag=direct status=none
  keep format-$table flashline provision "$ahci" --part LAB-256 --recipe /tmp/$table.yaml --data /tmp/data --yes
  number=0
  for check in fsck.fat fsck.fat 'e2fsck -f' fsck.exfat; do
    part=$ahci$((++number))
    $check -n "$part" >&2 && mount -o ro "$part" /mnt &&
      echo "$(blkid -p -o value -s PART_ENTRY_SCHEME "$part") $(findmnt -no FSTYPE /mnt) $(blkid -p -o value -s LABEL "$part") $(($(cat "/sys/class/block/${part##*/}/start") % 2048)) $(cat /mnt/docs/hello.txt 2>/dev/null)"
    umount /mnt
  done >"$results/mounted-$table.out"
done

keep partition flashline surface "${ahci}2" --data /tmp/data --yes
mount -o ro "${ahci}3" /mnt
keep in-use flashline surface "$ahci" --data /tmp/data --yes
