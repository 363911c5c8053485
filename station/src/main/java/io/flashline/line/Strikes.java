package io.flashline.line;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Shelf;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Takes a slot out of service when it keeps failing good cards. A unit is a strike if its run blamed the slot, or if
 * it failed here and then passed in another. A bad lot fails everywhere, so it gives none. A pass clears them.
 */
@Singleton
class Strikes {
    private static final Shelf<Tally> SHELF = new Shelf<>("strikes", Tally.class, Tally::port);
    private static final Set<Cause> BLAME_THE_SLOT = Set.of(Cause.LINK_ERRORS, Cause.TIMEOUT, Cause.FROZEN);
    private static final int MOST_REMEMBERED = 100;

    private final Setup setup;
    private final Slots slots;
    private final Cabinet cabinet;
    private final Map<String, Tally> byPort = new HashMap<>();

    /** Kept by port, since slots can be renumbered. {@code failed} are the latest units that may yet pass elsewhere. */
    record Tally(String port, List<String> strikes, List<String> failed) {
        static Tally clean(String port) {
            return new Tally(port, List.of(), List.of());
        }

        Tally withStrike(String unit) {
            return new Tally(port, plus(strikes, unit), failed);
        }

        Tally withFailure(String unit) {
            return new Tally(
                    port,
                    strikes,
                    plus(failed, unit).stream()
                            .skip(failed.size() < MOST_REMEMBERED || failed.contains(unit) ? 0 : 1)
                            .toList());
        }

        private static List<String> plus(List<String> units, String unit) {
            Set<String> all = new LinkedHashSet<>(units);
            all.add(unit);
            return List.copyOf(all);
        }
    }

    Strikes(Setup setup, Slots slots, Cabinet cabinet) {
        this.setup = setup;
        this.slots = slots;
        this.cabinet = cabinet;
    }

    synchronized void note(Slot slot, Run run) {
        String unit = run.serial().isEmpty() ? run.id().toString() : run.serial();
        if (run.provisioned()) {
            keep(slot, Tally.clean(slot.port().name()));
            slots.all().stream()
                    .filter(other -> tally(other).failed.contains(unit))
                    .forEach(other -> keep(other, tally(other).withStrike(unit)));
        } else if (BLAME_THE_SLOT.stream().anyMatch(cause -> cause.is(run.code()))) {
            keep(slot, tally(slot).withStrike(unit));
        } else if (run.outcome() == Outcome.FAIL && !Cause.isOtherPart(run.code())) {
            keep(slot, tally(slot).withFailure(unit));
        }
    }

    private Tally tally(Slot slot) {
        return byPort.computeIfAbsent(
                slot.port().name(), port -> cabinet.find(SHELF, port).orElse(Tally.clean(port)));
    }

    /** Only a change is filed, so a line that passes its cards writes nothing more to the journal. */
    private void keep(Slot slot, Tally tally) {
        int limit = setup.settings().rules().slotStrikes();
        // Another reason would end the guard on a master.
        if (tally.strikes.size() >= limit && !Slots.isForMasters(slot)) {
            slots.takeOut(slot, LinePhrase.STRUCK_OUT.with(limit), Audit.STATION);
            keep(slot, Tally.clean(tally.port));
        } else if (!tally.equals(tally(slot))) {
            cabinet.file(SHELF.put(tally));
            byPort.put(tally.port, tally);
        }
    }
}
