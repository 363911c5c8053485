package io.flashline.birth;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.flashline.ata.AtaCommand;
import io.flashline.ata.Logs;
import io.flashline.ata.Sector;
import io.flashline.ata.Smart;
import io.flashline.disk.DiskException;
import io.flashline.files.BadInput;
import io.flashline.sat.AtaLink;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A card's host vendor logs, 80h to 9Fh. They outlive an erase. SMART must be on. */
public final class HostLogs {
    private static final byte[] VOID = Arrays.copyOf("FLVOID".getBytes(US_ASCII), Sector.BYTES);

    private final AtaLink link;
    private final List<Logs.Size> sizes;

    public record Found(int log, byte[] sector) {}

    /** If the logs are {@code promised}, a card that will not list them has failed. */
    public HostLogs(AtaLink link, boolean promised) {
        this.link = link;
        AtaCommand directory = Smart.readLog(Logs.DIRECTORY, 1);
        sizes = (promised ? Optional.of(link.read(directory)) : link.readIfSupported(directory))
                .map(Logs::directory).orElse(List.of()).stream()
                        .filter(size -> isHostLog(size.log()))
                        .toList();
        if (promised && sizes.isEmpty()) {
            throw new DiskException(
                    DiskException.Kind.REJECTED, "The card lists no host vendor logs, though its family has them.");
        }
    }

    /** For a log that a recipe names. */
    public static void requireOne(int log) {
        BadInput.unless(isHostLog(log), "log must be from 80h to 9Fh.");
    }

    private static boolean isHostLog(int log) {
        return log >= Logs.FIRST_HOST_LOG && log <= Logs.LAST_HOST_LOG;
    }

    public boolean exist() {
        return !sizes.isEmpty();
    }

    public int bytesIn(int log) {
        return Sector.BYTES
                * sizes.stream()
                        .filter(size -> size.log() == log)
                        .mapToInt(Logs.Size::sectors)
                        .sum();
    }

    /** Pads the data to whole sectors with zeros. Returns whether it then reads back the same. */
    public boolean write(int log, byte[] data) {
        int sectors = Math.max(1, (data.length + Sector.BYTES - 1) / Sector.BYTES);
        byte[] padded = Arrays.copyOf(data, sectors * Sector.BYTES);
        link.execute(Smart.writeLog(log, padded));
        return Arrays.equals(padded, link.read(Smart.readLog(log, sectors)));
    }

    /** Every log is searched, because a recipe chooses which one holds the record. */
    public List<Found> birthRecords() {
        return sizes.stream()
                .map(size -> new Found(size.log(), link.read(Smart.readLog(size.log(), 1))))
                .filter(found -> BirthRecord.isIn(found.sector))
                .toList();
    }

    public boolean voidRecord(int log) {
        return write(log, VOID);
    }
}
