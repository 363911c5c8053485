package io.flashline.run;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;

/** The birth record of a card that has no place for one. It is in the run that passed the card. */
public final class HeldRecord {
    private HeldRecord() {}

    /** The signed sector, if this station has one. A later write voids it, as it does a record on a card. */
    public static Optional<byte[]> of(Bench bench) {
        return Optional.of(bench.disk()
                        .examine(
                                "the record that the station holds",
                                byte[].class,
                                () -> find(bench).orElse(new byte[0])))
                .filter(sector -> sector.length > 0);
    }

    private static Optional<byte[]> find(Bench bench) {
        List<Run> writes = bench.earlier().map(EarlierRuns::all).orElse(List.of());
        if (writes.stream().noneMatch(HeldRecord::isIn)) {
            return Optional.empty();
        }
        Run last = writes.get(writes.size() - 1);
        Stop.unless(
                isIn(last),
                Cause.NO_BIRTH_RECORD,
                "The birth record that the station holds is void: run " + last.id()
                        + " has written to the card since.");
        return Optional.of(requireNonNull(last.birthRecord()).sector());
    }

    private static boolean isIn(Run run) {
        return run.provisioned() && run.birthRecord() != null;
    }
}
