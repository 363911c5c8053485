package io.flashline.core.quality;

import static java.util.Objects.requireNonNull;

import io.flashline.core.store.Cabinet;
import io.flashline.core.store.PackedNumbers;
import io.flashline.core.store.RunSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** A hub's runs. PostgreSQL finds those that a report is about, and they pass through here a page at a time. */
record QueriedFacts(DataSource database, RunSource source) implements FactSource {
    private static final int PAGE = 2000;
    private static final String RUNS = "select seq, last_deciding, " + FactStore.COLUMNS + " from run where ";
    /** The sub-query hides the numbers from the planner, which would take five times as long over them as the query does. */
    private static final String IS_ANY = " = any(array(select unnest(?)))";

    private static final Map<Dimension, String> COLUMN = Map.of(
            Dimension.PART,
            "part",
            Dimension.ORDER,
            "work_order",
            Dimension.LOT,
            "lot",
            Dimension.STATION,
            "station",
            Dimension.OPERATOR,
            "operator",
            Dimension.OUTCOME,
            "outcome",
            Dimension.CODE,
            "code");

    @SuppressWarnings("ArrayRecordComponent")
    private record Row(
            int seq, int unit, int lastDeciding, long at, Fact.Place place, Fact.Ruling ruling, int[] stepMillis) {}

    @Override
    public void scan(Selection selection, Calendar calendar, Predicate<Fact> reader) {
        FactParts parts = new FactParts(calendar, source);
        try (Connection connection = database.getConnection()) {
            // Only in a transaction does the driver fetch a page at a time.
            connection.setAutoCommit(false);
            try (Statement begin = connection.createStatement();
                    PreparedStatement select = narrowed(connection, selection)) {
                begin.execute("set transaction isolation level repeatable read read only");
                // A plan that is kept cannot know whether it is for a day or for ten years.
                begin.execute("set local plan_cache_mode = force_custom_plan");
                select.setFetchSize(PAGE);
                try (ResultSet rows = select.executeQuery()) {
                    List<Row> page;
                    do {
                        page = read(rows, PAGE, parts);
                    } while (facts(page, connection, parts).stream()
                                    .filter(selection)
                                    .allMatch(reader)
                            && page.size() == PAGE);
                }
            } finally {
                connection.rollback();
                connection.setAutoCommit(true);
            }
        } catch (SQLException e) {
            throw new IllegalStateException("The runs cannot be read: " + e.getMessage(), e);
        }
    }

    /** It may find too many, since the selection itself has the last word. */
    private static PreparedStatement narrowed(Connection connection, Selection selection) throws SQLException {
        List<Selection.Wanted> wanted = selection.wanted().stream()
                .filter(each ->
                        COLUMN.containsKey(each.dimension()) && !each.value().equals(Fact.NONE))
                .toList();
        PreparedStatement select = connection.prepareStatement(wanted.stream()
                .map(each -> " and " + COLUMN.get(each.dimension()) + " = ?")
                .collect(Collectors.joining("", RUNS + "finished_at >= ? and finished_at < ?", " order by seq desc")));
        select.setLong(1, selection.from());
        select.setLong(2, selection.to());
        for (int i = 0; i < wanted.size(); i++) {
            select.setString(3 + i, Cabinet.searchable(wanted.get(i).value()));
        }
        return select;
    }

    /** Whether a run is its unit's first or last depends on the unit's other runs, so those are read too. */
    private static List<Fact> facts(List<Row> page, Connection connection, FactParts parts) throws SQLException {
        NavigableMap<Integer, Row> rows = new TreeMap<>();
        try (PreparedStatement others = connection.prepareStatement(
                RUNS + "unit <> seq and unit" + IS_ANY + " union all " + RUNS + "seq" + IS_ANY)) {
            others.setObject(1, page.stream().mapToLong(Row::unit).toArray());
            others.setObject(
                    2,
                    page.stream()
                            .filter(row -> row.unit != row.seq)
                            .mapToLong(Row::unit)
                            .toArray());
            try (ResultSet found = others.executeQuery()) {
                Stream.concat(read(found, Integer.MAX_VALUE, parts).stream(), page.stream())
                        .forEach(row -> rows.put(row.seq, row));
            }
        }
        Map<Integer, Fact> facts = new HashMap<>();
        for (Row row : rows.values()) {
            Fact fact = new Fact(row.seq, row.at, true, facts.get(row.unit), row.place, row.ruling, row.stepMillis);
            facts.put(row.seq, fact);
            Optional.ofNullable(facts.get(row.lastDeciding)).ifPresent(fact::decidedBy);
        }
        return page.stream().map(row -> requireNonNull(facts.get(row.seq))).toList();
    }

    private static List<Row> read(ResultSet row, int most, FactParts parts) throws SQLException {
        List<Row> rows = new ArrayList<>();
        while (rows.size() < most && row.next()) {
            long at = row.getLong("finished_at");
            Map<String, Long> steps = PackedNumbers.unpack(row.getString("step_millis"));
            rows.add(new Row(
                    row.getInt("seq"),
                    row.getInt("unit"),
                    row.getInt("last_deciding"),
                    at,
                    parts.place(FactStore.where(row), at),
                    parts.ruling(FactStore.how(row, steps)),
                    steps.values().stream().mapToInt(Long::intValue).toArray()));
        }
        return rows;
    }
}
