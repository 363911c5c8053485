package io.flashline.core.quality;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.RunSource;
import io.flashline.run.Run;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.nio.IntBuffer;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Every run, in memory. Going through a million is many times faster than one SQL query over them. */
@Singleton
public class Facts {
    private final Setup setup;
    private Map<String, LocalTime> shifts;
    private Calendar calendar;

    private final RunSource source;
    private final FactStore store;
    private final List<Fact> all = new ArrayList<>();
    private final Map<Object, Object> shared = new HashMap<>();
    private Calendar.Period shiftPeriod = new Calendar.Period(0, 0, "");
    private String shift = "";

    Facts(Setup setup, DataSource database, RunSource source) {
        this.setup = setup;
        shifts = setup.settings().shifts();
        calendar = new Calendar(setup.settings().zone(), shifts);
        this.source = source;
        this.store = new FactStore(database, setup.data().cache());
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofMinutes(10), Duration.ofSeconds(1), this::follow);
    }

    /** Each fact knows its shift, so all are read again when the shifts have changed. */
    synchronized Calendar calendar() {
        if (!shifts.equals(setup.settings().shifts())) {
            shifts = setup.settings().shifts();
            calendar = new Calendar(setup.settings().zone(), shifts);
            shiftPeriod = new Calendar.Period(0, 0, "");
            all.clear();
        }
        return calendar;
    }

    /** {@code reader} sees every stored run, by seq, and must not keep the list. */
    synchronized <T> T read(Function<List<Fact>, T> reader) {
        calendar();
        int before;
        do {
            before = all.size();
            add(store.after(before));
        } while (all.size() > before && all.size() % FactStore.PAGE == 0);
        return reader.apply(all);
    }

    /** So that the next start finds these runs in files, although nobody looked at a dashboard. */
    void follow() {
        try {
            read(List::size);
        } catch (RuntimeException e) {
            Log.debug("The next dashboard will load the runs, or say why it cannot.", e);
        }
    }

    private void add(FactPage page) {
        List<Fact.Ruling> rulings =
                page.heading().endings().stream().map(this::ruling).toList();
        Fact.@Nullable Place[] places = new Fact.Place[page.heading().places().size()];
        for (IntBuffer numbers = page.numbers(); numbers.hasRemaining(); ) {
            int unit = numbers.get();
            int lastDeciding = numbers.get();
            long at = (long) numbers.get() << Integer.SIZE | Integer.toUnsignedLong(numbers.get());
            if (!shiftPeriod.contains(at)) {
                shiftPeriod = calendar.periodAt(Calendar.Span.SHIFT, at);
                shift = calendar.shiftAt(at);
            }
            int where = numbers.get();
            Fact.Place place = places[where];
            if (place == null || !place.shift().equals(shift)) {
                place = place(page.heading().places().get(where));
                places[where] = place;
            }
            Fact.Ruling ruling = rulings.get(numbers.get());
            int[] stepMillis = new int[ruling.ending().steps().size()];
            numbers.get(stepMillis);
            int seq = all.size() + 1;
            all.add(new Fact(
                    seq, at, !source.keepsOrder(), unit == seq ? null : all.get(unit - 1), place, ruling, stepMillis));
            if (lastDeciding > 0) {
                all.get(seq - 1).decidedBy(all.get(lastDeciding - 1));
            }
        }
    }

    private Fact.Place place(FactPage.Where where) {
        return share(
                new Fact.Place(
                        shift,
                        text(where.part()),
                        text(where.order()),
                        text(where.lot()),
                        text(where.station()),
                        text(source.slotName(where.station(), where.slot())),
                        text(where.operator())),
                Fact.Place.class);
    }

    private Fact.Ruling ruling(FactPage.How how) {
        RunRow row = new RunRow();
        row.kind = how.kind();
        row.outcome = how.outcome();
        row.code = how.code();
        row.wrote = how.wrote();
        Fact.Ending ending = new Fact.Ending(
                row.kind == Run.Kind.PROVISION, row.outcome, text(row.code), row.wrongLabel(), how.steps());
        return new Fact.Ruling(share(ending, Fact.Ending.class), row.judges() && !row.wrongLabel(), row.decides());
    }

    private String text(@Nullable String value) {
        return share(requireNonNullElse(value, Fact.NONE), String.class);
    }

    private <T> T share(T value, Class<T> type) {
        return type.cast(shared.computeIfAbsent(value, first -> first));
    }
}
