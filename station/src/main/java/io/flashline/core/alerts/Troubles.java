package io.flashline.core.alerts;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.mes.Outbox;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.orders.Orders;
import io.flashline.core.quality.YieldWatch;
import io.flashline.core.setup.Notices;
import io.flashline.core.slots.StationSlots;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Finds what is wrong now. */
@Singleton
record Troubles(
        OrderStops stops, Orders orders, StationSlots slots, Notices notices, Outbox outbox, YieldWatch yields) {
    List<Alert> now() {
        List<Alert> found = new ArrayList<>();
        stops.inPlant().stream()
                .filter(stop -> orders.find(stop.order())
                        .filter(status -> status.state() == Orders.State.OPEN)
                        .isPresent())
                .forEach(stop -> found.add(new Alert(
                        Alert.Kind.ORDER_STOPPED, stop.order(), stop.sentence().english())));
        slots.all().stream()
                .filter(slot -> !slot.isInService())
                .forEach(slot -> found.add(new Alert(
                        Alert.Kind.SLOT_OUT_OF_SERVICE,
                        slot.name(),
                        "Slot " + slot.name() + " is out of service. "
                                + requireNonNullElse(slot.status().message(), ""))));
        notices.on(Notices.Topic.BACKUP).ifPresent(text -> found.add(new Alert(Alert.Kind.BACKUP_FAILED, "", text)));
        outbox.failure()
                .ifPresent(why ->
                        found.add(new Alert(Alert.Kind.OUTBOX_STUCK, "", "Results are waiting in the outbox: " + why)));
        yields.outOfControl().ifPresent(text -> found.add(new Alert(Alert.Kind.YIELD_OUT_OF_CONTROL, "", text)));
        return found;
    }
}
