#!/bin/bash
# lab.sh WORK: boots Debian's kernel in QEMU with blank disks, and runs WORK/guest.sh in it as root.
# The guest sees this machine's /usr and the checkout (/checkout) read-only, and WORK as /work.
# Its disks are files in WORK: ahci.img on SATA, and usb.img and pulled.img on USB. QMP listens on WORK/qmp.
set -euo pipefail
work=$(realpath "$1")
checkout=$(realpath "$(dirname "$0")/../../../..")
drivers="virtio_pci 9pnet_virtio 9p sd_mod ahci xhci_pci usb_storage vfat nls_cp437 nls_ascii nls_utf8 exfat crc32c_generic ext4"
cache=${XDG_CACHE_HOME:-$HOME/.cache}/flashline-lab-$(cksum <<<"$drivers" | cut -d' ' -f1)

# The kernel's package is unpacked, never installed. Only the drivers in use are kept, each after what it needs.
if [ ! -f "$cache/vmlinuz" ]; then
  mkdir -p "$cache/root" "$work/kernel"
  (cd "$work/kernel" && apt-get -qq download "$(apt-cache depends linux-image-amd64 | grep -om1 'linux-image-[0-9].*')" && dpkg -x ./*.deb .)
  : >"$cache/root/drivers"
  keep() {
    local file needed
    file=$(find "$work/kernel" -name "${1//[-_]/[-_]}.ko")
    if grep -qx "${file##*/}" "$cache/root/drivers"; then return; fi
    for needed in $(grep -aoP '(?<=\x00depends=)[^\x00]*' "$file" | tr , ' '); do keep "$needed"; done
    cp "$file" "$cache/root/"
    echo "${file##*/}" >>"$cache/root/drivers"
  }
  for driver in $drivers; do keep "$driver"; done
  mv "$work"/kernel/boot/vmlinuz-* "$cache/vmlinuz"
  rm -r "$work/kernel"
fi

cp -r "$cache/root" "$work/root"
cp "$(command -v busybox)" "$work/root/"
cat >"$work/root/init" <<'INIT'
#!/busybox sh
/busybox mkdir -p /box /proc /sys /tmp /run /mnt /usr /etc/alternatives /etc/java-17-openjdk /checkout /work
/busybox --install -s /box
export PATH=/box HOME=/tmp
mount -t proc proc /proc; mount -t sysfs sys /sys; mount -t devtmpfs dev /dev; ln -s /proc/self/fd /dev/fd
for driver in $(cat /drivers); do insmod "/$driver"; done
for folder in /usr /etc/alternatives /etc/java-17-openjdk /checkout; do
  mount -t 9p -o trans=virtio,msize=512000,cache=loose,ro "${folder##*/}" "$folder"
done
mount -t 9p -o trans=virtio,msize=512000 work /work
for folder in bin sbin lib lib64; do ln -s "usr/$folder" "/$folder"; done
printf 'root:x:0:0::/tmp:/bin/sh\nflashline:x:900:900::/tmp:/bin/sh\n' >/etc/passwd
printf 'root:x:0:\nflashline:x:900:\n' >/etc/group
chmod 755 /; chmod 1777 /tmp
until [ -b /dev/sdc ]; do sleep 0.2; done
cd /work && PATH=/checkout:/usr/sbin:/usr/bin:/box /usr/bin/bash guest.sh >guest.log 2>&1
sync; poweroff -f
INIT
chmod +x "$work/root/init"
(cd "$work/root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/initrd"

machine=(-accel tcg -m 1024 -nodefaults -nic none -display none -no-reboot -serial "file:$work/console.log"
  -qmp "unix:$work/qmp,server=on,wait=off" -kernel "$cache/vmlinuz" -initrd "$work/initrd"
  -append "console=ttyS0 quiet panic=-1 mitigations=off cryptomgr.notests")
for disk in ahci usb pulled; do truncate -s 256M "$work/$disk.img"; done
machine+=(-drive "if=none,id=ahci,format=raw,file=$work/ahci.img" -drive "if=none,id=usb,format=raw,file=$work/usb.img"
  -drive "if=none,id=pulled,format=raw,throttling.bps-write=4000000,file=$work/pulled.img"
  -device "ahci,id=sata,addr=4" -device "ide-hd,bus=sata.0,drive=ahci,model=LAB CFAST,serial=AHCI0001,ver=1.0,rotation_rate=1"
  -device "qemu-xhci,id=xhci,addr=5" -device "usb-storage,bus=xhci.0,port=1,drive=usb"
  -device "usb-storage,id=stick,bus=xhci.0,port=2,drive=pulled")
for folder in /usr /etc/alternatives /etc/java-17-openjdk; do
  machine+=(-virtfs "local,mount_tag=${folder##*/},path=$folder,security_model=none,multidevs=remap,readonly=on")
done
exec timeout 840 qemu-system-x86_64 "${machine[@]}" -virtfs "local,mount_tag=work,path=$work,security_model=none" \
  -virtfs "local,mount_tag=checkout,path=${checkout//,/,,},security_model=none,multidevs=remap,readonly=on"
