package io.flashline.core.units;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Shelf;
import io.flashline.core.web.Pages;
import io.flashline.run.Outcome;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Notices one serial on two cards. */
@Singleton
public class Twins {
    private static final Shelf<Twin> SHELF = new Shelf<>("twin", Twin.class, Twin::serial);

    /** Stations' clocks may differ by this much. */
    private static final long CLOCK_SKEW_MILLIS = 2000;

    private final Cabinet cabinet;

    public record Twin(String serial, String evidence) {}

    Twins(Cabinet cabinet) {
        this.cabinet = cabinet;
    }

    public List<Twin> latest() {
        return cabinet.latest(SHELF, 0, Pages.ROWS);
    }

    Optional<String> evidence(String serial) {
        return cabinet.find(SHELF, serial).map(Twin::evidence);
    }

    void look(@Observes Indexed indexed) {
        List<RunRow> history = indexed.history().runs();
        int at = history.indexOf(indexed.row());
        IntStream.range(0, history.size())
                .filter(other -> other != at)
                .mapToObj(other -> differ(history.get(Math.min(at, other)), history.get(Math.max(at, other))))
                .flatMap(Optional::stream)
                .findFirst()
                .ifPresent(evidence -> cabinet.derive(SHELF.put(new Twin(indexed.row().serial, evidence))));
    }

    private static Optional<String> differ(RunRow first, RunRow second) {
        // Where their order is not known, the clocks are good enough for a suspicion.
        boolean swapped =
                !first.station.equals(second.station) && !second.follows(first) && second.finishedAt < first.finishedAt;
        RunRow earlier = swapped ? second : first;
        RunRow later = swapped ? first : second;
        if (earlier.card != null && later.card != null && !earlier.card.equals(later.card)) {
            return Optional.of("It was seen as " + earlier.card + " and as " + later.card + ".");
        }
        if (earlier.powerOns != null && later.powerOns != null && later.powerOns < earlier.powerOns) {
            return Optional.of("Its count of power-ons fell from " + earlier.powerOns + " to " + later.powerOns + ".");
        }
        boolean together = Math.max(earlier.startedAt, later.startedAt) + CLOCK_SKEW_MILLIS
                        < Math.min(earlier.finishedAt, later.finishedAt)
                && earlier.outcome != Outcome.ABORTED
                && !later.knew(earlier);
        return Optional.of("It ran in " + earlier.station + "/" + earlier.slot + " and " + later.station + "/"
                        + later.slot + " at the same time.")
                .filter(text -> together);
    }
}
