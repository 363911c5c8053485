package io.flashline.hub;

import io.flashline.birth.StationKeys;
import io.flashline.core.access.Tokens;
import io.flashline.plant.Hub;
import io.flashline.plant.Joining;
import io.flashline.plant.OrderAnswer;
import io.flashline.plant.OrderQuestion;
import io.flashline.plant.PlantUnits;
import io.flashline.plant.Poll;
import io.flashline.plant.PoolRows;
import io.flashline.plant.lending.Exchange;
import io.flashline.pool.Block;
import io.flashline.run.Run;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ClientErrorException;
import java.util.List;

/** Hands each question of a station to the part of the hub that answers it. */
@Singleton
record Answers(
        SecurityIdentity caller,
        Members members,
        Polls polls,
        Loans loans,
        UnitChecks units,
        FileStore files,
        Intake intake,
        Plant plant)
        implements Hub {
    @Override
    public void join(Joining joining) {
        members.join(caller, joining);
    }

    @Override
    public Poll.News poll(Poll.Request request) {
        return polls.answer(caller, request);
    }

    @Override
    public Exchange.Reply shares(Exchange.Request request) {
        return loans.answer(station(), request);
    }

    @Override
    public Block rows(PoolRows.Question question) {
        return loans.rows(station(), question);
    }

    @Override
    public PlantUnits.Answer unit(PlantUnits.Question question) {
        return units.answer(station(), question);
    }

    @Override
    public OrderAnswer order(OrderQuestion question) {
        return new OrderAnswer(units.knowsOrder(question.order()));
    }

    @Override
    public Poll.Chunk chunk(Poll.ChunkQuestion question) {
        return new Poll.Chunk(files.chunk(question.sha256(), question.number()));
    }

    @Override
    public Poll.Receipt filings(Poll.Filings filings) {
        intake.receive(station(), filings.filings());
        return new Poll.Receipt(filings.filings().size());
    }

    @Override
    public boolean run(Run run, String document) {
        return intake.receive(caller, run, document);
    }

    @Override
    public List<KnownStation> stations() {
        return plant.stations().stream()
                .map(each -> new KnownStation(
                        each.name(),
                        each.lastRun(),
                        each.runs(),
                        each.version(),
                        each.keys().stream().map(StationKeys::pem).toList()))
                .toList();
    }

    private String station() {
        return Tokens.station(caller)
                .orElseThrow(() -> new ClientErrorException("This token belongs to no station yet.", 403));
    }
}
