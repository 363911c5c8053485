package io.flashline.hub;

import io.flashline.core.records.Heads;
import io.flashline.files.Digests;
import io.flashline.journal.Chain;
import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Chains a hub's runs and audit log by hash, as a line PC's journal is chained. */
public record HubChain(Connection database) {
    static final String RUN = "run/";
    static final String AUDIT = "audit/";
    private static final int AT_ONCE = 2000;

    /** A run counts with the columns that lists and rules go by. The hash is null where the record is gone. */
    private static final String RECORDS = """
    select c.record, c.turn, c.sha256, encode(sha256(convert_to(case when c.record like 'run/%'
        then (select json_build_array(r.id, r.unit, r.kind, r.outcome, r.code, r.wrote, r.serial, r.part, r.lot, r.work_order, r.operator,
            r.station, r.slot, r.finished_at, r.follows, r.last_deciding)::text || d.document
            from run r join run_detail d on d.seq = r.seq where r.seq = substr(c.record, 5)::bigint)
        else (select f.kind || f.filed_at || f.document from filed f where f.id = c.record) end, 'UTF8')), 'hex') from chain c
    """;

    private static final String UNCHAINED = """
    select record from (select 'run/' || seq as record from run union all select id from filed where kind = 'audit') stored
    where not exists (select 1 from chain where chain.record = stored.record)
    """;

    /** Once, for what an earlier release stored. The caller holds the chain's lock. */
    void coverEarlierRecords() throws SQLException {
        try (Statement sql = database.createStatement()) {
            if (head().isEmpty()) {
                sql.execute("insert into chain (record) " + UNCHAINED + " on conflict do nothing");
            }
        }
    }

    /** Gives some of the new records their turn. Returns whether more are waiting. The caller holds the chain's lock. */
    boolean extend() throws SQLException {
        Chain.Point last = head().orElse(new Chain.Point(0, ""));
        long before = last.offset();
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery(RECORDS + "where turn is null limit " + AT_ONCE);
                PreparedStatement link =
                        database.prepareStatement("update chain set turn = ?, sha256 = ? where record = ?")) {
            while (row.next()) {
                last = new Chain.Point(last.offset() + 1, next(last.sha256(), row));
                link.setLong(1, last.offset());
                link.setString(2, last.sha256());
                link.setString(3, row.getString(1));
                link.addBatch();
            }
            link.executeBatch();
        }
        return last.offset() - before == AT_ONCE;
    }

    Optional<Chain.Point> head() throws SQLException {
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery(
                        "select turn, sha256 from chain where turn is not null order by turn desc limit 1")) {
            return row.next() ? Optional.of(new Chain.Point(row.getLong(1), row.getString(2))) : Optional.empty();
        }
    }

    boolean holds(Chain.Point point) {
        try (PreparedStatement select =
                database.prepareStatement("select 1 from chain where turn = ? and sha256 = ?")) {
            select.setLong(1, point.offset());
            select.setString(2, point.sha256());
            try (ResultSet row = select.executeQuery()) {
                return row.next();
            }
        } catch (SQLException e) {
            throw new IllegalStateException("The database cannot be used: " + e.getMessage(), e);
        }
    }

    public List<String> faults(Heads kept) throws IOException, SQLException {
        List<String> faults = new ArrayList<>();
        String previous = "";
        for (long after = 0, end = head().map(Chain.Point::offset).orElse(0L);
                after < end && faults.size() < 20;
                after += AT_ONCE) {
            try (Statement sql = database.createStatement();
                    ResultSet row = sql.executeQuery(RECORDS + "where turn > " + after + " and turn <= "
                            + (after + AT_ONCE) + " order by turn")) {
                while (row.next() && faults.size() < 20) {
                    if (!next(previous, row).equals(row.getString(3))) {
                        faults.add(
                                "The record " + row.getString(1) + ", number " + row.getLong(2) + " of the chain, was "
                                        + (row.getString(4) == null
                                                ? "deleted."
                                                : "changed, or the one before it was taken out."));
                    }
                    previous = row.getString(3);
                }
            }
        }
        try (Statement sql = database.createStatement();
                ResultSet row = sql.executeQuery(UNCHAINED + " limit 5")) {
            while (row.next()) {
                faults.add("The record " + row.getString(1) + " was not added by the hub.");
            }
        }
        faults.addAll(kept.faults(this::holds, "the hub's folder"));
        return faults;
    }

    private static String next(String previous, ResultSet record) throws SQLException {
        return Digests.sha256(previous + " " + record.getString(1) + " " + record.getString(4));
    }
}
