package io.flashline.mes;

import io.flashline.files.BadInput;
import io.flashline.setup.Setup;
import io.flashline.store.Indexed;
import io.flashline.store.Writes;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A letter is written in the transaction that indexes its run, and deleted only after a 2xx. */
@Singleton
public class Outbox {
    private final List<Destination> destinations;
    private final Writes writes;
    private final Clock clock;

    Outbox(Setup setup, Writes writes, Clock clock) {
        this.destinations = Stream.of(Destination.values())
                .filter(destination -> destination.isConfigured(setup.settings()))
                .toList();
        this.writes = writes;
        this.clock = clock;
    }

    @Transactional
    public long backlog() {
        return Letter.count();
    }

    void post(@Observes Indexed indexed) {
        post(indexed.row().seq);
    }

    void postAgain(long seq) {
        BadInput.unless(!destinations.isEmpty(), "No MES or hub is configured.");
        writes.run(() -> post(seq));
    }

    /** A letter that is due later than any wait allows was put off before the clock was set back. */
    @Transactional
    List<Letter> due(Destination destination, int most) {
        long now = clock.millis();
        return Letter.<Letter>find(
                        "destination = ?1 and (dueAt <= ?2 or dueAt > ?3) order by destination, dueAt, seq",
                        destination,
                        now,
                        now + 2 * Courier.LONGEST_WAIT.toMillis())
                .range(0, most - 1)
                .list();
    }

    /** Those that have failed come first. */
    @Transactional
    List<Letter> waiting(int most) {
        return Letter.<Letter>find("order by attempts desc, seq")
                .range(0, most - 1)
                .list();
    }

    void delivered(List<String> ids) {
        writes.run(() -> Letter.delete("id in ?1", ids));
    }

    void postpone(Letter letter, Duration wait, String reason) {
        writes.run(() -> Letter.update(
                "attempts = attempts + 1, dueAt = ?1, reason = ?2 where id = ?3",
                clock.millis() + wait.toMillis(),
                reason,
                letter.id));
    }

    void makeAllDue() {
        writes.run(() -> Letter.update("dueAt = 0 where dueAt > 0"));
    }

    private void post(long seq) {
        destinations.forEach(destination -> Letter.getEntityManager().merge(Letter.of(destination, seq)));
    }
}
