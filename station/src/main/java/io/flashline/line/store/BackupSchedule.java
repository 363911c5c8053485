package io.flashline.line.store;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Periodic;
import io.flashline.core.setup.SettingsTrial;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.journal.Journal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Seals the journal, and makes a backup whenever the last one is too old.  */
@Singleton
class BackupSchedule implements SettingsTrial {
    /** A backup that fails late has read everything, so the next try waits this many times as long as it took. */
    private static final int REST_FACTOR = 10;

    private final Setup setup;
    private final DataSource database;
    private final Notices notices;
    private final Clock clock;
    private volatile long nextTryNanos = System.nanoTime();
    private volatile boolean wanted;
    private @Nullable Long lastNanos;
    private volatile String sealingFault = "";

    BackupSchedule(Setup setup, DataSource database, Notices notices, Clock clock) {
        this.setup = setup;
        this.database = database;
        this.notices = notices;
        this.clock = clock;
    }

    void schedule(@Observes Periodic periodic) {
        periodic.every(Duration.ofSeconds(5), Duration.ofSeconds(2), this::keepUp);
    }

    /** Has the next one made now, since a backup also mends the journal. */
    void hasten() {
        wanted = true;
    }

    @Override
    public String section() {
        return "backup";
    }

    @Override
    public String tryOut() throws IOException {
        Backup.Made made = new Backup(setup.backupFolder()).make(setup, false);
        hasten();
        BadInput.unless(made.problems().isEmpty(), String.join(" ", made.problems()));
        boolean sameDisk = Files.getFileStore(setup.backupFolder())
                .equals(Files.getFileStore(setup.data().root()));
        return "A backup was made in " + made.folder() + "."
                + (sameDisk ? " That is the data folder's own disk, so both are lost if it fails." : "");
    }

    void keepUp() {
        seal();
        backUp(new Backup(setup.backupFolder()));
    }

    private void seal() {
        try {
            new Journal(setup.data()).seal();
            sealingFault = "";
        } catch (IOException | RuntimeException | LinkageError e) {
            sealingFault = "The journal cannot be compressed, so it takes more room: " + Backup.cause(e);
            notices.post(Notices.Topic.BACKUP, sealingFault);
        }
    }

    private void backUp(Backup backup) {
        long start = System.nanoTime();
        // Only an earlier start's backup has to be judged by the time of day.
        Duration age = lastNanos == null
                ? Duration.between(backup.madeAt(), clock.instant()).abs()
                : Duration.ofNanos(start - lastNanos);
        lastNanos = start - Math.min(age.toSeconds(), Integer.MAX_VALUE) * 1_000_000_000 - age.toNanosPart();
        // A backup whose disk has gone is due too, so that the failure shows at once.
        boolean due = age.compareTo(setup.settings().backup().every()) >= 0
                || backup.madeAt().equals(Instant.EPOCH);
        if (!(due || wanted)
                || start - nextTryNanos < 0
                || notices.on(Notices.Topic.DATABASE).isPresent()) {
            return;
        }
        try {
            Backup.Made made = backup.make(setup, database);
            wanted = false;
            lastNanos = System.nanoTime();
            String said = Stream.of(made.mended(), made.problems(), List.of(sealingFault))
                    .flatMap(List::stream)
                    .collect(Collectors.joining(" "))
                    .strip();
            if (said.isEmpty()) {
                notices.clear(Notices.Topic.BACKUP);
            } else {
                notices.post(Notices.Topic.BACKUP, said);
            }
        } catch (IOException | SQLException | RuntimeException e) {
            wanted = true;
            nextTryNanos = start + REST_FACTOR * (System.nanoTime() - start);
            notices.post(Notices.Topic.BACKUP, Backup.failure(e));
        }
    }
}
