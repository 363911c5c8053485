package io.flashline.units;

import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.flashline.web.Problems;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A unit's runs, oldest first. There is at least one. */
public record History(List<RunRow> runs) {
    public static History of(Runs stored, String serial) {
        return Optional.of(serial)
                .filter(text -> text.indexOf(0) < 0)
                .map(stored::of)
                .filter(found -> !found.isEmpty())
                .map(History::new)
                .orElseThrow(Problems.missing("unit " + serial));
    }

    /** The latest run that judged it. */
    public Optional<RunRow> verdict() {
        return last(RunRow::judges);
    }

    RunRow latest() {
        return runs.get(runs.size() - 1);
    }

    Optional<RunRow> lastPass() {
        return last(RunRow::provisioned);
    }

    private Optional<RunRow> last(Predicate<RunRow> test) {
        return runs.stream().filter(test).reduce((earlier, later) -> later);
    }
}
