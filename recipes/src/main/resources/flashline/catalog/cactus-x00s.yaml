# Cactus Technologies -X00S CFast product manual. Other Cactus cards report "CactusFlashCard" and never a part
# number, so capacity is what tells the parts apart, and nothing on the card shows its temperature grade.
layouts:
  - id: cactus
    based-on: hyperstone # Bytes 398-401 are reserved here: there is no average erase count.
    names:
      184: Data path errors from flash
      185: Data path errors to flash
      216: Controller memory ECC errors
      217: Firmware memory ECC errors
    readings:
      - {name: temperature, attribute: 194, bytes: 5, unit: °C, signed: true}
      - {name: lowest-temperature, attribute: 194, bytes: 6, unit: °C, signed: true}
      - {name: highest-temperature, attribute: 194, bytes: 7, unit: °C, signed: true}
      - {name: read-path-errors, attribute: 184, bytes: 5-8}
      - {name: write-path-errors, attribute: 185, bytes: 5-8}
      - {name: memory-ecc-errors, attribute: 216, bytes: 5-8}
      - {name: firmware-memory-ecc-errors, attribute: 217, bytes: 5-8}

families:
  - id: cactus-x00s
    name: Cactus -X00S CFast
    defaults:
      maker: Cactus Technologies
      form-factor: cfast
      model: [CactusFlashCard]
      flash: SLC
      dma: true
      smart-layout: cactus
      features: [host-logs, remap-data, vendor-words, write-protect-word, cfa-erase, erase-all-blocks, diagnostics]
    options:
      grade: {"": {temperature: 0 to 70 °C}, I: {temperature: -40 to 85 °C}}
    parts: # TBW is for large sequential writes.
      - {number: "KC1GF{grade}-X00S", capacity-gb: 1, rated-tbw: 60, read-mbps: 30, write-mbps: 20}
      - {number: "KC2GF{grade}-X00S", capacity-gb: 2, rated-tbw: 120, read-mbps: 60, write-mbps: 30}
      - {number: "KC4GF{grade}-X00S", capacity-gb: 4, rated-tbw: 240, read-mbps: 65, write-mbps: 45}
      - {number: "KC8GF{grade}-X00S", capacity-gb: 8, rated-tbw: 480, read-mbps: 255, write-mbps: 60}
      - {number: "KC16GF{grade}-X00S", capacity-gb: 16, rated-tbw: 960, read-mbps: 255, write-mbps: 100}
      - {number: "KC32GF{grade}-X00S", capacity-gb: 32, rated-tbw: 1920, read-mbps: 270, write-mbps: 125}
      - {number: "KC64GF{grade}-X00S", capacity-gb: 64, rated-tbw: 3840, read-mbps: 320, write-mbps: 135}
