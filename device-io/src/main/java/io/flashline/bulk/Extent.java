package io.flashline.bulk;

import io.flashline.disk.Blocks;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** A stretch of a card, in bytes. */
public record Extent(long offset, long length) {
    public long end() {
        return offset + length;
    }

    public static List<Extent> whole(Blocks card) {
        return List.of(new Extent(0, card.bytes()));
    }

    public static long total(List<Extent> extents) {
        return extents.stream().mapToLong(Extent::length).sum();
    }

    /** The same places in order, widened to whole sectors, cut at the card's end and without overlaps. */
    public static List<Extent> tidy(Collection<Extent> extents, Blocks card) {
        int sector = card.sectorSize();
        List<Extent> tidy = new ArrayList<>();
        for (Extent extent : extents.stream()
                .sorted(Comparator.comparingLong(Extent::offset))
                .toList()) {
            long start = Math.max(0, extent.offset) / sector * sector;
            long end = Math.min(card.bytes(), (extent.end() + sector - 1) / sector * sector);
            if (end > start) {
                append(tidy, new Extent(start, end - start));
            }
        }
        return tidy;
    }

    /** Adds to a list that is in order, joining what touches. */
    public static void append(List<Extent> extents, Extent next) {
        int last = extents.size() - 1;
        if (last >= 0 && extents.get(last).end() >= next.offset) {
            Extent before = extents.get(last);
            extents.set(last, new Extent(before.offset, Math.max(before.end(), next.end()) - before.offset));
        } else {
            extents.add(next);
        }
    }
}
