# shellcheck shell=bash disable=SC2154
# A master on one disk is read, and written to a larger one that it is made to fit.
master=$ahci2 card=$usb
printf 'label: gpt\n,2M,EBD0A0A2-B9E5-4433-87C0-68B6B72699C7\n,\n' | sfdisk -q "$master"
mkfs.fat "${master}1" && mke2fs -q -t ext4 "${master}2"
mount "${master}2" /mnt && mkdir /mnt/etc && echo 'made on the master' >/mnt/etc/hello
keep writable flashline read "$master" /tmp/master.img.zst
mount -o remount,ro /mnt
keep read flashline read "$master" /tmp/master.img.zst --json
umount /mnt

keep write flashline write "$card" /tmp/master.img.zst --bmap /tmp/master.img.zst.bmap --grow --unique-ids --data /tmp/data --yes
keep verify sfdisk --verify "$card"
keep fsck-fat fsck.fat -n "${card}1"
keep fsck-ext e2fsck -fn "${card}2"
keep ids blkid -p -o value -s PART_ENTRY_UUID "${master}2" "${card}2"

# The kernel fills the room that is new, which uses the groups that were added.
mount "${card}2" /mnt
keep hello cat /mnt/etc/hello
keep fill dd if=/dev/zero of=/mnt/large bs=1M count=24 conv=fsync
umount /mnt
keep fsck-used e2fsck -fn "${card}2"
keep kernel dmesg
