package io.flashline.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.bulk.Extent;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds a file system that no partition begins at. That is what a shifted image or a damaged table leaves. */
final class Strays {
    /** How far behind the end of what is known, and the start of what is not, one is looked for. */
    private static final int REACH = 16 << 20;

    private static final int BLOCK = 1 << 20;
    /** Two bytes that the usual file systems of disks have, and how far in. */
    private static final Map<String, Integer> SIGNS = Map.of("U\u00AA", 510, "S\u00EF", 1080);

    private Strays() {}

    /** {@code known} are the places that begin with something that the station knows. */
    static Optional<String> find(ImageBytes image, long imageBytes, List<Extent> known, List<Extent> unknown) {
        return Stream.of(
                        known.stream().anyMatch(place -> place.offset() == 0) ? Stream.<Long>of() : Stream.of(0L),
                        known.stream().map(Extent::end),
                        unknown.stream().map(place -> Math.max(0, place.offset() - BLOCK)))
                .flatMap(starts -> starts)
                .flatMap(start -> LongStream.iterate(
                                start / BLOCK * BLOCK, at -> at < Math.min(imageBytes, start + REACH), at -> at + BLOCK)
                        .boxed())
                .filter(at -> known.stream().noneMatch(place -> place.offset() <= at && at + BLOCK <= place.end()))
                .distinct()
                .sorted()
                .flatMap(at -> candidates(image, at).stream())
                .flatMap(start -> fileSystemAt(image.from(start))
                        .filter(volume ->
                                known.stream().noneMatch(place -> explains(place, new Extent(start, volume.bytes()))))
                        .map(volume -> "It has " + volume.kind() + " at byte " + start
                                + ", where no partition begins. It is shifted, or its partition table is damaged.")
                        .stream())
                .findFirst();
    }

    /** One that is inside a known file system is a file there. One that a known file system was made over is a leftover. */
    private static boolean explains(Extent known, Extent found) {
        return known.offset() <= found.offset() ? found.end() <= known.end() : known.offset() < found.end();
    }

    private static SortedSet<Long> candidates(ImageBytes image, long at) {
        String bytes = new String(image.read(at, BLOCK + 1).array(), ISO_8859_1);
        SortedSet<Long> starts = new TreeSet<>();
        SIGNS.forEach((sign, depth) -> {
            // A test pattern can consist of nothing else.
            for (int i = bytes.indexOf(sign), seen = 0; i >= 0 && seen < 256; i = bytes.indexOf(sign, i + 1), seen++) {
                starts.add(at + i - depth);
            }
        });
        return starts.tailSet(1L);
    }

    private static Optional<Volume> fileSystemAt(ImageBytes source) {
        return Volume.at(source).filter(volume -> switch (volume.kind()) {
            case FAT -> ImageBytes.u16(source.read(510, 2), 0) == 0xAA55 && startsTable(source);
            case EXT -> !ExtLayout.in(source).orElseThrow().isCopy();
            case EXFAT -> true;
            // Its last sector is a copy of its first, with no list of files behind it.
            case NTFS -> startsFileList(source);
            default -> false;
        });
    }

    private static boolean startsFileList(ImageBytes ntfs) {
        ByteBuffer boot = ntfs.read(0, 512);
        long list = ImageBytes.u32(boot, 48) * ImageBytes.u16(boot, 11) * (boot.get(13) & 0xFF);
        return ntfs.read(list, 4).equals(US_ASCII.encode("FILE"));
    }

    /** Programs that format disks carry a boot sector with them, but no table behind it. */
    private static boolean startsTable(ImageBytes fat) {
        ByteBuffer boot = fat.read(0, 512);
        ByteBuffer table = fat.read((long) ImageBytes.u16(boot, 14) * ImageBytes.u16(boot, 11), 2);
        return table.get(0) == boot.get(21) && table.get(1) == -1;
    }
}
