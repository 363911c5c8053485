package io.flashline.core.quality;

import io.flashline.run.Outcome;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** All that the dashboard shows, from one pass over the runs. */
final class Report {
    final Tally total = new Tally();
    final Map<String, Tally> groups = new HashMap<>();
    final NavigableMap<Calendar.Period, Tally> periods = new TreeMap<>(Comparator.comparingLong(Calendar.Period::from));
    final Map<String, Map<String, Square>> squaresByLotAndSlot = new HashMap<>();

    // Equal endings are one object, and hashing them would take most of the time.
    private final IdentityHashMap<Fact.Ending, Sums> endings = new IdentityHashMap<>();
    private final Dimension by;
    private final Calendar calendar;
    private final Calendar.Span span;
    private Calendar.Period period = new Calendar.Period(0, 0, "");
    private Tally ofPeriod = total;

    /** One slot with one lot. Aborts and wrong labels are left out: they say nothing about either. */
    static final class Square {
        int runs;
        int bad;
        long latest;
    }

    record Failure(String code, Outcome outcome, long runs) {}

    record StepTime(String step, long meanMillis) {}

    private static final class Sums {
        long runs;
        final long[] millis;

        Sums(int steps) {
            millis = new long[steps];
        }
    }

    Report(Dimension by, Calendar calendar, Calendar.Span span) {
        this.by = by;
        this.calendar = calendar;
        this.span = span;
    }

    void add(Fact fact) {
        if (!period.contains(fact.at)) {
            period = known(fact.at).orElseGet(() -> calendar.periodAt(span, fact.at));
            ofPeriod = periods.computeIfAbsent(period, unused -> new Tally());
        }
        ofPeriod.add(fact);
        total.add(fact);
        groups.computeIfAbsent(by.of(fact), unused -> new Tally()).add(fact);
        addSquare(fact);
        addEnding(fact);
    }

    /** The most frequent first. */
    List<Failure> failures() {
        Map<String, Failure> byCode = new TreeMap<>();
        endings.forEach((ending, sums) -> byCode.merge(
                ending.code(),
                new Failure(ending.code(), ending.outcome(), sums.runs),
                (a, b) -> new Failure(a.code, a.outcome, a.runs + b.runs)));
        return byCode.values().stream()
                .filter(failure -> failure.outcome != Outcome.PASS)
                .sorted(Comparator.comparingLong(Failure::runs).reversed())
                .toList();
    }

    /** Of passed runs, since a failed one stops part-way. The steps of the most frequent recipe come first. */
    List<StepTime> stepTimes() {
        Map<String, Sums> byStep = new LinkedHashMap<>();
        endings.entrySet().stream()
                .filter(each -> each.getKey().outcome() == Outcome.PASS)
                .sorted(Comparator.comparingLong(each -> -each.getValue().runs))
                .forEach(each -> {
                    for (int i = 0; i < each.getValue().millis.length; i++) {
                        Sums step = byStep.computeIfAbsent(each.getKey().steps().get(i), unused -> new Sums(1));
                        step.runs += each.getValue().runs;
                        step.millis[0] += each.getValue().millis[i];
                    }
                });
        return byStep.entrySet().stream()
                .map(step -> new StepTime(step.getKey(), step.getValue().millis[0] / step.getValue().runs))
                .toList();
    }

    private Optional<Calendar.Period> known(long time) {
        return Optional.ofNullable(periods.floorKey(new Calendar.Period(time, time, "")))
                .filter(period -> period.contains(time));
    }

    private void addSquare(Fact fact) {
        if (fact.ending.outcome() != Outcome.ABORTED && !fact.ending.wrongLabel()) {
            Square square = squaresByLotAndSlot
                    .computeIfAbsent(fact.place.lot(), unused -> new HashMap<>())
                    .computeIfAbsent(fact.place.slot(), unused -> new Square());
            square.runs++;
            square.bad += fact.passed() ? 0 : 1;
            square.latest = Math.max(square.latest, fact.at);
        }
    }

    private void addEnding(Fact fact) {
        Sums sums = endings.computeIfAbsent(
                fact.ending, ending -> new Sums(ending.steps().size()));
        sums.runs++;
        for (int i = 0; i < sums.millis.length; i++) {
            sums.millis[i] += fact.stepMillis[i];
        }
    }
}
