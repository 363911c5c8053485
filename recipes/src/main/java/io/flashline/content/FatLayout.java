package io.flashline.content;

import static io.flashline.content.ImageBytes.u16;
import static io.flashline.content.ImageBytes.u32;

import io.flashline.bulk.Extent;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;

/** Where the parts of a FAT12, FAT16 or FAT32 file system lie. */
final class FatLayout {
    static final int FIRST_CLUSTER = 2;
    private static final int ENTRY_BYTES = 32;
    private static final int FAT12_CLUSTERS = 4085;

    private final ByteBuffer boot;
    private final boolean fat32;
    private final int clusterBytes;
    private final long tableStart;
    private final long rootStart;
    private final long dataStart;
    private final long clusters;

    private FatLayout(ByteBuffer boot) {

        this.boot = boot;
        long sector = u16(boot, 11);
        fat32 = u16(boot, 22) == 0;
        clusterBytes = (int) sector * (boot.get(13) & 0xFF);
        tableStart = u16(boot, 14) * sector;
        rootStart = tableStart + boot.get(16) * (fat32 ? u32(boot, 36) : u16(boot, 22)) * sector;
        dataStart = rootStart + ((long) u16(boot, 17) * ENTRY_BYTES + sector - 1) / sector * sector;
        clusters = ((u16(boot, 19) == 0 ? u32(boot, 32) : u16(boot, 19)) * sector - dataStart) / clusterBytes;
    }

    static Optional<FatLayout> in(ImageBytes volume) {
        ByteBuffer boot = volume.read(0, 512);
        // exFAT and NTFS have zeros where the number of tables and of reserved sectors would be.
        boolean fat = Set.of(512, 1024, 2048, 4096).contains(u16(boot, 11))
                && Integer.bitCount(boot.get(13) & 0xFF) == 1
                && u16(boot, 14) > 0
                && (boot.get(16) == 1 || boot.get(16) == 2)
                && (boot.get(21) & 0xFF) >= 0xF0;
        return fat
                ? Optional.of(new FatLayout(boot)).filter(found -> found.clusters > 0 && found.clusters < 1 << 28)
                : Optional.empty();
    }

    long dataStart() {
        return dataStart;
    }

    long bytes() {
        return dataStart + clusters * clusterBytes;
    }

    int clusterBytes() {
        return clusterBytes;
    }

    int entryBits() {
        return fat32 ? 32 : clusters < FAT12_CLUSTERS ? 12 : 16;
    }

    boolean isCluster(int number) {
        return number >= FIRST_CLUSTER && number < clusters + FIRST_CLUSTER;
    }

    Extent place(int cluster) {
        return new Extent(dataStart + (long) (cluster - FIRST_CLUSTER) * clusterBytes, clusterBytes);
    }

    /** The part of each copy of the table that is in use. */
    List<Extent> tables() {
        long each = (rootStart - tableStart) / boot.get(16);
        return IntStream.range(0, boot.get(16))
                .mapToObj(copy -> new Extent(
                        tableStart + copy * each, Math.min(each, ((clusters + FIRST_CLUSTER) * entryBits() + 7) / 8)))
                .toList();
    }

    /** Zero where the root folder has a place of its own, which is {@link #fixedRoot}. */
    int rootCluster() {
        return fat32 ? boot.getInt(44) : 0;
    }

    Extent fixedRoot() {
        return new Extent(rootStart, (long) u16(boot, 17) * ENTRY_BYTES);
    }

    /** Where FAT32 keeps its count of free clusters. */
    OptionalLong freeCountAt() {
        int sector = u16(boot, 48);
        return fat32 && sector > 0 && sector < u16(boot, 14)
                ? OptionalLong.of((long) sector * u16(boot, 11) + 488)
                : OptionalLong.empty();
    }
}
