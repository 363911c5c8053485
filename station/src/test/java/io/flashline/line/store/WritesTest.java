package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.Pause;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.h2.mvstore.MVStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A real H2, whose saves pause between one table and the next, as they now and then do on a busy machine. */
class WritesTest {
    @TempDir
    Path folder;

    private volatile boolean done;

    /** If H2 ever mends its saves, the first case fails, and {@link H2Writes} can do without the lock. */
    @ParameterizedTest
    @CsvSource({"false, 200", "true, 15"})
    void aBackupHoldsWholeTransactionsOnlyUnderTheLock(boolean locked, int backups) throws Exception {
        try (Connection writer = open("live");
                Connection saver = open("live")) {
            execute(writer, "create table one (n int) as select 0; create table other (n int) as select 0; checkpoint");
            slowSaves(H2Writes.store(writer));
            Lock lock = locked ? H2Writes.lockOnSaving(writer) : new ReentrantLock();
            FutureTask<Void> writing = new FutureTask<>(() -> write(writer, lock));
            new Thread(writing).start();
            boolean whole = true;
            for (int i = 0; i < backups && whole; i++) {
                execute(saver, "backup to '" + folder.resolve("database.zip") + "'");
                new Backup(folder).database().restore(folder.resolve(i + ".mv.db"));
                whole = isWhole(Integer.toString(i));
            }
            done = true;
            writing.get();
            assertThat(whole).isEqualTo(locked);
        }
    }

    private Void write(Connection writer, Lock lock) throws SQLException {
        while (!done) {
            lock.lock();
            try {
                execute(writer, "begin; update one set n = n + 1; update other set n = n + 1; commit");
            } finally {
                lock.unlock();
            }
        }
        return null;
    }

    private boolean isWhole(String name) throws SQLException {
        try (Connection copy = open(name);
                Statement sql = copy.createStatement()) {
            return sql.executeQuery("select 1 from one, other where one.n = other.n")
                    .next();
        }
    }

    private static void slowSaves(MVStore store) throws ReflectiveOperationException {
        java.lang.reflect.Field tables = MVStore.class.getDeclaredField("maps");
        tables.setAccessible(true);
        tables.set(store, new ConcurrentHashMap<Object, Object>((Map<?, ?>) tables.get(store)) {
            @Override
            public Collection<Object> values() {
                Collection<Object> all = super.values();
                return new AbstractCollection<>() {
                    @Override
                    public Iterator<Object> iterator() {
                        return all.stream()
                                .peek(table -> Pause.of(Duration.ofMillis(1)))
                                .iterator();
                    }

                    @Override
                    public int size() {
                        return all.size();
                    }
                };
            }
        });
    }

    private Connection open(String name) throws SQLException {
        return DriverManager.getConnection("jdbc:h2:async:" + folder.resolve(name), "sa", "");
    }

    private static void execute(Connection connection, String statements) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            sql.execute(statements);
        }
    }
}
