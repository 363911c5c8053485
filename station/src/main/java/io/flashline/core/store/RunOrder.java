package io.flashline.core.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The order of a unit's runs from several stations. It follows from what each run knew of, and never from two clocks. */
public final class RunOrder {
    private RunOrder() {}

    /**
     * Oldest first. Where neither of two runs knew of the other, a pass comes first, so that the unit is not good. Runs of earlier
     * releases say nothing of what they knew, and keep their order by time.
     */
    public static List<RunRow> of(Collection<RunRow> runs) {
        Comparator<RunRow> lateness = Comparator.comparing((RunRow row) -> !row.decides())
                .thenComparing(row -> !row.provisioned())
                .thenComparingLong(row -> row.finishedAt)
                .thenComparingLong(row -> row.seq);
        Map<RunRow, List<RunRow>> earlier = new HashMap<>();
        Map<RunRow, Integer> later = new HashMap<>();
        for (RunRow run : runs) {
            List<RunRow> known = runs.stream().filter(run::follows).toList();
            earlier.put(run, known);
            known.forEach(each -> later.merge(each, 1, Integer::sum));
        }
        List<RunRow> left = new ArrayList<>(runs);
        Deque<RunRow> ordered = new ArrayDeque<>();
        while (!left.isEmpty()) {
            RunRow last = left.stream()
                    .max(Comparator.comparing((RunRow row) -> later.getOrDefault(row, 0) == 0)
                            .thenComparing(lateness))
                    .orElseThrow();
            left.remove(last);
            ordered.push(last);
            earlier.getOrDefault(last, List.of()).forEach(each -> later.merge(each, -1, Integer::sum));
        }
        return List.copyOf(ordered);
    }
}
