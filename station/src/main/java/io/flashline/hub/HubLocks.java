package io.flashline.hub;

import io.flashline.core.store.Locks;
import io.flashline.core.store.RunRow;
import io.flashline.core.store.Schema;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import javax.sql.DataSource;

/** With PostgreSQL's advisory locks. */
@Singleton
class HubLocks implements Locks {
    private static final long FIRST_KEY = 0x464C_0000_0000L;

    private final DataSource database;

    HubLocks(DataSource database) {

        this.database = database;
    }

    /** Inside a transaction. */
    void untilCommit(Name name) {
        RunRow.getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(" + key(name) + ")")
                .getSingleResult();
    }

    /** Inside a transaction, for one of many things of a kind. Take several in the order of their names. */
    void untilCommit(Name kind, String thing) {
        RunRow.getEntityManager()
                .createNativeQuery("select 1 from pg_advisory_xact_lock(?1, ?2)")
                .setParameter(1, (int) (key(kind) - FIRST_KEY))
                .setParameter(2, thing.hashCode())
                .getSingleResult();
    }

    @Override
    public void holding(Name name, Runnable work) {
        run("select 1 from pg_advisory_xact_lock(" + key(name) + ")", Duration.ofMinutes(10), work);
    }

    @Override
    public void ifFree(Name name, Duration most, Runnable work) {
        run("select 1 where pg_try_advisory_xact_lock(" + key(name) + ")", most, work);
    }

    private void run(String lock, Duration most, Runnable work) {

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
