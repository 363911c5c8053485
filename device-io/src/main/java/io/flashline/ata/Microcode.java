package io.flashline.ata;

import java.time.Duration;
import java.util.OptionalInt;

/** DOWNLOAD MICROCODE. Lengths and offsets count blocks of 512 bytes. */
public final class Microcode {
    public static final int MOST_BLOCKS = 0xFFFF;

    private static final int DOWNLOAD_MICROCODE = 0x92;
    private static final int IN_SEGMENTS = 0x03;
    private static final int WHOLE = 0x07;
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    private Microcode() {}

    public static boolean isOn(Identify card) {
        return card.supports(83, 0) && card.bit(86, 0);
    }

    /** The smallest segment that the card takes. Empty if it takes only a whole image. */
    public static OptionalInt segmentBlocks(Identify card) {
        if (!card.valid(119) || !card.bit(119, 4) || !card.bit(120, 4)) {
            return OptionalInt.empty();
        }
        int stated = card.word(234);
        return OptionalInt.of(stated == 0 || stated == 0xFFFF ? 1 : stated);
    }

    public static AtaCommand whole(byte[] image) {
        return command(WHOLE, 0, image);
    }

    public static AtaCommand segment(int offsetBlocks, byte[] segment) {
        return command(IN_SEGMENTS, offsetBlocks, segment);
    }

    // The length's high byte is in LBA low.
    private static AtaCommand command(int mode, long offsetBlocks, byte[] data) {
        int blocks = data.length / Sector.BYTES;
        return new AtaCommand(
                "DOWNLOAD MICROCODE",
                DOWNLOAD_MICROCODE,
                AtaCommand.Protocol.PIO_OUT,
                false,
                mode,
                blocks & 0xFF,
                offsetBlocks << 8 | blocks >> 8,
                data,
                TIMEOUT);
    }
}
