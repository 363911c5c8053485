package io.flashline.sim;

/** The registers of a command as a simulated card receives it, and its payload. */
public record TaskFile(int command, int features, int count, long lba, byte[] payload) {
    /** A card's answer. */
    record Answer(int status, int error, int count, long lba, byte[] data) {
        static final Answer DONE = of(0, 0);
        static final Answer ABORTED = new Answer(0x51, 0x04, 0, 0, new byte[0]);
        static final Answer BUSY = new Answer(0xD0, 0, 0, 0, new byte[0]);

        static Answer of(int count, long lba) {
            return new Answer(0x50, 0, count, lba, new byte[0]);
        }

        static Answer of(byte[] data) {
            return new Answer(0x50, 0, 0, 0, data);
        }

        static Answer of(boolean worked) {
            return worked ? DONE : ABORTED;
        }
    }
}
