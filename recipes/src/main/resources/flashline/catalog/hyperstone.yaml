# The SMART layout that the Delkin F300, UDMA6 and E200 sheets and the Cactus -X00S sheet share.
layouts:
  - id: hyperstone
    required: [213, 229] # The other controller that ships under these labels lacks both. An E200 may lack 199.
    names:
      12: Power-ons
      194: Temperature
      196: Spare blocks
      199: Link CRC errors
      203: ECC errors
      204: Corrected ECC errors
      213: Spare blocks of the worst chip
      214: Anchor block writes
      215: Trimmed share
      229: Block erases
      232: Flash reads
      241: Data written
      242: Data read # The F300 and E200 attribute tables say 241; their threshold tables have it right.
    readings:
      - {name: initial-spare-blocks, attribute: 196, bytes: 5-7, unit: blocks}
      - {name: spare-blocks, attribute: 196, bytes: 8-10, unit: blocks}
      - {name: spares-left, attribute: 196, bytes: 3, unit: "%"}
      - {name: worst-chip-initial-spares, attribute: 213, bytes: 5-7, unit: blocks}
      - {name: worst-chip-spares, attribute: 213, bytes: 8-10, unit: blocks}
      # From the counts, because the E200 and the CompactFlash fix this attribute's value at 100.
      - {name: worst-chip-spares-left, attribute: 213, bytes: 8-10, percent-of: worst-chip-initial-spares, unit: "%"}
      - {name: life-left, attribute: 229, bytes: 3, unit: "%"}
      - {name: block-erases, attribute: 229, bytes: 5-10}
      - {name: ecc-errors, attribute: 203, bytes: 5-8}
      - {name: corrected-errors, attribute: 204, bytes: 5-8}
      - {name: uncorrectable-errors, attribute: 203, bytes: 5-8, minus: corrected-errors}
      - {name: crc-errors, attribute: 199, bytes: 5-8}
      - {name: flash-reads, attribute: 232, bytes: 5-10}
      - {name: power-ons, attribute: 12, bytes: 5-8}
      # The unit is 65,536 sectors. The E200 and CompactFlash sheets' divisor of 2^31 for terabytes is wrong.
      - {name: data-written, attribute: 241, bytes: 5-10, times: 32, unit: MiB}
      - {name: data-read, attribute: 242, bytes: 5-10, times: 32, unit: MiB}
      - {name: anchor-writes, attribute: 214, bytes: 5-8}
      - {name: trimmed, attribute: 215, bytes: 3, unit: "%"}
      - {name: temperature, attribute: 194, bytes: 3, unit: °C, signed: true}
      - {name: highest-temperature, attribute: 194, bytes: 4, unit: °C, signed: true}
      - {name: structure-version, bytes: 386-387}
      - {name: firmware-commits, bytes: 388-391}
      - {name: wear-level-threshold, bytes: 392-395, unit: erases}
      - {name: global-wear-levelling, bytes: 396}
      - {name: global-bad-block-management, bytes: 397}
      - {name: levelled-blocks, bytes: 402-405, unit: blocks}
      - {name: startup-ecc-errors, bytes: 406-409}
      - {name: startup-corrected-errors, bytes: 410-413}

  - id: delkin
    based-on: hyperstone
    readings:
      - {name: average-erases, bytes: 398-401}
