# Micron's note "The SMART Command Feature Set" names no product. Its attributes are those of the C300 and P300.
# Models and sizes are from public smartctl reports (bsdhw/SMART and linuxhw/EnterpriseDrive, CC BY 4.0).
layouts:
  - id: micron-common
    # Every threshold is 0, so a worn drive reports a good status. Only limits on these catch it.
    required: [173, 202]
    names:
      1: Read errors
      5: Reallocated sectors
      9: Power-on hours
      12: Power-ons
      170: Grown bad blocks
      171: Program failures
      172: Erase failures
      173: Average erase count
      174: Unexpected power losses
      181: Accesses not aligned to 4 KiB
      183: SATA downshifts
      184: Data path errors
      187: Uncorrectable errors
      188: Command timeouts
      189: Factory bad blocks
      196: Reallocation events
      197: Pending sectors
      198: Off-line scan uncorrectable errors
      199: Link CRC errors
      202: Rated life used
      206: Write errors
    readings:
      - {name: ecc-errors, attribute: 1, bytes: 5-8}
      - {name: power-on-hours, attribute: 9, bytes: 5-8, unit: h}
      - {name: power-ons, attribute: 12, bytes: 5-8}
      - {name: program-failures, attribute: 171, bytes: 5-6}
      - {name: erase-failures, attribute: 172, bytes: 5-6}
      - {name: average-erases, attribute: 173, bytes: 5-8}
      - {name: power-losses, attribute: 174, bytes: 5-8}
      - {name: unaligned-reads, attribute: 181, bytes: 5-6, times: 60000}
      - {name: unaligned-writes, attribute: 181, bytes: 7-8, times: 60000}
      - {name: unaligned-accesses, attribute: 181, bytes: 9-10, times: 60000}
      - {name: link-downshifts, attribute: 183, bytes: 5-8}
      - {name: data-path-errors, attribute: 184, bytes: 5-8}
      - {name: uncorrectable-errors, attribute: 187, bytes: 5-8}
      - {name: command-timeouts, attribute: 188, bytes: 5-8}
      - {name: factory-bad-blocks, attribute: 189, bytes: 5-8, unit: blocks}
      - {name: offline-uncorrectable-errors, attribute: 198, bytes: 5-8}
      - {name: crc-errors, attribute: 199, bytes: 5-8}
      # From the raw count, because the value of firmware 0001 falls seven times too fast.
      - {name: life-left, attribute: 202, bytes: 5-8, subtracted-from: 100, unit: "%"}
      - {name: life-used, attribute: 202, bytes: 5-8, unit: "%"}
      - {name: write-errors, attribute: 206, bytes: 5-6, times: 60000}

  # The note has attribute 5 count blocks. After firmware 0001 it counts their sectors, so it is not read.
  - id: micron
    based-on: micron-common
    readings:
      - {name: grown-bad-blocks, attribute: 170, bytes: 5-8, unit: blocks}
      - {name: reallocated-blocks, attribute: 170, bytes: 5-8, unit: blocks}
      - {name: reallocation-events, attribute: 196, bytes: 5-8}
      - {name: pending-sectors, attribute: 197, bytes: 5-8}

  # Here 170 is no count of grown blocks: on firmware 0001 it scales with capacity, and on 0004 it is 189 plus 196.
  # On 0001, 196 takes in the factory's bad blocks, and 197 is always 100.
  - id: micron-p300
    based-on: micron-common
    names: {170: Reserved blocks}
    readings:
      - {name: grown-bad-blocks, attribute: 196, bytes: 5-8, unit: blocks}
      - {name: grown-bad-blocks, firmware: "0001", attribute: 196, bytes: 5-8, minus: factory-bad-blocks, unit: blocks}
      - {name: reallocated-blocks, attribute: 196, bytes: 5-8, unit: blocks}
      - {name: reallocated-blocks, firmware: "0001", attribute: 196, bytes: 5-8, minus: factory-bad-blocks, unit: blocks}
      - {name: reallocation-events, attribute: 196, bytes: 5-8}
      - {name: pending-sectors, firmware: "0004", attribute: 197, bytes: 5-8}

families:
  - id: micron
    name: Micron C300 and P300 SSD
    defaults:
      maker: Micron
      form-factor: sata-ssd
      dma: true
      tolerance-percent: 0
      smart-layout: micron
      features: [host-logs, diagnostics]
    options: # A label may leave out the series that the model string begins with, and add a code that no drive reports.
      c300: {C300-: &mlc {flash: MLC, rated-cycles: 5000}, "": *mlc}
      p300: {P300-: &slc {flash: SLC, rated-cycles: 100000, smart-layout: micron-p300}, "": *slc}
      code: {"": {}, "-???": {}, "-????": {}, "-?????": {}}
    parts:
      - {number: "{c300}MTFDDAC064MAG{code}", model: "*MTFDDAC064MAG", capacity-gb: 64, sectors: 125045424}
      - {number: "{c300}MTFDDAC128MAG{code}", model: "*MTFDDAC128MAG", capacity-gb: 128, sectors: 250069680}
      - {number: "{c300}MTFDDAC256MAG{code}", model: "*MTFDDAC256MAG", capacity-gb: 256, sectors: 500118192}
      - {number: "{c300}CTFDDAC064MAG{code}", model: "*CTFDDAC064MAG", capacity-gb: 64, sectors: 125045424}
      - {number: "{c300}CTFDDAC128MAG{code}", model: "*CTFDDAC128MAG", capacity-gb: 128, sectors: 250069680}
      - {number: "{c300}CTFDDAC256MAG{code}", model: "*CTFDDAC256MAG", capacity-gb: 256, sectors: 500118192}
      - {number: "{c300}CTFDDAA064MAG{code}", model: "*CTFDDAA064MAG", capacity-gb: 64, sectors: 125045424, connector: 1.8 in}
      - {number: "{c300}CTFDDAA128MAG{code}", model: "*CTFDDAA128MAG", capacity-gb: 128, sectors: 250069680, connector: 1.8 in}
      - {number: "{c300}CTFDDAA256MAG{code}", model: "*CTFDDAA256MAG", capacity-gb: 256, sectors: 500118192, connector: 1.8 in}
      - {number: "{c300}MTFDBAK064MAG{code}", model: "*MTFDBAK064MAG", capacity-gb: 64, sectors: 125045424, connector: 1.8 in}
      - {number: "{c300}MTFDBAK128MAG{code}", model: "*MTFDBAK128MAG", capacity-gb: 128, sectors: 250069680, connector: 1.8 in}
      - {number: "{c300}MTFDBAK256MAG{code}", model: "*MTFDBAK256MAG", capacity-gb: 256, sectors: 500118192, connector: 1.8 in}
      - {number: "{p300}MTFDDAC050SAL{code}", model: "*MTFDDAC050SAL", capacity-gb: 50, sectors: 97696368}
      - {number: "{p300}MTFDDAC100SAL{code}", model: "*MTFDDAC100SAL", capacity-gb: 100, sectors: 195371568}
      - {number: "{p300}MTFDDAC200SAL{code}", model: "*MTFDDAC200SAL", capacity-gb: 200, sectors: 390721968}
      - {number: "{p300}MTFDBAC050SAL{code}", model: "*MTFDBAC050SAL", capacity-gb: 50, sectors: 97696368}
      - {number: "{p300}MTFDBAC100SAL{code}", model: "*MTFDBAC100SAL", capacity-gb: 100, sectors: 195371568}
      - {number: "{p300}MTFDBAC200SAL{code}", model: "*MTFDBAC200SAL", capacity-gb: 200, sectors: 390721968}
