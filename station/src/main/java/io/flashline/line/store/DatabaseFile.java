package io.flashline.line.store;

import io.flashline.files.BadInput;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.h2.api.ErrorCode;

/** A station's H2 file. */
public record DatabaseFile(DataFolder data) {
    private static final String NAME = "flashline";

    /** With async:, an interrupted thread does not close the file for all the others. */
    public String url() {
        BadInput.unless(
                !data.root().toString().contains(";"), "H2 cannot use a data folder with a semicolon in its path.");
        return "jdbc:h2:async:" + data.database().resolve(NAME)
                + ";DB_CLOSE_ON_EXIT=FALSE;DB_CLOSE_DELAY=-1;LOCK_TIMEOUT=30000;TRACE_LEVEL_FILE=0";
    }

    /** Damage that shows only in use is marked, so that the next start recovers. */
    Optional<String> damage(Throwable failure) {
        if (Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(20)
                .anyMatch(cause ->
                        cause instanceof SQLException sql && sql.getErrorCode() == ErrorCode.FILE_CORRUPTED_1)) {
            damageMark().toFile().mkdir();
            return Optional.of("The database is damaged. Restart the station, and it will recover.");
        }
        return Optional.empty();
    }

    Path path() {
        return data.database().resolve(NAME + ".mv.db");
    }

    boolean isMarkedDamaged() {
        return Files.exists(damageMark());
    }

    /** Returns where it is kept, if there was one. */
    Optional<Path> setAside() throws IOException {
        Files.deleteIfExists(damageMark());
        return Files.exists(path())
                ? Optional.of(Files.move(path(), Path.of(path() + ".kept-" + System.currentTimeMillis())))
                : Optional.empty();
    }

    private Path damageMark() {
        return data.database().resolve("damaged");
    }
}
