package io.flashline.disk;

import java.time.Duration;

/** Sends one CDB. It reports what came back, and leaves the judging to its caller. */
public interface ScsiPort {
    enum Direction {
        NONE,
        IN,
        OUT
    }

    /** For {@link Direction#IN}, only the length of {@code data} counts. */
    record Request(byte[] cdb, Direction direction, byte[] data, Duration timeout) {}

    record Reply(int status, int hostStatus, byte[] sense, byte[] data, Duration took) {
        public static final int GOOD = 0x00;
        public static final int CHECK_CONDITION = 0x02;
    }

    Reply send(Request request);

    /** The most data that one command can carry here. The default is usb-storage's, the least in common use. */
    default int mostBytes() {
        return 240 * 512;
    }
}
