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
public record YieldWatch(Facts facts, Clock clock) implements SettingsTrial {
    /** With fewer, a single failure is outside the limits. */
    private static final int LEAST_UNITS = 20;

    /** Says so if the first-pass yield of the latest shift with enough units is below the control limit of the last 30 days. */
    public Optional<String> outOfControl() {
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
