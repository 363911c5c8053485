package io.flashline.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.files.Durable;
import io.flashline.files.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;

/**
 * An append-only sequence of checksummed lines. An entry is on the disk when {@link #append} returns, and keeps its
 * offset for ever, also once it is sealed or archived. The station and any number of commands may append side by side.
 */
public final class Journal {
    public static final String RUN = "run";
    private static final int PAGE = 100;
    private static final Object UPKEEP_IN_THIS_PROCESS = new Object();

    public record Entry(String type, String json) {
        /** As it stands in the file, with its checksum. */
        public String line() {
            return Lines.format(this);
        }
    }

    /** An entry whose JSON is still UTF-8, from the buffer's position to its limit. */
    public record Line(long offset, String type, ByteBuffer bytes) {
        public String json() {
            return new String(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining(), UTF_8);
        }
    }

    /** {@code end} is where to read on. {@code damaged} has the offsets of lines that failed their checksum. */
    public record Page(SortedMap<Long, Entry> byOffset, long end, List<Long> damaged) {
        public List<Entry> entries() {
            return List.copyOf(byOffset.values());
        }
    }

    @FunctionalInterface
    interface Upkeep<T> {
        T run() throws IOException;
    }

    final DataFolder data;
    final Parts parts;
    final JournalBytes bytes = this::some;

    public Journal(DataFolder data) {
        this.data = data;
        this.parts = new Parts(data.journal(), false);
    }

    /** The file that is appended to. It has only what is not sealed yet. */
    public Path file() {
        return data.journal().resolve(Head.NAME);
    }

    public void append(String type, Object document) {
        append(List.of(new Entry(type, Json.write(document))));
    }

    public void append(List<Entry> entries) {
        byte[] lines = entries.stream().map(Lines::format).collect(joining()).getBytes(UTF_8);
        locked(head -> head.append(lines));
    }

    /** The end of the last whole entry. No writer is part-way through anything before it. */
    public long end() {
        return locked(Head::end);
    }

    /** Whether lines that had been on the disk are gone from its end. */
    public boolean hasShrunk() {
        return locked(Head::hasShrunk);
    }

    /** Once the loss has been dealt with. */
    public void acceptLength() {
        locked(head -> {
            head.acceptLength();
            return true;
        });
    }

    /** Empty if the line there has been damaged. */
    public Optional<Entry> at(long offset) {
        return Optional.ofNullable(read(offset, 1).byOffset().get(offset));
    }

    /** It throws on reaching a part whose archive is not there, since that is not lost and must not be skipped. */
    public Page read(long from, int most) {
        return unchecked(() -> Lines.read(bytes, from, most, end()));
    }

    /** As {@link #read}, for a reader of very many lines: none is copied or kept. Returns where to read on. */
    public long scan(long from, int most, Consumer<Line> whole, LongConsumer damaged) {
        return unchecked(() -> Lines.scan(bytes, from, most, end(), whole, damaged));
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
        unchecked(() -> upkeep(() -> new CopyComparison(this, twin.parts, twin.bytes, twin.end()).mendJournal()));
    }

    /**
     * Compresses what has been appended, once that is 4 MiB. It leaves a folder of an older format alone, because an
     * older station may be running on it.
     */
    public void seal() throws IOException {
        boolean due = locked(head -> head.end() - head.start >= SealedPart.BYTES
                || parts.plain().stream().anyMatch(plain -> plain.start() < head.start));
        if (!due || !data.isCurrent()) {
            return;
        }
        upkeep(() -> {
            locked(head -> head.end() - head.start < SealedPart.BYTES ? head.start : head.close(head.end()));
            for (SealedPart plain : parts.plain()) {
                seal(plain);
                locked(head -> head.drop(plain));
            }
            return true;
        });
    }

    /** What a sealing that was killed has left is checked, and not written again. */
    private void seal(SealedPart plain) throws IOException {
        for (long at = plain.start(); at < plain.end(); ) {
            SealedPart found = parts.find(at).orElse(plain);
            SealedPart sealed =
                    found.isSealed() ? found : parts.sealedPart(at, SealedPart.pieceEnd(plain, at, plain.end()));
            if (!sealed.isArchived() && !sealed.isIntact()) {
                data.requireRoom();
                sealed.write(at, plain.all(at, sealed.end()));
            }
            at = sealed.end();
        }
    }

    <T> T locked(Head.Work<T> work) {
        return Head.locked(data.journal(), parts, work);
    }

    /** Sealing, mending, copying and archiving take turns. Appending and reading go on beside them. */
    <T> T upkeep(Upkeep<T> work) throws IOException {
        synchronized (UPKEEP_IN_THIS_PROCESS) {
            try (FileChannel lock = Durable.lockFile(data.journal().resolve("upkeep.lock"))) {
                lock.lock();
                parts.sealed();
                return work.run();
            }
        }
    }

    static <T> T unchecked(Upkeep<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    // Only the head is read under the lock, so that a slow archive holds up no verdict.
    private byte[] some(long from, long to) throws IOException {
        Optional<byte[]> inHead = locked(head ->
                from < head.start ? Optional.empty() : Optional.of(head.part().some(from, to)));
        return inHead.isPresent() ? inHead.get() : parts.some(from, to);
    }
}
