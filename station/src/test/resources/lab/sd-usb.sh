# shellcheck shell=bash disable=SC2154
# An SD card on a native host, a USB stick, and a card in a USB reader.
cat >/tmp/data/catalog/lab.yaml <<'CATALOG'
parts:
  - {number: SD-64, family: sd, capacity-gb: 0.067, model: "QEMU!", smart-layout: none}
  - {number: STICK-16, family: usb, capacity-gb: 0.017, model: QEMU QEMU HARDDISK}
  - {number: CARD-16, family: card-in-reader, capacity-gb: 0.017}
  - {number: CFAST-16, capacity-gb: 0.017, model: QEMU QEMU HARDDISK, form-factor: cfast}
CATALOG
card=/sys/block/${sd##*/}
for file in "$card"/device/{name,serial,manfid,date,hwrev,fwrev} "$card/size"; do
  echo "${file##*/}=$(<"$file")"
done >"$results/sysfs.out"
keep sd-inspect flashline inspect "$sd" --json
keep sg_inq sg_inq "$usb2"
keep sg_readcap sg_readcap --brief "$usb2"
keep usb-inspect flashline inspect "$usb2" --json

keep sd flashline provision "$sd" --part SD-64 --data /tmp/data --yes --json
keep discard flashline erase "$sd2" --method discard --data /tmp/data --yes --json
echo 'parts: [{number: SD-16, family: sd, capacity-gb: 0.017, model: "QEMU!", smart-layout: sd-swissbit}]' >/tmp/data/catalog/page.yaml
keep no-page flashline provision "$sd2" --part SD-16 --recipe inspect --data /tmp/data --json

keep no-serial flashline provision "$usb2" --part STICK-16 --data /tmp/data --yes
keep ata-part flashline provision "$usb2" --part CFAST-16 --data /tmp/data --yes --json
keep usb flashline provision "$usb2" --part STICK-16 --serial LABEL-1 --data /tmp/data --yes --json
keep reader flashline provision "$reader" --part CARD-16 --serial LABEL-2 --recipe full --data /tmp/data --yes --json
keep fsck fsck.exfat -n "${reader}1"
