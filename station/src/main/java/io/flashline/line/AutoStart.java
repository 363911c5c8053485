package io.flashline.line;

import static java.util.Objects.requireNonNull;

import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.slots.Start;
import io.flashline.files.BadInput;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import jakarta.inject.Singleton;

/** Starts the cards of an order that starts on insertion, in the name of whoever is at the desk. */
@Singleton
record AutoStart(Slots slots, Desk desk, Line line) {

    void startInserted() {
        desk.order()
                .map(Orders.Status::order)
                .filter(desk::startsOnInsertion)
                .ifPresent(order ->
                        desk.operator().ifPresent(by -> slots.all().forEach(slot -> start(slot, order, by))));
    }

    /** A card waits while the order's last units are under way. */
    private void start(Slot slot, WorkOrder order, String by) {
        if (slot.phase() == SlotPhase.READY
                && slot.state() instanceof Slot.Ready ready
                && line.obstacle(order).isEmpty()) {
            try {
                line.start(slot, ready.insertion(), new Start(order.order(), null, null, null, null), by);
            } catch (BadInput | Conflict | NotFound e) {
                slot.fault(new Slot.Faulty(ready.insertion(), requireNonNull(e.getMessage())));
            }
        }
    }
}
