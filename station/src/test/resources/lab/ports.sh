# shellcheck shell=bash disable=SC2154
# The real udev daemon, with the package's rules and the service's own command. Each kind of socket is a slot while its
# neighbour is mounted, and then the other way round.
package=/checkout/station/src/package/root
kinds=(ahci pata usb hub reader nvme sd scsi sas)
mkdir -p /run/udev/rules.d /etc/flashline
cp "$package"/lib/udev/rules.d/* /run/udev/rules.d/
# Debian's other rules would take most of the time, and do not touch a disk's owner.
for rules in /lib/udev/rules.d/*; do
  [[ $rules == */@(50-udev-default|60-persistent-storage|99-systemd).rules ]] || : >"/run/udev/rules.d/${rules##*/}"
done
/lib/systemd/systemd-udevd --daemon --children-max 2
mke2fs -q /tmp/ext2 256k
for kind in "${kinds[@]}"; do for disk in "$kind" "${kind}2"; do /box/dd if=/tmp/ext2 of="${!disk}" bs=256k status=none; done; done

keep names flashline ports
for disk in "${kinds[@]}" "${kinds[@]/%/2}" nvme2b uas debug; do echo "$disk ${!disk}"; done >"$results/nodes.out"
port() { /box/awk -v node="$1," '$4 == node { print $2 }' "$results/names.out"; }

# round SLOT-ENDING MOUNTED-ENDING EMPTY-SLOTS...
round() {
  local slots=("${@:3}") disk
  for kind in "${kinds[@]}"; do
    disk=$kind$1 && slots+=("$(port "${!disk}")")
    disk=$kind$2 && /box/mkdir -p "/mnt/$disk" && /box/mount -t ext4 -o ro "${!disk}" "/mnt/$disk"
  done
  { echo slots: && for at in "${!slots[@]}"; do echo "  $at: ${slots[at]}"; done; } >/etc/flashline/station.yaml
  eval "$(sed -n "s|^ExecStartPre=+/bin/sh -c '\(.*\)'\$|\1|p" "$package/lib/systemd/system/flashline.service")"
  while read -r disk node; do
    read -r number <"/sys/block/${node##*/}/dev"
    [[ $(<"/run/udev/data/b$number") == *SYSTEMD_READY=0* ]] && seen=hidden || seen=seen
    echo "$disk $(/box/stat -c %G "$node") $seen"
  done <"$results/nodes.out"
}
keep first round "" 2 pci-0000:00:05.0-usb2-2 pci-0000:00:05.0-usb3-3.2
keep listing flashline ports
/box/umount /mnt/*
keep second round 2 "" pci-0000:00:05.0-usb2-1

# As the service could ask: a USB card with its socket's other name, a mounted disk, and an empty socket.
owners() { for disk in usb2 usb ahci ahci2; do echo "$disk $(/box/stat -c %G "${!disk}")"; done; }
# shellcheck disable=SC1091
grant() { (source "$package/usr/share/flashline/grant-slots.sh") && udevadm settle && owners; }
mkdir -p /var/lib/flashline
echo "data: /var/lib/flashline" >/etc/flashline/station.yaml
printf '%s\n' "1 pci-0000:00:05.0-usb3-2 pci-0000:00:05.0-usb2-2" "2 pci-0000:00:04.0-ata-1" "3 pci-0000:00:05.0-usb2-8" >/var/lib/flashline/taught-slots
keep taught grant
/box/mv /var/lib/flashline-granted "$results/granted"
/box/rm -r /var/lib/flashline

udevadm control --exit
rm -r /run/udev /etc/flashline

# The kernel does not notice that an ATA disk has another size, just as it would not notice another card.
qmp '{"execute": "block_resize", "arguments": {"device": "pata2", "size": 67108864}}'
keep stale flashline ports
keep rescan-in-use flashline ports --rescan pci-0000:00:01.1-ata-1
keep rescan flashline ports --rescan pci-0000:00:01.1-ata-1-0:1:0

echo "slots: {1: ${nvme##*/}}" >/tmp/data/station.yaml
keep moving flashline serve --data /tmp/data
