package io.flashline.store;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Puts a backup back. Nothing is deleted: what is replaced is kept beside it. */
public record Restore(Backup backup, DataFolder data) {
    /** Returns whether the data folder's journal went on from the backup's. If not, what came after the backup is unknown. */
    public boolean run() throws IOException {
        Path format = backup.copyOf(data.formatFile());
        BadInput.unless(Files.exists(backup.journal()) && Files.exists(format), backup.folder() + " holds no backup.");
        data.lock();
        data.claim(Upload.of(format).text().contains("simulated"));
        Journal live = new Journal(data);
        long end = live.end();
        boolean same = backup.isOf(live);
        BadInput.unless(
                same || !hasRuns(live),
                "The journal in " + data.root()
                        + " has runs of its own, and this backup is not of it. Restore into an empty folder.");
        for (Path own : Backup.siteFiles(data)) {
            Copies.copy(backup.copyOf(own), own, false);
        }
        DataFolder draft = new DataFolder(data.cache().resolve("restore"));
        Folders.deleteTree(draft.root());
        Journal joined = new Journal(draft);
        Copies.append(backup.journal(), 0, backup.journalBytes(), joined.file());
        Copies.append(live.file(), same ? backup.journalBytes() : 0, end, joined.file());
        if (same) {
            joined.mendFrom(live);
        }
        DatabaseFile database = new DatabaseFile(data);
        database.setAside();
        if (end > 0) {
            Files.createLink(live.file().resolveSibling("journal.kept-" + System.currentTimeMillis()), live.file());
        }
        Durable.settle(Files.move(joined.file(), live.file(), StandardCopyOption.ATOMIC_MOVE));
        Durable.folder(data.database());
        backup.restoreDatabase(database.path());
        return same && end >= backup.journalBytes();
    }

    private static boolean hasRuns(Journal journal) {
        return journal.anyAfter(0, entry -> entry.type().equals(Journal.RUN));
    }
}
