package io.flashline.line.store;

import io.flashline.core.setup.Setup;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Schema;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.journal.JournalRestore;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.h2.api.ErrorCode;

/** Looks at a station's database before Quarkus does, and replaces a file that cannot be trusted. */
public final class Recovery {
    private static final long SEARCHED_BYTES = 64 << 20;

    private final DataFolder data;
    private final DatabaseFile file;
    private final Backup backup;

    public Recovery(Setup setup) {
        data = setup.data();
        file = new DatabaseFile(data);
        backup = new Backup(setup.backupFolder());
    }

    /** Returns what had to be done, if anything. */
    public Optional<String> run() throws IOException {
        BadInput.unless(
                !JournalRestore.wasCutShort(data),
                "A restore of " + data.root() + " was cut short. Run \"flashline restore\" again.");
        requireJournalReaches(backup.journal().end());
        boolean isNew = !Files.exists(file.path()) && !wasServed(new Journal(data));
        Durable.folder(data.database());
        Optional<String> damage = isNew ? Optional.empty() : damage();
        if (damage.isEmpty()) {
            return damage;
        }
        String kept =
                file.setAside().map(path -> " It is kept as " + path + ".").orElse("");
        System.out.println("The database " + damage.get() + ", and is being rebuilt.");
        boolean restored = backup.database().restore(file.path()) && damage().isEmpty();
        if (!restored) {
            file.setAside();
        }
        return Optional.of("The database " + damage.get() + "." + kept + " It was rebuilt from "
                + (restored ? "the last backup and " : "") + "the journal.");
    }

    /** Commands append only runs, and a station's first start files its admin. A long journal is not searched. */
    private static boolean wasServed(Journal journal) {
        return journal.end() > SEARCHED_BYTES
                || journal.anyAfter(0, entry -> entry.type().equals(Filing.TYPE));
    }

    private Optional<String> damage() {
        if (!Files.exists(file.path())) {
            return Optional.of("was missing");
        }
        BadInput.unless(Files.isWritable(file.path()), file.path() + " may not be written by this user.");
        if (file.isMarkedDamaged()) {
            return Optional.of("was found damaged while in use");
        }
        try (Connection connection = DriverManager.getConnection(file.url(), "sa", "");
                Statement sql = connection.createStatement()) {
            if (isWhole(sql)) {
                return Optional.empty();
            }
            sql.execute("shutdown immediately");
            return Optional.of("was incomplete");
        } catch (SQLException e) {
            BadInput.unless(
                    e.getErrorCode() != ErrorCode.DATABASE_ALREADY_OPEN_1,
                    file.path() + " is open in another program.");
            return Optional.of("was damaged (H2 error " + e.getErrorCode() + ")");
        }
    }

    private boolean isWhole(Statement sql) {
        try {
            requireJournalReaches(Schema.number(sql, "select journal_end from bookmark"));
            return Schema.version(sql) > 0
                    && Schema.number(sql, "select last_seq from bookmark")
                            == Schema.number(sql, "select count(*) from run");
        } catch (SQLException unreadable) {
            return false;
        }
    }

    private void requireJournalReaches(long known) {
        BadInput.unless(
                known <= new Journal(data).end() && !new Journal(data).hasShrunk(),
                "The journal in " + data.root()
                        + " is shorter than it was, so results are missing from it. Run \"flashline restore\".");
    }
}
