package io.flashline.ata;

import java.util.Optional;

/** The SMART feature set's commands. */
public final class Smart {
    private static final int SMART = 0xB0;
    private static final long SIGNATURE = 0xC24F00;
    private static final int READ_DATA = 0xD0;
    private static final int READ_THRESHOLDS = 0xD1;
    private static final int EXECUTE_OFFLINE = 0xD4;
    private static final int READ_LOG = 0xD5;
    private static final int WRITE_LOG = 0xD6;
    private static final int ENABLE = 0xD8;
    private static final int RETURN_STATUS = 0xDA;
    private static final int READ_REMAP = 0xE0;
    private static final int READ_WEAR_LEVELS = 0xE1;
    private static final int HEALTHY_LBA_MID = 0x4F;
    private static final int TRIPPED_LBA_MID = 0xF4;
    private static final int TRIPPED_LBA_HIGH = 0x2C;

    public enum SelfTest {
        SHORT(1),
        EXTENDED(2),
        ABORT(0x7F);

        private final int code;

        SelfTest(int code) {
            this.code = code;
        }
    }

    private Smart() {}

    public static AtaCommand readData() {
        return AtaCommand.read("SMART READ DATA", SMART, READ_DATA, SIGNATURE, 1);
    }

    // LBA low is 1 here and in enable() because smartctl sends that, so it is what cards are tested with.
    public static AtaCommand readThresholds() {
        return AtaCommand.read("SMART READ THRESHOLDS", SMART, READ_THRESHOLDS, SIGNATURE | 1, 1);
    }

    public static AtaCommand enable() {
        return AtaCommand.nonData("SMART ENABLE", SMART, ENABLE, 0, SIGNATURE | 1);
    }

    public static AtaCommand returnStatus() {
        return AtaCommand.nonData("SMART RETURN STATUS", SMART, RETURN_STATUS, 0, SIGNATURE);
    }

    /** Empty where the registers say neither. Some bridges return only one of the two signature bytes. */
    public static Optional<Boolean> healthy(Registers status) {
        long mid = status.lba() >> 8 & 0xFF;
        if (mid == TRIPPED_LBA_MID || (status.lba() >> 16 & 0xFF) == TRIPPED_LBA_HIGH) {
            return Optional.of(false);
        }
        return mid == HEALTHY_LBA_MID ? Optional.of(true) : Optional.empty();
    }

    public static AtaCommand selfTest(SelfTest test) {
        return AtaCommand.nonData("SMART SELF-TEST", SMART, EXECUTE_OFFLINE, 0, SIGNATURE | test.code);
    }

    public static AtaCommand readLog(int log, int sectors) {
        return AtaCommand.read("SMART READ LOG %02Xh".formatted(log), SMART, READ_LOG, SIGNATURE | log, sectors);
    }

    public static AtaCommand writeLog(int log, byte[] sectors) {
        return AtaCommand.write("SMART WRITE LOG %02Xh".formatted(log), SMART, WRITE_LOG, SIGNATURE | log, sectors);
    }

    public static AtaCommand readRemap() {
        return AtaCommand.read("SMART READ REMAP DATA", SMART, READ_REMAP, SIGNATURE, 1);
    }

    public static AtaCommand readWearLevels() {
        return AtaCommand.read("SMART READ WEAR LEVEL DATA", SMART, READ_WEAR_LEVELS, SIGNATURE, 4);
    }
}
