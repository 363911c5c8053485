package io.flashline.core.quality;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** How long each step has taken on a part. */
@Singleton
public record StepTimes(Facts facts) {
    private static final int LATEST = 2000;

    /** The mean of the passes among its latest runs, by the step's name. */
    public Map<String, Duration> of(String part) {
        Report report = new Report(Dimension.PART, facts.calendar(), Calendar.Span.MONTH);
        facts.newest(Selection.of(Dimension.PART, part.toUpperCase(Locale.ROOT)), LATEST)
                .forEach(report::add);
        return report.stepTimes().stream()
                .collect(Collectors.toMap(Report.StepTime::step, step -> Duration.ofMillis(step.meanMillis())));
    }
}
