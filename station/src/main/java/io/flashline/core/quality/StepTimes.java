package io.flashline.core.quality;

import io.flashline.core.web.Query;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

/** How long each step has taken on a part. */
@Singleton
public record StepTimes(Facts facts) {
    /** The mean of its passed runs, by the step's name. */
    public Map<String, Duration> of(String part) {
        return Question.of(Query.NONE.with("part", part)).answer(facts).stepTimes().stream()
                .collect(Collectors.toMap(Report.StepTime::step, step -> Duration.ofMillis(step.meanMillis())));
    }
}
