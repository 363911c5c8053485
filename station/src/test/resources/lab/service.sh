# shellcheck shell=bash disable=SC2154
# The installed package under systemd, driven as an admin and an MES would.
home=/var/lib/flashline
install -d -o flashline -g flashline -m 750 $home $home/catalog $home/recipes
cat >$home/catalog/lab.yaml <<CATALOG
parts:
  - {number: LAB-256, capacity-gb: 0.268, model: LAB CFAST}
  - {number: LAB-NVME, capacity-gb: 0.067, model: QEMU NVMe Ctrl, form-factor: nvme-ssd}
  - {number: LAB-USB, family: usb, capacity-gb: 0.017, model: "QEMU*"}
  - {number: LAB-EMMC, family: emmc, capacity-gb: 0.268, model: "*", smart-layout: none}
CATALOG
head -c 65536 /dev/urandom >$home/recipes/loader.bin
echo '[identify, validate, erase, power-cycle: {off: 1s}, program: {name: rights}]' >$home/recipes/cycle.yaml
echo '[identify, validate, boot-area: {file: loader.bin}, emmc: {boot: boot0}]' >$home/recipes/boot.yaml
chgrp flashline /etc/flashline/station.yaml
cat >/etc/flashline/station.yaml <<CONFIG
data: $home
slots: {1: "pci-0000:00:04.0-ata-1", 2: "pci-0000:00:06.0-nvme-1", 3: "pci-0000:00:0f.0-usb2-1.1", 4: "pci-0000:00:0c.0-mmc"}
fixture: {slots: {3: {power: usb}}}
programs: {rights: {command: [/usr/bin/grep, CapEff, /proc/self/status]}}
CONFIG
# Only for the emulator's sake, which is many times slower than a PC.
mkdir -p /etc/systemd/system/flashline.service.d
printf '[Service]\nTimeoutStartSec=10min\nEnvironment=FLASHLINE_JAVA_OPTIONS=-XX:TieredStopAtLevel=1\n' >/etc/systemd/system/flashline.service.d/lab.conf
systemctl daemon-reload
systemctl start flashline

url=http://127.0.0.1:8080
web() { curl -sS -b cookies -c cookies "$@"; }
form() { web -H "X-CSRF-TOKEN: $(awk '$6 == "csrf-token" { print $7 }' cookies)" "$url$1" "${@:2}"; }
until [ -s $home/first-password ] && web -o /dev/null $url/sign-in 2>/dev/null; do systemctl -q is-active flashline || break; sleep 3; done
form /sign-in -d name=admin -d "password=$(cat $home/first-password)" -d replacement=a-long-password
token=$(form /users/tokens -d name=lab -d scopes=read -d scopes=slots | grep -o 'fl_[0-9a-f]*')
api() { curl -sS -H "Authorization: Bearer $token" -H 'Content-Type: application/json' "$url/api/v1$1" "${@:2}"; }
# run SLOT JOB: prints the run.
run() {
  local id tries
  for ((tries = 0; tries < 30; tries++)); do api "/slots/$1" | grep -q READY && break; sleep 2; done
  api "/slots/$1/start" -d "$2" >&2
  for ((tries = 0; tries < 150; tries++)); do
    id=$(api "/slots/$1" | tr -d ' \n' | grep -oP '"lastRun":\{.*?"id":"\K[^"]*') && break
    sleep 2
  done
  api "/runs/$id"
}
keep sata run 1 '{"part": "LAB-256"}'
keep nvme run 2 '{"part": "LAB-NVME"}'
keep cycled run 3 '{"part": "LAB-USB", "serial": "S1", "recipe": "cycle"}'
keep emmc run 4 '{"part": "LAB-EMMC", "recipe": "boot"}'
keep loader cmp -n 65536 $home/recipes/loader.bin "${emmc}boot0"

pid() { systemctl show -p MainPID --value "$1"; }
keep pages grep ^Cap "/proc/$(pid flashline)/status"
keep own-network readlink "/proc/$(pid flashline-disks)/ns/net" /proc/1/ns/net
keep exposure systemd-analyze security --threshold=30 flashline

# ask NODE PORT: IDENTIFY through the helper, as the service's user.
ask() {
  setpriv --reuid=flashline --regid=flashline --clear-groups java -XX:TieredStopAtLevel=1 \
    -cp '/checkout/station/target/test-classes:/usr/lib/flashline/quarkus-app/quarkus-run.jar' io.flashline.helper.AskHelper \
    /run/flashline/disks "$2" "$1" "$(cat "/sys/block/${1##*/}/diskseq")" "$(blockdev --getsize64 "$1")"
}
keep no-slot ask "$ahci2" pci-0000:00:04.0-ata-2
systemctl kill -s KILL flashline-disks
keep slot ask "$ahci" pci-0000:00:04.0-ata-1
systemctl stop flashline
sleep 5
keep stopped systemctl is-active flashline-disks flashline-programs
journalctl --no-pager -u 'flashline*' >"$results/journal"
