package io.flashline.line.store;

import static java.util.Objects.requireNonNull;

import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import javax.sql.DataSource;

/** The database in a backup. H2 can only save it whole, so a large one is saved less often: the journal has the rest. */
record DatabaseCopy(Path zip) {
    private static final long LARGE_BYTES = 16 << 20;
    private static final Duration LARGE_EVERY = Duration.ofDays(7);

    boolean isDue() throws IOException {
        return zip.toFile().length() < LARGE_BYTES
                || Math.abs(System.currentTimeMillis() - zip.toFile().lastModified()) > LARGE_EVERY.toMillis()
                || !unpack(OutputStream.nullOutputStream());
    }

    void draft(DatabaseFile live, DataSource database) throws IOException, SQLException {
        Durable.write(draft(), new byte[0]);
        DataFolder.requireRoomForCopy(requireNonNull(zip.getParent()), Files.size(live.path()));
        try (Connection connection = database.getConnection();
                PreparedStatement save = connection.prepareStatement("backup to ?")) {
            save.setString(1, draft().toString());
            save.execute();
        }
    }

    void keepDraft() throws IOException {
        Durable.sync(draft());
        Durable.move(draft(), zip);
    }

    /** False if there is none, or none that is whole. */
    boolean restore(Path target) throws IOException {
        Path draft = target.resolveSibling("draft");
        boolean whole;
        try (OutputStream out = Files.newOutputStream(draft)) {
            whole = unpack(out);
        }
        if (whole) {
            Durable.sync(draft);
            Durable.move(draft, target);
        }
        Files.deleteIfExists(draft);
        return whole;
    }

    private boolean unpack(OutputStream out) throws IOException {
        try (ZipInputStream in = new ZipInputStream(new BufferedInputStream(Files.newInputStream(zip)))) {
            return in.getNextEntry() != null && in.transferTo(out) > 0;
        } catch (NoSuchFileException | ZipException | EOFException | IllegalArgumentException unusable) {
            return false;
        }
    }

    private Path draft() {
        return zip.resolveSibling("database.draft");
    }
}
