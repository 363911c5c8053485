package io.flashline.core.store;

import java.time.Duration;

/** Puts the processes of a hub in turn. A line PC is one process, so the defaults just do the work. */
public interface Locks {
    /** The order is the key, so add new ones at the end. */
    enum Name {
        ORDERS,
        LENDING,
        FEED,
        MEMBERS,
        FILES,
        OUTBOX,
        UNITS,
        CHAIN,
        ALERTS,
        LEDGER,
        STOCK,
        SCARCE
    }

    /** Around work that has transactions of its own. */
    default void holding(Name name, Runnable work) {
        work.run();
    }

    /** Does nothing if another process is at it. One that hangs loses the lock after {@code most}. */
    default void ifFree(Name name, Duration most, Runnable work) {
        work.run();
    }
}
