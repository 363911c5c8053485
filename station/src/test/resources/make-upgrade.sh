#!/bin/sh
# make-upgrade.sh LAUNCHER FOLDER: makes a release's fixture for UpgradeIT, with that release's own program. It needs curl and jq.
set -eu
out=$(realpath -m "$2")
data=$(mktemp -d)
"$1" demo --no-history --port 0 --data "$data" >"$data/console" &
station=$!
trap 'kill $station 2>/dev/null || true; rm -rf "$data"' EXIT
until grep -q 'is ready at' "$data/console"; do kill -0 $station; sleep 1; done
url=$(sed -n 's/.*is ready at //p' "$data/console" | tail -1)
api() { curl -fsS -H 'Authorization: Bearer demo' -H 'Content-Type: application/json' -X "$1" "$url/api/v1/$2" ${3:+-d "$3"}; }
run() {
  api PUT slots/1/simulated-card "{\"sample\": \"$1\", \"serial\": \"$2\", \"eraseSeconds\": 0}" >/dev/null
  api POST slots/1/start '{"order": "DEMO-1"}' >/dev/null
  while [ "$(api GET slots/1 | jq -r .state)" = RUNNING ]; do sleep 1; done
}
run cfast OLD0001
mkdir -p "$out"
api GET runs | jq -r '.runs[0].birthRecord.sector' | base64 -d >"$out/birth-record.bin"
# A line of a type that nothing reads fills the journal, so that the first run is sealed. Its CRC-32C is fixed.
{ printf '27449282 filler "'; head -c 4194304 /dev/zero | tr '\0' x; echo '"'; } >>"$data/journal/journal.log"
until [ -d "$data/journal/sealed" ]; do sleep 1; done
run worn OLD0002
"$1" backup --data "$data"
kill $station
wait $station || true
# No private key goes into the repository.
mv "$data/keys/station.pub" "$data/keys/old.pub"
rm -r "$data/keys/station.key" "$data/backup/keys"
tar -C "$data" --owner=0 --group=0 -czf "$out/data.tar.gz" format journal database catalog keys backup
