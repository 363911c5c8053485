description: Checks a returned card's birth record, and shows its SMART beside the baseline. Its data is left alone.
steps:
  - identify
  - validate
  - check-record
  - health
