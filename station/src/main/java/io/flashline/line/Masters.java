package io.flashline.line;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.message.Message;
import io.flashline.recipe.Library;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Reads master cards into the library. A slot is set aside before the master goes in, since an order that starts on
 * insertion would erase it at once. That is a kind of being out of service, so nothing starts there, after a restart
 * either, and {@link Slots} keeps it so until the card is out.
 */
@Singleton
class Masters {
    private final Slots slots;
    private final Line line;
    private final Library library;
    private final Cabinet cabinet;
    private final Map<Slot, MasterRead> reads = new ConcurrentHashMap<>();

    Masters(Slots slots, Line line, Setup setup, Cabinet cabinet) {
        this.slots = slots;
        this.line = line;
        this.library = new Library(setup.data());
        this.cabinet = cabinet;
    }

    void setAside(Slot slot, String by) {
        line.betweenRuns(slot.name(), () -> {
            if (slot.outOfService().isEmpty()) {
                slots.takeOut(slot, Slots.FOR_MASTERS, by);
            }
        });
        requireSetAside(slot);
    }

    synchronized void giveBack(Slot slot, String by) {
        requireSetAside(slot);
        slots.takeOut(slot, null, by);
        reads.remove(slot);
    }

    synchronized void read(Slot slot, String name, String by) {
        slots.poll();
        requireSetAside(slot);
        if (isReading(slot)) {
            throw new Conflict("Slot " + slot.name() + " is being read.");
        }
        reads.put(
                slot,
                MasterRead.begin(
                        slot,
                        library,
                        name,
                        item -> cabinet.file(Audit.of(
                                by,
                                "file added",
                                item.name() + ", " + item.bytes() + " bytes, SHA-256 " + item.sha256()
                                        + ", read from slot " + slot.name()
                                        + slot.card()
                                                .map(card -> ", card " + card.serial())
                                                .orElse("")))));
    }

    void cancel(Slot slot, String by) {
        latest(slot).ifPresent(read -> read.dial().cancel(Cause.CANCELLED, "Cancelled by " + by + "."));
    }

    /** The reading that is under way, or else the last one, until another card is put in. */
    Optional<MasterRead> latest(Slot slot) {
        return Optional.ofNullable(reads.get(slot)).filter(read -> !read.isOutdated());
    }

    boolean isReading(Slot slot) {
        return latest(slot).filter(read -> read.end().isEmpty()).isPresent();
    }

    private static void requireSetAside(Slot slot) {
        if (!Slots.isForMasters(slot)) {
            throw new Conflict(slot.whyOut()
                    .map(LinePhrase.SLOT_OUT.with(slot.name())::then)
                    .orElse(Message.plain("Slot " + slot.name() + " has not been set aside for a master.")));
        }
    }
}
