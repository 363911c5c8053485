package io.flashline.core.units;

import io.flashline.core.access.Audit;
import io.flashline.core.setup.Management;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.HubManaged;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Runs;
import io.flashline.core.store.Shelf;
import io.flashline.run.Run;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A supervisor's leave to run a held unit again. It wipes the slate: the rules look only at later runs. */
@Singleton
public record Releases(Cabinet cabinet, Runs runs, Management plant, Clock clock) implements HubManaged {
    private static final Shelf<Release> SHELF = new Shelf<>("release", Release.class, Release::serial);

    /** Runs are named rather than timed, so that no clock has a say. */
    record Release(String serial, List<UUID> forgiven, String by, String reason, Instant at) {}

    public List<RunRow> runsSinceRelease(String serial) {
        List<UUID> forgiven = forgiven(serial);
        return runs.of(serial).only(row -> !forgiven.contains(row.id)).runs();
    }

    public List<UUID> forgiven(String serial) {
        return latest(serial).map(Release::forgiven).orElse(List.of());
    }

    @Override
    public String kind() {
        return SHELF.kind();
    }

    @Override
    public List<Filing> all() {
        return cabinet.all(SHELF).stream().map(SHELF::put).toList();
    }

    /** Releases are made at the hub and at stations, and go both ways. What any of them forgives stays forgiven. */
    @Override
    public void adopt(List<Filing> filings) {
        for (Filing filing : filings) {
            Release told = SHELF.read(filing);
            List<UUID> known = forgiven(told.serial);
            if (!known.containsAll(told.forgiven)) {
                cabinet.file(SHELF.put(new Release(
                        told.serial,
                        Stream.concat(known.stream(), told.forgiven.stream())
                                .distinct()
                                .toList(),
                        told.by,
                        told.reason,
                        told.at)));
            }
        }
    }

    /** Those from before a release too. */
    public List<Run> everyRun(String serial) {
        return runs.of(serial).runs().stream().map(runs::read).toList();
    }

    Optional<Release> latest(String serial) {
        return cabinet.find(SHELF, serial);
    }

    void release(String serial, String reason, String by) {
        cabinet.file(
                SHELF.put(new Release(
                        serial,
                        Stream.of(
                                        forgiven(serial).stream(),
                                        runs.of(serial).runs().stream().map(row -> row.id),
                                        plant.runsElsewhere(serial).stream().map(Run::id))
                                .flatMap(ids -> ids)
                                .distinct()
                                .toList(),
                        by,
                        reason,
                        clock.instant())),
                Audit.of(by, "release", serial + ": " + reason));
    }
}
