# Delkin Industrial UDMA 6 CompactFlash, specification L500539 revision B.
families:
  - id: delkin-compactflash
    name: Delkin UDMA6 CompactFlash
    defaults:
      maker: Delkin Devices
      form-factor: compactflash
      flash: SLC
      temperature: -40 to 85 °C
      read-mbps: 30 # From its performance table. Its overview claims up to 60. Without DMA there is no rating.
      write-mbps: 30
      smart-layout: delkin
      features: [host-logs, remap-data, wear-levels, cfa-erase, diagnostics]
    options:
      drive:
        FD: {removable: false, dma: true}
        F1: {removable: false, dma: false}
        XX: {removable: true, dma: true}
        X1: {removable: true, dma: false}
      custom: {"000": {coated: false}, "050": {coated: true}, "???": {}}
    parts:
      - {number: "CE02MHWCB-{drive}{custom}-D", capacity-gb: 2, rated-tbw: 195}
      - {number: "CE04TMCCB-{drive}{custom}-D", capacity-gb: 4, rated-tbw: 234}
      - {number: "CE04MHWCB-{drive}{custom}-D", capacity-gb: 4, rated-tbw: 234}
      - {number: "CE08TLQCB-{drive}{custom}-D", capacity-gb: 8, rated-tbw: 468}
      - {number: "CE16TGPCB-{drive}{custom}-D", capacity-gb: 16, rated-tbw: 937}
      - {number: "CE32MGGCB-{drive}{custom}-D", capacity-gb: 32, rated-tbw: 1875}
      - {number: "CE64MGMCB-{drive}{custom}-D", capacity-gb: 64, rated-tbw: 3750}
