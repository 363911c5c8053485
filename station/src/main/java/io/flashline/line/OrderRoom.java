package io.flashline.line;

import io.flashline.core.language.LinePhrase;
import io.flashline.core.mes.Mes;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.message.Message;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Whether an order has room for another unit. */
@Singleton
record OrderRoom(Slots slots, Orders orders, OrderStops stops, Mes mes, PlantRules plant) {
    /** Asks the MES and the hub, which may be slow. */
    void prepare(String number) {
        mes.order(number)
                .map(Orders.Status::order)
                .filter(order -> fullness(order).isEmpty())
                .ifPresent(plant::await);
    }

    Optional<Message> obstacle(WorkOrder order) {
        return fullness(order).or(() -> plant.obstacle(order));
    }

    Optional<Message> whyStopped(WorkOrder order) {
        return stops.of(order.order()).map(OrderStops.Stopped::sentence);
    }

    private Optional<Message> fullness(WorkOrder order) {
        // Counted in this order, a run that ends in between is counted twice rather than not at all.
        long underWay = slots.ordersUnderWay().filter(order.order()::equals).count();
        Orders.Status now = orders.require(order.order());
        return now.obstacle()
                .or(() -> whyStopped(order))
                .or(() -> Optional.of(LinePhrase.LAST_UNITS.with(order.order()))
                        .filter(full -> now.passed() + underWay >= now.order().quantity()));
    }
}
