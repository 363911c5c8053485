package io.flashline.core.orders;

import io.flashline.core.store.Filing;
import io.flashline.core.store.Projection;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.inject.Singleton;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The latest {@link Booking} of an order. */
@Entity
@Table(name = "work_order")
class OrderRow extends PanacheEntityBase {
    /** The order's number. */
    @Id
    String id;

    String part;
    int quantity;

    @Nullable
    String lot;

    @Nullable
    String recipe;

    /** As text, because an SQL date cannot hold every date that the journal can. */
    @Nullable
    String due;

    @Nullable
    String firstSerial;

    @Nullable
    String lastSerial;

    boolean startOnInsertion;
    boolean closed;

    @Nullable
    String assigned;

    boolean fromMes;
    boolean withdrawn;
    long changedAt;

    Booking booking() {
        return new Booking(
                new WorkOrder(
                        id,
                        part,
                        quantity,
                        lot,
                        recipe,
                        due == null ? null : LocalDate.parse(due),
                        firstSerial,
                        lastSerial,
                        startOnInsertion),
                closed,
                assigned,
                fromMes,
                withdrawn);
    }

    @Singleton
    static class FromJournal implements Projection {
        @Override
        public String kind() {
            return Booking.SHELF.kind();
        }

        @Override
        public void put(Filing filing) {
            Booking booking = Booking.SHELF.read(filing);
            WorkOrder order = booking.order();
            OrderRow row = new OrderRow();
            row.id = order.order();
            row.part = order.part();
            row.quantity = order.quantity();
            row.lot = order.lot();
            row.recipe = order.recipe();
            row.due = order.due() == null ? null : order.due().toString();
            row.firstSerial = order.firstSerial();
            row.lastSerial = order.lastSerial();
            row.startOnInsertion = order.startOnInsertion();
            row.closed = booking.closed();
            row.assigned = booking.assigned();
            row.fromMes = booking.fromMes();
            row.withdrawn = booking.withdrawn();
            row.changedAt = filing.at().toEpochMilli();
            OrderRow.getEntityManager().merge(row);
            SerialsGiven.note(booking);
        }
    }
}
