package io.flashline.content;

import io.flashline.card.Geometry;
import java.util.stream.IntStream;

/**
 * What the SD Association's file system specification sets for a card of one size. Cameras expect it.
 *
 * @param boundary the data area begins at a multiple of this many bytes
 */
record SdLayout(Partition.Type fileSystem, int clusterBytes, long boundary, Geometry geometry) {
    private static final int KIB = 1 << 10;
    private static final long MIB = 1 << 20;

    static SdLayout of(long cardBytes) {
        long mib = (cardBytes + MIB - 1) / MIB;
        Geometry geometry = geometry(mib);
        if (mib <= 64) {
            int unit = (mib <= 8 ? 8 : 16) * KIB;
            return new SdLayout(Partition.Type.FAT12, unit, unit, geometry);
        }
        if (mib <= 2048) {
            return new SdLayout(
                    Partition.Type.FAT16, (mib <= 1024 ? 16 : 32) * KIB, (mib <= 256 ? 32L : 64L) * KIB, geometry);
        }
        if (mib <= 32_768) {
            return new SdLayout(Partition.Type.FAT32, 32 * KIB, 4 * MIB, geometry);
        }
        int times = mib <= 131_072 ? 1 : mib <= 524_288 ? 2 : 4;
        return new SdLayout(Partition.Type.EXFAT, times * 128 * KIB, 16 * MIB * times, geometry);
    }

    private static Geometry geometry(long mib) {
        if (mib <= 256) {
            return new Geometry(mib <= 16 ? 2 : mib <= 32 ? 4 : mib <= 128 ? 8 : 16, mib <= 2 ? 16 : 32);
        }
        // The fewest heads with which 1,024 cylinders hold the card.
        return new Geometry(
                IntStream.of(16, 32, 64, 128)
                        .filter(heads -> mib <= heads * 63 / 2)
                        .findFirst()
                        .orElse(255),
                63);
    }
}
