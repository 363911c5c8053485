package io.flashline.line.store;

import io.flashline.core.setup.Notices;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.RunSource;
import io.flashline.journal.Journal;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** Reads a station's runs from its journal, and from the backup where the journal is damaged. */
@Singleton
class JournalRuns implements RunSource {
    private final Journal journal;
    private final Setup setup;
    private final BackupSchedule schedule;
    private final Notices notices;

    JournalRuns(Setup setup, BackupSchedule schedule, Notices notices) {
        this.journal = new Journal(setup.data());
        this.setup = setup;
        this.schedule = schedule;
        this.notices = notices;
    }

    @Override
    public boolean keepsOrder() {
        return true;
    }

    @Override
    public String slotName(String station, String slot) {
        return slot;
    }

    @Override
    public Optional<String> at(long offset, Supplier<UUID> run) {
        return journal.at(offset).map(Journal.Entry::json).or(() -> {
            Optional<String> copy = inBackup(offset).filter(json -> json.contains("\"id\":\"" + run.get() + "\""));
            if (copy.isPresent()) {
                schedule.hasten();
            } else {
                notices.post(Notices.Topic.JOURNAL, damage(offset));
            }
            return copy;
        });
    }

    static String damage(long offset) {
        return "The journal has a damaged line at byte " + offset
                + ", which was skipped. \"flashline restore\" mends it from a backup that has it.";
    }

    private Optional<String> inBackup(long offset) {
        try {
            return new Backup(setup.backupFolder()).journal().at(offset).map(Journal.Entry::json);
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
