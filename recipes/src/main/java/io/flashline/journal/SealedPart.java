package io.flashline.journal;

import io.flashline.files.Durable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** A file with the journal's bytes from {@code start} to {@code end}, either plain or sealed into {@link SealedBlocks}. */
record SealedPart(Path file, long start, long end) implements JournalBytes {
    /** How much is sealed into one file, and compared or mended at a time. */
    static final int BYTES = 4 << 20;

    private static final int LONGEST_LINE_BYTES = 64 << 20;

    /** Where the next piece of about {@link #BYTES} ends: after a whole line, so that no line is cut in two. */
    static long pieceEnd(JournalBytes source, long from, long limit) throws IOException {
        for (long size = BYTES; size <= LONGEST_LINE_BYTES; size *= 2) {
            if (limit - from < size + BYTES) {
                return limit;
            }
            Map.Entry<Integer, Integer> last =
                    Lines.whole(source.all(from, from + size)).lastEntry();
            if (last != null) {
                return from + last.getValue();
            }
        }
        return from + BYTES;
    }

    boolean isSealed() {
        return file.toString().endsWith(".zst");
    }

    boolean isArchived() {
        return Files.isSymbolicLink(file);
    }

    /** In an archive that is not there. */
    boolean isAway() {
        return isArchived() && !Files.exists(file);
    }

    /** For a sealed part: whether the file is as it was written. */
    boolean isIntact() throws IOException {
        return Files.isRegularFile(file) && new SealedBlocks(Files.readAllBytes(file)).hold(start, end);
    }

    boolean has(long offset) {
        return start <= offset && offset < end;
    }

    @Override
    public byte[] some(long from, long to) throws IOException {
        if (isAway()) {
            throw new IOException("this part of the journal is in the archive, and " + Files.readSymbolicLink(file)
                    + " is not there. Mount its disk, or run \"flashline archive\" with its new folder");
        }
        if (isSealed()) {
            return new SealedBlocks(Files.readAllBytes(file)).some(from, Math.min(to, end));
        }
        byte[] bytes = new byte[(int) Math.min(SealedBlocks.BYTES, Math.min(to, end) - from)];
        try (RandomAccessFile plain = new RandomAccessFile(file.toFile(), "r")) {
            plain.seek(from - start);
            plain.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw Files.exists(file) ? e : new NoSuchFileException(file.toString());
        }
    }

    /** Replaces a sealed file in one step, and reads it back. In a plain one, only the bytes from {@code from} on. */
    void write(long from, byte[] lines) throws IOException {
        if (isSealed()) {
            Durable.write(Files.exists(file) ? file.toRealPath() : file, SealedBlocks.pack(start, lines));
            if (from != start || !Arrays.equals(all(start, end), lines)) {
                throw new IOException(file + " does not read back as it was written");
            }
            return;
        }
        if (!Files.exists(file)) {
            Durable.write(file, new byte[0]);
        }
        try (RandomAccessFile plain = new RandomAccessFile(file.toFile(), "rw")) {
            plain.seek(from - start);
            plain.write(lines);
            plain.getFD().sync();
        }
    }
}
