description: Validates a new card, erases it with proof, logs its baseline and signs its birth record.
steps:
  - identify
  - validate
  - health: {standard: new}
  - erase:
      methods: [sanitize-block, sanitize-crypto, sanitize-overwrite, security, nvme-format, nvme-format-crypto, secure-discard, overwrite]
  - baseline
  - final-check: {standard: new}
  - birth-record
