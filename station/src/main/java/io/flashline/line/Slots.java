package io.flashline.line;

import io.flashline.card.Card;
import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.language.Phrases;
import io.flashline.core.setup.Launch;
import io.flashline.core.setup.Settings;
import io.flashline.core.setup.Sites;
import io.flashline.core.slots.SlotPhase;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Shelf;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.drivers.Drivers;
import io.flashline.message.Message;
import io.flashline.message.Phrase;
import io.flashline.refusal.Conflict;
import io.flashline.refusal.NotFound;
import io.flashline.run.Cause;
import io.flashline.run.Serials;
import io.flashline.run.Stop;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The station's slots, and what happens in them between runs. */
@Singleton
public class Slots {
    /** The reason for being out of service that sets a slot aside for {@link Masters}. */
    static final Phrase FOR_MASTERS = LinePhrase.FOR_MASTERS;

    private static final Shelf<Service> SERVICE = new Shelf<>("slot", Service.class, Service::slot);
    private static final Duration UDEV_SETTLES = Duration.ofSeconds(5);

    /** Root must first notice a slot that was just taught, and make its udev rule. */
    private static final Duration GRANT_ARRIVES = Duration.ofSeconds(30);

    private volatile List<Slot> all;
    private volatile long patientUntil = System.nanoTime();
    private final Settings settings;
    private final Cabinet cabinet;
    private final Runs runs;

    private record Service(
            String slot,
            @Nullable String outBecause,
            @Nullable List<Message.Sentence> sentences) {
        @Nullable
        Message reason() {
            return sentences != null ? Message.of(sentences) : outBecause == null ? null : Phrases.stored(outBecause);
        }
    }

    private final Sites sites;

    Slots(Launch launch, Cabinet cabinet, Runs runs, Sites sites) {
        this.sites = sites;
        this.all = launch.ports().entrySet().stream()
                .map(port -> new Slot(port.getKey(), port.getValue(), sites::context))
                .toList();
        this.settings = launch.setup().settings();
        this.cabinet = cabinet;
        this.runs = runs;
    }

    public List<Slot> all() {
        return all;
    }

    /** Reads which of them are out of service. */
    public void load() {
        all.forEach(this::load);
    }

    /** Gives a slot another port, or with null removes it. No run may be under way in it, or begin meanwhile. */
    void replace(String name, @Nullable Port port, List<String> order) {
        // Whoever still holds the old one can start nothing in it.
        find(name).ifPresent(old -> old.outOfService(LinePhrase.SLOT_CHANGED));
        List<Slot> next = new ArrayList<>(all);
        next.removeIf(slot -> slot.name().equals(name));
        if (port != null) {
            Slot slot = new Slot(name, port, sites::context);
            load(slot);
            next.add(slot);
            patientUntil = System.nanoTime() + GRANT_ARRIVES.toNanos();
        }
        next.sort(Comparator.comparing(slot -> order.indexOf(slot.name())));
        all = List.copyOf(next);
    }

    private void load(Slot slot) {
        slot.outOfService(
                cabinet.find(SERVICE, slot.name()).map(Service::reason).orElse(null));
    }

    void cancel(Slot slot, String by) {
        if (!slot.cancel(Cause.CANCELLED, "The run was cancelled by " + by + ".")) {
            throw new Conflict(LinePhrase.NOTHING_RUNNING.with(slot.name()));
        }
        cabinet.file(Audit.of(by, "cancel", "slot " + slot.name()));
    }

    /** The order of each run under way that has one. */
    public Stream<String> ordersUnderWay() {
        return all.stream()
                .flatMap(slot -> slot.state() instanceof Slot.Running running
                        ? Stream.ofNullable(running.job().ticket().order())
                        : Stream.empty());
    }

    Optional<Slot> find(String name) {
        return all.stream().filter(slot -> slot.name().equals(name)).findFirst();
    }

    Slot require(String name) {
        return find(name).orElseThrow(() -> new NotFound(LinePhrase.NO_SUCH_SLOT.with(name)));
    }

    /** Returns whether a card came or went. */
    boolean poll() {
        boolean changed = false;
        for (Slot slot : all) {
            changed |= slot.poll(insertion -> greet(slot, insertion), insertion -> identify(slot, insertion));
        }
        return changed;
    }

    static boolean isForMasters(Slot slot) {
        return slot.whyOut()
                .filter(why -> FOR_MASTERS.key().equals(why.sentences().get(0).key()))
                .isPresent();
    }

    /** Comes before anything that could end a slot's being set aside. */
    static void requireNoMaster(Slot slot) {
        if (isForMasters(slot) && slot.port().look().isPresent()) {
            throw new Conflict("Take the master out of slot " + slot.name() + " first, or the line could erase it.");
        }
    }

    /** A reason of null puts the slot back in service. */
    void takeOut(Slot slot, @Nullable Message reason, String by) {
        requireNoMaster(slot);
        cabinet.file(
                SERVICE.put(
                        reason == null
                                ? new Service(slot.name(), null, null)
                                : new Service(slot.name(), reason.english(), reason.sentences())),
                Audit.of(
                        by,
                        "slot",
                        slot.name()
                                + (reason == null ? ": back in service" : ": out of service. " + reason.english())));
        slot.outOfService(reason);
    }

    /** For a moment after a card appears, udev has it locked and has not yet given it to the service. */
    private void greet(Slot slot, Port.Insertion insertion) {
        Duration patience = System.nanoTime() - patientUntil < 0 ? GRANT_ARRIVES : UDEV_SETTLES;
        if (!Pause.until(patience, () -> identify(slot, insertion).isEmpty())) {
            identify(slot, insertion).ifPresent(slot::fault);
        }
    }

    /** Reads a new card's name, and opens it if its last run here left it locked. Returns why it was refused. */
    private Optional<Slot.Faulty> identify(Slot slot, Port.Insertion insertion) {
        boolean master = isForMasters(slot);
        try (Disk disk = slot.port().open(insertion, master ? Port.Access.COPY : Port.Access.OWN)) {
            Optional<Card> found = Optional.empty();
            try {
                found = Drivers.find(disk, sites.context());
            } finally {
                slot.port().watch(insertion, disk.attachment().bus(), found.map(Card::identity));
            }
            found.ifPresent(card -> {
                slot.identified(card.identity().model(), card.identity().serial());
                if (!master) {
                    unlock(slot, card);
                }
            });
            return Optional.empty();
        } catch (RuntimeException e) {
            // Anything else is for a run to find, and to record.
            return Optional.of(Stop.of(e))
                    .filter(stop -> stop.why() == Cause.REFUSED)
                    .map(stop -> new Slot.Faulty(
                            insertion,
                            stop.getMessage(),
                            e instanceof DiskException disk && disk.refusal() == DiskException.Refusal.NOT_PERMITTED));
        }
    }

    private void unlock(Slot slot, Card card) {
        String serial = card.identity().serial();
        card.lock().filter(lock -> lock.isSet() && wasCutShort(serial)).ifPresent(lock -> {
            lock.remove(settings.password());
            cabinet.file(Audit.of(Audit.STATION, "card unlocked", serial + " in slot " + slot.name()));
        });
    }

    private boolean wasCutShort(String serial) {
        return runs.of(serial).latest().filter(last -> !last.outcome.judges()).isPresent();
    }

    /** The one slot whose card has this serial. */
    Optional<Slot> holder(@Nullable String serial) {
        return only(slot -> slot.card()
                .filter(card -> card.serial().equals(serial) && Serials.isUsable(card.serial()))
                .isPresent());
    }

    Optional<Slot> onlyReady() {
        return only(slot -> slot.phase() == SlotPhase.READY);
    }

    private Optional<Slot> only(Predicate<Slot> test) {
        List<Slot> found = all.stream().filter(test).toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
