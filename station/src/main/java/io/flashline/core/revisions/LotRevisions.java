package io.flashline.core.revisions;

import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.Comparison;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Indexed;
import io.flashline.core.store.Shelf;
import io.flashline.files.Digests;
import io.flashline.files.Json;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** Which revisions each lot had. It follows from the runs, as they are stored. */
@Singleton
public class LotRevisions {
    private static final Shelf<Seen> SHELF = new Shelf<>("lot-revision", Seen.class, Seen::key);

    private final Cabinet cabinet;

    /**
     * The provisioning runs of one make-up in one lot.
     *
     * @param lot empty for runs without one
     * @param revision its name, or for cards that were {@code held}, how they differed
     */
    record Seen(
            String lot,
            String part,
            String revision,
            boolean held,
            String firmware,
            int runs,
            int passes,
            Instant lastAt,
            UUID lastRun) {
        String key() {
            return Digests.sha256(Json.write(List.of(lot, part, revision, held, firmware)));
        }
    }

    LotRevisions(Cabinet cabinet) {
        this.cabinet = cabinet;
    }

    /** The most recent first. */
    List<Seen> all() {
        return cabinet.all(SHELF);
    }

    /** Such as "ACME-8G A, ACME-8G held". Empty if the lot had no card of a learned part. */
    public String summary(String lot) {
        return all().stream()
                .filter(seen -> seen.lot.equals(lot))
                .map(seen -> seen.part + " " + (seen.held ? "held" : seen.revision))
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }

    void note(@Observes Indexed indexed) {
        Run run = indexed.run();
        Run.Card card = run.card();
        if (card == null || run.kind() != Run.Kind.PROVISION) {
            return;
        }
        Optional<String> held = Optional.ofNullable(card.comparison())
                .filter(unused -> Cause.PART_CHANGED.is(run.code()))
                .map(comparison -> comparison.lines().stream()
                        .filter(Comparison.Line::differs)
                        .map(Comparison.Line::what)
                        .collect(Collectors.joining(", ")));
        held.or(() -> Optional.ofNullable(card.revision()))
                .map(revision -> new Seen(
                        requireNonNullElse(run.lot(), ""),
                        requireNonNullElse(run.partNumber(), ""),
                        revision,
                        held.isPresent(),
                        card.firmware(),
                        1,
                        run.provisioned() ? 1 : 0,
                        run.finishedAt(),
                        run.id()))
                .map(now -> cabinet.find(SHELF, now.key())
                        .map(before -> sum(before, now))
                        .orElse(now))
                .ifPresent(seen -> cabinet.derive(SHELF.put(seen)));
    }

    private static Seen sum(Seen before, Seen now) {
        Seen last = now.lastAt.isBefore(before.lastAt) ? before : now;
        return new Seen(
                now.lot,
                now.part,
                now.revision,
                now.held,
                now.firmware,
                before.runs + 1,
                before.passes + now.passes,
                last.lastAt,
                last.lastRun);
    }
}
