package io.flashline.core.store;

import io.flashline.journal.DataFolder;
import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.Optional;
import java.util.concurrent.Callable;

/** Every transaction that writes. The defaults suit PostgreSQL. */
public interface Writes {
    default void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }

    default <T> T call(Callable<T> work) {
        return QuarkusTransaction.requiringNew().timeout(600).call(work);
    }

    /** Has the database save now what it would save soon. */
    default void save() {}

    /** What to do, if this failure shows that the database is damaged. */
    default Optional<String> diagnose(Throwable failure) {
        return Optional.empty();
    }

    default String advice(Throwable failure, DataFolder data) {
        return diagnose(failure)
                .orElse(
                        data.isFull()
                                ? "The disk is full. Make room, and restart the station."
                                : "The cause is in flashline.log.");
    }
}
