package io.flashline.content;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A FAT's chains of clusters, in memory. */
final class FatTable {
    private final FatLayout layout;
    private final ByteBuffer table;
    private final int bits;
    private final int end;
    private int searchFrom = FatLayout.FIRST_CLUSTER;
    private int firstChanged = Integer.MAX_VALUE;
    private int pastChanged;

    FatTable(FatLayout layout, ImageBytes volume) {
        this.layout = layout;
        Extent first = layout.tables().get(0);
        // One more, since an entry of FAT12 is read as two bytes.
        table = volume.read(first.offset(), (int) first.length() + 1);
        bits = layout.entryBits();
        end = (1 << Math.min(bits, 28)) - 1;
    }

    List<Integer> chain(int first) {
        Set<Integer> chain = new LinkedHashSet<>();
        for (int cluster = first; layout.isCluster(cluster); cluster = get(cluster)) {
            BadInput.unless(chain.add(cluster) && get(cluster) != 0, "Its FAT is damaged. Run fsck.fat on the master.");
        }
        return List.copyOf(chain);
    }

    List<Extent> places(int first) {
        List<Extent> places = new ArrayList<>();
        chain(first).forEach(cluster -> Extent.append(places, layout.place(cluster)));
        return places;
    }

    /** A free cluster, which becomes the end of the chain that {@code last} ends. Zero begins a chain. */
    int extend(int last) {
        while (layout.isCluster(searchFrom) && get(searchFrom) != 0) {
            searchFrom++;
        }
        BadInput.unless(layout.isCluster(searchFrom), "Its partition is full.");
        set(searchFrom, end);
        if (last != 0) {
            set(last, searchFrom);
        }
        return searchFrom;
    }

    void free(int first) {
        for (int cluster : chain(first)) {
            set(cluster, 0);
            searchFrom = Math.min(searchFrom, cluster);
        }
    }

    void save(FileChannel file) {
        if (pastChanged > 0) {
            int length = Math.min(pastChanged, table.limit() - 1) - firstChanged;
            layout.tables()
                    .forEach(copy ->
                            SparseFiles.put(file, copy.offset() + firstChanged, table.slice(firstChanged, length)));
            int free = (int) IntStream.iterate(FatLayout.FIRST_CLUSTER, layout::isCluster, next -> next + 1)
                    .filter(cluster -> get(cluster) == 0)
                    .count();
            layout.freeCountAt()
                    .ifPresent(at -> SparseFiles.put(
                            file,
                            at,
                            ByteBuffer.allocate(8)
                                    .order(table.order())
                                    .putInt(free)
                                    .putInt(searchFrom)));
        }
    }

    private int get(int cluster) {
        return (bits == 32 ? table.getInt(at(cluster)) : table.getShort(at(cluster)) >> shift(cluster)) & end;
    }

    private void set(int cluster, int value) {
        int at = at(cluster);
        if (bits == 32) {
            table.putInt(at, (table.getInt(at) & ~end) | value);
        } else {
            table.putShort(at, (short) ((table.getShort(at) & ~(end << shift(cluster))) | (value << shift(cluster))));
        }
        firstChanged = Math.min(firstChanged, at);
        pastChanged = Math.max(pastChanged, at + (bits + 7) / 8);
    }

    private int at(int cluster) {
        long at = (long) cluster * bits / 8;
        BadInput.unless(at + (bits + 7) / 8 <= table.limit(), "Its FAT is too short for its clusters.");
        return (int) at;
    }

    private int shift(int cluster) {
        return bits == 12 ? cluster % 2 * 4 : 0;
    }
}
