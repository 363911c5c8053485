package io.flashline.sync;

import io.flashline.birth.StationKeys;
import io.flashline.files.Names;
import io.flashline.line.Desk;
import io.flashline.line.Line;
import io.flashline.line.Slot;
import io.flashline.line.Slots;
import io.flashline.managed.ShareExchange;
import io.flashline.managed.Shares;
import io.flashline.mes.Outbox;
import io.flashline.orders.Orders;
import io.flashline.orders.WorkOrder;
import io.flashline.run.Run;
import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.flashline.store.Backup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a station says of itself to its hub. */
@Singleton
class Reporter {
    private final Setup setup;
    private final Slots slots;
    private final Desk desk;
    private final Shares shares;
    private final ShareExchange exchange;
    private final Outbox outbox;
    private final Notices notices;
    private final Line line;
    private final Clock clock;

    Reporter(
            Setup setup,
            Slots slots,
            Desk desk,
            Shares shares,
            ShareExchange exchange,
            Outbox outbox,
            Notices notices,
            Line line,
            Clock clock) {
        this.setup = setup;
        this.slots = slots;
        this.desk = desk;
        this.shares = shares;
        this.exchange = exchange;
        this.outbox = outbox;
        this.notices = notices;
        this.line = line;
        this.clock = clock;
    }

    Poll.Report report() {
        Optional<WorkOrder> selected = desk.order().map(Orders.Status::order);
        selected.ifPresent(shares::prepare);
        Map<String, Integer> states = new TreeMap<>();
        slots.all().forEach(slot -> states.merge(Names.of(slot.phase()), 1, Integer::sum));
        List<String> running = slots.all().stream()
                .filter(slot -> slot.phase() == Slot.Phase.RUNNING)
                .map(Slot::name)
                .toList();
        // After the slots, so that a run that ends in between is in one of the two.
        long backlog = outbox.backlogForHub();
        Instant backupAt = new Backup(setup.backupFolder()).madeAt();
        return new Poll.Report(
                setup.station(),
                new StationKeys(setup.data()).publicKey(),
                Run.Software.THIS.version(),
                setup.isDemo(),
                clock.instant(),
                states,
                running,
                line.runningOrder().or(() -> selected.map(WorkOrder::order)).orElse(null),
                backlog,
                backupAt.equals(Instant.EPOCH) ? null : backupAt,
                exchange.ledger(),
                notices.all().stream()
                        .filter(text -> !notices.on(Notices.Topic.HUB).equals(Optional.of(text)))
                        .toList());
    }
}
