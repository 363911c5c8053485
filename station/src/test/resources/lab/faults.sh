# shellcheck shell=bash disable=SC2154
# What the station must refuse, and what it must not blame on a card.
keep qualify flashline doctor --qualify "$usb" --data /tmp/data --yes
mkswap "$usb" && swapon "$usb"
keep swap flashline surface "$usb" --data /tmp/data --yes

keep pulled flashline surface "$pulled" --data /tmp/data --yes --json &
until read -r _ _ _ _ writes _ <"/sys/block/${pulled##*/}/stat" && ((writes > 0)) || [ -e "$results/pulled.exit" ]; do sleep 0.5; done
qmp '{"execute": "device_del", "arguments": {"id": "stick"}}'
wait $!

# scsi_debug lets every read and write time out, and answers all else. The kernel is kept from giving the disk up.
device=/sys/block/${debug##*/}/device
echo 1 >"$device/timeout"
echo 1000 >"$(echo "$device"/scsi_disk/*/max_medium_access_timeouts)"
echo 0 >"$(echo "$device"/scsi_disk/*/max_retries)"
echo 0x80 >/sys/bus/pseudo/drivers/scsi_debug/opts
echo 1 >/sys/bus/pseudo/drivers/scsi_debug/every_nth
keep timeout flashline surface "$debug" --data /tmp/data --yes --json
echo 0 >/sys/bus/pseudo/drivers/scsi_debug/opts
