package io.flashline.core.quality;

import io.flashline.core.store.PackedNumbers;
import io.flashline.files.Durable;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import io.quarkus.logging.Log;
import java.io.IOException;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.sql.DataSource;

/** Reads {@link FactPage}s from the database, and keeps each full one in a file, which is read ten times as fast. */
final class FactStore {
    static final int PAGE = 5000;

    static final String COLUMNS =
            "unit, finished_at, part, work_order, lot, station, slot, operator, kind, outcome, code, wrote, step_millis";

    private static final String RUNS = "select id, " + COLUMNS + " from run where seq > ? and seq <= ? order by seq";

    private final DataSource database;
    private final Path folder;

    FactStore(DataSource database, Path cache) {
        this.database = database;
        // The number is that of the files' layout.
        this.folder = cache.resolve("dashboards-2");
    }

    /** The page that begins after this seq. It is empty at the end. */
    FactPage after(int seq) {
        Path file = folder.resolve(Integer.toString(seq));
        try (Connection connection = database.getConnection()) {
            Optional<FactPage> kept = seq % PAGE == 0 ? read(file) : Optional.empty();
            // A restore or a rebuild may have given these numbers to other runs.
            if (kept.isPresent()
                    && kept.get()
                            .heading()
                            .lastId()
                            .equals(query(connection, seq + PAGE - 1, seq + PAGE)
                                    .heading()
                                    .lastId())) {
                return kept.get();
            }
            int start = seq / PAGE * PAGE;
            FactPage page = query(connection, seq, start + PAGE);
            if (seq + page.heading().runs() == start + PAGE) {
                keep(
                        folder.resolve(Integer.toString(start)),
                        seq == start ? page : query(connection, start, start + PAGE));
            }
            return page;
        } catch (SQLException e) {
            throw new IllegalStateException("The runs cannot be read: " + e.getMessage(), e);
        }
    }

    private static FactPage query(Connection connection, int after, int last) throws SQLException {
        Map<FactPage.Where, Integer> places = new LinkedHashMap<>();
        Map<FactPage.How, Integer> endings = new LinkedHashMap<>();
        IntStream.Builder numbers = IntStream.builder();
        int runs = 0;
        Object lastId = "";
        try (PreparedStatement select = connection.prepareStatement(RUNS)) {
            select.setLong(1, after);
            select.setLong(2, last);
            try (ResultSet row = select.executeQuery()) {
                for (; row.next(); runs++) {
                    lastId = row.getObject("id");
                    long at = row.getLong("finished_at");
                    Map<String, Long> steps = PackedNumbers.unpack(row.getString("step_millis"));
                    numbers.add(row.getInt("unit"))
                            .add((int) (at >> Integer.SIZE))
                            .add((int) at)
                            .add(places.computeIfAbsent(where(row), first -> places.size()))
                            .add(endings.computeIfAbsent(how(row, steps), first -> endings.size()));
                    steps.values().forEach(millis -> numbers.add(millis.intValue()));
                }
            }
        }
        return new FactPage(
                new FactPage.Heading(
                        runs, lastId.toString(), List.copyOf(places.keySet()), List.copyOf(endings.keySet())),
                IntBuffer.wrap(numbers.build().toArray()));
    }

    static FactPage.Where where(ResultSet row) throws SQLException {
        return new FactPage.Where(
                row.getString("part"),
                row.getString("work_order"),
                row.getString("lot"),
                row.getString("station"),
                row.getString("slot"),
                row.getString("operator"));
    }

    static FactPage.How how(ResultSet row, Map<String, Long> steps) throws SQLException {
        return new FactPage.How(
                Run.Kind.valueOf(row.getString("kind")),
                Outcome.valueOf(row.getString("outcome")),
                row.getString("code"),
                row.getBoolean("wrote"),
                List.copyOf(steps.keySet()));
    }

    private static Optional<FactPage> read(Path file) {
        try {
            return FactPage.unpack(Files.readAllBytes(file));
        } catch (IOException notKept) {
            return Optional.empty();
        }
    }

    private void keep(Path file, FactPage page) {
        try {
            Durable.folder(folder);
            Files.write(file, page.pack());
        } catch (IOException e) {
            Log.debug("The next start reads these runs from the database again.", e);
        }
    }
}
