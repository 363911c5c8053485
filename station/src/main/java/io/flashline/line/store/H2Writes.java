package io.flashline.line.store;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Writes;
import io.quarkus.logging.Log;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;
import javax.sql.DataSource;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.mvstore.MVStore;

/**
 * H2 saves its tables and indexes one after another, so a save beside a transaction can catch half of it. If that save
 * is the last before a power cut, or goes into a backup, the file opens with a run or a revocation missing, or with a
 * row that stays locked for ever. So H2 may save only between the transactions that write.
 */
@Singleton
class H2Writes implements Writes {
    private final Lock saving;
    private final DataSource database;
    private final DatabaseFile file;

    H2Writes(Setup setup, DataSource database) throws SQLException {
        this.database = database;
        this.file = new DatabaseFile(setup.data());
        try (Connection connection = database.getConnection()) {
            saving = lockOnSaving(connection);
        }
    }

    /** H2 saves by itself only every half second or so, and nothing closes it. This comes after all else has stopped. */
    void close(@Observes @Priority(Integer.MAX_VALUE) ShutdownEvent event) {
        save();
    }

    @Override
    public void save() {
        try (Connection connection = database.getConnection();
                Statement sql = connection.createStatement()) {
            sql.execute("checkpoint sync");
        } catch (SQLException e) {
            Log.warn("The database was not saved, so the next start takes more from the journal.", e);
        }
    }

    @Override
    public <T> T call(Callable<T> work) {
        saving.lock();
        try {
            return Writes.super.call(work);
        } finally {
            saving.unlock();
        }
    }

    @Override
    public Optional<String> diagnose(Throwable failure) {
        return file.damage(failure);
    }

    // H2 has no setting for this, and its public way to the lock also blocks the thread that a commit may wait for.
    static Lock lockOnSaving(Connection h2) throws SQLException {
        try {
            java.lang.reflect.Field lock = MVStore.class.getDeclaredField("storeLock");
            lock.setAccessible(true);
            return (Lock) lock.get(store(h2));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of H2 guards its saves in another way", e);
        }
    }

    static MVStore store(Connection h2) throws SQLException {
        return ((SessionLocal) h2.unwrap(JdbcConnection.class).getSession())
                .getDatabase()
                .getStore()
                .getMvStore();
    }
}
