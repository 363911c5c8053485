package io.flashline.store;

import io.flashline.files.BadInput;
import io.flashline.setup.Notices;
import io.flashline.setup.Setup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import javax.sql.DataSource;

/** Makes a backup whenever the last one is too old. The hub's database is its administrator's to back up. */
@Singleton
class BackupSchedule {
    private final Setup setup;
    private final DataSource database;
    private final Notices notices;
    private final Clock clock;

    BackupSchedule(Setup setup, DataSource database, Notices notices, Clock clock) {
        this.setup = setup;
        this.database = database;
        this.notices = notices;
        this.clock = clock;
    }

    @Scheduled(every = "5s", delayed = "2s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void backUp() {
        Backup backup = new Backup(setup.backupFolder());
        // The distance, so that a clock that was once far ahead does not stop backups.
        boolean due = Duration.between(backup.madeAt(), clock.instant())
                        .abs()
                        .compareTo(setup.settings().backup().every())
                >= 0;
        if (setup.isHub() || !due || notices.on(Notices.Topic.DATABASE).isPresent()) {
            return;
        }
        try {
            backup.make(setup, database);
            notices.clear(Notices.Topic.BACKUP);
        } catch (IOException | SQLException | RuntimeException e) {
            notices.post(
                    Notices.Topic.BACKUP,
                    "The backup failed: " + (e instanceof IOException io ? BadInput.describe(io) : e.getMessage()));
        }
    }
}
