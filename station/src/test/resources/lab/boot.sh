#!/bin/bash
# boot.sh WORK [wide|packaged]: boots Debian's kernel in QEMU with blank disks, and runs guest.sh in it as root.
# The guest sees this machine's /usr and the checkout (/checkout) read-only, and WORK as /work.
# Its disks are files in WORK. QMP listens on WORK/qmp, and the guest's second serial line is standard input and output.
# The wide lab, for the slow tests, has a newer QEMU and more disks. The packaged one is that too, through installed.sh, with systemd as init.
set -euo pipefail
work=$(realpath "$1")
checkout=$(realpath "$(dirname "$0")/../../../../..")
drivers="virtio_pci 9pnet_virtio 9p crct10dif_generic crc64_rocksoft_generic sd_mod xhci_pci usb_storage uas ahci ata_piix
  nvme sdhci_pci mmc_block virtio_scsi mptsas scsi_debug vfat nls_cp437 nls_ascii nls_utf8 exfat crc32c_generic ext4
  tcm_loop target_core_user"
cache=${XDG_CACHE_HOME:-$HOME/.cache}/flashline-lab-$(cksum <<<"$drivers" | cut -d' ' -f1)

# The kernel's package is unpacked, never installed. Only the drivers in use are kept, each after what it needs.
mkdir -p "$cache/root"
exec 9>"$cache/lock" && flock 9
if [ ! -f "$cache/vmlinuz" ]; then
  mkdir "$work/kernel"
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
exec 9>&-

cp -r "$cache/root" "$work/root"
cp "$(command -v busybox)" "$work/root/"
# On a busy host, the timer seems broken to a kernel that checks it.
machine=(-accel tcg -m 1024 -nodefaults -nic none -display none -no-reboot -serial "file:$work/console.log" -serial stdio
  -qmp "unix:$work/qmp,server=on,wait=off" -kernel "$cache/vmlinuz" -initrd "$work/initrd"
  -append "console=ttyS0 quiet panic=-1 no_timer_check mitigations=off cryptomgr.notests")
add() { for device; do machine+=(-device "$device"); done; }
# disk NAME SIZE SYSFS DEVICE [DRIVE-OPTIONS]. In the guest, $NAME is the node of the disk at SYSFS.
disk() {
  truncate -s "$2" "$work/$1.img"
  echo "$1 /sys/devices/$3" >>"$work/root/disks"
  machine+=(-drive "if=none,id=$1,format=raw,discard=unmap,cache=unsafe,file=${through:-}$work/$1.img${5:+,$5}" -device "$4,drive=$1")
}
# Each kind of socket has a neighbour, whose name ends in 2.
pci='pci0000:00/0000:00'
add ahci,id=sata,addr=4 qemu-xhci,id=xhci,addr=5,p2=8,p3=8 usb-hub,bus=xhci.0,port=3 usb-bot,id=bot,bus=xhci.0,port=4 \
  usb-uas,id=uasp,bus=xhci.0,port=5 virtio-scsi-pci,id=virtio,addr=a mptsas1068,id=mpt,addr=b \
  pci-bridge,id=bridge,chassis_nr=1,addr=9 nvme-subsys,id=subsystem nvme,bus=bridge,addr=1,subsys=subsystem,serial=NVME0002,id=multipath
disk ahci 256M "$pci:04.0/ata1/*/*/*/block/*" "ide-hd,bus=sata.0,model=LAB CFAST,serial=AHCI0001,ver=1.0,rotation_rate=1"
disk ahci2 16M "$pci:04.0/ata2/*/*/*/block/*" "ide-hd,bus=sata.1,model=LAB CFAST,serial=AHCI0002,ver=1.0,rotation_rate=1"
disk pata 16M "$pci:01.1/*/*/*/*:0:0:0/block/*" "ide-hd,bus=ide.0,unit=0,model=LAB PATA,serial=PATA0001,ver=1.0,rotation_rate=1"
disk pata2 16M "$pci:01.1/*/*/*/*:0:1:0/block/*" "ide-hd,bus=ide.0,unit=1,model=LAB PATA,serial=PATA0002,ver=1.0,rotation_rate=1"
disk usb 64M "$pci:05.0/*/?-1/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=1,serial=USB0001
disk usb2 16M "$pci:05.0/*/?-2/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=2
disk hub 16M "$pci:05.0/*/?-3/?-3.1/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=3.1
disk hub2 16M "$pci:05.0/*/?-3/?-3.2/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=3.2
disk reader 16M "$pci:05.0/*/?-4/*/host*/*/*:0/block/*" scsi-hd,bus=bot.0,lun=0,removable=on,id=card
disk reader2 16M "$pci:05.0/*/?-4/*/host*/*/*:1/block/*" scsi-hd,bus=bot.0,lun=1,removable=on
disk uas 16M "$pci:05.0/*/?-5/*/host*/*/*/block/*" scsi-hd,bus=uasp.0,scsi-id=0,lun=0,serial=UAS0001
disk pulled 256M "$pci:05.0/*/?-6/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=6,id=stick throttling.bps-write=4000000
disk nvme 64M "$pci:06.0/nvme/*/nvme*n1" nvme,addr=6,serial=NVME0001
# A drive with multipath and two namespaces.
disk nvme2 16M "virtual/nvme-subsystem/*/nvme*n1" nvme-ns,bus=multipath,nsid=1
disk nvme2b 16M "virtual/nvme-subsystem/*/nvme*n2" nvme-ns,bus=multipath,nsid=2
add sdhci-pci,id=sdhci,addr=7 sdhci-pci,id=sdhci2,addr=8
disk sd 64M "$pci:07.0/mmc_host/*/*/block/*" sd-card,bus=pci.0/sdhci/sd-bus
disk sd2 16M "$pci:08.0/mmc_host/*/*/block/*" sd-card,bus=pci.0/sdhci2/sd-bus
disk scsi 16M "$pci:0a.0/virtio*/host*/*/*:0:0:0/block/*" scsi-hd,bus=virtio.0,scsi-id=0
disk scsi2 16M "$pci:0a.0/virtio*/host*/*/*:0:1:0/block/*" scsi-hd,bus=virtio.0,scsi-id=1
disk sas 16M "$pci:0b.0/host*/phy-*:0/port/end*/target*/*/block/*" scsi-hd,bus=mpt.0,scsi-id=0,wwn=0x5000c50000000001
disk sas2 16M "$pci:0b.0/host*/phy-*:3/port/end*/target*/*/block/*" scsi-hd,bus=mpt.0,scsi-id=3,wwn=0x5000c50000000002
if [ "${2:-usual}" != usual ]; then
  PATH=$("$(dirname "$0")/newer-qemu.sh"):$PATH
  add sdhci-pci,id=emmc-host,addr=c
  disk emmc 259M "$pci:0c.0/mmc_host/*/*/block/*" emmc,bus=pci.0/emmc-host/sd-bus,boot-partition-size=1048576,rpmb-partition-size=1048576
  large=logical_block_size=4096,physical_block_size=4096
  disk nvme4k 32M "$pci:0d.0/nvme/*/nvme*n1" nvme,addr=d,serial=NVME0004,$large
  disk usb4k 32M "$pci:05.0/*/?-7/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=7,$large
  add qemu-xhci,id=xhci2,addr=f usb-hub,bus=xhci2.0,port=1,port-power=on
  disk switched 16M "$pci:0f.0/*/?-1/?-1.1/*/host*/*/*/block/*" usb-storage,bus=xhci2.0,port=1.1
  disk switched2 16M "$pci:0f.0/*/?-1/?-1.2/*/host*/*/*/block/*" usb-storage,bus=xhci2.0,port=1.2
  printf '[inject-error]\nevent = "read_aio"\niotype = "read"\nerrno = "5"\nsector = "20000"\n' >"$work/bad-sector"
  through=blkdebug:$work/bad-sector:
  disk nvmebad 32M "$pci:0e.0/nvme/*/nvme*n1" nvme,addr=e,serial=NVME0005
  disk usbbad 32M "$pci:05.0/*/?-8/*/host*/*/*/block/*" usb-storage,bus=xhci.0,port=8
fi
echo "debug /sys/devices/pseudo_0/adapter0/host*/*/*/block/*" >>"$work/root/disks"

if [ "${2:-}" = packaged ]; then
  mkdir -p "$work/root/etc/systemd/system" "$work/root/var/lib" "$work/root/var/tmp"
  cp -r /etc/flashline "$work/root/etc/"
  : >"$work/root/etc/machine-id"
  cat >"$work/root/etc/systemd/system/lab.service" <<'UNIT'
[Unit]
Wants=systemd-udevd.service systemd-journald.service
[Service]
Environment=PATH=/usr/sbin:/usr/bin:/box
ExecStart=/usr/bin/bash /checkout/station/src/test/resources/lab/guest.sh
StandardOutput=append:/work/guest.log
UNIT
fi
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
printf 'root:x:0:\ndisk:x:6:\nflashline:x:900:\n' >/etc/group
chmod 755 /; chmod 1777 /tmp
[ ! -d /etc/flashline ] || PATH=/usr/sbin:/usr/bin exec /lib/systemd/systemd --unit=lab.service
PATH=/usr/sbin:/usr/bin:/box /usr/bin/bash /checkout/station/src/test/resources/lab/guest.sh >/work/guest.log 2>&1
sync; poweroff -f
INIT
chmod +x "$work/root/init"
(cd "$work/root" && find . | cpio --quiet -o -H newc -R 0:0) >"$work/initrd"

for folder in /usr /etc/alternatives /etc/java-17-openjdk; do
  machine+=(-virtfs "local,mount_tag=${folder##*/},path=$folder,security_model=none,multidevs=remap,readonly=on")
done
exec timeout 1800 qemu-system-x86_64 "${machine[@]}" -virtfs "local,mount_tag=work,path=$work,security_model=none" \
  -virtfs "local,mount_tag=checkout,path=${checkout//,/,,},security_model=none,multidevs=remap,readonly=on"
