package io.flashline.line.store;

import io.flashline.birth.SignedHead;
import io.flashline.core.records.Heads;
import io.flashline.core.records.RecordCheck;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.journal.Chain;
import io.flashline.journal.DataFolder;
import io.flashline.pool.Pools;
import io.quarkus.logging.Log;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A line PC's journal, pools and own files, held against their checksums and against every head that is kept of them. */
@Singleton
public class StationRecords implements RecordCheck {
    private final Setup setup;
    private volatile @Nullable SignedHead latest;

    public StationRecords(Setup setup) {
        this.setup = setup;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(5), this::signQuietly);
    }

    /** The hub's heads that this journal does not go on from. */
    public Heads ofHub() {
        return Heads.in(setup.data().root().resolve("hub"));
    }

    public @Nullable SignedHead latest() {
        return latest;
    }

    @Override
    public List<String> faults() throws IOException {
        DataFolder data = setup.data();
        Chain chain = new Chain(data);
        List<String> faults = new ArrayList<>(chain.faults());
        faults.addAll(Heads.in(data.root()).faults(chain::holds, "the station"));
        faults.addAll(Heads.in(setup.backupFolder()).faults(chain::holds, "the backup"));
        faults.addAll(ofHub().faults(chain::holds, "the hub"));
        new BackupFiles(data, setup.backupFolder())
                .damaged()
                .forEach(file -> faults.add(file + " is damaged or missing."));
        new Pools(data)
                .all().stream()
                        .filter(pool -> pool.stopped() != null)
                        .forEach(pool -> faults.add(pool.obstacle().orElseThrow()));
        return faults;
    }

    private void signQuietly() {
        try {
            if (latest == null || !new Chain(setup.data()).head().equals(Optional.of(latest.point()))) {
                latest = Heads.in(setup.data().root()).sign(setup.data()).orElse(null);
            }
        } catch (IOException | UncheckedIOException | BadInput e) {
            Log.debug("The head will be signed later. A run or a backup says what is wrong.", e);
        }
    }
}
