# The headings of order lists. Letter case, accents, spaces and punctuation do not count, and "No.", "Nr", "#" and
# "Number" are one word.
#   own      the field's own names, which win over all others
#   known    mean nothing else in an order list. Where two columns have one, the user chooses
#   guesses  often mean something else. The first that is there is taken if nothing better is, and reported
#   units    may follow a value or a heading
fields:
  order:
    required: true
    own: [work order]
    known: [order no, order id, work order no, work order id, wo, wo no, mo, mo no, production order, production order no,
            prod order, prod order no, manufacturing order, shop order, process order, job, job no, aufnr, auftrag,
            auftragsnummer, fertigungsauftrag, ordre de fabrication, orden de producción, 製造指図, 工单, 工单号, 工單, 生产订单]
    # Odoo has Reference, and ERPNext has ID or name.
    guesses: [reference, referenz, id, name]
  part:
    required: true
    code-in-brackets: true
    own: [part number]
    known: [pn, part code, part id, material, material no, matnr, item code, item no, item to manufacture, production item,
            product code, product no, sku, article, article no, artikel, artikelnummer, product/internal reference,
            品目, 品番, 物料, 物料编码, 料号, 料號]
    guesses: [internal reference, product, produkt, product id, item, mpn]
  quantity:
    required: true
    own: [qty]
    known: [order quantity, order qty, order quantity (gmein), quantity to produce, qty to produce, qty to manufacture,
            product qty, planned quantity, planned qty, target quantity, target qty, total order quantity, build qty, gamng,
            menge, auftragsmenge, auftragsmenge (gmein), gesamtmenge, sollmenge, stückzahl, quantité, cantidad, 数量, 數量]
    guesses: [pcs, pieces, anzahl, count, units]
    units: [pcs, pc, pce, piece, pieces, ea, each, unit, units, nos, st, stk, stück, 个, 個]
  lot:
    known: [lot no, lot code, lot id, batch, batch no, batch code, batch id, charge, chargennummer, charg, los, losnummer,
            lote, ロット, ロット番号, 批号, 批號, 批次]
    guesses: [lot/serial number]
  recipe:
    known: [recipe name, recipe id, flashline recipe]
  due:
    own: [due date]
    known: [due by, due on, date due, deadline, date deadline, need by, need date, required date, expected delivery date,
            basic finish date, basic finish, gltrp, eckendtermin, eckende, fällig, 納期, 交期]
    guesses: [delivery date, liefertermin, planned end date, finish date, end date, scheduled finish, ship date, termin]
  first-serial:
    known: [first serial no, serial from, serial no from, from serial, start serial, starting serial, serial start, first sn,
            sn from, start sn, seriennummer von]
  last-serial:
    known: [last serial no, serial to, serial no to, to serial, end serial, ending serial, serial end, last sn, sn to, end sn,
            seriennummer bis]

# An order that is over is left out.
#   status  columns in which one of the words says so
#   flags   columns in which a tick says so
#   done    columns with how many of the field "of" have been made
closed:
  status: [status, state, order status, work order status, system status, user status, systemstatus, anwenderstatus, auftragsstatus,
           zustand, statut, état, estado, 状态, 狀態, ステータス, 状態]
  words: [cancelled, canceled, cancel, void, deleted, closed, done, complete, completed, finished, delivered, shipped, stopped, ended,
          teco, clsd, dlv, dlfl, dlt, tabg, abgs, glft, lövm, storniert, abgebrochen, gelöscht, abgeschlossen, erledigt, geliefert,
          annulé, terminé, clôturé, cancelado, cancelada, cerrado, cerrada, hecho, 已取消, 取消, 已完成, 完成, 已关闭, 已關閉, 完了, キャンセル]
  flags: [deletion flag, deletion indicator, deleted, cancelled, canceled, closed, loekz, löschvormerkung, delivery completed, elikz]
  done: [quantity delivered, quantity delivered (gmein), delivered quantity, delivered quantity (gmein), delivered qty, qty delivered,
         gelieferte menge, gelieferte menge (gmein), gwemg, produced qty, qty produced, quantity produced, manufactured qty]
  of: quantity
