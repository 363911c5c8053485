package io.flashline.card;

import io.flashline.bulk.Progress;
import io.flashline.message.Message;
import java.time.Duration;

/** Where long work says how far it is. Each call begins a new activity. */
public interface Meter {
    /** Moving data. */
    Progress moving(String name, long bytes);

    /** Work that reports progress in units of its own. */
    Progress counting(String name, long total, boolean cancellable);

    /** Work that is silent until it is done, and cannot be cancelled. */
    void waiting(String name, Duration estimate);

    default Progress moving(Message name, long bytes) {
        return moving(name.english(), bytes);
    }

    default Progress counting(Message name, long total, boolean cancellable) {
        return counting(name.english(), total, cancellable);
    }

    default void waiting(Message name, Duration estimate) {
        waiting(name.english(), estimate);
    }
}
