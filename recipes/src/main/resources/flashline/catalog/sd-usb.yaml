# SD, eMMC and plain media. These families have no parts: a site adds its own.
# The CMD56 arguments and offsets are facts from the sdmon project. None has been tried on a physical card here.
layouts:
  - id: none # The part has no health to read.

  - id: sd-sandisk # and Western Digital
    cmd56: {argument: 1, signature: ["4453", "4457"]}
    readings:
      - {name: life-left, bytes: 8, subtracted-from: 100, unit: "%"} # A new card says that 1% is used.
      - {name: power-ons, bytes: 26-24}
  - id: sd-swissbit
    cmd56: {argument: 53420001h, signature: ["5377"]}
    readings:
      - {name: life-left, bytes: 80, unit: "%"}
      - {name: average-erases, bytes: 63-60}
      - {name: grown-bad-blocks, bytes: 99-96, unit: blocks}
      - {name: power-ons, bytes: 119-116}
  - id: sd-transcend
    cmd56: {argument: 110005F9h, signature: ["5472"]}
    readings:
      - {name: life-left, bytes: 70, unit: "%"}
      - {name: grown-bad-blocks, bytes: 26, unit: blocks}
      - {name: power-ons, bytes: 77-76}
  - id: sd-adata
    cmd56: {argument: 110005F1h, signature: ["0941"]}
    readings:
      - {name: life-left, bytes: 70, unit: "%"}
      - {name: grown-bad-blocks, bytes: 26, unit: blocks}
      - {name: average-erases, bytes: 47-44}
      - {name: power-ons, bytes: 79-76}
  - id: sd-micron
    cmd56: {argument: 110005FBh, signature: ["4D45"]}
    readings:
      - {name: life-left, bytes: 8, subtracted-from: 100, unit: "%"}
      - {name: slc-life-left, bytes: 9, subtracted-from: 100, unit: "%"}
  - id: sd-innodisk
    cmd56: {argument: 110005FDh, signature: ["4C58"]}
    readings:
      - {name: average-erases, bytes: 47-44}
      - {name: grown-bad-blocks, bytes: 26, unit: blocks}
  - id: sd-apacer # and Kingston
    cmd56: {prepare: 10h, argument: 21h}
    readings:
      - {name: life-left, bytes: 97-96, per: 100, unit: "%"}
      - {name: average-erases, bytes: "99-98, 105-104"}
      - {name: power-ons, bytes: 115-112}
      - {name: grown-bad-blocks, bytes: sum 184-215, unit: blocks} # One byte for each die.

families:
  - id: sd
    name: SD card on a native host
    defaults: {form-factor: sd}
  - id: emmc
    name: eMMC on a native host
    defaults: {form-factor: emmc}
  - id: usb
    name: Plain USB disk
    defaults: {form-factor: usb, smart-layout: none}
  - id: card-in-reader
    name: Card in a plain reader
    defaults: {form-factor: card-in-reader, removable: true, smart-layout: none}
