package io.flashline.line.store;

import io.flashline.birth.SignedHead;
import io.flashline.birth.StationKeys;
import io.flashline.core.records.Heads;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.journal.Chain;
import io.flashline.journal.Journal;
import io.flashline.journal.JournalCopy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.sql.DataSource;

/** A backup folder: a copy of the journal, the site's own files, and the database to spare a rebuild. */
public record Backup(Path folder) {
    static final String JOURNAL_MENDED =
            "The journal was damaged, and has been mended from the backup. Check its disk.";

    /**
     * @param mended what was damaged, and is whole again
     * @param problems what the backup still lacks
     */
    public record Made(String folder, long journalBytesWritten, List<String> mended, List<String> problems) {}

    /**
     * All but the database, which a running station alone can read and which follows from the journal.
     *
     * @param anew whether the folder may be empty although it has held this station's backup
     */
    public Made make(Setup setup, boolean anew) throws IOException {
        synchronized (Backup.class) {
            try (FileChannel lock = Durable.lockFile(setup.data().root().resolve("backup.lock"))) {
                lock.lock();
                BackupPlace place = new BackupPlace(setup, folder);
                place.open(anew);
                SecretsAtRest.open(setup.data(), folder);
                if (!Files.exists(setup.data().keys()) && !Files.exists(folder.resolve("keys"))) {
                    new StationKeys(setup.data()).publicKey();
                }
                // Before the copy, which must reach at least as far.
                Optional<Chain.Point> head = new Chain(setup.data()).head();
                JournalCopy.Update update = journal().update(new Journal(setup.data()));
                List<String> lacking = new ArrayList<>(new BackupFiles(setup.data(), folder).save(setup.file()));
                Chain chain = new Chain(setup.data());
                if (head.isPresent() && new StationKeys(setup.data()).isWhole()) {
                    Heads.in(folder).add(SignedHead.of(head.get(), new StationKeys(setup.data())), chain::holds);
                }
                place.remember();
                return describe(update, lacking);
            }
        }
    }

    /** The station's own backup. The journal is copied again after the database, which must never be ahead of it. */
    Made make(Setup setup, DataSource database) throws IOException, SQLException {
        Made made = make(setup, false);
        DatabaseCopy copy = database();
        if (copy.isDue()) {
            copy.draft(new DatabaseFile(setup.data()), database);
            journal().update(new Journal(setup.data()));
            copy.keepDraft();
        }
        Durable.write(stamp(), new byte[0]);
        return made;
    }

    /**
     * Makes the signing key if there is none, and sees to it that a backup has it before it signs anything. A backup that
     * fails does not stop the line: then the key goes to the data folder's own backup, and this says so.
     */
    public static Optional<String> secureKey(Setup setup) throws IOException {
        SecretsAtRest.open(setup);
        new StationKeys(setup.data()).publicKey();
        try {
            new Backup(setup.backupFolder()).saveKeys(setup);
            return Optional.empty();
        } catch (IOException | UncheckedIOException | BadInput e) {
            Path spare = setup.data().root().resolve("backup");
            String failed = failure(e) + " The signing key may be on no other disk.";
            if (!spare.equals(setup.backupFolder())) {
                new BackupFiles(setup.data(), spare).saveKeys();
            }
            return Optional.of(failed);
        }
    }

    static String failure(Exception e) {
        return "The backup failed: " + cause(e);
    }

    static String cause(Throwable e) {
        Throwable cause = e instanceof UncheckedIOException unchecked ? unchecked.getCause() : e;
        return cause instanceof IOException io ? BadInput.describe(io) + "." : String.valueOf(e.getMessage());
    }

    /** When the station last finished one. The epoch if it never has. */
    public Instant madeAt() {
        return Instant.ofEpochMilli(stamp().toFile().lastModified());
    }

    JournalCopy journal() {
        return new JournalCopy(folder);
    }

    DatabaseCopy database() {
        return new DatabaseCopy(folder.resolve("database.zip"));
    }

    /** A long journal is left to the next backup, so that a start or a run does not wait for it. */
    private void saveKeys(Setup setup) throws IOException {
        BackupFiles files = new BackupFiles(setup.data(), folder);
        if (files.hasKey()) {
            return;
        }
        BackupPlace place = new BackupPlace(setup, folder);
        place.open(false);
        if (journal().isOf(new Journal(setup.data()))) {
            files.saveKeys();
            place.remember();
        } else {
            make(setup, false);
        }
    }

    private Path stamp() {
        return folder.resolve("made");
    }

    private Made describe(JournalCopy.Update update, List<String> problems) {
        List<String> mended = new ArrayList<>();

        if (update.mendedInJournal() > 0) {
            mended.add(JOURNAL_MENDED);
        }
        if (update.mendedInCopy() > 0) {
            mended.add("The backup was damaged, and has been mended from the journal. Check its disk.");
        }
        if (update.damaged() > 0) {
            problems.add("The journal has damaged lines that the backup lacks too. Restore from an older backup.");
        }
        if (update.unreachable() > 0) {
            problems.add("The backup lacks parts of the journal whose archive is not there. Mount the archive.");
        }
        return new Made(folder.toString(), update.bytesWritten(), mended, problems);
    }
}
