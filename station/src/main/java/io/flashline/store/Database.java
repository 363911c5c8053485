package io.flashline.store;

import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.setup.Setup;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.h2.api.ErrorCode;

/** Looks at the database before Quarkus does, and replaces an H2 file that cannot be trusted. */
public final class Database {
    /** The number of the last migration. */
    private static final int VERSION = 1;

    private static final String FILE = "flashline.mv.db";
    private static final String DAMAGE_MARK = "damaged";

    // A lock lasts only while its channel is reachable.
    private static final List<FileChannel> LOCKS = new ArrayList<>();

    private Database() {}

    /** With async:, an interrupted thread does not close the file for all the others. */
    public static String url(DataFolder data) {
        BadInput.unless(
                !data.root().toString().contains(";"), "H2 cannot use a data folder with a semicolon in its path.");
        return "jdbc:h2:async:" + data.database().resolve("flashline")
                + ";DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=30000;TRACE_LEVEL_FILE=0";
    }

    /** For as long as this process lives. */
    public static void lock(DataFolder data) throws IOException {
        Path file = Durable.folder(data.root()).resolve("station.lock");
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        Durable.settle(file);
        LOCKS.add(channel);
        BadInput.unless(
                channel.tryLock() != null,
                "A station is running on " + data.root() + ". Stop it first, or give another --data folder.");
    }

    /** Returns what had to be done, if anything. */
    public static Optional<String> prepare(Setup setup) throws IOException {
        DataFolder data = setup.data();
        Backup backup = new Backup(setup.backupFolder());
        BadInput.unless(backup.journalBytes() <= new Journal(data).end(), lostJournal(data));
        boolean isNew = !Files.exists(data.database()) && backup.journalBytes() == 0;
        Durable.folder(data.database());
        Optional<String> damage = isNew ? Optional.empty() : damage(data);
        if (damage.isEmpty()) {
            return damage;
        }
        String kept = setAside(data).map(file -> " It is kept as " + file + ".").orElse("");
        boolean restored = backup.restoreDatabase(data.database().resolve(FILE))
                && damage(data).isEmpty();
        if (!restored) {
            setAside(data);
        }
        return Optional.of("The database " + damage.get() + "." + kept + " It was rebuilt from "
                + (restored ? "the last backup and " : "") + "the journal.");
    }

    public static void checkHub(String url, String user, String password) {
        BadInput.unless(
                url.startsWith("jdbc:postgresql:"), "The hub needs a URL like jdbc:postgresql://HOST/DATABASE.");

        try (Connection connection = DriverManager.getConnection(url, user, password)) {
            if (number(connection, "select count(to_regclass('flyway_schema_history'))") > 0) {
                version(connection);
            }
        } catch (SQLException e) {
            throw new BadInput("Cannot use the database: " + e.getMessage());
        }
    }

    /** Says what is wrong. Damage that shows only in use is marked, so that the next start recovers. */
    public static String diagnose(DataFolder data, Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .toList();
        if (causes.stream()
                .anyMatch(cause ->
                        cause instanceof SQLException sql && sql.getErrorCode() == ErrorCode.FILE_CORRUPTED_1)) {
            data.database().resolve(DAMAGE_MARK).toFile().mkdir();
            return "The database is damaged. Restart the station, and it will recover.";
        }
        return data.freeBytes() < DataFolder.RESERVE_BYTES
                ? "The disk is full. Make room, and restart the station."
                : "The cause is in flashline.log.";
    }

    static Optional<Path> setAside(DataFolder data) throws IOException {
        Files.deleteIfExists(data.database().resolve(DAMAGE_MARK));
        Path file = file(data);
        return Files.exists(file)
                ? Optional.of(Files.move(file, file.resolveSibling(FILE + ".kept-" + System.currentTimeMillis())))
                : Optional.empty();
    }

    static Path file(DataFolder data) {
        return data.database().resolve(FILE);
    }

    private static Optional<String> damage(DataFolder data) throws IOException {
        if (!Files.exists(file(data))) {
            return Optional.of("was missing");
        }
        BadInput.unless(Files.isWritable(file(data)), file(data) + " may not be written by this user.");
        if (Files.exists(data.database().resolve(DAMAGE_MARK))) {
            return Optional.of("was found damaged while in use");
        }
        try (Connection connection = DriverManager.getConnection(url(data), "sa", "")) {
            boolean whole = isWhole(connection, data);
            if (!whole) {
                try (Statement statement = connection.createStatement()) {
                    statement.execute("shutdown immediately");
                }
            }
            return whole ? Optional.empty() : Optional.of("was incomplete");
        } catch (SQLException e) {
            BadInput.unless(
                    e.getErrorCode() != ErrorCode.DATABASE_ALREADY_OPEN_1, file(data) + " is open in another program.");
            return Optional.of("was damaged (H2 error " + e.getErrorCode() + ")");
        }
    }

    private static boolean isWhole(Connection connection, DataFolder data) {
        try {
            BadInput.unless(
                    number(connection, "select journal_end from bookmark") <= new Journal(data).end(),
                    lostJournal(data));
            return version(connection) > 0
                    && number(connection, "select last_seq from bookmark")
                            == number(connection, "select count(*) from run");
        } catch (SQLException unreadable) {
            return false;
        }
    }

    private static long version(Connection connection) throws SQLException {
        long version = number(
                connection, "select max(cast(\"version\" as int)) from \"flyway_schema_history\" where \"success\"");
        BadInput.unless(
                version <= VERSION,
                "The database was written by a newer Flashline (schema " + version + "; this one reads up to " + VERSION
                        + "). Upgrade this program.");
        return version;
    }

    private static long number(Connection connection, String query) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            return result.next() ? result.getLong(1) : 0;
        }
    }

    private static String lostJournal(DataFolder data) {
        return "The journal in " + data.root()
                + " is shorter than it was, so results are missing from it. Run \"flashline restore\".";
    }
}
