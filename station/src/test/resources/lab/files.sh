# shellcheck shell=bash disable=SC2154
# The same files go into two copies of a master: by the station, and through the kernel's own mounts.
echo 'parts: [{number: LAB, capacity-gb: 0.017, model: LAB CFAST}]' >/tmp/data/catalog/lab.yaml
printf ',4M,1\n,\n' | sfdisk -q "$ahci2"
mkfs.fat "${ahci2}1" && mke2fs -qt ext4 -I 256 "${ahci2}2"
mounted() { mount -o utf8 "${1}1" /mnt && cd /mnt && $2 && cd /tmp && umount /mnt && mount "${1}2" /mnt && cd /mnt && $3 && cd /tmp && umount /mnt; }
fat_master() { echo old | tee hidden.txt >log.txt && fatattr +rhs -a hidden.txt; }
ext_master() {
  echo old | tee flags.txt capable.txt target.txt hard.txt signed.txt immutable.txt setuid.txt >log.txt
  chattr +Ad flags.txt && setcap cap_net_raw+p capable.txt && setfattr -n user.note -v kept flags.txt && chmod 4750 setuid.txt
  ln -s target.txt soft.txt && ln hard.txt twin.txt && setfattr -n security.ima -v 0x0404 signed.txt && chattr +i immutable.txt
  mkdir team && chgrp 50 team && chmod 2775 team
}
mounted "$ahci2" fat_master ext_master
dd if="$ahci2" of="$pata" bs=1M && blockdev --rereadpt "$pata"

station() {
  echo "[identify, validate, $2]" >files.yaml
  keep "$1" flashline provision "$ahci2" --part LAB --recipe files.yaml --data /tmp/data --yes --json
}
each() { for path; do printf '{path: "%s", template: new}, ' "$path"; done; }
for name in soft hard signed immutable; do station $name "files: {partition: 2, write: [$(each $name.txt)]}"; done
more='{path: log.txt, template: new, append: true}'
station written "files: {partition: 1, write: [$(each søk.txt HIDDEN.TXT Ünit/😀.txt) $more]},
  files: {partition: 2, write: [$(each flags.txt capable.txt setuid.txt team/a.txt team/sub/b.txt) $more, {path: home/me/c.txt, template: new, owner: '7:8'}]}"
put() { for path; do printf new >"$path"; done && printf new >>log.txt; }
fat_write() { mkdir Ünit && put søk.txt HIDDEN.TXT Ünit/😀.txt; }
ext_write() { mkdir -p team/sub home/me && put flags.txt capable.txt setuid.txt team/a.txt team/sub/b.txt home/me/c.txt && chown -R 7:8 home; }
umask 022
mounted "$pata" fat_write ext_write

# Linux leaves the archive bit of a FAT file as it was, where DOS and Windows set it.
fat_list() { find . -type f | sort | while read -r file; do echo "$(fatattr "$file" | sed 's/^\(...\)a/\1 /') $(<"$file")"; done; }
ext_list() {
  find . -printf '%p %y %m %U:%G %n\n' | sort
  find . -type f | sort | while read -r file; do lsattr "$file" && getfattr -d -m - "$file" && cat "$file"; done
}
blockdev --rereadpt "$ahci2"
mounted "$ahci2" fat_list ext_list >"$results/station.list"
mounted "$pata" fat_list ext_list >"$results/kernel.list"
