# What every family starts from, and the family of a site's part that names none.
layouts:
  - id: standard
    names: {5: Reallocated sectors, 9: Power-on hours, 12: Power-ons, 187: Uncorrectable errors, 194: Temperature, 197: Pending sectors, 198: Offline uncorrectable errors, 199: Link CRC errors}
    readings:
      - {name: grown-bad-blocks, attribute: 5, bytes: 5-6, unit: blocks, usual: true}
      - {name: power-on-hours, attribute: 9, bytes: 5-7, unit: h, usual: true}
      - {name: power-ons, attribute: 12, bytes: 5-8, usual: true}
      - {name: uncorrectable-errors, attribute: 187, bytes: 5-6, usual: true}
      - {name: temperature, attribute: 194, bytes: 5, unit: °C, signed: true, usual: true}
      - {name: pending-sectors, attribute: 197, bytes: 5-8, usual: true}
      - {name: offline-uncorrectable-errors, attribute: 198, bytes: 5-8, usual: true}
      - {name: crc-errors, attribute: 199, bytes: 5-8, usual: true}

families:
  - id: generic
    name: Generic ATA device
    defaults: {model: "*{part}", tolerance-percent: 10, smart-layout: standard}
