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

# A unit is grown from the same master, and gets its own files from a pool of one row.
echo 'parts: [{number: LAB-256, capacity-gb: 0.268, model: LAB CFAST}]' >/tmp/data/catalog/lab.yaml
mkdir -p /tmp/data/pools/macs/journal && cat "${0%/*}/macs.pool" >/tmp/data/pools/macs/journal/journal.log
cat >/tmp/own.yaml <<'RECIPE'
- identify
- validate
- image: {file: master.img.zst, bmap: master.img.zst.bmap, grow: true}
- files: {partition: 1, write: [{path: /config/Unit Info.json, template: '{"mac": {{macs.mac}}, "lot": {{lot}}}'}]}
- files: {partition: 2, write: [{path: /etc/unit/own.sh, template: 'SERIAL={{serial}} KEY={{macs.key}}', owner: '7:8'}]}
RECIPE
keep own flashline provision "$ahci" --part LAB-256 --lot L7 --recipe /tmp/own.yaml --data /tmp/data --yes --json
keep own-fsck-fat fsck.fat -n "${ahci}1"
keep own-fsck-ext e2fsck -fn "${ahci}2"
mount -o ro "${ahci}1" /mnt && keep own-fat cat '/mnt/config/Unit Info.json'
umount /mnt
# shellcheck disable=SC2016
mount "${ahci}2" /mnt && keep own-ext bash -c '. /mnt/etc/unit/own.sh; echo "$SERIAL $KEY"; /box/stat -c "%a %u:%g" /mnt/etc/unit/own.sh; cat /mnt/etc/hello'
keep own-size /box/stat -f -c '%b %S' /mnt
umount /mnt
keep kernel dmesg
