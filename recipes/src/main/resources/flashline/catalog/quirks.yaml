# What some devices do otherwise than they say. A site's quirk with the same id takes the place of one here.
quirks:
  - id: jms583-for-sata
    source: smartmontools' drivedb.h, at the id 152d:0583
    usb: 152d:0583
    usb-revision: ["0414", "3202", "9128"]
    bridge: ata

  - id: phison-whole-pieces
    source: fwupd's NVMe plugin
    pci-vendor: "1987"
    whole-firmware-pieces: true

  - id: sandforce-statistics
    source: the reports in bsdhw/SMART, where the log of 124 of 477 such drives has errors and attribute 187 none
    firmware: ["5??ABBF?", "6??ABBF?"]
    readings: {uncorrectable-errors: attributes}

  - id: hdfed-endurance
    source: the reports in bsdhw/SMART, where such drives say 40% to 98% used in their first hours
    firmware: ["HDFED*"]
    readings: {life-left: attributes}

  - id: s9fm-writes-in-mib
    source: the reports in bsdhw/SMART, where this number agrees with the erase counts only as MiB
    model: ["SATA SSD"]
    firmware: [S9FM02.2, S9FM02.9]
    attributes: {241: Host_Writes_MiB}

  - id: su650-writes-in-sectors
    source: the reports in bsdhw/SMART
    model: ["ADATA SU650"]
    firmware: ["P190710b"]
    attributes: {241: Host_Writes_Sectors}
