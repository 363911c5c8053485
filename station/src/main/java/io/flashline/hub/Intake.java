package io.flashline.hub;

import io.flashline.birth.BirthRecord;
import io.flashline.core.access.Audit;
import io.flashline.core.access.Tokens;
import io.flashline.core.store.Cabinet;
import io.flashline.core.store.Filing;
import io.flashline.core.store.Runs;
import io.flashline.core.store.SharedTransactions;
import io.flashline.core.units.Releases;
import io.flashline.files.BadInput;
import io.flashline.run.Run;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** Stores the runs that stations send. They are numbered under one lock, so many share a transaction. */
@Singleton
class Intake {
    private record Sent(SecurityIdentity caller, Runs.Received received) {}

    private final Runs runs;
    private final Members members;
    private final Plant plant;
    private final SharedTransactions<Sent, Boolean> transactions = new SharedTransactions<>("intake", this::store);

    private final Cabinet cabinet;
    private final Releases releases;

    Intake(Runs runs, Members members, Plant plant, Cabinet cabinet, Releases releases) {
        this.cabinet = cabinet;
        this.releases = releases;
        this.runs = runs;
        this.members = members;
        this.plant = plant;
    }

    /** Returns false if the hub had the run already. */
    boolean receive(SecurityIdentity caller, Run run, String document) {
        BadInput.unless(run.format() == Run.FORMAT, "format", "this hub reads format " + Run.FORMAT + ". Upgrade it.");
        BadInput.unless(
                run.finishedAt().getEpochSecond() >= 0
                        && run.finishedAt().isBefore(Instant.parse("2200-01-01T00:00:00Z")),
                "finishedAt",
                "is not a plausible time.");
        BirthRecord.requireFits("serial", run.serial());
        BirthRecord.requireFits("lot", run.lot());
        BirthRecord.requireFits("order", run.order());
        BirthRecord.requireFits("station", run.station());

        return transactions.ask(new Sent(Tokens.detached(caller), new Runs.Received(run, document)));
    }

    void receive(String station, List<Filing> filings) {
        Audit.receive(station, filings, cabinet);
        releases.adopt(filings.stream()
                .filter(filing -> filing.kind().equals(releases.kind()))
                .toList());
    }

    /** A run that is refused binds no token. */
    private List<Boolean> store(List<Sent> batch) {
        batch.forEach(sent -> members.bind(sent.caller, sent.received.run().station()));
        return runs.receive(
                batch.stream().map(Sent::received).toList(),
                () -> plant.load(batch.stream()
                        .map(sent -> sent.received.run().station())
                        .toList()));
    }
}
