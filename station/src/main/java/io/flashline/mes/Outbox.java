package io.flashline.mes;

import io.flashline.setup.Settings;
import io.flashline.setup.Setup;
import io.flashline.store.Indexed;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** A letter is written in the transaction that indexes its run, and deleted only after a 2xx. */
@Singleton
@Transactional
public class Outbox {
    private final Settings settings;

    Outbox(Setup setup) {
        settings = setup.settings();
    }

    public long backlog() {
        return Letter.count();
    }

    void post(@Observes Indexed indexed) {
        post(indexed.row().seq);
    }

    /** Returns false if no destination is configured. */
    boolean post(long seq) {
        List<Destination> configured = Stream.of(Destination.values())
                .filter(destination -> destination.isConfigured(settings))
                .toList();
        configured.forEach(destination -> Letter.getEntityManager().merge(Letter.of(destination, seq)));
        return !configured.isEmpty();
    }

    /** A letter that is due later than any wait allows was put off before the clock was set back. */
    List<Letter> due(Destination destination, int most) {
        long now = System.currentTimeMillis();
        return Letter.<Letter>find(
                        "destination = ?1 and (dueAt <= ?2 or dueAt > ?3) order by destination, dueAt, seq",
                        destination,
                        now,
                        now + 2 * Courier.LONGEST_WAIT.toMillis())
                .range(0, most - 1)
                .list();
    }

    /** Those that have failed come first. */
    List<Letter> waiting(int most) {
        return Letter.<Letter>find("order by attempts desc, seq")
                .range(0, most - 1)
                .list();
    }

    void delivered(List<String> ids) {
        Letter.delete("id in ?1", ids);
    }

    void postpone(Letter letter, Duration wait, String reason) {
        Letter.update(
                "attempts = attempts + 1, dueAt = ?1, reason = ?2 where id = ?3",
                System.currentTimeMillis() + wait.toMillis(),
                reason,
                letter.id);
    }

    void makeAllDue() {
        Letter.update("dueAt = 0 where dueAt > 0");
    }
}
