# What "standard: new" applies. "standard: any-age" leaves out those whose cause is used.
health:
  - {measure: life-left, min: 11, cause: worn}
  - {measure: slc-life-left, min: 11, cause: worn}
  - {measure: spares-left, min: 80, cause: worn}
  - {measure: worst-chip-spares-left, min: 50, cause: worn}
  - {measure: grown-bad-blocks, max: 10, cause: worn}
  # Errors that were corrected are no fault.
  - {measure: uncorrectable-errors, max: 0, cause: ecc-errors}
  - {measure: offline-uncorrectable-errors, max: 0, cause: ecc-errors}
  - {measure: pending-sectors, max: 0, cause: ecc-errors}
  - {measure: logged-media-errors, max: 0, cause: ecc-errors}
  - {measure: data-path-errors, max: 0, cause: ecc-errors}
  - {measure: read-path-errors, max: 0, cause: ecc-errors}
  - {measure: write-path-errors, max: 0, cause: ecc-errors}
  # Wide enough that retests do not make a new card look used.
  - {measure: life-left, min: 98, cause: used}
  - {measure: slc-life-left, min: 98, cause: used}
  - {measure: power-ons, max: 200, cause: used}
  - {measure: power-on-hours, max: 100, cause: used}
  - {measure: drive-writes, max: 19, cause: used}
  - {measure: never-written, min: 50, cause: used}
final-check:
  - {measure: spare-blocks, max-fall: 0, cause: spares-lost}
  - {measure: spares-left, max-fall: 0, cause: spares-lost}
  - {measure: grown-bad-blocks, max-rise: 0, cause: spares-lost}
  - {measure: reallocation-events, max-rise: 0, cause: spares-lost}
  - {measure: program-failures, max-rise: 0, cause: spares-lost}
  - {measure: erase-failures, max-rise: 0, cause: spares-lost}
  - {measure: write-errors, max-rise: 0, cause: spares-lost}
  - {measure: uncorrectable-errors, max-rise: 0, cause: ecc-errors}
  - {measure: offline-uncorrectable-errors, max-rise: 0, cause: ecc-errors}
  - {measure: pending-sectors, max-rise: 0, cause: ecc-errors}
  - {measure: logged-media-errors, max-rise: 0, cause: ecc-errors}
  - {measure: data-path-errors, max-rise: 0, cause: ecc-errors}
  - {measure: read-path-errors, max-rise: 0, cause: ecc-errors}
  - {measure: write-path-errors, max-rise: 0, cause: ecc-errors}
  - {measure: memory-ecc-errors, max-rise: 0, cause: ecc-errors}
  - {measure: firmware-memory-ecc-errors, max-rise: 0, cause: ecc-errors}
  - {measure: crc-errors, max-rise: 0, cause: link-errors}
  - {measure: link-downshifts, max-rise: 0, cause: link-errors}
  - {measure: command-timeouts, max-rise: 0, cause: link-errors}
