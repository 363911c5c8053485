package io.flashline.store;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Upload;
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
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;

/** A backup folder: the database, a copy of the journal that only grows, and the site's own files. */
public record Backup(Path folder) {
    private static final int SAMPLE_BYTES = 4096;

    public boolean exists() {
        return Files.exists(journal());
    }

    /** The database is saved first, so that it is never ahead of the journal's copy. */
    void make(Setup setup, DataSource database) throws IOException, SQLException {
        Journal live = new Journal(setup.data());
        BadInput.unless(beginAlike(journal(), live.file()), folder + " holds the backup of another station.");
        Path draft = Durable.folder(folder).resolve("database.draft");
        BadInput.unless(
                folder.toFile().getUsableSpace()
                        > Files.size(Database.file(setup.data()))
                                + live.end()
                                - journalBytes()
                                + 2 * DataFolder.RESERVE_BYTES,
                "there is too little room in " + folder + ".");
        try (Connection connection = database.getConnection();
                PreparedStatement save = connection.prepareStatement("backup to ?")) {
            save.setString(1, draft.toString());
            save.execute();
        }
        append(live.file(), journalBytes(), live.end(), journal());
        for (Path own : siteFiles(setup.data())) {
            copy(own, folder.resolve(own.getFileName()));
        }
        if (setup.file() != null) {
            Durable.write(folder.resolve("station.yaml"), Files.readAllBytes(setup.file()));
        }
        try (FileChannel saved = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            saved.force(true);
        }
        Durable.settle(Files.move(draft, database(), StandardCopyOption.ATOMIC_MOVE));
    }

    Instant madeAt() {
        return Instant.ofEpochMilli(database().toFile().lastModified());
    }

    /**
     * Nothing is deleted: what is replaced is kept beside it. Returns whether the data folder's journal went on from the
     * backup's. If not, whatever happened after the backup is unknown.
     */
    public boolean restore(DataFolder data) throws IOException {
        BadInput.unless(exists(), folder + " holds no backup.");
        for (Path own : siteFiles(data)) {
            if (!Files.exists(own)) {
                copy(folder.resolve(own.getFileName()), own);
            }
        }
        Journal live = new Journal(data);
        long end = live.end();
        boolean same = beginAlike(journal(), live.file()) || endsAlike(live.file());
        Path mended = live.file().resolveSibling("journal.draft");
        Files.deleteIfExists(mended);
        append(journal(), 0, journalBytes(), mended);
        append(live.file(), same ? journalBytes() : 0, end, mended);
        Database.setAside(data);
        if (end > 0) {
            Files.createLink(live.file().resolveSibling("journal.kept-" + System.currentTimeMillis()), live.file());
        }
        Durable.settle(Files.move(mended, live.file(), StandardCopyOption.ATOMIC_MOVE));
        Durable.folder(data.database());
        restoreDatabase(Database.file(data));
        return same && end >= journalBytes();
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

    private Path journal() {
        return folder.resolve("journal.log");
    }

    private Path database() {
        return folder.resolve("database.zip");
    }

    private static List<Path> siteFiles(DataFolder data) {
        return List.of(data.formatFile(), data.keys(), data.catalog(), data.recipes());
    }

    private static boolean beginAlike(Path one, Path other) throws IOException {
        return alikeAt(one, other, 0);
    }

    /** For a journal whose beginning is the damaged part. */
    private boolean endsAlike(Path live) throws IOException {
        return Files.size(live) >= journalBytes()
                && alikeAt(journal(), live, Math.max(0, journalBytes() - SAMPLE_BYTES));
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

    private static void append(Path from, long start, long end, Path to) throws IOException {
        if (!Files.exists(to)) {
            Durable.write(to, new byte[0]);
        }
        try (FileChannel in = FileChannel.open(from);
                FileChannel out = FileChannel.open(to, StandardOpenOption.APPEND)) {
            for (long at = start; at < end; ) {
                at += in.transferTo(at, end - at, out);
            }
            out.force(true);
        }
    }

    /** Golden images that lie beside recipes are left out. */
    private static void copy(Path from, Path to) throws IOException {
        if (Files.isDirectory(from)) {
            try (Stream<Path> entries = Files.list(from)) {
                for (Path entry : entries.toList()) {
                    copy(entry, to.resolve(entry.getFileName()));
                }
            }
        } else if (Files.exists(from) && Files.size(from) <= Upload.MOST_BYTES) {
            Durable.write(to, Files.readAllBytes(from));
        }
    }
}
