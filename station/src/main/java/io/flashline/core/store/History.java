package io.flashline.core.store;

import io.flashline.run.Run;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;

/** A unit's runs, oldest first. */
public record History(List<RunRow> runs) {
    /** Of runs that are stored elsewhere. Their rows have no seq. */
    public static History of(List<Run> runs) {
        return new History(runs.stream().map(run -> RunRow.of(run, 0, 0)).toList());
    }

    /** The run that says what the unit is now. There is none if the card was written to after its last verdict. */
    public Optional<RunRow> verdict() {
        return currentPass().or(() -> last(row -> row.judges() || row.wrote).filter(RunRow::judges));
    }

    /** There if the unit is good. Its label, its certificate and its order's count stand on this. */
    public Optional<RunRow> currentPass() {
        return last(RunRow::decides).filter(RunRow::provisioned);
    }

    public boolean isCurrentPass(UUID run) {
        return currentPass().filter(row -> row.id.equals(run)).isPresent();
    }

    public Optional<RunRow> last(Predicate<RunRow> test) {
        return runs.stream().filter(test).reduce((earlier, later) -> later);
    }

    public Optional<RunRow> latest() {
        return last(row -> true);
    }

    public History only(Predicate<RunRow> test) {
        return new History(runs.stream().filter(test).toList());
    }
}
