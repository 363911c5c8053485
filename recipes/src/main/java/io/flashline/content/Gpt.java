package io.flashline.content;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** A GUID partition table, as in chapter 5 of the UEFI specification. The backup is made from the primary. */
final class Gpt extends PartitionTable {
    /** "EFI PART". */
    private static final long SIGNATURE = 0x5452415020494645L;

    private static final int HEADER_BYTES = 12;
    private static final int HEADER_CRC = 16;
    private static final int OWN_SECTOR = 24;
    private static final int OTHER_SECTOR = 32;
    private static final int FIRST_USABLE = 40;
    private static final int LAST_USABLE = 48;
    private static final int DISK_ID = 56;
    private static final int ENTRIES_SECTOR = 72;
    private static final int ENTRY_COUNT = 80;
    private static final int ENTRY_BYTES = 84;
    private static final int ENTRIES_CRC = 88;
    private static final int LEAST_HEADER_BYTES = 92;

    private static final int PARTITION_ID = 16;
    private static final int PARTITION_FIRST = 32;
    private static final int PARTITION_LAST = 40;
    private static final int LEAST_ENTRY_BYTES = 128;
    private static final int USUAL_TABLE_BYTES = 128 * LEAST_ENTRY_BYTES;
    private static final int MOST_TABLE_BYTES = 1 << 20;

    private final ImageBytes disk;
    private final int sectorSize;
    private final Mbr protective;
    private final ByteBuffer header;
    private final ByteBuffer entries;
    private final int tableBytes;
    private final SortedMap<Long, ByteBuffer> cleared = new TreeMap<>();

    Gpt(ImageBytes disk, int sectorSize, Mbr protective) {
        this.disk = disk;
        this.sectorSize = sectorSize;
        this.protective = protective;
        header = disk.read(sectorSize, sectorSize);
        long bytes = ImageBytes.u32(header, ENTRY_COUNT) * header.getInt(ENTRY_BYTES);
        BadInput.unless(
                isHeader(header)
                        && header.getLong(OWN_SECTOR) == 1
                        && header.getInt(ENTRY_BYTES) == LEAST_ENTRY_BYTES
                        && bytes > 0
                        && bytes <= MOST_TABLE_BYTES
                        && Stream.of(ENTRIES_SECTOR, OTHER_SECTOR, FIRST_USABLE, LAST_USABLE)
                                .allMatch(at -> isSector(header.getLong(at)))
                        && header.getLong(FIRST_USABLE) <= header.getLong(LAST_USABLE)
                        && header.getLong(ENTRIES_SECTOR) > 1
                        && header.getLong(OTHER_SECTOR) > 1,
                "Its GPT header is damaged.");
        tableBytes = (int) bytes;
        entries = disk.read(
                header.getLong(ENTRIES_SECTOR) * sectorSize, (tableBytes + sectorSize - 1) / sectorSize * sectorSize);
        BadInput.unless(
                crc(entries, tableBytes) == header.getInt(ENTRIES_CRC), "Its GPT's list of partitions is damaged.");
    }

    private static boolean isSector(long number) {
        return number >>> 48 == 0;
    }

    @Override
    void requireFits(long cardBytes) {
        super.requireFits(cardBytes);
        BadInput.unless(
                Math.max(header.getLong(LAST_USABLE), header.getLong(OTHER_SECTOR)) < cardBytes / sectorSize,
                "Its GPT was made for a larger card. Add the option move-backup-gpt.");
    }

    /** Many images leave their backup out, or blank. One that is neither, and not in its place, shows damage. */
    @Override
    Optional<String> doubt(long imageBytes) {
        ByteBuffer backup = disk.read(header.getLong(OTHER_SECTOR) * sectorSize, sectorSize);
        boolean displaced = !ImageBytes.isBlank(backup) || isHeader(disk.read(imageBytes - sectorSize, sectorSize));
        return Optional.of("Its backup GPT is damaged, or not where its header says.")
                .filter(words -> !isHeader(backup) && displaced);
    }

    /** Where the header says that the backup is. */
    Extent backup() {
        long start = backupStart(header.getLong(OTHER_SECTOR));
        return new Extent(start, entries.limit() + (long) sectorSize);
    }

    /** Where the primary header says that the backup header is. It goes unchecked, as the table may be damaged. */
    static OptionalLong backupSector(ImageBytes disk, int sectorSize) {
        ByteBuffer header = disk.read(sectorSize, sectorSize);
        return isSigned(header, 0) ? OptionalLong.of(header.getLong(OTHER_SECTOR)) : OptionalLong.empty();
    }

    /** A backup past the image's end. Firmware and tools would restore the card's old partitions from it. */
    static Optional<Extent> staleBackup(Disk card, long imageBytes) {
        int sector = card.sectorSize();
        long start = Math.max(card.bytes() - sector - USUAL_TABLE_BYTES, (imageBytes + sector - 1) / sector * sector);
        return start < card.bytes()
                        && isSigned(
                                ByteBuffer.wrap(Sweep.sector(card, card.bytes() - sector))
                                        .order(LITTLE_ENDIAN),
                                0)
                ? Optional.of(new Extent(start, card.bytes() - start))
                : Optional.empty();
    }

    static boolean isSigned(ByteBuffer bytes, int at) {
        return bytes.getLong(at) == SIGNATURE;
    }

    void moveBackup(long cardBytes) {
        long from = header.getLong(OTHER_SECTOR);
        long to = cardBytes / sectorSize - 1;
        if (from == to) {
            return;
        }
        super.requireFits(cardBytes);
        long used = partitions().stream()
                .mapToLong(entry -> entry.place().end())
                .max()
                .orElse(0);
        BadInput.unless(
                used <= backupStart(to), "Its partitions leave no room for a backup GPT at the end of this card.");
        if (from < to && backupStart(from) >= used && isHeader(disk.read(from * sectorSize, sectorSize))) {
            cleared.put(backupStart(from), ByteBuffer.allocate(entries.limit() + sectorSize));
        }
        header.putLong(OTHER_SECTOR, to).putLong(LAST_USABLE, backupStart(to) / sectorSize - 1);
        protective.protectWhole(to + 1);
    }

    @Override
    List<Entry> partitions() {
        List<Entry> found = new ArrayList<>();
        for (int number = 1; at(number) < tableBytes; number++) {
            int at = at(number);
            // An entry without a type is unused.
            if ((entries.getLong(at) | entries.getLong(at + Long.BYTES)) != 0) {
                long first = entries.getLong(at + PARTITION_FIRST);
                long last = entries.getLong(at + PARTITION_LAST);
                BadInput.unless(
                        isSector(first) && isSector(last) && first <= last,
                        "Its GPT's partition " + number + " is damaged.");
                found.add(new Entry(number, new Extent(first * sectorSize, (last + 1 - first) * sectorSize)));
            }
        }
        return found;
    }

    @Override
    void growLast(long cardBytes) {
        moveBackup(cardBytes);
        Entry last = last();
        BadInput.unless(
                protective.partitions().stream()
                        .skip(protective.partitions().size() == 1 ? 1 : 0)
                        .noneMatch(twin -> twin.place().offset() == last.place().offset()),
                "Its hybrid MBR lists partition " + last.number()
                        + " too, and the two tables would disagree once it has grown.");
        long end = (header.getLong(LAST_USABLE) + 1) * sectorSize / ALIGNMENT * ALIGNMENT;
        entries.putLong(
                at(last.number()) + PARTITION_LAST, Math.max(end, last.place().end()) / sectorSize - 1);
    }

    @Override
    void renewIds() {
        idFields().values().forEach(field -> putId(field, 0, UUID.randomUUID()));
    }

    @Override
    SortedMap<Integer, String> ids() {
        SortedMap<Integer, String> ids = new TreeMap<>();
        idFields()
                .forEach((number, id) -> ids.put(
                        number,
                        new UUID(
                                        ImageBytes.u32(id, 0) << 32
                                                | (long) ImageBytes.u16(id, 4) << 16
                                                | ImageBytes.u16(id, 6),
                                        Long.reverseBytes(id.getLong(8)))
                                .toString()));
        return ids;
    }

    /** Also without its dashes, as within the root hash that a dm-verity partition is found by. */
    @Override
    List<byte[]> binaryIds() {
        return Stream.concat(
                        idFields().values().stream()
                                .filter(id -> id.getInt(0) != 0 && !ImageBytes.isBlank(id))
                                .map(id -> copy(id).array()),
                        ids().values().stream()
                                .filter(id -> id.chars().distinct().count() > 6)
                                .map(id -> id.replace("-", "").getBytes(US_ASCII)))
                .toList();
    }

    private SortedMap<Integer, ByteBuffer> idFields() {
        SortedMap<Integer, ByteBuffer> fields =
                new TreeMap<>(Map.of(0, header.slice(DISK_ID, 16).order(LITTLE_ENDIAN)));
        partitions()
                .forEach(entry -> fields.put(
                        entry.number(),
                        entries.slice(at(entry.number()) + PARTITION_ID, 16).order(LITTLE_ENDIAN)));
        return fields;
    }

    @Override
    SortedMap<Long, ByteBuffer> sectors() {
        long backupSector = header.getLong(OTHER_SECTOR);
        sum(header, entries.slice(0, tableBytes));
        ByteBuffer backup = copy(header)
                .putLong(OWN_SECTOR, backupSector)
                .putLong(OTHER_SECTOR, 1)
                .putLong(ENTRIES_SECTOR, backupStart(backupSector) / sectorSize);
        SortedMap<Long, ByteBuffer> sectors = new TreeMap<>(cleared);
        sectors.putAll(protective.sectors());
        sectors.put((long) sectorSize, header);
        sectors.put(header.getLong(ENTRIES_SECTOR) * sectorSize, entries);
        sectors.put(backupStart(backupSector), entries);
        sectors.put(backupSector * sectorSize, backup.putInt(HEADER_CRC, headerCrc(backup)));
        return sectors;
    }

    private int at(int number) {
        return (number - 1) * header.getInt(ENTRY_BYTES);
    }

    /** The backup's entries lie just before its header. */
    private long backupStart(long headerSector) {
        return headerSector * sectorSize - entries.limit();
    }

    static void sum(ByteBuffer header, ByteBuffer entries) {
        header.putInt(ENTRIES_CRC, crc(entries, entries.limit())).putInt(HEADER_CRC, headerCrc(header));
    }

    /** The first three fields of a GUID are stored little-endian, and the rest as written. */
    static void putId(ByteBuffer bytes, int at, UUID id) {
        long high = id.getMostSignificantBits();
        bytes.putInt(at, (int) (high >>> 32))
                .putShort(at + 4, (short) (high >>> 16))
                .putShort(at + 6, (short) high)
                .putLong(at + 8, Long.reverseBytes(id.getLeastSignificantBits()));
    }

    private static boolean isHeader(ByteBuffer sector) {
        int bytes = sector.getInt(HEADER_BYTES);
        return isSigned(sector, 0)
                && bytes >= LEAST_HEADER_BYTES
                && bytes <= sector.limit()
                && sector.getInt(HEADER_CRC) == headerCrc(sector);
    }

    private static int headerCrc(ByteBuffer header) {
        return crc(copy(header).putInt(HEADER_CRC, 0), header.getInt(HEADER_BYTES));
    }

    private static int crc(ByteBuffer bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes.slice(0, length));
        return (int) crc.getValue();
    }

    private static ByteBuffer copy(ByteBuffer bytes) {
        return ByteBuffer.allocate(bytes.limit()).order(LITTLE_ENDIAN).put(0, bytes, 0, bytes.limit());
    }
}
