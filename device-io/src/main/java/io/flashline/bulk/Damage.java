package io.flashline.bulk;

import static java.util.stream.Collectors.joining;

import io.flashline.disk.Blocks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** What a read-back found wrong. Its size is bounded, however bad the card. */
public final class Damage {
    private static final int RANGES_KEPT = 100;
    private static final long SMALL_CACHE_BYTES = 4 << 20;

    private final List<Extent> wrong = new ArrayList<>();
    private final List<Extent> unreadable = new ArrayList<>();
    private long wrongBytes;
    private long misplacedSectors;
    private long end;

    Damage() {}

    synchronized void wrong(long offset, boolean meantForElsewhere) {
        wrongBytes += Blocks.SECTOR_BYTES;
        end = Math.max(end, offset + Blocks.SECTOR_BYTES);
        misplacedSectors += meantForElsewhere ? 1 : 0;
        if (wrong.size() < RANGES_KEPT) {
            Extent.append(wrong, new Extent(offset, Blocks.SECTOR_BYTES));
        }
    }

    synchronized void unreadable(Extent sector) {
        unreadable.add(sector);
        end = Math.max(end, sector.end());
    }

    /** As a trace keeps it. */
    record Found(long wrongBytes, long misplacedSectors, long end, List<Extent> wrong, List<Extent> unreadable) {}

    Damage(Found found) {
        wrongBytes = found.wrongBytes;
        misplacedSectors = found.misplacedSectors;
        end = found.end;
        wrong.addAll(found.wrong);
        unreadable.addAll(found.unreadable);
    }

    synchronized Found found() {
        return new Found(wrongBytes, misplacedSectors, end, wrong, unreadable);
    }

    synchronized int unreadableSectors() {
        return unreadable.size();
    }

    /** Whether the card could not give some sector at all. */
    public synchronized boolean hasUnreadable() {
        return !unreadable.isEmpty();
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

    /**
     * Where the flash ends, if the card drops all that is written past some point. Such a card's cache can still
     * give back what was written last, so a good tail does not count against it.
     */
    public synchronized OptionalLong realEnd(List<Extent> written) {
        long start = isEmpty() ? 0 : ranges().get(0).offset();
        long tail = bytesFrom(end, written);
        boolean dropsAll = start > 0
                && bytes() > Extent.total(written) / 100
                && bytes() >= 0.9 * (bytesFrom(start, written) - tail);
        return dropsAll && tail <= Math.max(bytes(), SMALL_CACHE_BYTES) ? OptionalLong.of(start) : OptionalLong.empty();
    }

    private static long bytesFrom(long offset, List<Extent> extents) {
        return extents.stream()
                .mapToLong(extent -> Math.max(0, extent.end() - Math.max(offset, extent.offset())))
                .sum();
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
        List<Extent> ranges = new ArrayList<>();
        for (Extent range : ranges()) {
            long start = range.offset() / sectorSize * sectorSize;
            Extent.append(ranges, new Extent(start, (range.end() - start + sectorSize - 1) / sectorSize * sectorSize));
        }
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
