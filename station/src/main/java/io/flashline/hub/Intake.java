package io.flashline.hub;

import io.flashline.access.Tokens;
import io.flashline.run.Run;
import io.flashline.store.Runs;
import io.flashline.store.SharedTransactions;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.util.List;

/** Stores the runs that stations send. They are numbered under one lock, so many share a transaction. */
@Singleton
class Intake {
    private record Sent(SecurityIdentity caller, Runs.Received received) {}

    private final Runs runs;
    private final Members members;
    private final Plant plant;
    private final SharedTransactions<Sent, Boolean> transactions = new SharedTransactions<>("intake", this::store);

    Intake(Runs runs, Members members, Plant plant) {
        this.runs = runs;
        this.members = members;
        this.plant = plant;
    }

    /** Returns false if the hub had the run already. */
    boolean receive(SecurityIdentity caller, Run run, String document) {
        return transactions.ask(new Sent(Tokens.detached(caller), new Runs.Received(run, document)));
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
