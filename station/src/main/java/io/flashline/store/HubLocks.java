package io.flashline.store;

import io.flashline.setup.Setup;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import javax.sql.DataSource;

/** Puts the processes of a hub in turn, with PostgreSQL's advisory locks. A station is one process, and needs none. */
@Singleton
public class HubLocks {
    private static final long FIRST_KEY = 0x464C_0000_0000L;

    /** The order is the key, so add new ones at the end. */
    public enum Name {
        ORDERS,
        LENDING,
        FEED,
        MEMBERS,
        FILES,
        OUTBOX,
        UNITS
    }

    private final boolean isHub;
    private final DataSource database;

    HubLocks(Setup setup, DataSource database) {
        this.isHub = setup.isHub();
        this.database = database;
    }

    /** Inside a transaction at a hub. */
    public void untilCommit(Name name) {
        Bookmark.getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(" + key(name) + ")")
                .getSingleResult();
    }

    /** Around work that has transactions of its own. */
    public void holding(Name name, Runnable work) {
        run("select 1 from pg_advisory_xact_lock(" + key(name) + ")", Duration.ofMinutes(10), work);
    }

    /** Does nothing if another process is at it. One that hangs loses the lock after {@code most}. */
    public void ifFree(Name name, Duration most, Runnable work) {
        run("select 1 where pg_try_advisory_xact_lock(" + key(name) + ")", most, work);
    }

    private void run(String lock, Duration most, Runnable work) {
        if (!isHub) {
            work.run();
            return;
        }
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            connection.setAutoCommit(false);
            try {
                sql.execute("set local idle_in_transaction_session_timeout = " + most.toMillis());
                if (Schema.number(sql, lock) == 1) {
                    work.run();
                }
            } finally {
                connection.rollback();
            }
        } catch (SQLException e) {
            throw new IllegalStateException("The database cannot be used: " + e.getMessage(), e);
        }
    }

    private static long key(Name name) {
        return FIRST_KEY + Arrays.asList(Name.values()).indexOf(name);
    }
}
