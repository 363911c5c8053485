package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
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
    static Optional<PartitionTable> read(Source disk, int sectorSize) {
        Optional<Mbr> mbr = Mbr.in(disk, sectorSize);
        // An MBR without the protective entry means that a GPT behind it is left over, and Linux ignores that.
        return mbr.filter(Mbr::protectsGpt).isPresent()
                ? Optional.of(new Gpt(disk, sectorSize, mbr.orElseThrow()))
                : mbr.map(PartitionTable.class::cast);
    }

    /** The one that an image was made for. A GPT is in the second sector, and an MBR is taken to mean 512. */
    static Optional<Integer> sectorSizeOf(Path image) throws IOException {
        ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        try (InputStream in = Files.newInputStream(image)) {
            head.put(0, in.readNBytes(HEAD_BYTES));
        }
        return Stream.of(512, 4096)
                .filter(size -> Gpt.isSigned(head, size))
                .findFirst()
                .or(() -> Mbr.isSigned(head) ? Optional.of(512) : Optional.empty());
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

    /** Gives the disk and its partitions random ids, and returns them as blkid would show them. */
    abstract String renewIds();

    /** What the table is made of, by its place on the card. */
    abstract SortedMap<Long, ByteBuffer> sectors();
}
