# shellcheck shell=bash disable=SC2154
# A hub that switches each port, and one that switches none.
echo 'parts: [{number: usb, family: usb, capacity-gb: 0.017, model: "QEMU*"}]' >/tmp/data/catalog/lab.yaml
port() { flashline ports | grep "# $1," | grep -o 'pci-[^ ]*'; }
cat >/tmp/data/station.yaml <<CONFIG
slots: {1: "$(port "$switched")", 2: "$(port "$hub")"}
fixture: {slots: {1: {power: usb}, 2: {power: usb}}}
CONFIG
echo '[identify, validate, erase, power-cycle: {count: 2, off: 1s}]' >cycle.yaml
echo '[identify, validate, burn-in: {time: 90s, steps: [surface]}]' >busy.yaml
mkdir -p other/catalog && cp /tmp/data/catalog/lab.yaml other/catalog && chown -R flashline other "$switched2"
keep neighbour as_service +sys_rawio provision "$switched2" --part usb --serial S2 --recipe /tmp/busy.yaml --data /tmp/other --yes --json &
until [ -n "$(ls other/underway 2>/dev/null)" ] || [ -e "$results/neighbour.exit" ]; do sleep 1; done
sequence() { cat "/sys/block/${1##*/}/diskseq"; }
sequence "$switched" >"$results/sequences"
keep cycled flashline provision "$switched" --part usb --serial S1 --recipe cycle.yaml --data /tmp/data --yes --json
[ -e "$results/neighbour.exit" ] || echo "still running" >"$results/meanwhile"
wait $!
find_disks
sequence "$switched" >>"$results/sequences"
keep unswitched flashline provision "$hub" --part usb --serial S3 --recipe cycle.yaml --data /tmp/data --yes --json
rm -r other
