package io.flashline.core.mes;

import static java.util.Objects.requireNonNull;

import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Locks;
import io.flashline.core.store.Runs;
import io.flashline.files.BadInput;
import io.flashline.run.Stop;
import io.quarkus.arc.All;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Empties the outbox. A letter that fails waits by itself, so it holds up no other. When the fault may be the
 * destination's, the sender waits too, so that a backlog does not hammer a server that is down.
 */
@Singleton
class OutboxSender {
    static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private static final Duration LONGEST_REST = Duration.ofSeconds(30);
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(5);
    private static final Duration LONGEST_TURN = Duration.ofMinutes(2);
    private static final int BATCH = 50;

    /** These say that the letter itself is wrong. */
    private static final Set<Integer> REJECTIONS = Set.of(400, 409, 413, 422);

    private record Rest(int failures, long untilNanos) {}

    private final Setup setup;
    private final Outbox outbox;
    private final Runs runs;
    private final List<Recipient> recipients;
    private final Clock clock;
    private final Locks locks;
    private final Map<Destination, Rest> rests = new ConcurrentHashMap<>();
    private volatile boolean stopping;

    OutboxSender(Setup setup, Outbox outbox, Runs runs, @All List<Recipient> recipients, Clock clock, Locks locks) {
        this.setup = setup;
        this.outbox = outbox;
        this.runs = runs;
        this.recipients = recipients;
        this.clock = clock;
        this.locks = locks;
    }

    void schedule(@Observes Periodic periodic) {
        recipients.forEach(recipient -> periodic.every(Duration.ofSeconds(1), () -> drain(recipient)));
    }

    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    void hurry() {
        outbox.makeAllDue();
        rests.clear();
    }

    private void drain(Recipient recipient) {
        if (recipient.destination().isConfigured(setup.settings()) && mayCall(recipient.destination())) {
            locks.ifFree(Locks.Name.OUTBOX, LONGEST_TURN, () -> drainAlone(recipient));
        }
    }

    /** One process of a hub sends at a time. It stops before its lock could lapse, and goes on a second later. */
    private void drainAlone(Recipient recipient) {
        Destination destination = recipient.destination();
        long deadline = System.nanoTime() + LONGEST_TURN.toNanos() / 2;
        while (mayCall(destination) && System.nanoTime() - deadline < 0) {
            List<Letter> due = outbox.due(destination, BATCH);
            if (due.isEmpty()) {
                return;
            }
            List<String> delivered = new ArrayList<>();
            for (Letter letter : due) {
                if (mayCall(destination) && System.nanoTime() - deadline < 0 && deliver(letter, recipient)) {
                    delivered.add(letter.id);
                }
            }
            outbox.delivered(delivered);
        }
    }

    private boolean mayCall(Destination destination) {
        Rest rest = rests.get(destination);
        return !stopping && (rest == null || System.nanoTime() - rest.untilNanos >= 0);
    }

    private boolean deliver(Letter letter, Recipient recipient) {
        try {
            Http.Answer answer = recipient.send(runs.document(letter.seq));
            if (answer.ok() || REJECTIONS.contains(answer.status())) {
                rests.remove(letter.destination);
            }
            if (REJECTIONS.contains(answer.status())) {
                outbox.postpone(letter, LONGEST_WAIT, "Rejected: " + answer.describe());
            } else if (!answer.ok()) {
                backOff(
                        letter,
                        answer.headers()
                                .firstValue("Retry-After")
                                .map(this::retryAfter)
                                .orElse(Duration.ZERO),
                        answer.describe());
            }
            return answer.ok();
        } catch (IOException | BadInput e) {
            backOff(letter, Duration.ZERO, requireNonNull(e.getMessage()));
        } catch (UncheckedIOException unreadable) {
            outbox.postpone(letter, LONGEST_WAIT, Stop.of(unreadable).getMessage());
        }
        return false;
    }

    private void backOff(Letter letter, Duration asked, String reason) {
        int failures = rests.getOrDefault(letter.destination, new Rest(0, 0)).failures;
        Duration rest = Collections.max(List.of(asked, doubling(failures, LONGEST_REST)));
        rests.put(letter.destination, new Rest(failures + 1, System.nanoTime() + rest.toNanos()));
        outbox.postpone(letter, Collections.max(List.of(asked, doubling(letter.attempts, LONGEST_RETRY))), reason);
    }

    /** From half a second, and uneven, so that a plant's stations do not all come back at once. */
    private static Duration doubling(int failures, Duration most) {
        return Duration.ofMillis((long) (Math.min(most.toMillis(), 500L << Math.min(20, failures))
                * ThreadLocalRandom.current().nextDouble(0.75, 1)));
    }

    private Duration retryAfter(String header) {
        try {
            Duration asked = header.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            clock.instant(),
                            ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
            return Collections.min(List.of(asked, LONGEST_WAIT));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }
}
