package io.flashline.content;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.flashline.disk.Blocks;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Set;
import java.util.stream.IntStream;

/** exFAT's boot region. mkfs.exfat cannot learn from a file where its partition lies, or how large the card's sectors are. */
final class ExfatBoot {
    private static final int SECTORS = 12;
    private static final int PARTITION_OFFSET = 64;
    private static final int VOLUME_LENGTH = 72;
    private static final int FAT_OFFSET = 80;
    private static final int FAT_LENGTH = 84;
    private static final int HEAP_OFFSET = 88;
    private static final int SECTOR_SHIFT = 108;
    private static final int CLUSTER_SHIFT = 109;
    /** The volume's flags and its share in use, which change as it is used. */
    private static final Set<Integer> NOT_SUMMED = Set.of(106, 107, 112);

    private ExfatBoot() {}

    /** Writes the region and its backup again, in a volume that was made with sectors of 512 bytes. */
    static void rewrite(FileChannel volume, long offset, int sectorSize) {
        int times = sectorSize / Blocks.SECTOR_BYTES;
        int shift = Integer.numberOfTrailingZeros(times);
        ByteBuffer region = ByteBuffer.allocate(SECTORS * sectorSize)
                .order(LITTLE_ENDIAN)
                .put(0, ImageBytes.of(volume).read(0, Blocks.SECTOR_BYTES), 0, Blocks.SECTOR_BYTES);
        region.putLong(PARTITION_OFFSET, offset / sectorSize)
                .putLong(VOLUME_LENGTH, region.getLong(VOLUME_LENGTH) / times)
                .put(SECTOR_SHIFT, (byte) (region.get(SECTOR_SHIFT) + shift))
                .put(CLUSTER_SHIFT, (byte) (region.get(CLUSTER_SHIFT) - shift));
        IntStream.of(FAT_OFFSET, FAT_LENGTH, HEAP_OFFSET)
                .forEach(at -> region.putInt(at, (region.getInt(at) + times - 1) / times));
        // Eight extended boot sectors, each with a signature at its end.
        IntStream.rangeClosed(2, 9).forEach(next -> region.putInt(next * sectorSize - Integer.BYTES, 0xAA550000));
        int sum = 0;
        int last = (SECTORS - 1) * sectorSize;
        for (int at = 0; at < last; at++) {
            sum = NOT_SUMMED.contains(at) ? sum : Integer.rotateRight(sum, 1) + (region.get(at) & 0xFF);
        }
        for (int at = last; at < region.limit(); at += Integer.BYTES) {
            region.putInt(at, sum);
        }
        SparseFiles.put(volume, 0, region);
        SparseFiles.put(volume, region.limit(), region);
    }
}
