package io.flashline.recipe;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.refusal.Conflict;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A file on its way into the {@link Library}. It is hashed as it comes, and deleted on closing unless it was moved. */
final class Arrival extends OutputStream {
    /** Twice the reserve, so that an upload never brings the line to the point where it starts no run. */
    private static final long KEPT_FREE = 2 * DataFolder.RESERVE_BYTES;

    /** Synced this often, so that a verdict's own sync never waits behind gigabytes. */
    private static final long STRETCH = 16L << 20;

    private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

    private final MessageDigest digest = Digests.start("SHA-256");
    private final @Nullable Long expected;
    private final Path folder;
    private final Path file;
    private final FileOutputStream out;
    private long written;
    private long checkedAt;

    Arrival(Path library, @Nullable Long expected) throws IOException {
        this.expected = expected;
        folder = Durable.folder(library.resolve(".arriving"));
        for (Path left : Folders.list(folder, "part")) {
            if (left.toFile().lastModified() < System.currentTimeMillis() - ABANDONED_AFTER.toMillis()) {
                Files.deleteIfExists(left);
            }
        }
        requireRoom(expected == null ? STRETCH : expected);
        file = Files.createTempFile(folder, "upload", ".part");
        out = new FileOutputStream(file.toFile());
    }

    Path file() {
        return file;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (written - checkedAt >= STRETCH) {
            out.getFD().sync();
            requireRoom(expected == null ? STRETCH : expected - written);
            checkedAt = written;
        }
        out.write(bytes, offset, length);
        digest.update(bytes, offset, length);
        written += length;
    }

    /** Returns the SHA-256. */
    String finish() throws IOException {
        BadInput.unless(
                expected == null || expected == written,
                "Only " + written + " of " + expected + " bytes arrived, so the file was not kept.");
        BadInput.unless(written > 0, "The file is empty.");
        out.getFD().sync();
        return HexFormat.of().formatHex(digest.digest());
    }

    @Override
    public void close() throws IOException {
        try (out) {
            Files.deleteIfExists(file);
        }
    }

    private void requireRoom(long bytes) {
        long free = folder.toFile().getUsableSpace();
        Conflict.unless(
                free - KEPT_FREE >= bytes,
                "There is no room for this file: the library's disk has " + (free >> 20) + " MiB free, and "
                        + (KEPT_FREE >> 20) + " MiB are kept for the runs.");
    }
}
