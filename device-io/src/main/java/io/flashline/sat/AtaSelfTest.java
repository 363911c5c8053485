package io.flashline.sat;

import io.flashline.ata.Smart;
import io.flashline.ata.SmartData;
import io.flashline.card.SelfTest;
import java.util.function.Supplier;

/** The SMART self-test. Its state is in the SMART data. */
record AtaSelfTest(AtaLink link, Supplier<SmartData> smart) implements SelfTest {
    private static final int RUNNING = 15;
    private static final int ABORTED_BY_HOST = 1;
    private static final int RESET = 2;

    @Override
    public void start(boolean extended) {
        link.perform(Smart.selfTest(extended ? Smart.SelfTest.EXTENDED : Smart.SelfTest.SHORT));
    }

    @Override
    public Status status() {
        int status = smart.get().selfTestStatus();
        State state = switch (status >> 4) {
            case 0 -> State.PASSED;
            case ABORTED_BY_HOST, RESET -> State.INTERRUPTED;
            case RUNNING -> State.RUNNING;
            default -> State.FAILED;
        };
        return new Status(state, 100 - 10 * (status & 0xF), status >> 4);
    }

    @Override
    public void abort() {
        link.perform(Smart.selfTest(Smart.SelfTest.ABORT));
    }
}
