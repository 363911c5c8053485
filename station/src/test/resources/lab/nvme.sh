# shellcheck shell=bash disable=SC2154
# An NVMe drive on the kernel's own driver, and one with two namespaces.
echo 'parts: [{number: LAB-NVME, capacity-gb: 0.067, model: QEMU NVMe Ctrl, form-factor: nvme-ssd}]' >/tmp/data/catalog/lab.yaml

# As the packaged service runs, without the capability and with it.
chown -R flashline /tmp/data && chgrp flashline "$nvme" && chmod 660 "$nvme"
keep unprivileged as_service +sys_rawio provision "$nvme" --part LAB-NVME --data /tmp/data --yes
keep provision as_service +sys_rawio,+sys_admin provision "$nvme" --part LAB-NVME --data /tmp/data --yes --json
chgrp root "$nvme"
keep returned flashline provision "$nvme" --part LAB-NVME --recipe returned-unit --data /tmp/data --yes --json

# After the run, so that the counters are not zero. QEMU counts in units of 512,000 bytes, so udev's reads seldom move them.
udevadm settle
keep id-ctrl nvme id-ctrl "$nvme" -o json
keep id-ns nvme id-ns "$nvme" -o json
keep smart-log nvme smart-log "$nvme" -o json
keep smartctl smartctl -j -i -H -A "$nvme"
keep inspect flashline inspect "$nvme" --json

echo neighbour | dd of="$nvme2b" conv=fsync status=none
keep one-of-two flashline erase "$nvme2" --method nvme-format --data /tmp/data --yes --json
keep neighbour dd if="$nvme2b" bs=512 count=1 iflag=direct status=none

mkfs.fat "$nvme2b" && mount "$nvme2b" /mnt
keep mounted flashline erase "$nvme2b" --method nvme-format --data /tmp/data --yes
keep beside-mounted flashline erase "$nvme2" --method nvme-format --data /tmp/data --yes
