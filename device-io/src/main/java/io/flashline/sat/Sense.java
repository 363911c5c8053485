package io.flashline.sat;

import io.flashline.ata.Registers;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SCSI sense data, with the ATA registers if it holds them. {@code code} is ASC and ASCQ. */
record Sense(int key, int code, @Nullable Registers registers) {
    static final int REGISTERS_AVAILABLE = 0x001D;
    /** The key of sense data that is missing, cut short or deferred from an earlier command. */
    static final int UNREADABLE = -1;

    private static final int FIXED = 0x70;
    private static final int DESCRIPTOR = 0x72;
    private static final int ATA_RETURN = 0x09;
    private static final int ATA_RETURN_LENGTH = 0x0C;
    private static final int UPPER_LBA_NOT_ZERO = 0x20;

    boolean isEmpty() {
        return key == 0 && code == 0 && registers == null;
    }

    static Sense parse(byte[] bytes) {
        if (Arrays.equals(bytes, new byte[bytes.length])) {
            return new Sense(0, 0, null);
        }
        int[] sense = IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray();
        if (sense.length >= 4 && (sense[0] & 0x7F) == DESCRIPTOR) {
            return new Sense(sense[1] & 0xF, sense[2] << 8 | sense[3], fromDescriptors(sense));
        }
        if (sense.length >= 14 && (sense[0] & 0x7F) == FIXED) {
            int code = sense[12] << 8 | sense[13];
            return new Sense(sense[2] & 0xF, code, fromFixed(sense, code));
        }
        return new Sense(UNREADABLE, 0, null);
    }

    private static @Nullable Registers fromDescriptors(int[] sense) {
        for (int at = 8; at + 2 + ATA_RETURN_LENGTH <= sense.length; at += 2 + sense[at + 1]) {
            if (sense[at] == ATA_RETURN && sense[at + 1] == ATA_RETURN_LENGTH && sense[at + 13] != 0) {
                boolean extended = (sense[at + 2] & 1) != 0;
                long high = extended ? lba(sense[at + 6], sense[at + 8], sense[at + 10]) : 0;
                long lba = high << 24 | lba(sense[at + 7], sense[at + 9], sense[at + 11]);
                int count = (extended ? sense[at + 4] << 8 : 0) | sense[at + 5];
                return new Registers(sense[at + 13], sense[at + 3], count, lba, sense[at + 12], extended, false);
            }
        }
        return null;
    }

    // Kernels of one version differ in the layout, so it is told by content.
    private static @Nullable Registers fromFixed(int[] sense, int code) {
        if (isError(sense[4])
                || (code == REGISTERS_AVAILABLE && (sense[4] & (Registers.READY | Registers.BUSY)) != 0)) {
            return new Registers(
                    sense[4],
                    sense[3],
                    sense[6],
                    lba(sense[9], sense[10], sense[11]),
                    sense[5],
                    false,
                    (sense[8] & UPPER_LBA_NOT_ZERO) != 0);
        }
        // libata's legacy layout. It is believed only when it reports an error, so a wrong guess passes nothing.
        if (sense[0] == FIXED && (sense[3] | sense[4] | sense[5] | sense[6]) == 0 && isError(sense[9])) {
            return new Registers(sense[9], sense[8], sense[11], 0, sense[10], false, true);
        }
        return null;
    }

    private static boolean isError(int status) {
        return (status & (Registers.BUSY | Registers.READY | Registers.ERROR)) == (Registers.READY | Registers.ERROR);
    }

    private static long lba(long low, long mid, long high) {
        return high << 16 | mid << 8 | low;
    }
}
