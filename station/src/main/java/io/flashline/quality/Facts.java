package io.flashline.quality;

import static java.util.Objects.requireNonNullElse;

import io.flashline.run.Run;
import io.flashline.setup.Setup;
import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.quarkus.logging.Log;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every run, in memory. Going through a million is many times faster than one SQL query over them. */
@Singleton
public class Facts {
    private static final int PAGE = 5000;

    final Calendar calendar;

    private final boolean isHub;
    private final Runs runs;
    private final List<Fact> all = new ArrayList<>();
    private final Map<Object, Object> shared = new HashMap<>();
    private Calendar.Period shiftPeriod = new Calendar.Period(0, 0, "");
    private String shift = "";

    Facts(Setup setup, Runs runs) {
        this.calendar = new Calendar(setup.settings().zone(), setup.settings().shifts());
        this.isHub = setup.isHub();
        this.runs = runs;
    }

    /** So that the line need not wait for it. */
    public void loadInBackground() {
        Thread loader = new Thread(
                () -> {
                    try {
                        read(List::size);
                    } catch (RuntimeException e) {
                        Log.debug("The first dashboard will load the runs, or say why it cannot.", e);
                    }
                },
                "facts");
        loader.setDaemon(true);
        loader.start();
    }

    /** {@code reader} sees every stored run, by seq, and must not keep the list. */
    synchronized <T> T read(Function<List<Fact>, T> reader) {
        for (List<RunRow> rows = runs.after(all.size(), PAGE); !rows.isEmpty(); rows = runs.after(all.size(), PAGE)) {
            rows.forEach(this::add);
        }
        return reader.apply(all);
    }

    private void add(RunRow row) {
        if (!shiftPeriod.contains(row.finishedAt)) {
            shiftPeriod = calendar.periodAt(Calendar.Span.SHIFT, row.finishedAt);
            shift = calendar.shiftAt(row.finishedAt);
        }
        Map<String, Long> steps = row.millisByStep();
        Fact.Place place = new Fact.Place(
                shift,
                text(row.part),
                text(row.workOrder),
                text(row.lot),
                text(row.station),
                text(isHub ? row.station + "/" + row.slot : row.slot),
                text(row.operator));
        Fact.Ending ending = new Fact.Ending(
                row.kind == Run.Kind.PROVISION,
                row.outcome,
                text(row.code),
                row.wrongLabel(),
                List.copyOf(steps.keySet()));
        all.add(new Fact(
                row,
                isHub,
                row.unit == row.seq ? null : all.get((int) row.unit - 1),
                share(place, Fact.Place.class),
                share(ending, Fact.Ending.class),
                steps.values().stream().mapToInt(Long::intValue).toArray()));
    }

    private String text(@Nullable String value) {
        return share(requireNonNullElse(value, Fact.NONE), String.class);
    }

    private <T> T share(T value, Class<T> type) {
        return type.cast(shared.computeIfAbsent(value, first -> first));
    }
}
