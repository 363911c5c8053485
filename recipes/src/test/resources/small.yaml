# A part of each family, named like it, and 2 MiB small. The station's tests use it too.
parts:
  - {number: F300, family: delkin-f300, capacity-gb: 0.002, read-mbps: 10, write-mbps: 10}
  - {number: COMPACT_FLASH, family: delkin-compactflash, capacity-gb: 0.002}
  - {number: E200, family: delkin-e200, capacity-gb: 0.002}
  - {number: CACTUS, family: cactus-x00s, capacity-gb: 0.002, model: CACTUS}
  - {number: MICRON, family: micron, capacity-gb: 0.002, sectors: 4096}
  - {number: SD, family: sd, capacity-gb: 0.002, smart-layout: sd-swissbit}
  - {number: EMMC, family: emmc, capacity-gb: 0.002}
  - {number: STICK, family: usb, capacity-gb: 0.002}
  - {number: IN-READER, family: card-in-reader, capacity-gb: 0.002}
  - {number: CFEXPRESS, form-factor: cfexpress, capacity-gb: 0.002}
