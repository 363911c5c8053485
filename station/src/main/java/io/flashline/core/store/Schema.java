package io.flashline.core.store;

import io.flashline.files.BadInput;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.PGConnection;

/** Refuses a database that a newer Flashline has migrated, in a sentence rather than in Flyway's stack trace. */
public final class Schema {
    /** The number of the last migration. */
    private static final int VERSION = 7;

    private Schema() {}

    /** Returns the URL to use. */
    public static String checkHub(String url, String user, String password) {
        BadInput.unless(
                url.startsWith("jdbc:postgresql:"), "The hub needs a URL like jdbc:postgresql://HOST/DATABASE.");
        try (Connection connection = DriverManager.getConnection(url, user, password);
                Statement sql = connection.createStatement()) {

            BadInput.unless(
                    number(sql, "select count(*) where current_setting('server_encoding') = 'UTF8'") == 1,
                    "The database is not in UTF-8. Make one with: createdb --encoding=UTF8 --template=template0 --owner="
                            + user + " NAME");
            BadInput.unless(
                    number(sql, "select count(*) where has_schema_privilege(current_schema(), 'create')") == 1,
                    "The user " + user
                            + " may not create tables. Make it the database's owner, or run: grant create on schema public to "
                            + user);
            if (number(sql, "select count(to_regclass('flyway_schema_history'))") > 0) {
                version(sql);
            }
            // A pooler such as PgBouncer gives a process number of its own, and loses the statements that the server
            // has prepared.
            boolean pooled =
                    connection.unwrap(PGConnection.class).getBackendPID() != number(sql, "select pg_backend_pid()");
            return pooled ? url + (url.contains("?") ? "&" : "?") + "prepareThreshold=0" : url;
        } catch (SQLException e) {
            throw new BadInput("Cannot use the database: " + e.getMessage());
        }
    }

    public static long version(Statement sql) throws SQLException {
        long version =
                number(sql, "select max(cast(\"version\" as int)) from \"flyway_schema_history\" where \"success\"");
        BadInput.unless(
                version <= VERSION,
                "The database was written by a newer Flashline (schema " + version + "; this one reads up to " + VERSION
                        + "). Upgrade this program.");
        return version;
    }

    public static long number(Statement sql, String query) throws SQLException {
        try (ResultSet result = sql.executeQuery(query)) {
            return result.next() ? result.getLong(1) : 0;
        }
    }
}
