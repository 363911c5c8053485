package io.flashline.line;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Setup;
import io.flashline.core.setup.SlotPorts;
import io.flashline.core.store.Cabinet;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.linux.LinuxPort;
import io.flashline.linux.UsbTwin;
import io.flashline.refusal.Conflict;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a slot of the socket that a card is put into while an admin watches. It reads sysfs, and opens no disk. */
@Singleton
class Teaching {
    private static final Duration STEP_LASTS = Duration.ofMinutes(10);

    private final Setup setup;
    private final SlotPorts ports;
    private final Slots slots;
    private final Line line;
    private final Cabinet cabinet;
    private final InstantSource clock;
    private @Nullable Step step;

    /** {@code before} are the stays of the disks that were there as it began. */
    private record Step(String slot, String admin, Set<String> before, Instant ends) {}

    /** A card that came during the step. {@code stay} differs each time that one is put in. */
    record Arrived(String stay, LinuxPort.Survey where, Optional<UsbTwin> twin, Optional<String> objection) {}

    Teaching(Setup setup, Slots slots, Line line, Cabinet cabinet, InstantSource clock) {
        this.setup = setup;
        this.ports = new SlotPorts(setup);
        this.slots = slots;
        this.line = line;
        this.cabinet = cabinet;
        this.clock = clock;
    }

    /** Why no slot can be taught here. */
    Optional<String> obstacle() {
        return setup.mode() != Setup.Mode.STATION
                ? Optional.of("Only a real station has sockets to teach. Start one with \"flashline serve\".")
                : Optional.of("Teaching is switched off in station.yaml.")
                        .filter(off -> !setup.settings().teachSlots());
    }

    String nextName() {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(Integer::toString)
                .filter(name -> slots.find(name).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    /** A slot that was taught before gets a further name. */
    synchronized void begin(String given, String admin) {
        obstacle().ifPresent(why -> {
            throw new Conflict(why);
        });
        String slot = given.strip().toUpperCase(Locale.ROOT);
        BadInput.unless(slot.matches(SlotPorts.SLOT_NAME), "A slot's name is 1 to 4 digits or letters.");
        requireTaught(slot);
        Set<String> before = LinuxPort.survey().stream()
                .flatMap(found -> stay(found).stream())
                .collect(Collectors.toSet());
        step = new Step(slot, admin, before, clock.instant().plus(STEP_LASTS));
    }

    synchronized void end() {
        step = null;
    }

    /** The slot that this admin is teaching. */
    synchronized Optional<String> slot(String admin) {
        return step(admin).map(Step::slot);
    }

    synchronized List<Arrived> arrived(String admin) {
        List<Arrived> arrived = new ArrayList<>();
        step(admin)
                .ifPresent(now -> LinuxPort.survey()
                        .forEach(found -> stay(found)
                                .filter(stay -> !now.before.contains(stay))
                                .ifPresent(stay -> arrived.add(new Arrived(
                                        stay,
                                        found,
                                        UsbTwin.of(found.port())
                                                .filter(twin ->
                                                        owner(twin.name()).isEmpty()),
                                        objection(found, now.slot))))));
        return arrived;
    }

    /** Goes on to the next slot. A twin that the kernel only guesses is taken if the admin says so. */
    synchronized void confirm(String stay, boolean withGuessedTwin, String admin) {
        String slot = slot(admin).orElseThrow(() -> new Conflict("This step has ended. Begin again."));
        Arrived card = arrived(admin).stream()
                .filter(each -> each.stay.equals(stay))
                .findFirst()
                .orElseThrow(() -> new Conflict("That card was not put in during this step, or is gone again."));
        card.objection.ifPresent(why -> {
            throw new Conflict(why);
        });
        List<String> names = new ArrayList<>(ports.taught().getOrDefault(slot, List.of()));
        names.add(card.where.port().name());
        card.twin.filter(twin -> twin.certain() || withGuessedTwin).ifPresent(twin -> names.add(twin.name()));
        change(slot, names, admin, "taught as " + String.join(" and ", names));
        begin(nextName(), admin);
    }

    synchronized void forget(String slot, String admin) {
        requireTaught(slot);
        change(
                slot,
                List.of(),
                admin,
                "removed. It was " + slots.require(slot).port().name());
    }

    boolean isTaught(String slot) {
        return setup.mode() == Setup.Mode.STATION && !ports.configured().containsKey(slot);
    }

    private void requireTaught(String slot) {
        if (!isTaught(slot)) {
            throw new Conflict("Slot " + slot + " is in station.yaml, and is changed there.");
        }
    }

    private void change(String slot, List<String> names, String admin, String what) {
        Port port = names.isEmpty() ? null : SlotPorts.open(slot, names);
        line.betweenRuns(slot, () -> {
            slots.find(slot).ifPresent(Slots::requireNoMaster);
            try {
                ports.keep(slot, names);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            slots.replace(slot, port, List.copyOf(ports.all().keySet()));
        });
        cabinet.file(Audit.of(admin, "slot", slot + ": " + what));
    }

    private Optional<Step> step(String admin) {
        return Optional.ofNullable(step)
                .filter(now -> now.admin.equals(admin) && clock.instant().isBefore(now.ends));
    }

    private Optional<String> objection(LinuxPort.Survey found, String slot) {
        return owner(found.port().name())
                .map(other -> "This socket is slot " + other.name() + " already.")
                .or(() -> found.refusal().map(refusal -> "This disk " + refusal.reason() + "."))
                .or(() -> Optional.of("This socket has no lasting name, so it cannot be a slot.")
                        .filter(why -> !found.port().hasLastingName()))
                .or(() -> slots.find(slot)
                        .flatMap(known -> known.port().look())
                        .map(card -> "Slot " + slot + " has another card in it, so this is another socket."));
    }

    private Optional<Slot> owner(String port) {
        return slots.all().stream()
                .filter(slot -> SlotPorts.names(slot.port().name()).contains(port))
                .findFirst();
    }

    private static Optional<String> stay(LinuxPort.Survey found) {
        return found.port().look().map(card -> found.port().name() + "=" + card.sequence());
    }
}
