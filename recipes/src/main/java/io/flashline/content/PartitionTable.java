package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;

/** A GPT or an MBR, in memory. A change reaches the card only when {@link #sectors} are written. */
abstract sealed class PartitionTable permits Gpt, Mbr {
    /** Tools expect a partition to begin and end on a whole MiB. */
    static final long ALIGNMENT = 1 << 20;

    private static final int HEAD_BYTES = 8192;

    /** {@code number} is the one that Linux gives it: 2 for sda2. */
    record Entry(int number, Extent place) {}

    /** Empty if there is none. Throws BadInput if it is damaged. */
    static Optional<PartitionTable> read(ImageBytes disk, int sectorSize) {
        Optional<Mbr> mbr = Mbr.in(disk, sectorSize);
        // An MBR without the protective entry means that a GPT behind it is left over, and Linux ignores that.
        return mbr.filter(Mbr::protectsGpt).isPresent()
                ? Optional.of(new Gpt(disk, sectorSize, mbr.orElseThrow()))
                : mbr.map(PartitionTable.class::cast);
    }

    /**
     * The one that an image was made for. A GPT is in the second sector. An MBR does not say, so it is the one with which
     * its partitions begin at something known, or else 512.
     */
    static Optional<Integer> sectorSizeOf(Path image) throws IOException {
        try (FileChannel file = FileChannel.open(image)) {
            ImageBytes source = ImageBytes.of(file);
            ByteBuffer head = source.read(0, HEAD_BYTES);
            return Stream.of(512, 4096)
                    .filter(size -> Gpt.isSigned(head, size) || Mbr.pointsAtVolume(source, size))
                    .findFirst()
                    .or(() -> Optional.of(512).filter(size -> Mbr.isTable(head)));
        }
    }

    /** Whether it begins as a disk does. */
    static boolean isSigned(Path image) throws IOException {
        try (FileChannel file = FileChannel.open(image)) {
            return Mbr.isSigned(ImageBytes.of(file).read(0, HEAD_BYTES))
                    || sectorSizeOf(image).isPresent();
        }
    }

    /** Why Linux would not find all the partitions of this card, which is meant to have a table. */
    static Optional<String> faultOn(Blocks card) {
        try {
            read(ImageBytes.of(card), card.sectorSize())
                    .orElseThrow(() -> new BadInput("It has no partition table."))
                    .requireFits(card.bytes());
            return Optional.empty();
        } catch (BadInput e) {
            return Optional.of("The card's partitions cannot be used. " + e.getMessage());
        }
    }

    void requireFits(long cardBytes) {
        partitions()
                .forEach(entry -> BadInput.unless(
                        entry.place.end() <= cardBytes,
                        "Its partition %d reaches past the card's end: to byte %d, on a card of %d."
                                .formatted(entry.number, entry.place.end(), cardBytes)));
    }

    /** What shows that an image of this length is not as it was made, although Linux would take its table. */
    abstract Optional<String> doubt(long imageBytes);

    static Entry find(List<Entry> partitions, int number) {
        return partitions.stream()
                .filter(entry -> entry.number == number)
                .findFirst()
                .orElseThrow(() -> new BadInput("It has no partition " + number + "."));
    }

    abstract List<Entry> partitions();

    /** The one that lies furthest back, whatever its number. */
    Entry last() {
        return partitions().stream()
                .max(Comparator.comparingLong(entry -> entry.place.end()))
                .orElseThrow(() -> new BadInput("Its partition table is empty."));
    }

    /** Lets the last partition reach as far as it can on a card of this size. It never shrinks. */
    abstract void growLast(long cardBytes);

    /** Gives the disk and its partitions random ids. */
    abstract void renewIds();

    /** As blkid shows them: the disk's under 0, and each partition's under its number. */
    abstract SortedMap<Integer, String> ids();

    /** The forms in which programs store those ids as numbers. */
    abstract List<byte[]> binaryIds();

    /** What the table is made of, by its place on the card. */
    abstract SortedMap<Long, ByteBuffer> sectors();
}
