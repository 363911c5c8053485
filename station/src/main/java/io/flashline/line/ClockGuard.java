package io.flashline.line;

import io.flashline.core.access.Audit;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Shelf;
import io.flashline.journal.Chain;
import io.flashline.message.Message;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.refusal.Conflict;
import io.flashline.run.internal.ClockCheck;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stops new runs while the clock is far behind the last run, or far from the hub's. */
@Singleton
public class ClockGuard {
    /** By how many seconds a supervisor has found the hub's clock to be the wrong one. */
    private static final Shelf<Long> CONFIRMED = new Shelf<>("hub-clock", Long.class, ahead -> "ahead");

    private record Heard(Instant hubTime, long nanos) {
        Instant now() {
            return hubTime.plusNanos(System.nanoTime() - nanos);
        }
    }

    private final Setup setup;
    private final Cabinet cabinet;
    private final Notices notices;
    private volatile @Nullable Heard heard;

    ClockGuard(Setup setup, Cabinet cabinet, Notices notices) {
        this.setup = setup;
        this.cabinet = cabinet;
        this.notices = notices;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(2), this::obstacle);
    }

    public void hear(Instant hubTime) {
        heard = new Heard(hubTime, System.nanoTime());
    }

    Optional<Message> obstacle() {
        Optional<Message> why = ClockCheck.behindLastRun(setup.data())
                .map(day -> RunPhrase.CLOCK_BEHIND.with(day))
                .or(this::farFromHub);
        why.ifPresentOrElse(
                message -> notices.post(Notices.Topic.CLOCK, message), () -> notices.clear(Notices.Topic.CLOCK));
        return why;
    }

    void confirm(String by) {
        Message why = obstacle().orElseThrow(() -> new Conflict("The clock stops nothing."));
        new Chain(setup.data()).confirmClock(by, Instant.now());
        cabinet.file(
                CONFIRMED.put(hubAhead()),
                Audit.of(
                        by,
                        "clock",
                        "confirmed as " + Instant.now().truncatedTo(ChronoUnit.SECONDS) + ". " + why.english()));
        obstacle();
    }

    private Optional<Message> farFromHub() {
        long far = ClockCheck.FAR.toSeconds();
        return Optional.ofNullable(heard)
                .filter(hub -> Math.abs(hubAhead()) > far
                        && Math.abs(hubAhead()
                                        - cabinet.find(CONFIRMED, "ahead").orElse(0L))
                                > far)
                .map(hub -> LinePhrase.CLOCK_FAR_FROM_HUB.with(LocalDate.ofInstant(hub.now(), ZoneOffset.UTC)));
    }

    private long hubAhead() {
        return Optional.ofNullable(heard)
                .map(hub -> Duration.between(Instant.now(), hub.now()).toSeconds())
                .orElse(0L);
    }
}
