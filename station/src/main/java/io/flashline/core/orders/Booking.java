package io.flashline.core.orders;

import io.flashline.core.store.Shelf;
import org.jspecify.annotations.Nullable;

/**
 * An order as the journal has it.
 *
 * @param assigned the last serial that was given out
 * @param fromMes whether it was fetched from the MES, which then has the last word on it
 * @param withdrawn whether the MES no longer had it when last asked
 */
record Booking(WorkOrder order, boolean closed, @Nullable String assigned, boolean fromMes, boolean withdrawn) {
    static final Shelf<Booking> SHELF = new Shelf<>("order", Booking.class, Booking::number);

    String number() {
        return order.order();
    }

    Booking with(WorkOrder changed) {
        return new Booking(changed, closed, assigned, fromMes, withdrawn);
    }

    Booking withClosed(boolean now) {
        return new Booking(order, now, assigned, fromMes, withdrawn && now);
    }

    Booking withAssigned(String serial) {
        return new Booking(order, closed, serial, fromMes, withdrawn);
    }

    Booking atMes(boolean there) {
        return new Booking(order, closed, assigned, true, !there);
    }
}
