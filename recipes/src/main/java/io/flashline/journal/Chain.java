package io.flashline.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a journal show an edit. Each append ends with a link: a line with the SHA-256 of everything from the link before it on.
 * So the last link stands for the whole history. Readers of the journal never see a link.
 */
public record Chain(Journal journal) {
    static final String LINK = "link";
    private static final String CLOCK = "clock";
    private static final int LONGEST_LINK = 256;
    private static final Pattern LINK_LINE = Pattern.compile("(?m)^\\p{XDigit}{8} " + LINK + " (.*)\n");
    private static final Pattern FINISHED = Pattern.compile("\"finishedAt\":\"([-\\d]{10}T[:.\\d]{8,18}Z)\"");

    /** @param from where in the journal the bytes begin that the hash covers
     * @param latestRun the latest time at which a run has ended, since the clock was last confirmed */
    record Link(long from, String sha256, @Nullable Instant latestRun) {}

    private record Placed(long offset, Link link) {}

    /** The place and the hash of a link, and so of the history up to it. */
    public record Point(long offset, String sha256) {}

    public Chain(DataFolder data) {
        this(new Journal(data));
    }

    public void append(String type, Object document) {
        Journal.Entry entry = new Journal.Entry(type, Json.write(document));
        append(
                Lines.format(entry).getBytes(UTF_8),
                latest -> type.equals(Journal.RUN) ? later(latest, entry.json()) : latest);
    }

    /** From now on this time counts, although a run has a later one. */
    public void confirmClock(String by, Instant now) {
        append(
                Lines.format(new Journal.Entry(CLOCK, Json.write(Map.of("by", by, "at", now))))
                        .getBytes(UTF_8),
                latest -> now);
    }

    public Optional<Instant> latestRun() {
        begin();
        return journal.locked(this::last).map(placed -> placed.link.latestRun);
    }

    /** Empty for an empty journal. */
    public Optional<Point> head() {
        begin();
        return journal.locked(this::last).map(placed -> new Point(placed.offset, placed.link.sha256));
    }

    /** Whether that link is still in its place. {@link #faults} says whether the lines before it are. */
    public boolean holds(Point point) {
        return point.offset >= 0
                && Journal.unchecked(() -> {
                    long end = Math.min(journal.end(), point.offset + LONGEST_LINK);
                    return point.offset < end
                            && links(point.offset, journal.bytes.all(point.offset, end)).stream()
                                    .anyMatch(placed ->
                                            placed.offset == point.offset && placed.link.sha256.equals(point.sha256));
                });
    }

    /** Reads the whole journal. Each finding names its place, and the first is the earliest. */
    public List<String> faults() throws IOException {
        List<String> faults = new ArrayList<>();
        long end = journal.end();
        long previous = -1;
        for (long at = 0; at < end && faults.size() < 20; ) {
            long next = SealedPart.pieceEnd(journal.bytes, at, end);
            byte[] piece = journal.bytes.all(at, next);
            long whole = at;
            for (Map.Entry<Integer, Integer> line : Lines.whole(piece).entrySet()) {
                whole = whole == at + line.getKey() ? at + line.getValue() : whole;
            }
            if (whole < next) {
                faults.add("The journal's line at byte " + whole + " is damaged.");
            }
            for (Placed placed : links(at, piece)) {
                long from = placed.link.from;
                if (from < 0
                        || from > placed.offset
                        || (previous >= 0 && from != previous)
                        || !placed.link.sha256.equals(sha256(from, placed.offset, at, piece))) {
                    faults.add("The journal was changed between bytes " + Math.max(0, previous) + " and "
                            + placed.offset + describe(Math.max(0, previous)) + ".");
                }
                previous = placed.offset;
            }
            at = next;
        }
        if (previous >= 0
                && !journal.read(previous, 1).entries().isEmpty()
                && journal.locked(this::last).filter(last -> last.offset >= end).isEmpty()) {
            faults.add("The journal's lines after byte " + previous + " were not added by this station.");
        }
        if (journal.hasShrunk()) {
            faults.add("The journal is shorter than it was.");
        }
        return faults;
    }

    /** For lines that a restore moves. Their links were for another place. */
    void appendMoved(byte[] lines) {
        append(LINK_LINE.matcher(Lines.searchable(lines)).replaceAll("").getBytes(ISO_8859_1), latest -> latest);
    }

    private void append(byte[] lines, Function<@Nullable Instant, @Nullable Instant> latestRun) {
        begin();
        journal.locked(head -> {
            Optional<Placed> last = last(head);
            long from = last.isPresent() ? last.get().offset : head.end();
            MessageDigest digest = digest(bytes(head), from, head.end());
            digest.update(lines);
            return head.append(linked(
                    lines,
                    new Link(
                            from,
                            hex(digest),
                            latestRun.apply(
                                    last.map(placed -> placed.link.latestRun).orElse(null)))));
        });
    }

    /** The first link covers all that an earlier release wrote, but for what is in an archive. That is read only once. */
    private void begin() {
        journal.locked(head -> {
            if (head.end() == 0 || last(head).isPresent()) {
                return 0L;
            }
            long from = Archive.endIn(journal.parts);
            Instant latest = later(
                    null, Lines.searchable(bytes(head).all(Math.max(from, head.end() - SealedPart.BYTES), head.end())));
            return head.append(linked(new byte[0], new Link(from, hex(digest(bytes(head), from, head.end())), latest)));
        });
    }

    /** It is the last line, unless that is damaged or another program has appended. */
    private Optional<Placed> last(Head head) throws IOException {
        for (long size = LONGEST_LINK, from = head.end(); from > 0 && size <= 4L * SealedPart.BYTES; size *= 16) {
            from = Math.max(head.end() - size >= head.start ? 0 : Archive.endIn(journal.parts), head.end() - size);
            List<Placed> found = links(from, bytes(head).all(from, head.end()));
            if (!found.isEmpty()) {
                return Optional.of(found.get(found.size() - 1));
            }
        }
        return Optional.empty();
    }

    private static List<Placed> links(long offset, byte[] bytes) {
        return LINK_LINE
                .matcher(Lines.searchable(bytes))
                .results()
                .filter(line -> Lines.typeEnd(bytes, line.start(), line.end()) >= 0)
                .map(line -> new Placed(offset + line.start(), parse(line.group(1))))
                .toList();
    }

    private static Link parse(String json) {
        try {
            Link link = Json.read(json, Link.class);
            return new Link(link.from, String.valueOf(link.sha256), link.latestRun);
        } catch (BadInput edited) {
            return new Link(-1, "", null);
        }
    }

    private String sha256(long from, long to, long pieceAt, byte[] piece) throws IOException {
        MessageDigest digest = digest(journal.bytes, from, Math.max(from, pieceAt));
        int start = (int) Math.max(0, from - pieceAt);
        digest.update(piece, start, (int) (to - pieceAt) - start);
        return hex(digest);
    }

    private static MessageDigest digest(JournalBytes source, long from, long to) throws IOException {
        MessageDigest digest = Digests.start("SHA-256");
        for (long at = from; at < to; ) {
            byte[] some = source.some(at, to);
            digest.update(some);
            at += some.length;
        }
        return digest;
    }

    /** While the head's lock is held. */
    private JournalBytes bytes(Head head) {
        return (from, to) -> from < head.start
                ? journal.parts.some(from, Math.min(to, head.start))
                : head.part().some(from, to);
    }

    private String describe(long offset) {
        return journal.read(offset, 1).entries().stream()
                .flatMap(entry -> Pattern.compile("\"serial\":\"([^\"]{1,40})\"")
                        .matcher(entry.json())
                        .results()
                        .limit(1))
                .map(serial -> ", at a line that names the serial " + serial.group(1))
                .findFirst()
                .orElse("");
    }

    private static @Nullable Instant later(@Nullable Instant latest, String runs) {
        return Stream.concat(
                        Stream.ofNullable(latest),
                        FINISHED.matcher(runs).results().map(time -> Instant.parse(time.group(1))))
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    private static byte[] linked(byte[] lines, Link link) {
        byte[] last = Lines.format(new Journal.Entry(LINK, Json.write(link))).getBytes(UTF_8);
        return ByteBuffer.allocate(lines.length + last.length)
                .put(lines)
                .put(last)
                .array();
    }

    private static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }
}
