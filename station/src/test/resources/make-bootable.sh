#!/bin/bash
# make-bootable.sh bios|uefi IMAGE: a small system from Debian's packages, whose kernel finds its root by PARTUUID with no initrd.
# It prints its unit's file, its fstab, its command line and its size, and powers off.
set -euo pipefail
PATH=$PATH:/usr/sbin
image=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# The cloud kernel has NVMe and ext4 built in.
kernel=${XDG_CACHE_HOME:-$HOME/.cache}/flashline-cloud-kernel
if [ ! -f "$kernel" ]; then
  apt-get -qq download "$(apt-cache depends linux-image-cloud-amd64 | grep -om1 'linux-image-[0-9].*')"
  dpkg --fsys-tarfile ./*.deb | tar -x --wildcards './boot/vmlinuz-*'
  mkdir -p "${kernel%/*}" && mv boot/vmlinuz-* "$kernel"
fi

truncate -s 64M "$image"
if [ "$1" = bios ]; then printf 'label: dos\n2048,40M,0e,*\n,16M\n'; else printf 'label: gpt\n2048,40M,U\n,16M\n'; fi | sfdisk -q "$image"
if [ "$1" = bios ]; then id=$(sfdisk --disk-id "$image") && root=${id#0x}-02; else root=$(sfdisk --part-uuid "$image" 2); fi
options="root=PARTUUID=$root rootwait console=ttyS0 quiet panic=-1 no_timer_check cryptomgr.notests"

mkfs.fat -F 16 -h 2048 --offset 2048 "$image" 40960 >/dev/null
put() { mcopy -i "$image@@1M" "$1" "::$2"; }
put "$kernel" linux
if [ "$1" = bios ]; then
  printf 'default linux\nlabel linux\n  kernel linux\n  append %s\n' "$options" | put - syslinux.cfg
  syslinux --offset 1048576 --install "$image"
  dd if=/usr/lib/syslinux/mbr/mbr.bin of="$image" conv=notrunc status=none
else
  mmd -i "$image@@1M" EFI EFI/BOOT loader loader/entries
  put /usr/lib/systemd/boot/efi/systemd-bootx64.efi EFI/BOOT/BOOTX64.EFI
  printf 'linux /linux\noptions %s\n' "$options" | put - loader/entries/linux.conf
fi

mkdir -p tree/{sbin,etc,dev,proc}
cp "$(command -v busybox)" tree/
echo "PARTUUID=$root / ext4 defaults 0 1" >tree/etc/fstab
cat >tree/sbin/init <<'INIT'
#!/busybox sh
/busybox mount -t proc proc /proc
/busybox cat /etc/unit.txt /etc/fstab /proc/cmdline
/busybox df -m /
/busybox poweroff -f
INIT
chmod +x tree/sbin/init
mke2fs -qF -t ext4 -b 4096 -d tree -E offset=$((41 << 20)),nodiscard "$image" 16M
