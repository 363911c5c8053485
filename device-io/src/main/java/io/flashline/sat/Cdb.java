package io.flashline.sat;

import io.flashline.ata.AtaCommand;
import io.flashline.disk.ScsiPort;

/** Encodes an ATA command as ATA PASS-THROUGH. */
enum Cdb {
    SIXTEEN,
    TWELVE;

    private static final int PASS_THROUGH_16 = 0x85;
    private static final int PASS_THROUGH_12 = 0xA1;
    private static final int CHECK_CONDITION = 0x20;
    private static final int FROM_DEVICE = 0x08;
    private static final int BLOCKS_IN_COUNT = 0x06;
    private static final int LBA_MODE = 0x40;

    /** The direction goes into both the CDB and the request: libata obeys the one, and USB bridges the other. */
    ScsiPort.Request encode(AtaCommand command, boolean wantsRegisters) {
        return switch (command.protocol()) {
            // Registers are asked for only without data: with data, AHCI and some bridges then report nonsense.
            case NON_DATA -> encode(command, 3, wantsRegisters ? CHECK_CONDITION : 0, ScsiPort.Direction.NONE);
            case PIO_IN -> encode(command, 4, FROM_DEVICE | BLOCKS_IN_COUNT, ScsiPort.Direction.IN);
            case PIO_OUT -> encode(command, 5, BLOCKS_IN_COUNT, ScsiPort.Direction.OUT);
            case DMA_OUT -> encode(command, 6, BLOCKS_IN_COUNT, ScsiPort.Direction.OUT);
        };
    }

    private ScsiPort.Request encode(AtaCommand command, int protocol, int flags, ScsiPort.Direction direction) {
        long lba = command.lba();
        long high = command.extended() ? lba >> 24 : 0;
        long device = LBA_MODE | (command.extended() ? 0 : lba >> 24 & 0xF);
        int features = command.features();
        int count = command.count();
        byte[] cdb = this == TWELVE
                ? bytes(
                        PASS_THROUGH_12,
                        protocol << 1,
                        flags,
                        features,
                        count,
                        lba,
                        lba >> 8,
                        lba >> 16,
                        device,
                        command.opcode(),
                        0,
                        0)
                : bytes(
                        PASS_THROUGH_16,
                        protocol << 1 | (command.extended() ? 1 : 0),
                        flags,
                        features >> 8,
                        features,
                        count >> 8,
                        count,
                        high,
                        lba,
                        high >> 8,
                        lba >> 8,
                        high >> 16,
                        lba >> 16,
                        device,
                        command.opcode(),
                        0);
        return new ScsiPort.Request(cdb, direction, command.data(), command.timeout());
    }

    private static byte[] bytes(long... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }
}
