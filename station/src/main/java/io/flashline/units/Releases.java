package io.flashline.units;

import io.flashline.access.Audit;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.flashline.store.Cabinet;
import io.flashline.store.RunRow;
import io.flashline.store.Runs;
import io.flashline.store.Shelf;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** A supervisor's leave to run a held unit again. It wipes the slate: the rules look only at later runs. */
@Singleton
public class Releases {
    private static final Shelf<Release> SHELF = new Shelf<>("release", Release.class, Release::serial);

    private final Cabinet cabinet;
    private final Runs runs;

    /** Runs are named rather than timed, so that no clock has a say. */
    record Release(String serial, List<UUID> forgiven, String by, String reason, Instant at) {}

    Releases(Cabinet cabinet, Runs runs) {
        this.cabinet = cabinet;
        this.runs = runs;
    }

    public List<RunRow> runsSinceRelease(String serial) {
        List<UUID> forgiven = latest(serial).map(Release::forgiven).orElse(List.of());
        return runs.of(serial).only(row -> !forgiven.contains(row.id)).runs();
    }

    /** Those from before a release too. */
    public List<Run> everyRun(String serial) {
        return runs.of(serial).runs().stream().map(runs::read).toList();
    }

    Optional<Release> latest(String serial) {
        return cabinet.find(SHELF, serial);
    }

    void release(String serial, String reason, String by) {
        BadInput.unless(!reason.isBlank() && reason.length() <= 200, "reason", "give one, in up to 200 characters.");
        cabinet.file(
                SHELF.put(new Release(
                        serial,
                        runs.of(serial).runs().stream().map(row -> row.id).toList(),
                        by,
                        reason.strip(),
                        Instant.now())),
                Audit.of(by, "release", serial + ": " + reason.strip()));
    }
}
