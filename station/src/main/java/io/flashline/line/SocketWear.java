package io.flashline.line;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.FixtureSettings;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Shelf;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;

/** Counts each socket's insertions, where the station has a fixture. They are filed now and then, to keep the journal small. */
@Singleton
class SocketWear {
    private static final Shelf<Count> SHELF = new Shelf<>("socket", Count.class, Count::port);

    /** Kept by port, since slots can be renumbered. */
    record Count(String port, long insertions) {}

    private final Setup setup;
    private final Slots slots;
    private final Cabinet cabinet;
    private final Notices notices;

    SocketWear(Setup setup, Slots slots, Cabinet cabinet, Notices notices) {
        this.setup = setup;
        this.slots = slots;
        this.cabinet = cabinet;
        this.notices = notices;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofMinutes(5), this::save);
        periodic.every(Duration.ofSeconds(2), this::warn);
    }

    synchronized long insertions(Slot slot) {
        return cabinet.find(SHELF, slot.port().name()).map(Count::insertions).orElse(0L)
                + slot.insertions().get();
    }

    synchronized void renew(Slot slot, String by) {
        cabinet.file(
                SHELF.put(new Count(slot.port().name(), 0)),
                Audit.of(
                        by,
                        "socket",
                        "slot " + slot.name() + " has a new one, after " + insertions(slot) + " insertions"));
        slot.insertions().set(0);
        warn();
    }

    synchronized void save() {
        for (Slot slot : slots.all()) {
            long fresh = slot.insertions().get();
            if (fresh > 0 && setup.settings().fixture() != null) {
                cabinet.file(SHELF.put(new Count(slot.port().name(), insertions(slot))));
                slot.insertions().addAndGet(-fresh);
            }
        }
    }

    private void warn() {
        FixtureSettings fixture = setup.settings().fixture();
        List<String> worn = slots.all().stream()
                .filter(slot -> fixture != null && insertions(slot) >= fixture.insertions())
                .map(Slot::name)
                .toList();
        if (worn.isEmpty()) {
            notices.clear(Notices.Topic.SOCKETS);
        } else {
            notices.post(Notices.Topic.SOCKETS, LinePhrase.SOCKETS_WORN.with(String.join(", ", worn)));
        }
    }
}
