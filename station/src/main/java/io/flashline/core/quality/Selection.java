package io.flashline.core.quality;

import io.flashline.core.web.Query;
import io.flashline.files.BadInput;
import io.flashline.files.Names;
import io.flashline.run.Outcome;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The runs that an address asks for. Dashboards and lists read it alike, so a figure and its list agree. */
record Selection(long from, long to, List<Wanted> wanted, Show show) implements Predicate<Fact> {
    record Wanted(Dimension dimension, String value) {}

    enum Show {
        ALL("Every run."),
        PROVISIONING("Provisioning runs."),
        NOT_PASSED(
                "Provisioning runs that failed or ended in a station error, without wrong labels and changed parts."),
        OTHER_PART("Provisioning runs that found a wrong label or a changed part."),
        UNITS("Units, each by its first judged run."),
        FIRST_FAILED("Units that failed their first judged run."),
        STILL_FAILED("Units that are not good now, each by its first judged run.");

        final String meaning;

        Show(String meaning) {
            this.meaning = meaning;
        }

        boolean includes(Fact fact) {
            return switch (this) {
                case ALL -> true;
                case PROVISIONING -> fact.ending.provisioning();
                case NOT_PASSED ->
                    fact.ending.provisioning()
                            && !fact.ending.wrongLabel()
                            && (fact.ending.outcome() == Outcome.FAIL || fact.ending.outcome() == Outcome.ERROR);
                case OTHER_PART -> fact.ending.wrongLabel();
                case UNITS -> fact.isFirst();
                case FIRST_FAILED -> fact.isFirst() && !fact.passed();
                case STILL_FAILED -> fact.isFirst() && !fact.unitIsGood();
            };
        }
    }

    /** The provisioning runs of all time that have this value. */
    static Selection of(Dimension dimension, String value) {
        return new Selection(Long.MIN_VALUE, Long.MAX_VALUE, List.of(new Wanted(dimension, value)), Show.PROVISIONING);
    }

    static Selection of(Query query, Calendar calendar, Show fallback) {
        List<Wanted> wanted = Stream.of(Dimension.values())
                .flatMap(dimension -> query.get(Names.of(dimension)).stream()
                        .map(value -> new Wanted(
                                dimension,
                                dimension == Dimension.PART && !value.equals(Fact.NONE)
                                        ? value.toUpperCase(Locale.ROOT)
                                        : value)))
                .toList();
        long from = time(query, "from", calendar, 0).orElse(Long.MIN_VALUE);
        long to = time(query, "to", calendar, 1).orElse(Long.MAX_VALUE);
        BadInput.unless(from < to, "to", "is before from.");
        return new Selection(from, to, wanted, query.choice("show", fallback));
    }

    @Override
    public boolean test(Fact fact) {
        if (fact.at < from || fact.at >= to) {
            return false;
        }
        for (int i = 0; i < wanted.size(); i++) {
            if (!wanted.get(i).value.equals(wanted.get(i).dimension.of(fact))) {
                return false;
            }
        }
        return show.includes(fact);
    }

    /** A date is that whole day of the plant. An instant as "to" is left out. */
    private static Optional<Long> time(Query query, String name, Calendar calendar, int daysOn) {
        return query.get(name).map(text -> {
            try {
                return text.contains("T")
                        ? Instant.parse(text).toEpochMilli()
                        : calendar.start(LocalDate.parse(text).plusDays(daysOn));
            } catch (DateTimeException | ArithmeticException e) {
                throw new BadInput(name, "must be a date like 2026-12-31, or a time like 2026-12-31T06:00:00Z.");
            }
        });
    }
}
