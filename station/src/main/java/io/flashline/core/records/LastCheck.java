package io.flashline.core.records;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The result of the last {@link RecordCheck}, for the Audit page. */
@Singleton
public class LastCheck {
    /** A check that is this quick is made anew for each look. */
    private static final Duration QUICK = Duration.ofSeconds(1);

    public record Result(Instant at, List<String> faults, Duration took) {}

    private final RecordCheck check;
    private final Notices notices;
    private volatile @Nullable Result last;

    LastCheck(RecordCheck check, Notices notices) {
        this.check = check;
        this.notices = notices;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofDays(1), Duration.ofMinutes(10), this::now);
    }

    /** Empty while the first check of a long history is under way. */
    public Optional<Result> recent() {
        Result known = last;
        if (known != null && known.took.compareTo(QUICK) > 0) {
            return Optional.of(known);
        }
        return CompletableFuture.supplyAsync(() -> Optional.of(now()))
                .completeOnTimeout(Optional.ofNullable(known), 3 * QUICK.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    public synchronized Result now() {
        long start = System.nanoTime();
        List<String> faults;
        try {
            faults = check.faults();
        } catch (IOException | SQLException | UncheckedIOException e) {
            faults = List.of("The records could not all be read: " + e.getMessage() + ".");
        }
        if (faults.isEmpty()) {
            notices.clear(Notices.Topic.RECORDS);
        } else {
            notices.post(
                    Notices.Topic.RECORDS, "The records are not whole. A supervisor finds more on the Audit page.");
        }
        Result result = new Result(Instant.now(), faults, Duration.ofNanos(System.nanoTime() - start));
        last = result;
        return result;
    }
}
