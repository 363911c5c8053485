package io.flashline.bulk;

import io.flashline.disk.Blocks;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Data planted across a card before an erase. A blank card reads as erased whatever the erase did; this does not. */
public final class Markers {
    private static final int SECTIONS = 1024;
    private static final int BYTES = 4096;
    private static final int WORDS = Blocks.SECTOR_BYTES / Long.BYTES;

    private final Stamped content = Stamped.fresh();
    private final List<Extent> places;

    /**
     * What the markers' places hold after an erase.
     *
     * @param erasedSector what nearly all of them read as, or null if they are noise, as after a change of key
     */
    public record Remains(int survivors, byte @Nullable [] erasedSector) {}

    public Markers(Blocks card) {

        List<Extent> chosen = new ArrayList<>(sample(card, 1));
        // On a card whose addresses wrap at a power of two, these land on the first marker.
        for (long offset = BYTES; offset < card.bytes(); offset *= 2) {
            chosen.add(new Extent(offset, BYTES));
        }
        places = Extent.tidy(chosen, card);
    }

    /** The first and last sectors, and random places in each of 1,024 equal sections. */
    public static List<Extent> sample(Blocks card, int perSection) {
        long blocks = (card.bytes() + BYTES - 1) / BYTES;
        List<Extent> chosen = new ArrayList<>(List.of(new Extent(0, BYTES), new Extent(card.bytes() - BYTES, BYTES)));
        for (int section = 0; section < SECTIONS; section++) {
            long first = blocks * section / SECTIONS;
            long end = blocks * (section + 1) / SECTIONS;
            if (end > first) {
                ThreadLocalRandom.current()
                        .longs(first, end)
                        .distinct()
                        .limit(Math.min(perSection, end - first))
                        .forEach(block -> chosen.add(new Extent(block * BYTES, BYTES)));
            }
        }
        return Extent.tidy(chosen, card);
    }

    public List<Extent> places() {
        return places;
    }

    /** Writes the markers and reads them back: one that never arrived would prove nothing by being gone. */
    public Damage plant(Blocks card, Progress progress) {
        Sweep.write(card, places, content, progress);
        return Sweep.verify(card, places, content, progress);
    }

    public Remains search(Blocks card, Progress progress) {
        return card.examine("search for markers", Remains.class, () -> readPlaces(card, progress));
    }

    private Remains readPlaces(Blocks card, Progress progress) {
        AtomicInteger survivors = new AtomicInteger();
        // A majority vote with one candidate, whose lead grows with each sector like it and shrinks with any other.
        ByteBuffer candidate = ByteBuffer.allocate(Blocks.SECTOR_BYTES);
        AtomicInteger lead = new AtomicInteger();
        Sweep.readBeside(
                card,
                places,
                content,
                card::read,
                (offset, read, planted) -> {
                    for (int at = 0; at < read.limit(); at += Blocks.SECTOR_BYTES) {
                        if (resembles(read, planted, at)) {
                            survivors.incrementAndGet();
                        }
                        if (lead.get() == 0) {
                            candidate.put(0, read, at, Blocks.SECTOR_BYTES);
                        }
                        lead.addAndGet(candidate.equals(read.slice(at, Blocks.SECTOR_BYTES)) ? 1 : -1);
                    }
                },
                progress);
        boolean uniform = lead.get() > Extent.total(places) / Blocks.SECTOR_BYTES / 2;
        return new Remains(survivors.get(), uniform ? candidate.array() : null);
    }

    // A damaged marker is not an erased one, and eight random bytes do not match by chance.
    private static boolean resembles(ByteBuffer read, ByteBuffer planted, int at) {
        for (int word = 0; word < WORDS; word++) {
            if (read.getLong(at + word * Long.BYTES) == planted.getLong(at + word * Long.BYTES)) {
                return true;
            }
        }
        return false;
    }
}
