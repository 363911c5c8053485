package io.flashline.line;

import io.flashline.access.Audit;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.flashline.setup.Setup;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Takes a slot out of service when it keeps failing good cards. A unit is a strike if its run blamed the slot, or if
 * it failed here and then passed in another. A bad lot fails everywhere, so it gives none. A pass clears them.
 */
@Singleton
class Strikes {
    private static final Set<Cause> BLAME_THE_SLOT = Set.of(Cause.LINK_ERRORS, Cause.TIMEOUT, Cause.FROZEN);
    private static final int MOST_REMEMBERED = 100;

    private final int limit;
    private final Slots slots;
    private final Map<Slot, Map<String, Boolean>> provenBySerial = new HashMap<>();

    Strikes(Setup setup, Slots slots) {
        this.limit = setup.settings().rules().slotStrikes();
        this.slots = slots;
    }

    synchronized void note(Slot slot, Run run) {
        Map<String, Boolean> here = provenBySerial.computeIfAbsent(slot, unused -> new HashMap<>());
        String unit = run.serial().isEmpty() ? run.id().toString() : run.serial();

        if (run.provisioned()) {
            here.clear();
            provenBySerial.values().forEach(elsewhere -> elsewhere.replace(unit, true));
        } else if (BLAME_THE_SLOT.stream().anyMatch(cause -> cause.is(run.code()))) {
            here.put(unit, true);
        } else if (run.outcome() == Outcome.FAIL && !Cause.WRONG_PART.is(run.code()) && here.size() < MOST_REMEMBERED) {
            here.putIfAbsent(unit, false);
        }
        provenBySerial.forEach((suspect, units) -> {
            if (Collections.frequency(units.values(), true) >= limit) {
                units.clear();
                slots.takeOut(suspect, "It failed " + limit + " good cards in a row.", Audit.STATION);
            }
        });
    }
}
