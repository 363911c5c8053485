package io.flashline.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.files.Durable;
import io.flashline.files.Json;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.zip.CRC32C;

/**
 * An append-only file of checksummed lines: CRC-32C in hex, a type and a JSON document. An entry is on the disk when
 * {@link #append} returns. The station and any number of commands may append side by side.
 */
public final class Journal {
    public static final String RUN = "run";
    private static final int CHECKSUM_DIGITS = 8;
    private static final int PAGE = 100;

    // A file lock is the whole process's, and closing any descriptor of the file drops it. So it has a file of its own.
    private static final Object IN_THIS_PROCESS = new Object();

    public record Entry(String type, String json) {}

    /** {@code end} is where to read on. {@code damaged} has the offsets of lines that failed their checksum. */
    public record Page(SortedMap<Long, Entry> byOffset, long end, List<Long> damaged) {
        public List<Entry> entries() {
            return List.copyOf(byOffset.values());
        }
    }

    @FunctionalInterface
    private interface Work<T> {
        T on(RandomAccessFile journal) throws IOException;
    }

    private final Path folder;

    public Journal(DataFolder data) {
        folder = data.journal();
    }

    public Path file() {
        return folder.resolve("journal.log");
    }

    public void append(String type, Object document) {
        append(List.of(new Entry(type, Json.write(document))));
    }

    public void append(List<Entry> entries) {
        byte[] lines = entries.stream().map(Journal::line).collect(joining()).getBytes(UTF_8);
        locked(journal -> {
            long end = journal.length();
            try {
                return write(journal, end, lines);
            } catch (IOException e) {
                // The caller will say that this was not recorded, so it must not turn up later.
                journal.setLength(end);
                throw e;
            }
        });
    }

    /** The end of the last whole entry. No writer is part-way through anything before it. */
    public long end() {
        return locked(RandomAccessFile::length);
    }

    /** Empty if the line there has been damaged. It takes no lock, since an offset comes from an earlier read. */
    public Optional<Entry> at(long offset) {
        return Optional.ofNullable(
                read(offset, 1, file().toFile().length()).byOffset().get(offset));
    }

    public Page read(long from, int most) {
        return read(from, most, end());
    }

    public boolean anyAfter(long from, Predicate<Entry> test) {
        for (Page page = read(from, PAGE); !page.entries().isEmpty(); page = read(page.end(), PAGE)) {
            if (page.entries().stream().anyMatch(test)) {
                return true;
            }
        }
        return false;
    }

    /** Replaces each damaged line that is whole in {@code twin}, which is a copy of this journal. */
    public void mendFrom(Journal twin) {
        for (long at = 0; at < end(); ) {
            Page page = read(at, PAGE);
            at = page.end();
            for (long damaged : page.damaged()) {
                Entry whole = twin.at(damaged).orElse(null);
                if (whole != null) {
                    locked(journal -> write(journal, damaged, line(whole).getBytes(UTF_8)));
                    // Damage can join lines or split them, so what follows is looked at anew.
                    at = damaged;
                    break;
                }
            }
        }
    }

    private static long write(RandomAccessFile journal, long offset, byte[] lines) throws IOException {
        journal.seek(offset);
        journal.write(lines);
        journal.getFD().sync();
        return offset;
    }

    private static String line(Entry entry) {
        return checksum(entry.type + " " + entry.json) + " " + entry.type + " " + entry.json + "\n";
    }

    private Page read(long from, int most, long end) {
        SortedMap<Long, Entry> entries = new TreeMap<>();
        List<Long> damaged = new ArrayList<>();
        try (FileInputStream in = new FileInputStream(file().toFile())) {
            in.skipNBytes(Math.min(from, end));
            byte[] buffer = new byte[1 << 16];
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            long at = from;
            while (at < end && entries.size() < most) {
                int read = in.read(buffer);
                if (read < 0) {
                    break;
                }
                int start = 0;
                for (int i = 0; i < read && at < end && entries.size() < most; i++) {
                    if (buffer[i] == '\n') {
                        line.write(buffer, start, i - start);
                        long lineAt = at;
                        parse(line.toString(UTF_8))
                                .ifPresentOrElse(entry -> entries.put(lineAt, entry), () -> damaged.add(lineAt));
                        at += line.size() + 1;
                        line.reset();
                        start = i + 1;
                    }
                }
                line.write(buffer, start, read - start);
            }
            return new Page(entries, at, damaged);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Optional<Entry> parse(String line) {
        String[] parts = line.split(" ", 3);
        return parts.length == 3
                        && parts[0].length() == CHECKSUM_DIGITS
                        && parts[0].equals(checksum(line.substring(CHECKSUM_DIGITS + 1)))
                ? Optional.of(new Entry(parts[1], parts[2]))
                : Optional.empty();
    }

    private static String checksum(String text) {
        CRC32C crc = new CRC32C();
        crc.update(text.getBytes(UTF_8));
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private <T> T locked(Work<T> work) {
        synchronized (IN_THIS_PROCESS) {
            try (FileChannel lock = Durable.lockFile(folder.resolve("lock"))) {
                lock.lock();
                if (!Files.exists(file())) {
                    Durable.write(file(), new byte[0]);
                }
                try (RandomAccessFile journal = new RandomAccessFile(file().toFile(), "rw")) {
                    setTornTailAside(journal);
                    return work.on(journal);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** A power cut in mid-append leaves a line without its end. Nobody was shown it, but it is kept. */
    private void setTornTailAside(RandomAccessFile journal) throws IOException {
        long whole = journal.length();
        for (; whole > 0; whole--) {
            journal.seek(whole - 1);
            if (journal.read() == '\n') {
                break;
            }
        }
        if (whole < journal.length()) {
            byte[] tail = new byte[Math.toIntExact(journal.length() - whole)];
            journal.seek(whole);
            journal.readFully(tail);
            Durable.write(folder.resolve("torn-" + System.currentTimeMillis()), tail);
            journal.setLength(whole);
            journal.getFD().sync();
        }
    }
}
