package io.flashline.core.orders;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The good units of each order in the whole plant: where a hub reads them, and a managed station keeps them. */
@Singleton
public class PlantCounts {
    /** {@code own} is what the station had counted itself by then. */
    private record Told(int plant, int own) {}

    private final Map<String, Told> told = new ConcurrentHashMap<>();

    /** At a hub: the counts that runs after this one have changed. */
    @Transactional
    public Map<String, Integer> changedAfter(long seq) {
        return OrderCount.<OrderCount>list("changedSeq > ?1", seq).stream()
                .collect(Collectors.toMap(count -> count.id, count -> count.passed));
    }

    /** At a station. */
    @Transactional
    public void note(Map<String, Integer> counts) {
        counts.forEach((order, passed) -> told.put(order, new Told(passed, OrderCount.of(order))));
    }

    /** While the hub is away, the station's own passes keep the count moving. */
    int passed(String order) {
        int own = OrderCount.of(order);
        Told last = told.get(order);
        return last == null ? own : last.plant + Math.max(0, own - last.own);
    }
}
