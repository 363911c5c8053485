package io.flashline.nvme;

import io.flashline.card.Fields;
import io.flashline.card.SelfTest;
import java.util.Arrays;

/** Device Self-test. Its log has the test in hand, and then the last twenty results, newest first. */
final class NvmeSelfTest implements SelfTest {
    private static final int DEVICE_SELF_TEST = 0x14;
    private static final int LOG = 0x06;
    private static final int LOG_BYTES = 564;
    private static final int RESULTS = 4;
    private static final int SHORT = 1;
    private static final int EXTENDED = 2;
    private static final int ABORT = 0xF;
    private static final int NO_RESULT = 0xF;

    private final Admin admin;
    private byte[] before = new byte[LOG_BYTES];
    private boolean seenRunning;

    NvmeSelfTest(Admin admin) {
        this.admin = admin;
    }

    @Override
    public void start(boolean extended) {
        before = admin.log(LOG, LOG_BYTES).bytes();
        seenRunning = false;
        send(extended ? EXTENDED : SHORT);
    }

    @Override
    public Status status() {
        Fields log = admin.log(LOG, LOG_BYTES);
        if ((log.byteAt(0) & 0xF) != 0) {
            seenRunning = true;
            return new Status(State.RUNNING, log.byteAt(1) & 0x7F, 0);
        }
        // An earlier test's pass is not this one's.
        boolean ran = seenRunning || !Arrays.equals(before, RESULTS, LOG_BYTES, log.bytes(), RESULTS, LOG_BYTES);
        int result = ran ? log.byteAt(RESULTS) & 0xF : NO_RESULT;
        State state = switch (result) {
            case 0 -> State.PASSED;
            case 1, 2, 3, 4, 8, 9 -> State.INTERRUPTED;
            default -> State.FAILED;
        };
        return new Status(state, 100, result);
    }

    @Override
    public void abort() {
        send(ABORT);
    }

    private void send(int code) {
        admin.perform("Device Self-test", DEVICE_SELF_TEST, Admin.ALL_NAMESPACES, code, Admin.TIMEOUT);
    }
}
