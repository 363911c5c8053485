package io.flashline.ata;

/**
 * The task file after a command.
 *
 * @param complete false for fixed-format sense, which has no room for the high bytes of count and LBA
 * @param lbaCut the fixed format says that the LBA bits it left out were not zero
 */
public record Registers(int status, int error, int count, long lba, int device, boolean complete, boolean lbaCut) {
    public static final int BUSY = 0x80;
    public static final int READY = 0x40;
    public static final int DEVICE_FAULT = 0x20;
    public static final int DATA_REQUEST = 0x08;
    public static final int ERROR = 0x01;

    public static final int ERROR_CRC = 0x80;
    public static final int ERROR_UNCORRECTABLE = 0x40;

    public boolean failed() {
        return (status & (BUSY | DEVICE_FAULT | DATA_REQUEST | ERROR)) != 0;
    }
}
