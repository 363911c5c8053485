package io.flashline.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.journal.Journal.Entry;
import io.flashline.journal.Journal.Line;
import io.flashline.journal.Journal.Page;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.zip.CRC32C;

/** The journal's lines: CRC-32C in hex, a type and a JSON document. A line is whole if its checksum is right. */
final class Lines {
    private static final int CHECKSUM_DIGITS = 8;

    private Lines() {}

    static String format(Entry entry) {
        String text = entry.type() + " " + entry.json();
        byte[] bytes = text.getBytes(UTF_8);
        return checksum(bytes, 0, bytes.length) + " " + text + "\n";
    }

    static Page read(JournalBytes source, long from, int most, long end) throws IOException {
        SortedMap<Long, Entry> entries = new TreeMap<>();
        List<Long> damaged = new ArrayList<>();
        long reached = scan(
                source,
                from,
                most,
                end,
                line -> entries.put(line.offset(), new Entry(line.type(), line.json())),
                damaged::add);
        return new Page(entries, reached, damaged);
    }

    /** See {@link Journal#scan}. */
    static long scan(JournalBytes source, long from, int most, long end, Consumer<Line> whole, LongConsumer damaged)
            throws IOException {
        long at = from;
        int found = 0;
        byte[] begun = new byte[0];
        while (at + begun.length < end && found < most) {
            byte[] bytes = joined(begun, source.some(at + begun.length, end));
            String text = searchable(bytes);
            int start = 0;
            for (int stop = text.indexOf('\n'); stop >= 0 && found < most; stop = text.indexOf('\n', start)) {
                int typeEnd = typeEnd(bytes, start, stop + 1);
                if (typeEnd < 0) {
                    damaged.accept(at);
                } else if (!text.startsWith(Chain.LINK + " ", start + CHECKSUM_DIGITS + 1)) {
                    int type = start + CHECKSUM_DIGITS + 1;
                    whole.accept(new Line(
                            at,
                            new String(bytes, type, typeEnd - type, UTF_8),
                            ByteBuffer.wrap(bytes, typeEnd + 1, stop - typeEnd - 1)));
                    found++;
                }
                at += stop + 1 - start;
                start = stop + 1;
            }
            begun = Arrays.copyOfRange(bytes, start, bytes.length);
        }
        if (at < end && found < most) {
            // The last line has lost its end, and a reader must still get past it.
            damaged.accept(at);
            return end;
        }
        return at;
    }

    /** The end of each whole line, by its start. */
    static NavigableMap<Integer, Integer> whole(byte[] bytes) {
        NavigableMap<Integer, Integer> lines = new TreeMap<>();
        String text = searchable(bytes);
        for (int start = 0, stop = text.indexOf('\n'); stop >= 0; start = stop + 1, stop = text.indexOf('\n', start)) {
            if (typeEnd(bytes, start, stop + 1) >= 0) {
                lines.put(start, stop + 1);
            }
        }
        return lines;
    }

    static boolean allWhole(byte[] bytes) {
        return whole(bytes).entrySet().stream()
                        .mapToInt(line -> line.getValue() - line.getKey())
                        .sum()
                == bytes.length;
    }

    /** Stands for bytes that are lost, so that the lines after them keep their offsets. */
    static byte[] lost(long length) {
        byte[] bytes = new byte[Math.toIntExact(length)];
        Arrays.fill(bytes, (byte) '?');
        bytes[bytes.length - 1] = '\n';
        return bytes;
    }

    /** One character for each byte. A string is searched many times faster than an array. */
    static String searchable(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return first.length == 0
                ? second
                : ByteBuffer.allocate(first.length + second.length)
                        .put(first)
                        .put(second)
                        .array();
    }

    /** Negative if the line is damaged. */
    static int typeEnd(byte[] bytes, int start, int end) {
        int type = start + CHECKSUM_DIGITS + 1;
        if (type < end
                && new String(bytes, start, type - start, ISO_8859_1).equals(checksum(bytes, type, end - 1) + " ")) {
            for (int i = type; i < end; i++) {
                if (bytes[i] == ' ') {
                    return i;
                }
            }
        }
        return -1;
    }

    private static String checksum(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return HexFormat.of().toHexDigits((int) crc.getValue());
    }
}
