package io.flashline.sim;

import io.flashline.disk.ScsiPort.Reply;
import java.time.Duration;
import java.util.Arrays;

/** What a simulated device answers to a CDB. */
final class Replies {
    private Replies() {}

    static Reply good(byte[] data) {
        return new Reply(Reply.GOOD, 0, new byte[0], data, Duration.ZERO);
    }

    static Reply unknownCommand() {
        return check(fixed(0x5, 0x20, 0));
    }

    static Reply check(Page fixed) {
        return new Reply(Reply.CHECK_CONDITION, 0, Arrays.copyOf(fixed.plain(), 18), new byte[0], Duration.ZERO);
    }

    /** Sense data in the fixed format. */
    static Page fixed(int key, int asc, int ascq) {
        return new Page(1)
                .put(0, 1, 0x70)
                .put(2, 1, key)
                .put(7, 1, 0x0A)
                .put(12, 1, asc)
                .put(13, 1, ascq);
    }
}
