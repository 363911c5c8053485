package io.flashline.birth;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.card.RecordArea;
import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import io.flashline.sat.AtaLink;
import io.flashline.sat.HostLogArea;
import java.util.Arrays;
import java.util.List;

/** A card's host vendor logs, 80h to 9Fh. They outlive an erase. */
public final class HostLogs {
    private static final int FIRST = 0x80;
    private static final int LAST = 0x9F;
    private static final byte[] VOID = Arrays.copyOf("FLVOID".getBytes(US_ASCII), Blocks.SECTOR_BYTES);

    private final RecordArea area;

    public record Found(int log, byte[] sector) {}

    public HostLogs(RecordArea area) {
        this.area = area;
    }

    /** @deprecated ATA only. Use {@link #HostLogs(RecordArea)}. */
    @Deprecated
    public HostLogs(AtaLink link, boolean promised) {
        this(new HostLogArea(link, promised));
    }

    /** For a log that a recipe names. */
    public static void requireOne(int log) {
        BadInput.unless(log >= FIRST && log <= LAST, "log must be from 80h to 9Fh.");
    }

    public boolean exist() {
        return !area.sizes().isEmpty();
    }

    public int bytesIn(int log) {
        return area.sizes().getOrDefault(log, 0);
    }

    /** Pads the data to whole sectors with zeros. Returns whether it then reads back the same. */
    public boolean write(int log, byte[] data) {
        area.write(log, padded(data));
        return holds(log, data);
    }

    public boolean holds(int log, byte[] data) {
        byte[] padded = padded(data);
        return Arrays.equals(padded, area.read(log, padded.length));
    }

    private static byte[] padded(byte[] data) {
        int sectors = Math.max(1, (data.length + Blocks.SECTOR_BYTES - 1) / Blocks.SECTOR_BYTES);
        return Arrays.copyOf(data, sectors * Blocks.SECTOR_BYTES);
    }

    /** Every log is searched, because a recipe chooses which one holds the record. */
    public List<Found> birthRecords() {
        return area.sizes().keySet().stream()
                .map(log -> new Found(log, area.read(log, Blocks.SECTOR_BYTES)))
                .filter(found -> BirthRecord.isIn(found.sector))
                .toList();
    }

    public boolean voidRecord(int log) {
        return write(log, VOID);
    }
}
