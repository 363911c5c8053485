# shellcheck shell=bash disable=SC2154
# A simulated ATA card behind the kernel's own sd driver, through tcm_loop. No library is preloaded.
cp /checkout/recipes/src/test/resources/small.yaml /tmp/data/catalog/
app=/checkout/station/target/quarkus-app
java -XX:TieredStopAtLevel=1 -Xmx96m -cp "$app/../test-classes:$app/quarkus-run.jar" io.flashline.rig.ScsiTarget /tmp/card &
/box/mount -t configfs none /sys/kernel/config
store=/sys/kernel/config/target/core/user_1/card
port=/sys/kernel/config/target/loopback/naa.5000000000000001/tpgt_1
mkdir -p $store $port/lun/lun_0
printf dev_size=2097152,dev_config=flashline/card >$store/control
echo 1 >$store/enable
echo naa.5000000000000002 >$port/nexus
until [ -S /tmp/card ]; do /box/sleep 0.5; done
/checkout/station/target/tcmu uio0 /tmp/card &
# Only once it serves the ring may the kernel send a command.
until grep -qs uio0 "/proc/$!/maps"; do /box/sleep 0.5; done
plug() {
  ln -s $store $port/lun/lun_0/card
  until found=(/sys/devices/tcm_loop_0/*/host*/*/*/block/*) && card=/dev/${found[0]##*/} && [ -b "$card" ]; do /box/sleep 0.2; done
}
erase() { keep "$1" flashline erase "$card" --method "$1" --data /tmp/data --yes --json; }

plug
keep hdparm hdparm -I "$card"
keep production flashline provision "$card" --part MICRON --data /tmp/data --yes --json
rm $port/lun/lun_0/card
plug
keep record flashline record "$card" --data /tmp/data --json
yes secret | head -c 1M | dd of="$card" bs=64K iflag=fullblock oflag=direct
erase security
keep left grep -c secret "$card"
keep unlocked hdparm -I "$card"

# Pulled in the middle of a run.
echo '[identify, validate, burn-in: {time: 5min, steps: [surface]}]' >/tmp/long.yaml
(
  until [ "$(/box/awk '{ print $7 }' "/sys/block/${card##*/}/stat")" -gt 16000 ]; do /box/sleep 0.2; done
  rm $port/lun/lun_0/card
) &
keep pulled flashline provision "$card" --part MICRON --recipe /tmp/long.yaml --data /tmp/data --yes --json
jobs -p | /box/xargs kill
