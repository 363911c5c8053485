package io.flashline.line.hublink;

import io.flashline.birth.StationKeys;
import io.flashline.core.mes.Outbox;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.orders.Orders;
import io.flashline.core.orders.WorkOrder;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.web.StationRole;
import io.flashline.files.Names;
import io.flashline.line.Desk;
import io.flashline.line.Slot;
import io.flashline.line.Slots;
import io.flashline.line.store.Backup;
import io.flashline.plant.Poll;
import io.flashline.run.Run;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a station says of itself to its hub. */
@Singleton
record Reporter(
        Setup setup,
        Slots slots,
        Desk desk,
        Shares shares,
        ShareExchange exchange,
        Outbox outbox,
        Notices notices,
        Clock clock,
        HeadExchange heads,
        OrderStops stops,
        StationRole role) {

    Poll.Report report() {
        Optional<WorkOrder> selected = desk.order().map(Orders.Status::order);
        selected.ifPresent(shares::prepare);
        Map<String, Integer> states = new TreeMap<>();
        slots.all().forEach(slot -> states.merge(Names.of(slot.phase()), 1, Integer::sum));
        List<String> running = slots.all().stream()
                .filter(slot -> slot.phase() == SlotPhase.RUNNING)
                .map(Slot::name)
                .toList();
        // After the slots, so that a run that ends in between is in one of the two.
        long backlog = outbox.backlogForHub();
        Instant backupAt = new Backup(setup.backupFolder()).madeAt();
        return new Poll.Report(
                setup.station(),
                new StationKeys(setup.data()).publicKey(),
                Run.Software.THIS.version(),
                role.isSimulated(true),
                clock.instant(),
                states,
                running,
                slots.ordersUnderWay()
                        .findFirst()
                        .or(() -> selected.map(WorkOrder::order))
                        .orElse(null),
                backlog,
                backupAt.equals(Instant.EPOCH) ? null : backupAt,
                exchange.ledger(),
                notices.all().stream()
                        .filter(text -> !notices.on(Notices.Topic.HUB).equals(Optional.of(text)))
                        .toList(),
                heads.head(),
                heads.checked(),
                stops.own());
    }
}
