package io.flashline.bulk;

import static java.util.stream.Collectors.joining;

import io.flashline.ata.Sector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What a read-back found wrong. Its size is bounded, however bad the card. */
public final class Damage {
    private static final int RANGES_KEPT = 100;

    private final List<Extent> wrong = new ArrayList<>();
    private final List<Extent> unreadable = new ArrayList<>();
    private long wrongBytes;
    private long misplacedSectors;

    Damage() {}

    synchronized void wrong(long offset, boolean meantForElsewhere) {
        wrongBytes += Sector.BYTES;
        misplacedSectors += meantForElsewhere ? 1 : 0;
        if (wrong.size() < RANGES_KEPT) {
            Extent.append(wrong, new Extent(offset, Sector.BYTES));
        }
    }

    synchronized void unreadable(Extent sector) {
        unreadable.add(sector);
    }

    synchronized int unreadableSectors() {
        return unreadable.size();
    }

    public synchronized boolean isEmpty() {
        return wrongBytes == 0 && unreadable.isEmpty();
    }

    public synchronized long bytes() {
        // An unreadable sector leaves old data in the buffer, so it may have been counted as wrong too.
        return wrongBytes
                + Extent.total(unreadable.stream()
                        .filter(lost -> wrong.stream()
                                .noneMatch(range -> range.offset() <= lost.offset() && lost.end() <= range.end()))
                        .toList());
    }

    /** Whether sectors came back from other addresses, as on a card that is smaller than it claims. */
    public synchronized boolean wrapsAround() {
        // One flipped bit can make one sector look misplaced.
        return misplacedSectors > 1;
    }

    /** The first bad ranges, in order. */
    public synchronized List<Extent> ranges() {
        List<Extent> ranges = new ArrayList<>();
        Stream.concat(wrong.stream(), unreadable.stream())
                .sorted(Comparator.comparingLong(Extent::offset))
                .forEach(range -> Extent.append(ranges, range));
        return ranges;
    }

    /** Such as "sectors 8-15, 4096". */
    public String describe(int sectorSize) {
        List<Extent> ranges = ranges();
        return "sectors "
                + ranges.stream()
                        .limit(10)
                        .map(range -> {
                            long first = range.offset() / sectorSize;
                            long last = (range.end() - 1) / sectorSize;
                            return first == last ? Long.toString(first) : first + "-" + last;
                        })
                        .collect(joining(", "))
                + (ranges.size() > 10 ? " and more" : "");
    }
}
