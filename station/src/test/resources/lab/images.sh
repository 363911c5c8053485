# shellcheck shell=bash disable=SC2154
# Each image that the test made is offered to a card. Of one that passes, the kernel lists the files.
for image in /checkout/station/target/lab-images/*.img; do
  name=${image##*/}
  /box/dd if=/dev/zero of="$ahci2" bs=1M count=2 conv=fsync 2>/dev/null
  keep "$name" flashline write "$ahci2" "$image" --data /tmp/data --yes
  read -r code <"$results/$name.exit"
  [ "$code" = 0 ] || continue
  for part in "$ahci2"[0-9]*; do
    for type in vfat ext4; do
      /box/mount -t $type -o ro "$part" /mnt 2>/dev/null || continue
      echo "${part#"$ahci2"} $(/box/md5sum </mnt/data)"
      /box/umount /mnt
      break
    done
  done >"$results/$name.files"
done

# Two disks on one controller: a card that misses its speed is blamed only when its neighbour is idle.
echo 'parts: [{number: FAST, family: usb, capacity-gb: 0.0168, model: QEMU QEMU HARDDISK}]' >/tmp/data/catalog/lab.yaml
echo '[identify, validate, speed: {size-mib: 1, limits: {measure: read-speed, min: 100000}}]' >/tmp/speed.yaml
timed() { keep "$1" flashline provision "$usb2" --part FAST --serial S1 --recipe /tmp/speed.yaml --data /tmp/data --yes --json; }
timed alone
# It reads for as long as the run takes, however slow the host is.
while dd if="$usb" of=/dev/null bs=64K count=64 iflag=direct status=none; do :; done &
timed beside
kill $!
wait $!
