#!/bin/sh
# Makes the slots' udev rules anew, beside a running station. It does not wait for udev, which leaves a card alone during its run.
set -e
rules=/run/udev/rules.d/61-flashline-slots.rules
stamp() { stat -c '%i %z' /var/lib/flashline/taught-slots 2>/dev/null || true; }

# systemd does not start this again for a slot that is taught while it runs.
served=never
until [ "$served" = "$(stamp)" ]; do
  served=$(stamp)
  flashline ports --udev --granted /var/lib/flashline-granted --config /etc/flashline/station.yaml >"$rules.new"
  mv "$rules.new" "$rules"
  udevadm control --reload
  udevadm trigger --action=add --subsystem-match=block --subsystem-match=scsi_host
done
