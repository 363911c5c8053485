package io.flashline.card;

/** A test that the card runs by itself. */
public interface SelfTest {
    enum State {
        RUNNING,
        PASSED,
        FAILED,
        /** Stopped by the host or by a reset, which says nothing of the card. */
        INTERRUPTED
    }

    /** {@code result} is the protocol's own code. */
    record Status(State state, int percent, int result) {}

    void start(boolean extended);

    Status status();

    void abort();
}
