package io.flashline.journal;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;

/**
 * journal.log, the part that is appended to, while its lock is held. It starts where the last plain part ends. Once
 * those are sealed, an empty one stays to say so, and the offsets hold even if a sealed file is lost.
 */
final class Head {
    static final String NAME = "journal.log";
    private static final String REACHED = "reached";
    private static final String SHRUNK = "shrunk";

    // A file lock is the whole process's, and closing any descriptor of the file drops it. So it has a file of its own.
    private static final Object IN_THIS_PROCESS = new Object();

    @FunctionalInterface
    interface Work<T> {
        T on(Head head) throws IOException;
    }

    final long start;

    private final Path file;
    private final Parts parts;
    private final RandomAccessFile open;

    private Head(Path file, Parts parts, RandomAccessFile open) throws IOException {
        List<SealedPart> plain = parts.plain();
        this.start = Parts.endOf(plain.isEmpty() ? parts.sealed() : plain);
        this.file = file;
        this.parts = parts;
        this.open = open;
    }

    static <T> T locked(Path folder, Parts parts, Work<T> work) {
        synchronized (IN_THIS_PROCESS) {
            try (FileChannel lock = Durable.lockFile(folder.resolve("lock"))) {
                lock.lock();
                Path file = folder.resolve(NAME);
                if (!Files.exists(file)) {
                    Durable.write(file, new byte[0]);
                }
                try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
                    Head head = new Head(file, parts, open);
                    head.setTornTailAside();
                    return work.on(head);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** The length of a file without what follows its last newline. */
    static long linesLength(RandomAccessFile file) throws IOException {
        long length = file.length();
        for (; length > 0; length--) {
            file.seek(length - 1);
            if (file.read() == '\n') {
                break;
            }
        }
        return length;
    }

    long end() throws IOException {
        return start + open.length();
    }

    SealedPart part() throws IOException {
        return new SealedPart(file, start, end());
    }

    /** Returns the new end. */
    long append(byte[] lines) throws IOException {
        long end = end();
        try {
            open.seek(end - start);
            open.write(lines);
            open.getFD().sync();
            if (end < reached()) {
                Durable.write(file.resolveSibling(SHRUNK), new byte[0]);
            }
            noteReached(end + lines.length);
            return end + lines.length;
        } catch (IOException e) {
            // The caller will say that this was not recorded, so it must not turn up later.
            open.setLength(end - start);
            throw e;
        }
    }

    void cut(long end) throws IOException {
        open.setLength(end - start);
        open.getFD().sync();
    }

    boolean hasShrunk() throws IOException {
        return end() < reached() || Files.exists(file.resolveSibling(SHRUNK));
    }

    void acceptLength() throws IOException {
        noteReached(end());
        Files.deleteIfExists(file.resolveSibling(SHRUNK));
    }

    /** Makes this a plain part, in one rename, and has the next head start at {@code next}. It is the last thing done. */
    long close(long next) throws IOException {
        Durable.move(file, parts.plainFile(start));
        Durable.write(parts.plainFile(next), new byte[0]);
        Durable.write(file, new byte[0]);
        return next;
    }

    /** Deletes a plain part that has been sealed. */
    boolean drop(SealedPart plain) throws IOException {
        if (!Files.exists(parts.plainFile(start))) {
            Durable.write(parts.plainFile(start), new byte[0]);
        }
        return plain.start() < start && Files.deleteIfExists(plain.file());
    }

    /**
     * A power cut in mid-append leaves a line without its end. Nobody was shown it, but it is kept. A line that had been whole
     * is damaged, not torn: it keeps its place, where every reader sees it and a backup can mend it.
     */
    private void setTornTailAside() throws IOException {
        long whole = start + linesLength(open);
        if (whole < end()) {
            byte[] tail = part().all(whole, end());
            long reached = reached();
            Durable.write(file.resolveSibling("torn-" + System.currentTimeMillis()), tail);
            if (reached < 0 ? tail[tail.length - 1] == 0 : whole < reached) {
                long end = reached < 0 ? end() : Math.min(reached, end());
                open.seek(whole - start);
                open.write(Lines.lost(end - whole));
                cut(end);
            } else {
                cut(whole);
            }
        }
    }

    /** It is written after the lines and never synced, so it can be behind, and never ahead. */
    private void noteReached(long end) {
        Path note = file.resolveSibling(REACHED);
        try {
            if (!Files.exists(note)) {
                Durable.write(note, new byte[0]);
            }
            Files.writeString(
                    note,
                    Lines.format(new Journal.Entry(REACHED, String.format(Locale.ROOT, "%019d", end))),
                    StandardOpenOption.WRITE);
        } catch (IOException e) {
            System.getLogger(Head.class.getName())
                    .log(System.Logger.Level.WARNING, note + " was not written: " + BadInput.describe(e));
        }
    }

    /** Negative if it is not known. */
    private long reached() throws IOException {
        byte[] note = Files.exists(file.resolveSibling(REACHED))
                ? Files.readAllBytes(file.resolveSibling(REACHED))
                : new byte[0];
        return note.length > 0 && Lines.allWhole(note)
                ? Long.parseLong(Lines.searchable(note).strip().split(" ", 3)[2])
                : -1;
    }
}
