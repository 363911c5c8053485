package io.flashline.sat;

import io.flashline.ata.Registers;
import io.flashline.scsi.Sense;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the ATA registers in sense data. */
final class ReturnedRegisters {
    /** The sense code with which an adapter says that it has put them there. */
    static final int AVAILABLE = 0x001D;

    private static final int ATA_RETURN = 0x09;
    private static final int ATA_RETURN_LENGTH = 0x0C;
    private static final int UPPER_LBA_NOT_ZERO = 0x20;

    private ReturnedRegisters() {}

    static @Nullable Registers in(byte[] bytes) {
        int[] sense = IntStream.range(0, bytes.length).map(i -> bytes[i] & 0xFF).toArray();
        if (sense.length < Sense.FIXED_BYTES) {
            return null;
        }
        return switch (sense[0] & 0x7F) {
            case Sense.DESCRIPTOR -> fromDescriptors(sense);
            case Sense.FIXED -> fromFixed(sense, Sense.parse(bytes).code());
            default -> null;
        };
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
        if (isError(sense[4]) || (code == AVAILABLE && (sense[4] & (Registers.READY | Registers.BUSY)) != 0)) {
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
        if (sense[0] == Sense.FIXED && (sense[3] | sense[4] | sense[5] | sense[6]) == 0 && isError(sense[9])) {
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
