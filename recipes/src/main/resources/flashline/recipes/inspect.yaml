description: Validates a card and reads its health. Its data is left alone.
steps:
  - identify
  - validate
  - health
