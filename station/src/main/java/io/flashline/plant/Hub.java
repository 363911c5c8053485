package io.flashline.plant;

import io.flashline.plant.lending.Exchange;
import io.flashline.pool.Block;
import io.flashline.run.Run;
import java.time.Instant;
import java.util.List;

/** What a hub answers. Who is asking follows from the request's token. */
public interface Hub {
    /** {@code publicKeys} are PEM, ready for a station's keys/trusted. */
    record KnownStation(String name, Instant lastRun, long runs, String version, List<String> publicKeys) {}

    void join(Joining joining);

    Poll.News poll(Poll.Request request);

    Exchange.Reply shares(Exchange.Request request);

    Block rows(PoolRows.Question question);

    PlantUnits.Answer unit(PlantUnits.Question question);

    OrderAnswer order(OrderQuestion question);

    Poll.Chunk chunk(Poll.ChunkQuestion question);

    Poll.Receipt filings(Poll.Filings filings);

    /** Returns false if the hub had the run already. */
    boolean run(Run run, String document);

    List<KnownStation> stations();
}
