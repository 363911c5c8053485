package io.flashline.core.orders;

import io.flashline.core.access.Audit;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.files.Json;
import jakarta.enterprise.event.Event;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The hub's orders at its stations. */
@Singleton
class ManagedOrders implements HubManaged {
    private final Orders orders;
    private final Cabinet cabinet;
    private final Event<OrderCut> cuts;

    ManagedOrders(Orders orders, Cabinet cabinet, Event<OrderCut> cuts) {
        this.orders = orders;
        this.cabinet = cabinet;
        this.cuts = cuts;
    }

    @Override
    public String kind() {
        return Booking.SHELF.kind();
    }

    @Override
    @Transactional
    public List<Filing> all() {
        return OrderRow.<OrderRow>listAll().stream()
                .map(row -> filing(row.booking(), Instant.ofEpochMilli(row.changedAt)))
                .toList();
    }

    @Override
    public void adopt(List<Filing> filings) {
        Map<String, Booking> stored = orders.bookings(filings.stream()
                .map(filing -> Booking.SHELF.read(filing).order())
                .toList());
        List<Filing> changed = new ArrayList<>();
        List<WorkOrder> cut = new ArrayList<>();
        for (Filing filing : filings) {
            Booking told = Booking.SHELF.read(filing);
            Booking old = stored.get(told.number());
            if (!told.equals(old)) {
                changed.add(filing);
            }
            if (old != null
                    && (told.order().quantity() < old.order().quantity()
                            || !told.order().range().equals(old.order().range()))) {
                cut.add(old.order());
            }
        }
        if (!changed.isEmpty()) {
            cabinet.file(changed);
        }
        cut.forEach(order -> cuts.fire(new OrderCut(order)));
    }

    /** The hub lends nothing for an order that it does not have. */
    @Override
    public void retireAllBut(Set<String> keys) {
        List<Filing> closed = all().stream()
                .map(Booking.SHELF::read)
                .filter(booking -> !booking.closed() && !keys.contains(booking.number()))
                .flatMap(booking -> Stream.of(
                        Booking.SHELF.put(booking.withClosed(true)),
                        Audit.of(
                                Audit.STATION,
                                "order",
                                booking.number() + ": closed, since the hub has no such order")))
                .toList();
        if (!closed.isEmpty()) {
            cabinet.file(closed);
        }
    }

    private static Filing filing(Booking booking, Instant at) {
        return new Filing(Booking.SHELF.kind(), booking.number(), at, Json.tree(booking));
    }
}
