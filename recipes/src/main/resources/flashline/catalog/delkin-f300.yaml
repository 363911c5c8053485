# Delkin F300 CFast 2.0, specification 401-0521-00 revision A. No real card's model string has been seen:
# the pattern follows other Delkin cards, which report the part number with or without "Delkin Devices".
layouts:
  - id: delkin-f300
    based-on: delkin
    readings: # The two block pools of TLC flash. They are zero on SLC.
      - {name: native-pool-blocks, bytes: 414-417, unit: blocks}
      - {name: native-pool-startup-ecc-errors, bytes: 418-421}
      - {name: native-pool-startup-corrected-errors, bytes: 422-425}
      - {name: slc-pool-average-erases, bytes: 426-429}
      - {name: slc-pool-blocks, bytes: 430-433, unit: blocks}
      - {name: slc-pool-startup-ecc-errors, bytes: 434-437}
      - {name: slc-pool-startup-corrected-errors, bytes: 438-441}

families:
  - id: delkin-f300
    name: Delkin F300 CFast
    defaults:
      maker: Delkin Devices
      form-factor: cfast
      flash: SLC
      mapping: page
      dma: true
      temperature: -40 to 85 °C
      spare-threshold: 10
      erase-threshold: 10
      smart-layout: delkin-f300
      features: [host-logs, remap-data, wear-levels, vendor-words, write-protect-word]
    options:
      custom: {"000": {coated: false}, "050": {coated: true}, "???": {}}
    parts:
      - {number: "BE02TRXF5-3N{custom}-D", capacity-gb: 2, rated-cycles: 60000, read-mbps: 65, write-mbps: 45, random-read-mbps: 10, random-write-mbps: 5}
      - {number: "BE04TRSF5-3N{custom}-D", capacity-gb: 4, rated-cycles: 60000, read-mbps: 65, write-mbps: 47, random-read-mbps: 10, random-write-mbps: 5}
      - {number: "BE08TLJF5-3N{custom}-D", capacity-gb: 8, rated-cycles: 100000, read-mbps: 255, write-mbps: 50, random-read-mbps: 14, random-write-mbps: 5}
      - {number: "BE16TLJF5-3N{custom}-D", capacity-gb: 16, rated-cycles: 100000, read-mbps: 255, write-mbps: 70, random-read-mbps: 14, random-write-mbps: 5}
      - {number: "BE32TRDF5-3N{custom}-D", capacity-gb: 32, rated-cycles: 100000, read-mbps: 255, write-mbps: 90, random-read-mbps: 14, random-write-mbps: 5}
      - {number: "BE64TRDF5-3N{custom}-D", capacity-gb: 64, rated-cycles: 100000, read-mbps: 260, write-mbps: 115, random-read-mbps: 14, random-write-mbps: 5}
