# shellcheck shell=bash disable=SC2154
# An eMMC, with mmc-utils and cmp as its judges.
echo 'parts: [{number: EMMC, family: emmc, capacity-gb: 0.268, model: "*", smart-layout: none}]' >/tmp/data/catalog/lab.yaml
head -c 300001 /dev/urandom >loader.bin
echo 0 >"/sys/block/${emmc##*/}boot1/force_ro"
yes old | head -c 1M | dd of="${emmc}boot1" bs=64K iflag=fullblock oflag=direct
echo 1 >"/sys/block/${emmc##*/}boot1/force_ro"
mmc bootpart enable 2 1 "$emmc"
cat >boot.yaml <<'RECIPE'
- identify
- validate
- erase: {methods: [overwrite], boot-areas: true}
- boot-area: {file: loader.bin}
- raw: {area: boot0, offset: 0x80000, u-boot: {bytes: 8192}, template: "serial#={{serial}}"}
- emmc: {boot: boot0, bus-width: 8, bus-mode: high-speed, require: {reset-pin: unset}}
RECIPE
keep boot flashline provision "$emmc" --part EMMC --recipe boot.yaml --data /tmp/data --yes --json
keep extcsd mmc extcsd read "$emmc"
keep boot0 cmp -n 300001 loader.bin "${emmc}boot0"
keep boot1 cmp -n 1M /dev/zero "${emmc}boot1"
keep read-only cat "/sys/block/${emmc##*/}"boot?/force_ro
echo "${emmc}boot0 0x80000 0x2000" >fw_env.config
keep environment fw_printenv -c fw_env.config
keep area flashline erase "${emmc}boot0" --method overwrite --data /tmp/data --yes
keep read flashline read "$emmc" /tmp/master.img.gz --boot-areas
keep saved cmp /tmp/master.img.gz.boot0 "${emmc}boot0"
echo '[identify, validate, emmc: {boot: none, require: {reset-pin: enabled}}]' >once.yaml
keep one-time flashline provision "$emmc" --part EMMC --recipe once.yaml --data /tmp/data --yes --json
