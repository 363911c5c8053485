# The headings of part tables. orders.yaml says what the lists mean.
fields:
  number:
    required: true
    code-in-brackets: true
    own: [part, part number]
    known: [pn, part code, material, material no, matnr, item code, item no, internal reference, default code, product code,
            sku, article no, artikelnummer, 品番, 料号, 料號]
    guesses: [mpn, manufacturer part number, item, product, id]
  capacity-gb:
    known: [size gb, gb, kapazität gb]
    guesses: [capacity, kapazität, size]
    units: [GB]
  sectors:
    known: [total sectors, sector count, lba count, lbas, user sectors]
  tolerance-percent:
    guesses: [tolerance]
    units: ["%"]
  maker:
    known: [manufacturer, mfr, mfg, hersteller]
    guesses: [brand, vendor]
  model:
    known: [model name, model no, model string, model pattern, modell]
  firmware:
    known: [firmware rev, firmware revision, firmware version, fw, fw rev, fw version]
  flash:
    known: [flash type, nand, nand type]
  rated-cycles:
    known: [p/e cycles, program/erase cycles]
  rated-tbw:
    known: [tbw, endurance tbw]
    units: [TB, TBW]
  read-mbps:
    known: [read mb/s, read speed mb/s, sequential read mb/s]
    units: [MB/s]
  write-mbps:
    known: [write mb/s, write speed mb/s, sequential write mb/s]
    units: [MB/s]
  coated:
    known: [conformal coating, conformal coated]
  temperature:
    known: [temperature range, temperature grade, operating temperature]
