package io.flashline.core.mes;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Writes;
import io.flashline.files.BadInput;
import io.flashline.refusal.Conflict;
import io.flashline.run.Outcome;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A letter is written in the transaction that indexes its run, and deleted only after a 2xx. */
@Singleton
public class Outbox {
    private static final int REFILLED_AT_ONCE = 5000;

    private final Setup setup;
    private final Writes writes;
    private final InstantSource clock;
    private final Runs runs;

    Outbox(Setup setup, Writes writes, InstantSource clock, Runs runs) {
        this.setup = setup;
        this.writes = writes;
        this.clock = clock;
        this.runs = runs;
    }

    @Transactional
    public long backlog() {
        return Letter.count("setAside is null");
    }

    /** Why a run that is waiting was not taken, if one was not. */
    @Transactional
    public Optional<String> failure() {
        return Letter.<Letter>find("setAside is null and attempts > 0")
                .firstResultOptional()
                .map(letter -> String.valueOf(letter.reason));
    }

    @Transactional
    public long backlogForHub() {
        return Letter.count("destination = ?1 and setAside is null", Destination.HUB);
    }

    /** The order's passes that the hub may not have, with those that were set aside. */
    @Transactional
    public long passesOwedToHub(String order) {
        return Letter.getEntityManager()
                .createQuery(
                        "select count(*) from Letter l join RunRow r on r.seq = l.seq where l.destination = ?1"
                                + " and (l.dueAt < ?2 or l.dueAt > ?2) and r.workOrder = ?3 and r.outcome = ?4",
                        Long.class)
                .setParameter(1, Destination.HUB)
                .setParameter(2, Letter.REFILLED)
                .setParameter(3, order)
                .setParameter(4, Outcome.PASS)
                .getSingleResult();
    }

    public void refillForHub() {
        refill(Destination.HUB, Instant.EPOCH);
    }

    List<Destination> destinations() {
        return Stream.of(Destination.values())
                .filter(destination -> destination.isConfigured(setup.settings()))
                .toList();
    }

    /** Posts every run that ended since then, unless it is waiting. In parts, since the line waits for each transaction. */
    long refill(Destination destination, Instant from) {
        BadInput.unless(destinations().contains(destination), "to", "is not configured.");
        AtomicLong posted = new AtomicLong();
        for (long seq = 0, last = runs.lastSeq(); seq < last; seq += REFILLED_AT_ONCE) {
            long after = seq;
            writes.run(() -> posted.addAndGet(Letter.getEntityManager()
                    .createNativeQuery("insert into outbox (id, destination, seq, attempts, due_at)"
                            + " select '%1$s/' || seq, '%1$s', seq, 0, %2$d from run r where seq > ?1 and seq <= ?2 and finished_at >= ?3"
                                    .formatted(destination, Letter.REFILLED)
                            + " and not exists (select 1 from outbox o where o.id = '%s/' || r.seq)"
                                    .formatted(destination))
                    .setParameter(1, after)
                    .setParameter(2, Math.min(after + REFILLED_AT_ONCE, runs.lastSeq()))
                    .setParameter(3, from.toEpochMilli())
                    .executeUpdate()));
        }
        return posted.get();
    }

    /** Only a letter that has failed can be set aside. A reason of null puts it back. */
    void setAside(Destination destination, long seq, @Nullable String reason) {
        writes.run(() -> {
            if (Letter.update(
                            "setAside = ?1, dueAt = 0 where id = ?2 and attempts > 0",
                            reason,
                            Letter.of(destination, seq).id)
                    == 0) {
                throw new Conflict("That run is not waiting after a failure.");
            }
        });
    }

    @Transactional
    List<Letter> setAside(int most) {
        return Letter.<Letter>find("setAside is not null order by seq desc")
                .range(0, most - 1)
                .list();
    }

    void post(@Observes Indexed indexed) {
        post(indexed.row().seq);
    }

    void postAgain(long seq) {
        BadInput.unless(!destinations().isEmpty(), "No MES or hub is configured.");
        writes.run(() -> post(seq));
    }

    /** A letter that is due later than any wait allows was put off before the clock was set back. */
    @Transactional
    List<Letter> due(Destination destination, int most) {
        long now = clock.millis();
        return Letter.<Letter>find(
                        "destination = ?1 and setAside is null and (dueAt <= ?2 or dueAt > ?3) order by destination, dueAt, seq",
                        destination,
                        now,
                        now + 2 * OutboxSender.LONGEST_WAIT.toMillis())
                .range(0, most - 1)
                .list();
    }

    /** Those that have failed come first. */
    @Transactional
    List<Letter> waiting(int most) {
        return Letter.<Letter>find("setAside is null order by attempts desc, seq")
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
        writes.run(() -> Letter.update("dueAt = 0 where dueAt > ?1", Letter.REFILLED));
    }

    private void post(long seq) {
        destinations().forEach(destination -> Letter.getEntityManager().merge(Letter.of(destination, seq)));
    }
}
