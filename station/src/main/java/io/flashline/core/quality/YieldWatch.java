package io.flashline.core.quality;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.web.Query;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** The shift in hand, as the Yield page's chart has it. */
@Singleton
public class YieldWatch implements SettingsTrial {
    /** With fewer, a single failure is outside the limits. */
    private static final int LEAST_UNITS = 20;

    private final Facts facts;
    private final Clock clock;
    private Optional<String> last = Optional.empty();
    private long dueAt = System.nanoTime();

    YieldWatch(Facts facts, Clock clock) {
        this.facts = facts;
        this.clock = clock;
    }

    /** Says so if the first-pass yield of the latest shift with enough units is below the control limit of the last 30 days. */
    public synchronized Optional<String> outOfControl() {
        long start = System.nanoTime();
        if (start - dueAt >= 0) {
            last = look();
            // A plant's month takes a while to read, and the watch should get a small part of the machine.
            dueAt = start + Math.min(Duration.ofMinutes(5).toNanos(), 100 * (System.nanoTime() - start));
        }
        return last;
    }

    private Optional<String> look() {
        Question question = Question.of(Query.NONE
                .with("from", clock.instant().minus(Duration.ofDays(30)))
                .with("period", Calendar.Span.SHIFT));
        Report report = question.answer(facts);
        double mean = requireNonNullElse(report.total.figures().firstPassYield(), 1.0);
        return report.periods.descendingMap().values().stream()
                .map(Tally::figures)
                .filter(shift -> shift.units() >= LEAST_UNITS)
                .findFirst()
                .filter(shift -> requireNonNull(shift.firstPassYield()) < mean - Dashboard.spread(mean, shift.units()))
                .map(shift ->
                        "The shift's first-pass yield is %s of %d units. The mean is %s, and the lower control limit %s."
                                .formatted(
                                        Dashboard.percent(shift.firstPassYield()),
                                        shift.units(),
                                        Dashboard.percent(mean),
                                        Dashboard.percent(mean - Dashboard.spread(mean, shift.units()))));
    }

    @Override
    public String section() {
        return "shifts";
    }

    @Override
    public String tryOut() {
        return "The shift now is "
                + facts.calendar().periodAt(Calendar.Span.SHIFT, clock.millis()).name() + ".";
    }
}
