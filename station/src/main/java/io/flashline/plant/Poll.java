package io.flashline.plant;

import io.flashline.birth.SignedHead;
import io.flashline.core.orders.OrderStops;
import io.flashline.core.store.Filing;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a managed station tells its hub every second, and what it is told. */
public final class Poll {
    private Poll() {}

    /**
     * @param key the station's public key, in hex
     * @param slots how many are in each state
     * @param running the names of the slots that have a run
     * @param checkedHead the hash of the head that the hub last gave back, once the station has held it against its journal
     * @param backlog of runs for the hub
     */
    public record Report(
            String station,
            String key,
            String version,
            boolean simulated,
            Instant clock,
            Map<String, Integer> slots,
            List<String> running,
            @Nullable String order,
            long backlog,
            @Nullable Instant backupAt,
            UUID ledger,
            List<String> notices,
            @Nullable SignedHead head,
            @Nullable String checkedHead,
            @Nullable List<OrderStops.Stopped> stops) {}

    /** How far the station has read the hub's documents and its counts. */
    public record Position(long feed, long counts) {
        public static final Position START = new Position(0, -1);
    }

    public record Request(Report report, Position position) {}

    /**
     * @param more whether documents are left for the next poll
     * @param counts the good units of the orders where that has changed
     * @param scarce the stocks that stations should give back
     * @param joinedAt when it changes, the station sends all that it has
     */
    public record News(
            List<Filing> filings,
            boolean more,
            Map<String, Integer> counts,
            Position position,
            Set<String> scarce,
            Instant joinedAt,
            @Nullable Instant clock,
            @Nullable SignedHead keptHead) {}

    /** Audit lines and releases, on their way to the hub. */
    public record Filings(List<Filing> filings) {}

    public record Receipt(int taken) {}

    public record ChunkQuestion(String sha256, int number) {}

    @SuppressWarnings("ArrayRecordComponent")
    public record Chunk(byte[] bytes) {}
}
