package io.flashline.store;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.setup.Setup;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;

/** A backup folder: the database, a copy of the journal that only grows, and the site's own files. */
public record Backup(Path folder) {
    private static final int SAMPLE_BYTES = 4096;

    /** The database is saved first, so that it is never ahead of the journal's copy. */
    void make(Setup setup, DataSource database) throws IOException, SQLException {
        Journal live = new Journal(setup.data());
        BadInput.unless(isOf(live), folder + " holds the backup of another station.");
        Path draft = Durable.folder(folder).resolve("database.draft");
        BadInput.unless(
                folder.toFile().getUsableSpace()
                        > Files.size(new DatabaseFile(setup.data()).path())
                                + live.end()
                                - journalBytes()
                                + 2 * DataFolder.RESERVE_BYTES,
                "there is too little room in " + folder + ".");
        try (Connection connection = database.getConnection();
                PreparedStatement save = connection.prepareStatement("backup to ?")) {
            save.setString(1, draft.toString());
            save.execute();
        }
        Copies.append(live.file(), journalBytes(), live.end(), journal());
        for (Path own : siteFiles(setup.data())) {
            Copies.copy(own, copyOf(own), true);
            Copies.withdraw(copyOf(own), own);
        }
        if (setup.file() != null) {
            Durable.write(folder.resolve("station.yaml"), Files.readAllBytes(setup.file()));
        }
        try (FileChannel saved = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            saved.force(true);
        }
        Durable.settle(Files.move(draft, database(), StandardCopyOption.ATOMIC_MOVE));
    }

    public Instant madeAt() {
        return Instant.ofEpochMilli(database().toFile().lastModified());
    }

    /** False if there is none, or none that can be read. */
    boolean restoreDatabase(Path target) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(new BufferedInputStream(Files.newInputStream(database())))) {
            if (zip.getNextEntry() == null) {
                return false;
            }
            Files.copy(zip, target);
            Durable.settle(target);
            return true;
        } catch (NoSuchFileException | ZipException | EOFException unusable) {
            Files.deleteIfExists(target);
            return false;
        }
    }

    long journalBytes() {
        return journal().toFile().length();
    }

    Path copyOf(Path own) {
        return folder.resolve(own.getFileName());
    }

    Path journal() {
        return folder.resolve("journal.log");
    }

    private Path database() {
        return folder.resolve("database.zip");
    }

    static List<Path> siteFiles(DataFolder data) {
        return List.of(data.formatFile(), data.keys(), data.catalog(), data.recipes());
    }

    /** The two begin alike, or, in case the beginning is damaged, agree where the backup ends. */
    boolean isOf(Journal live) throws IOException {
        return alikeAt(journal(), live.file(), 0)
                || (live.end() >= journalBytes()
                        && alikeAt(journal(), live.file(), Math.max(0, journalBytes() - SAMPLE_BYTES)));
    }

    private static boolean alikeAt(Path one, Path other, long offset) throws IOException {
        int length = (int) Math.min(
                SAMPLE_BYTES, Math.min(one.toFile().length(), other.toFile().length()) - offset);
        return length <= 0 || Arrays.equals(sample(one, offset, length), sample(other, offset, length));
    }

    private static byte[] sample(Path file, long offset, int length) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(offset);
            return in.readNBytes(length);
        }
    }
}
