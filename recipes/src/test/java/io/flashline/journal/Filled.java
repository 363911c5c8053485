package io.flashline.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A data folder with a backup beside it, and what its journal must hold at each offset. */
final class Filled {
    /** So many lines are a little more than one sealed part. */
    static final int PART = 150;

    final DataFolder data;
    final Journal journal;
    final Path backup;
    final JournalCopy copy;
    final SortedMap<Long, Journal.Entry> expected = new TreeMap<>();

    private final Random random = new Random(1);
    private long end;

    Filled(Path folder) throws IOException {
        data = new DataFolder(folder.resolve("data"));
        data.claim(true);
        journal = new Journal(data);
        backup = Files.createDirectories(folder.resolve("backup"));
        copy = new JournalCopy(backup);
    }

    Filled add(int lines, int year) {
        List<Journal.Entry> entries = IntStream.range(0, lines)
                .mapToObj(i -> new Journal.Entry(
                        Journal.RUN,
                        "{\"finishedAt\":\"%d-06-01\",\"n\":\"%s\"}"
                                .formatted(year, ("ü" + random.nextLong()).repeat(1300 + random.nextInt(200)))))
                .toList();
        for (Journal.Entry entry : entries) {
            expected.put(end, entry);
            end += "00000000 run \n".length() + entry.json().getBytes(StandardCharsets.UTF_8).length;
        }
        journal.append(entries);
        return this;
    }

    /** Three sealed parts, of 2020 to 2022, and a few lines after them. */
    Filled sealed() throws IOException {
        for (int year = 2020; year <= 2022; year++) {
            add(PART, year).journal.seal();
        }
        return add(3, 2023);
    }

    void assertWhole() {
        Journal.Page page = new Journal(data).read(0, Integer.MAX_VALUE);
        assertThat(page.damaged()).isEmpty();
        assertThat(page.byOffset().keySet()).isEqualTo(expected.keySet());
        assertThat(page.byOffset().equals(expected)).isTrue();
    }

    JournalRestore.Result restore() throws IOException {
        return new JournalRestore(copy, journal).run(result -> result);
    }

    static List<Path> sealedIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("sealed"))) {
            return files.filter(file -> file.toString().endsWith(".zst"))
                    .sorted()
                    .toList();
        }
    }

    /** Changes four bytes, this far into the file. */
    static void damage(Path file, double where) throws IOException {
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            long at = (long) ((open.length() - Integer.BYTES) * where);
            open.seek(at);
            int old = open.readInt();
            open.seek(at);
            open.writeInt(~old);
        }
    }
}
