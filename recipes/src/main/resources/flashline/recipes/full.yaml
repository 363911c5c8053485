description: Production, with an audit, self-tests, a surface and speed test, a full read-back and an exFAT format.
steps:
  - identify
  - validate
  - health: {standard: new}
  - audit
  - self-test
  - surface
  - speed
  - erase:
      methods: [sanitize-block, sanitize-crypto, sanitize-overwrite, security, nvme-format, nvme-format-crypto, secure-discard, overwrite]
      verify: full
  - format:
      partitions:
        - {file-system: exfat, label: FLASHLINE}
  - baseline
  - final-check: {standard: new}
  - birth-record
