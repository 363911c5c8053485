package io.flashline.content;

import static io.flashline.content.ImageBytes.u16;
import static io.flashline.content.ImageBytes.u32;

import io.flashline.bulk.Extent;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the bookkeeping of a FAT12, FAT16 or FAT32 file system: everything but what its files hold. */
final class FatLayout {
    private static final int ENTRY_BYTES = 32;
    private static final int FIRST_CLUSTER = 2;
    private static final int FAT12_CLUSTERS = 4085;
    private static final int DELETED = 0xE5;
    private static final int FOLDER = 0x10;
    /** Set in a label, and in the entries that spell a long name. */
    private static final int NOT_A_FILE = 0x08;

    private final ImageBytes volume;
    private final ByteBuffer boot;
    private final boolean fat32;
    private final int clusterBytes;
    private final long tableStart;
    private final long rootStart;
    private final long dataStart;
    private final long clusters;

    private FatLayout(ImageBytes volume, ByteBuffer boot) {
        this.volume = volume;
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
                ? Optional.of(new FatLayout(volume, boot))
                        .filter(found -> found.clusters > 0 && found.clusters < 1 << 28)
                : Optional.empty();
    }

    long bytes() {
        return dataStart + clusters * clusterBytes;
    }

    List<Extent> bookkeeping() {
        List<Extent> found = new ArrayList<>(List.of(new Extent(0, dataStart)));
        ByteBuffer table = volume.read(tableStart, (int) ((clusters + FIRST_CLUSTER) * (fat32 ? 4 : 2)));
        Deque<Long> waiting = new ArrayDeque<>();
        if (fat32) {
            waiting.add(u32(boot, 44));
        } else {
            listFolders(volume.read(rootStart, (int) (dataStart - rootStart)), waiting);
        }
        BitSet seen = new BitSet();
        while (!waiting.isEmpty()) {
            long cluster = waiting.pop();
            boolean ended = false;
            while (cluster >= FIRST_CLUSTER && cluster < clusters + FIRST_CLUSTER && !seen.get((int) cluster)) {
                seen.set((int) cluster);
                Extent place = new Extent(dataStart + (cluster - FIRST_CLUSTER) * clusterBytes, clusterBytes);
                found.add(place);
                ended = ended || listFolders(volume.read(place.offset(), clusterBytes), waiting);
                cluster = next(table, (int) cluster);
            }
        }
        return found;
    }

    /** Adds the first cluster of each folder among these entries. Returns whether the list ends here. */
    private boolean listFolders(ByteBuffer entries, Deque<Long> folders) {
        for (int at = 0; at < entries.limit(); at += ENTRY_BYTES) {
            int initial = entries.get(at) & 0xFF;
            if (initial == 0) {
                return true;
            }
            if (initial != DELETED && (entries.get(at + 11) & (FOLDER | NOT_A_FILE)) == FOLDER) {
                folders.add((fat32 ? (long) u16(entries, at + 20) << 16 : 0) | u16(entries, at + 26));
            }
        }
        return false;
    }

    private long next(ByteBuffer table, int cluster) {
        if (fat32) {
            return u32(table, cluster * 4) & 0x0FFF_FFFF;
        }
        return clusters < FAT12_CLUSTERS
                ? (u16(table, cluster * 3 / 2) >> (cluster % 2 * 4)) & 0xFFF
                : u16(table, cluster * 2);
    }
}
