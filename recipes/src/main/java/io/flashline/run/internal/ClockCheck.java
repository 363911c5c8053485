package io.flashline.run.internal;

import io.flashline.journal.Chain;
import io.flashline.journal.DataFolder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** Nothing is signed with a date that is known to be wrong. */
public final class ClockCheck {
    /** More than any mistake of time zone, so that a correction stops nothing. */
    public static final Duration FAR = Duration.ofHours(24);

    private ClockCheck() {}

    /** The last run's day, if this clock is far behind it. */
    public static Optional<LocalDate> behindLastRun(DataFolder data) {
        return new Chain(data)
                .latestRun()
                .filter(last -> last.isAfter(Instant.now().plus(FAR)))
                .map(last -> LocalDate.ofInstant(last, ZoneOffset.UTC));
    }
}
