package io.flashline.core.orders;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Management;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Shelf;
import io.flashline.files.BadInput;
import io.flashline.refusal.Conflict;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;

/** After a restore or damage, serials may have gone out that the journal no longer has. An order with a range then waits for its next one. */
@Singleton
public class SerialDoubts {
    private static final Shelf<Instant> LOSS = new Shelf<>("serials-lost", Instant.class, at -> "last");
    private static final Shelf<Doubt> DOUBT = new Shelf<>("serial-doubt", Doubt.class, Doubt::order);
    /** An order that was lost whole comes back from the MES by itself, and looks new. */
    private static final Duration MES_ORDERS_DOUBTED = Duration.ofDays(7);

    record Doubt(String order, boolean settled) {}

    private final Cabinet cabinet;
    private final Orders orders;
    private final Management plant;

    SerialDoubts(Cabinet cabinet, Orders orders, Management plant) {
        this.cabinet = cabinet;
        this.orders = orders;
        this.plant = plant;
    }

    public static Filing loss() {
        return LOSS.put(Instant.now());
    }

    /** A hub keeps its own account of the serials that it lends. */
    @Transactional
    public boolean stops(String number) {
        Booking booking =
                cabinet.find(LOSS, "last").isEmpty() || plant.whyNotHere().isPresent()
                        ? null
                        : orders.booking(number).orElse(null);
        return booking != null
                && booking.order().range().isPresent()
                && cabinet.find(DOUBT, number).filter(doubt -> !doubt.settled).isPresent();
    }

    /** Those before it are never used. */
    void goOnFrom(String number, String serial, String by) {
        synchronized (orders) {
            Conflict.unless(stops(number), "Order " + number + " is not waiting for a serial.");
            Booking booking = orders.booking(number).orElseThrow();
            SerialRange range = booking.order().range().orElseThrow();
            String known = orders.unusedSerial(booking).orElse(range.last());
            BadInput.unless(
                    range.contains(serial) && serial.compareTo(known) >= 0,
                    "serial",
                    "must be from " + known + " to " + range.last() + ".");
            cabinet.file(
                    Booking.SHELF.put(
                            range.before(serial).map(booking::withAssigned).orElse(booking)),
                    DOUBT.put(new Doubt(number, true)),
                    Audit.of(by, "resume", number + ", from the serial " + serial));
        }
    }

    void note(@Observes Filing filing) {
        if (filing.kind().equals(LOSS.kind())) {
            OrderRow.<OrderRow>list("firstSerial is not null")
                    .forEach(row -> cabinet.derive(DOUBT.put(new Doubt(row.id, false))));
        } else if (filing.kind().equals(Booking.SHELF.kind())
                && filing.document().path("fromMes").asBoolean()
                && cabinet.find(LOSS, "last")
                        .filter(loss -> loss.plus(MES_ORDERS_DOUBTED).isAfter(filing.at()))
                        .isPresent()
                && cabinet.find(DOUBT, filing.key()).isEmpty()) {
            cabinet.derive(DOUBT.put(new Doubt(filing.key(), false)));
        }
    }
}
