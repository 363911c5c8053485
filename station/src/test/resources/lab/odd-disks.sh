# shellcheck shell=bash disable=SC2154
# Disks with 4096-byte sectors, and disks with a sector that cannot be read.
cat >/tmp/data/catalog/lab.yaml <<'CATALOG'
parts:
  - {number: nvme, capacity-gb: 0.034, model: "QEMU*"}
  - {number: usb, family: usb, capacity-gb: 0.034, model: "QEMU*"}
CATALOG
mkdir -p kit && echo hello >kit/søk.txt
echo '[identify, validate, surface]' >surface.yaml
echo '[identify, validate, format: {table: gpt, partitions: [{file-system: fat12, size-mib: 4, files: kit}, {file-system: ext4, size-mib: 8},
  {file-system: exfat}]}]' >format.yaml
for kind in nvme usb; do
  large=${kind}4k bad=${kind}bad label=()
  [ $kind = nvme ] || label=(--serial S1)
  keep "$large" flashline provision "${!large}" --part $kind "${label[@]}" --recipe format.yaml --data /tmp/data --yes --json
  for part in "${!large}"*[0-9]; do
    [ "$part" != "${!large}" ] || continue
    mount -o "ro$([[ $part != *1 ]] || echo ,utf8)" "$part" /mnt && echo "$(findmnt -no FSTYPE /mnt) $(ls /mnt)" && umount /mnt
  done >"$results/$large.mounts"
  keep "$large-read" flashline read "${!large}" "/tmp/$kind.img"
  keep "$large-write" flashline write "${!large}" "/tmp/$kind.img" --data /tmp/data --yes
  rm "/tmp/$kind.img"
  keep "$bad" flashline provision "${!bad}" --part $kind "${label[@]}" --recipe surface.yaml --data /tmp/data --yes --json
done
