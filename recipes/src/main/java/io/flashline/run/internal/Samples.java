package io.flashline.run.internal;

import static java.util.Comparator.comparingInt;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import io.flashline.bulk.Content;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.card.Meter;
import io.flashline.disk.Blocks;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.CardContent.Kind;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/** Blocks from all over what a run has put on a card, each with its checksum. Their number does not grow with the card. */
final class Samples {
    private static final int BLOCK = 4096;
    private static final int AT_A_TIME = 1024;
    /** 16 MiB. */
    private static final int MOST = 4096;
    /** A file system's own structures are in short stretches, so the first of those get a sample each. */
    private static final int STRETCHES = 128;

    private record Sample(Extent place, Kind kind, long checksum) {}

    private final NavigableMap<Long, Sample> byOffset = new TreeMap<>();

    /** They take the place of older samples in {@code written}. Each of {@code musts} that was written is sampled too. */
    void takeFrom(Content content, Kind kind, List<Extent> written, List<Extent> musts) {
        written.forEach(this::forget);
        Stream<Extent> wanted = musts.stream()
                .flatMap(must -> LongStream.iterate(must.offset(), at -> at < must.end(), at -> at + BLOCK)
                        .boxed())
                .flatMap(at -> written.stream()
                        .filter(stretch -> stretch.offset() <= at && at < stretch.end())
                        .map(stretch -> blockAt(at, stretch)));
        ByteBuffer block = ByteBuffer.allocate(BLOCK);
        Stream.concat(wanted, spreadOver(written).stream()).forEach(place -> {
            content.produce(place.offset(), block.clear().limit((int) place.length()));
            CRC32C crc = new CRC32C();
            crc.update(block.rewind());
            byOffset.put(place.offset(), new Sample(place, kind, crc.getValue()));
        });
        thinOut();
    }

    /** For what only the card knows, such as how it reads once it is erased. */
    void takeFrom(Blocks card, Kind kind, List<Extent> stretches, Meter meter) {
        stretches.forEach(this::forget);
        spreadOver(stretches).forEach(place -> byOffset.put(place.offset(), new Sample(place, kind, 0)));
        thinOut();
        read(
                        card,
                        byOffset.values().stream()
                                .filter(sample -> sample.kind == kind)
                                .toList(),
                        meter)
                .forEach((sample, now) -> accept(sample, now));
    }

    /** Reads them all. Returns the places that differ, by what they are samples of, and takes them as they are now. */
    Map<Kind, List<Extent>> changes(Blocks card, Meter meter) {
        Map<Kind, List<Extent>> changed = new EnumMap<>(Kind.class);
        read(card, List.copyOf(byOffset.values()), meter).forEach((sample, now) -> {
            // A card may give up erased blocks later, which then read as 00h or FFh.
            if (now.crc.getValue() != sample.checksum && !(sample.kind == Kind.ERASED && now.blank)) {
                changed.computeIfAbsent(sample.kind, first -> new ArrayList<>()).add(sample.place);
            }
            accept(sample, now);
        });
        return changed;
    }

    void forget(Set<Kind> kinds) {
        byOffset.values().removeIf(sample -> kinds.contains(sample.kind));
    }

    void forget(Extent stretch) {
        byOffset.subMap(stretch.offset() - BLOCK, stretch.end())
                .values()
                .removeIf(sample -> sample.place.end() > stretch.offset());
    }

    private void accept(Sample sample, Reading now) {
        byOffset.put(sample.place.offset(), new Sample(sample.place, sample.kind, now.crc.getValue()));
    }

    private static final class Reading {
        private final CRC32C crc = new CRC32C();
        private boolean blank = true;

        void add(ByteBuffer sector) {
            int rest = sector.limit() - 1;
            blank &= (sector.get(0) == 0 || sector.get(0) == -1)
                    && sector.slice(0, rest).equals(sector.slice(1, rest));
            crc.update(sector);
        }
    }

    /** Samples that touch are read in one go. */
    private Map<Sample, Reading> read(Blocks card, List<Sample> samples, Meter meter) {
        Map<Sample, Reading> readings = new LinkedHashMap<>();
        samples.forEach(sample -> readings.put(sample, new Reading()));
        List<Extent> places = Extent.tidy(samples.stream().map(Sample::place).toList(), card);
        Sweep.read(
                card,
                places,
                (offset, chunk) -> {
                    for (int at = 0; at < chunk.limit(); at += Blocks.SECTOR_BYTES) {
                        Sample sample =
                                requireNonNull(byOffset.floorEntry(offset + at)).getValue();
                        requireNonNull(readings.get(sample)).add(chunk.slice(at, Blocks.SECTOR_BYTES));
                    }
                },
                meter.moving(RunPhrase.READING_BACK, Extent.total(places)));
        return readings;
    }

    /** One from each equal share of the stretches, the last block, and the first of each stretch. */
    private static List<Extent> spreadOver(List<Extent> stretches) {
        List<Extent> chosen = new ArrayList<>();
        long share = Math.max(BLOCK, Extent.total(stretches) / AT_A_TIME);
        long next = ThreadLocalRandom.current().nextLong(share);
        for (int i = 0; i < stretches.size(); i++) {
            Extent stretch = stretches.get(i);
            if (i < STRETCHES) {
                chosen.add(blockAt(stretch.offset(), stretch));
            }
            for (; next < stretch.length(); next += share) {
                chosen.add(blockAt(stretch.offset() + next, stretch));
            }
            next -= stretch.length();
            if (i == stretches.size() - 1) {
                chosen.add(blockAt(stretch.end() - 1, stretch));
            }
        }
        return chosen;
    }

    private static Extent blockAt(long offset, Extent stretch) {
        long start = Math.max(stretch.offset(), offset / BLOCK * BLOCK);
        return new Extent(start, Math.min(stretch.end(), offset / BLOCK * BLOCK + BLOCK) - start);
    }

    /** Every other sample of the kind that has most goes, so that no kind is left without any. */
    private void thinOut() {
        while (byOffset.size() > MOST) {
            List<Sample> most = Collections.max(
                    byOffset.values().stream().collect(groupingBy(Sample::kind)).values(), comparingInt(List::size));
            for (int i = 1; i < most.size(); i += 2) {
                byOffset.remove(most.get(i).place.offset());
            }
        }
    }
}
