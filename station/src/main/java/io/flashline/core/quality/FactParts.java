package io.flashline.core.quality;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.store.RunRow;
import io.flashline.core.store.RunSource;
import io.flashline.run.Run;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes what many facts have in common, once each. */
final class FactParts {
    final Calendar calendar;

    private final RunSource source;
    private final Map<Object, Object> shared = new HashMap<>();
    private final Map<FactPage.How, Fact.Ruling> rulings = new HashMap<>();
    private Calendar.Period shiftPeriod = new Calendar.Period(0, 0, "");
    private String shift = "";

    FactParts(Calendar calendar, RunSource source) {
        this.calendar = calendar;
        this.source = source;
    }

    String shiftAt(long time) {
        if (!shiftPeriod.contains(time)) {
            shiftPeriod = calendar.periodAt(Calendar.Span.SHIFT, time);
            shift = calendar.shiftAt(time);
        }
        return shift;
    }

    Fact.Place place(FactPage.Where where, long time) {
        return new Fact.Place(
                shiftAt(time),
                text(where.part()),
                text(where.order()),
                text(where.lot()),
                text(where.station()),
                text(source.slotName(where.station(), where.slot())),
                text(where.operator()));
    }

    Fact.Ruling ruling(FactPage.How how) {
        return rulings.computeIfAbsent(how, first -> {
            RunRow row = new RunRow();
            row.kind = how.kind();
            row.outcome = how.outcome();
            row.code = how.code();
            row.wrote = how.wrote();
            Fact.Ending ending = new Fact.Ending(
                    row.kind == Run.Kind.PROVISION, row.outcome, text(row.code), row.wrongLabel(), how.steps());
            return new Fact.Ruling(share(ending, Fact.Ending.class), row.judges() && !row.wrongLabel(), row.decides());
        });
    }

    <T> T share(T value, Class<T> type) {
        return type.cast(shared.computeIfAbsent(value, first -> first));
    }

    private String text(@Nullable String value) {
        return share(requireNonNullElse(value, Fact.NONE), String.class);
    }
}
