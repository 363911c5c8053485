package io.flashline.line;

import static java.util.Objects.requireNonNull;

import io.flashline.files.BadInput;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import jakarta.inject.Singleton;

/** Starts the cards of an order that starts on insertion, in the name of whoever is at the desk. */
@Singleton
class AutoStart {
    private final Slots slots;
    private final Desk desk;
    private final Line line;

    AutoStart(Slots slots, Desk desk, Line line) {
        this.slots = slots;
        this.desk = desk;
        this.line = line;
    }

    void startInserted() {
        desk.order()
                .map(Orders.Status::order)
                .filter(desk::startsOnInsertion)
                .ifPresent(order ->
                        desk.operator().ifPresent(by -> slots.all().forEach(slot -> start(slot, order, by))));
    }

    /** A card waits while the order's last units are under way. */
    private void start(Slot slot, WorkOrder order, String by) {
        if (slot.phase() == Slot.Phase.READY
                && slot.state() instanceof Slot.Ready ready
                && line.obstacle(order).isEmpty()) {
            try {
                line.start(slot, ready.insertion(), new Start(order.order(), null, null, null, null), by);
            } catch (BadInput | Conflict | NotFound e) {
                slot.fault(ready.insertion(), requireNonNull(e.getMessage()));
            }
        }
    }
}
