package io.flashline.content;

import static io.flashline.content.ImageBytes.u32;
import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A master boot record, with the chain of logical partitions if it has an extended one. */
final class Mbr extends PartitionTable {
    private static final int DISK_ID = 440;
    private static final int FIRST_SLOT = 446;
    private static final int SLOT_BYTES = 16;
    private static final int PRIMARIES = 4;
    private static final int MOST_LOGICAL = 256;
    private static final int SIGNATURE = 510;
    private static final int PROTECTIVE = 0xEE;
    private static final Set<Integer> EXTENDED = Set.of(0x05, 0x0F, 0x85);
    private static final long MOST_SECTORS = 0xFFFF_FFFFL;

    /** One of the four entries of a sector. Its start counts from sector {@code base}. */
    private record Slot(ByteBuffer sector, int index, long base) {
        int at() {
            return FIRST_SLOT + index * SLOT_BYTES;
        }

        int type() {
            return sector.get(at() + 4) & 0xFF;
        }

        long start() {
            return base + u32(sector, at() + 8);
        }

        long length() {
            return u32(sector, at() + 12);
        }

        boolean isExtended() {
            return EXTENDED.contains(type()) && length() > 0;
        }

        void endAt(long end) {
            // The last cylinder, head and sector get the value that tells readers to go by the count.
            sector.put(at() + 5, new byte[] {(byte) 0xFE, (byte) 0xFF, (byte) 0xFF});
            sector.putInt(at() + 12, (int) Math.min(MOST_SECTORS, end - start()));
        }
    }

    private final int sectorSize;
    private final ByteBuffer first;
    private long unreadLink;
    private final SortedMap<Long, ByteBuffer> sectors = new TreeMap<>();
    /** By a partition's number: its own slot, and then those that enclose it. */
    private final SortedMap<Integer, List<Slot>> slots = new TreeMap<>();

    private Mbr(ImageBytes disk, int sectorSize, ByteBuffer first) {
        this.sectorSize = sectorSize;
        this.first = first;
        sectors.put(0L, first);
        for (Slot slot : primaries(first)) {
            if (slot.isExtended()) {
                readLogical(disk, slot);
            } else if (slot.length() > 0) {
                slots.put(slot.index + 1, List.of(slot));
            }
        }
    }

    static Optional<Mbr> in(ImageBytes disk, int sectorSize) {
        ByteBuffer first = disk.read(0, sectorSize);
        return isTable(first) ? Optional.of(new Mbr(disk, sectorSize, first)) : Optional.empty();
    }

    /** The boot sector of an unpartitioned FAT volume has the signature too, with code or zeros for slots. */
    static boolean isTable(ByteBuffer first) {
        return isSigned(first)
                && primaries(first).stream().allMatch(slot -> (first.get(slot.at()) & 0x7F) == 0)
                && primaries(first).stream().anyMatch(slot -> slot.length() > 0 && slot.start() > 0);
    }

    static boolean pointsAtVolume(ImageBytes disk, int sectorSize) {
        ByteBuffer first = disk.read(0, sectorSize);
        return isTable(first)
                && primaries(first).stream()
                        .filter(slot -> slot.start() > 0 && slot.type() != PROTECTIVE)
                        .anyMatch(slot ->
                                Volume.at(disk.from(slot.start() * sectorSize)).isPresent());
    }

    private void readLogical(ImageBytes disk, Slot extended) {
        int number = PRIMARIES + 1;
        for (Slot link = extended; link.isExtended(); ) {
            ByteBuffer sector = disk.read(link.start() * sectorSize, sectorSize);
            if (!isSigned(sector)) {
                // Only the first may be blank, in an extended partition that is empty.
                BadInput.unless(link.equals(extended), "Its chain of logical partitions is cut short or damaged.");
                unreadLink = link.start() * sectorSize;
                return;
            }
            BadInput.unless(
                    sectors.put(link.start() * sectorSize, sector) == null && sectors.size() <= MOST_LOGICAL,
                    "Its chain of logical partitions has no end.");
            Slot logical = new Slot(sector, 0, link.start());
            if (logical.length() > 0) {
                slots.put(number++, List.of(logical, link, extended));
            }
            link = new Slot(sector, 1, extended.start());
        }
    }

    boolean protectsGpt() {
        List<Slot> protective = primaries(first).stream()
                .filter(slot -> slot.type() == PROTECTIVE)
                .toList();
        BadInput.unless(
                protective.isEmpty() || protective.stream().anyMatch(slot -> slot.start() == 1),
                "Its protective MBR does not point at the GPT.");
        return !protective.isEmpty();
    }

    @Override
    Optional<String> doubt(long imageBytes) {
        return Optional.of("It is cut short: it ends before its extended partition.")
                .filter(words -> unreadLink >= imageBytes);
    }

    /** A hybrid MBR, which lists partitions too, is left as it is. */
    void protectWhole(long cardSectors) {
        if (slots.size() == 1) {
            slots.values().forEach(only -> only.get(0).endAt(cardSectors));
        }
    }

    @Override
    List<Entry> partitions() {
        List<Entry> entries = new ArrayList<>();
        slots.forEach((number, own) -> entries.add(new Entry(
                number, new Extent(own.get(0).start() * sectorSize, own.get(0).length() * sectorSize))));
        return entries;
    }

    @Override
    void growLast(long cardBytes) {
        Entry last = last();
        List<Slot> growing = requireNonNull(slots.get(last.number()));
        BadInput.unless(
                primaries(first).stream()
                        .allMatch(slot -> slot.length() == 0
                                || slot.start() * sectorSize < last.place().end()),
                "An empty extended partition lies behind partition " + last.number() + ", which so cannot grow.");
        long end = Math.min(cardBytes, MOST_SECTORS * sectorSize) / ALIGNMENT * ALIGNMENT / sectorSize;
        growing.stream().filter(slot -> slot.start() + slot.length() < end).forEach(slot -> slot.endAt(end));
    }

    @Override
    void renewIds() {
        // Zero means that a disk has no id.
        first.putInt(DISK_ID, (int) new SecureRandom().nextLong(1, 1L << Integer.SIZE));
    }

    @Override
    SortedMap<Integer, String> ids() {
        int id = first.getInt(DISK_ID);
        SortedMap<Integer, String> ids = new TreeMap<>(Map.of(0, "%08x".formatted(id)));
        slots.keySet().forEach(number -> ids.put(number, "%08x-%02x".formatted(id, number)));
        return ids;
    }

    /** Four bytes alone turn up by chance. Windows' boot store has a 1 before them, and its registry a partition's offset behind. */
    @Override
    List<byte[]> binaryIds() {
        int id = first.getInt(DISK_ID);
        return Stream.concat(
                        Stream.of(ByteBuffer.allocate(12)
                                .order(first.order())
                                .putInt(0)
                                .putInt(1)
                                .putInt(id)),
                        partitions().stream()
                                .map(entry -> ByteBuffer.allocate(12)
                                        .order(first.order())
                                        .putInt(id)
                                        .putLong(entry.place().offset())))
                .map(ByteBuffer::array)
                .filter(unused -> id >>> 16 != 0)
                .toList();
    }

    @Override
    SortedMap<Long, ByteBuffer> sectors() {
        return sectors;
    }

    static boolean isSigned(ByteBuffer sector) {
        return ImageBytes.u16(sector, SIGNATURE) == 0xAA55;
    }

    private static List<Slot> primaries(ByteBuffer first) {
        return IntStream.range(0, PRIMARIES)
                .mapToObj(index -> new Slot(first, index, 0))
                .toList();
    }
}
