package io.flashline.content;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNullElse;

import io.flashline.bulk.Extent;
import io.flashline.card.Geometry;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Makes the partition table of a format. sfdisk cannot give a file another geometry or sector size. */
record NewTable(List<NewVolume> volumes, long cardBytes, int sectorSize, Geometry geometry) {
    private static final int CYLINDERS = 1024;
    private static final int GPT_ENTRIES = 128;
    private static final int GPT_ENTRY_BYTES = 128;
    private static final long GPT_LEGACY_BOOTABLE = 1 << 2;

    /** {@code oldHost} is for cards whose hosts may know only the types that go by cylinders. */
    Map<Long, ByteBuffer> mbr(boolean oldHost) {
        ByteBuffer sector = signed().putInt(440, (int) new SecureRandom().nextLong(1, 1L << Integer.SIZE));
        for (NewVolume volume : volumes) {
            Extent place = volume.place();
            boolean byCylinders = oldHost
                    && place.end() / sectorSize <= (long) CYLINDERS * geometry.heads() * geometry.sectorsPerTrack();
            putSlot(
                    sector,
                    volume.partition().active(),
                    volume.partition().mbrType(place.length(), byCylinders),
                    place);
        }
        return Map.of(0L, sector);
    }

    Map<Long, ByteBuffer> gpt() {
        long last = cardBytes / sectorSize - 1;
        int listSectors = GPT_ENTRIES * GPT_ENTRY_BYTES / sectorSize;
        ByteBuffer disk = ByteBuffer.allocate((2 + listSectors) * sectorSize).order(LITTLE_ENDIAN);
        ByteBuffer protective = signed();
        putSlot(protective, false, 0xEE, new Extent(sectorSize, Math.min(last, 0xFFFF_FFFFL) * sectorSize));
        disk.put(protective.rewind());
        ByteBuffer entries =
                disk.slice(2 * sectorSize, listSectors * sectorSize).order(LITTLE_ENDIAN);
        for (int i = 0; i < volumes.size(); i++) {
            Partition partition = volumes.get(i).partition();
            Extent place = volumes.get(i).place();
            int at = i * GPT_ENTRY_BYTES;
            Gpt.putId(entries, at, partition.gptType());
            Gpt.putId(entries, at + 16, UUID.randomUUID());
            entries.position(at + 32)
                    .putLong(place.offset() / sectorSize)
                    .putLong(place.end() / sectorSize - 1)
                    .putLong(partition.active() ? GPT_LEGACY_BOOTABLE : 0)
                    .put(requireNonNullElse(partition.name(), "").getBytes(UTF_16LE));
        }
        // The header, in the order of its fields. Gpt adds the checksums and the backup.
        disk.put("EFI PART".getBytes(US_ASCII))
                .putInt(0x1_0000)
                .putInt(92)
                .putLong(0)
                .putLong(1)
                .putLong(last)
                .putLong(2 + listSectors)
                .putLong(last - listSectors - 1);
        Gpt.putId(disk, disk.position(), UUID.randomUUID());
        disk.position(disk.position() + 16).putLong(2).putInt(GPT_ENTRIES).putInt(GPT_ENTRY_BYTES);
        Gpt.sum(disk.slice(sectorSize, sectorSize).order(LITTLE_ENDIAN), entries);
        return PartitionTable.read(
                        (offset, length) -> disk.slice((int) offset, length).order(LITTLE_ENDIAN), sectorSize)
                .orElseThrow()
                .sectors();
    }

    private ByteBuffer signed() {
        return ByteBuffer.allocate(sectorSize)
                .order(LITTLE_ENDIAN)
                .putShort(510, (short) 0xAA55)
                .position(446);
    }

    private void putSlot(ByteBuffer sector, boolean active, int type, Extent place) {
        long first = place.offset() / sectorSize;
        long count = place.length() / sectorSize;
        sector.put((byte) (active ? 0x80 : 0))
                .put(chs(first))
                .put((byte) type)
                .put(chs(first + count - 1))
                .putInt((int) first)
                .putInt((int) count);
    }

    /** A sector beyond their reach gets the last address that there is. */
    private byte[] chs(long sector) {
        int track = geometry.sectorsPerTrack();
        long reached = Math.min(sector, (long) CYLINDERS * geometry.heads() * track - 1);
        long cylinder = reached / track / geometry.heads();
        return new byte[] {
            (byte) (reached / track % geometry.heads()),
            (byte) ((cylinder >> 8 << 6) | (reached % track + 1)),
            (byte) cylinder
        };
    }
}
