package io.flashline.content;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import java.util.List;
import java.util.stream.Stream;

/** dm-verity and Android's verified boot keep a hash of every block of a partition, so any change breaks it. */
final class Verity {
    private static final int BLOCK = 4096;
    private static final int DATA_BLOCK_BYTES = 64;
    private static final int DATA_BLOCKS = 72;
    private static final int FOOTER_BYTES = 64;

    private Verity() {}

    /** The hashes lie behind the file system, or in a partition of their own. */
    static boolean isOver(PartitionTable.Entry partition, ImageBytes disk, List<PartitionTable.Entry> all) {
        Extent place = partition.place();
        long bytes = Volume.at(disk.from(place.offset())).map(Volume::bytes).orElse(Volume.UNSTATED);
        long behind = place.offset() + (bytes + BLOCK - 1) / BLOCK * BLOCK;
        boolean hashed = Stream.concat(
                        Stream.of(behind),
                        all.stream().map(other -> other.place().offset()))
                .map(disk::from)
                .filter(header -> Volume.at(header)
                        .filter(volume -> volume.kind() == Volume.Kind.VERITY)
                        .isPresent())
                .map(header -> header.read(0, BLOCK))
                .map(header -> header.getLong(DATA_BLOCKS) * ImageBytes.u32(header, DATA_BLOCK_BYTES))
                .anyMatch(covered -> bytes > 0 && covered >= bytes / BLOCK * BLOCK && covered <= place.length());
        return hashed || disk.read(place.end() - FOOTER_BYTES, 4).equals(US_ASCII.encode("AVBf"));
    }

    static void requireNoneOver(PartitionTable.Entry partition, ImageBytes disk, List<PartitionTable.Entry> all) {
        BadInput.unless(
                !isOver(partition, disk, all),
                "Its partition " + partition.number() + " is protected by dm-verity, which any change would break.");
    }
}
