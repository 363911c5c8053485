package io.flashline.hub;

import io.flashline.access.Tokens;
import io.flashline.run.Run;
import io.flashline.store.HubLocks;
import io.flashline.store.Runs;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ClientErrorException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * Stores the runs that stations send. Runs are numbered under one lock, which each transaction holds while it syncs. So
 * the runs that arrive meanwhile share the next one. Nobody is answered before their run is committed.
 */
@Singleton
class Intake {
    private static final int MOST_AT_ONCE = 200;

    /** {@code document} is the run's JSON as it came. */
    private record Waiting(Run run, String document, CompletableFuture<Boolean> isNew) {}

    private final Runs runs;
    private final Tokens tokens;
    private final HubLocks locks;
    private final BlockingQueue<Waiting> queue = new LinkedBlockingQueue<>();
    private final ExecutorService writer = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "intake");
        thread.setDaemon(true);
        return thread;
    });

    Intake(Runs runs, Tokens tokens, HubLocks locks) {
        this.runs = runs;
        this.tokens = tokens;
        this.locks = locks;
    }

    /** Returns false if the hub had the run already. */
    boolean receive(SecurityIdentity caller, Run run, String document) {
        String station = run.station();
        if (!Tokens.station(caller).equals(Optional.of(station))) {
            // In one transaction, so that a run that is refused binds no token.
            return QuarkusTransaction.requiringNew().call(() -> {
                locks.untilCommit(HubLocks.Name.MEMBERS);
                tokens.bind(caller, station).ifPresent(why -> {
                    throw new ClientErrorException(why, 403);
                });
                return runs.receive(run, document);
            });
        }
        Waiting waiting = new Waiting(run, document, new CompletableFuture<>());
        queue.add(waiting);
        writer.execute(() -> {
            List<Waiting> batch = new ArrayList<>();
            if (queue.drainTo(batch, MOST_AT_ONCE) > 0) {
                store(batch);
            }
        });
        try {
            return waiting.isNew.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : e;
        }
    }

    /** After a failure each is tried alone, so that one bad run refuses no other. */
    private void store(List<Waiting> batch) {
        try {
            Iterator<Boolean> added = QuarkusTransaction.requiringNew()
                    .call(() -> batch.stream()
                            .map(waiting -> runs.receive(waiting.run, waiting.document))
                            .toList())
                    .iterator();
            batch.forEach(waiting -> waiting.isNew.complete(added.next()));
        } catch (RuntimeException | Error e) {
            if (batch.size() == 1) {
                batch.get(0).isNew.completeExceptionally(e);
            } else {
                batch.forEach(waiting -> store(List.of(waiting)));
            }
        }
    }
}
