package io.flashline.core.store;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Function;

/**
 * Lets requests that arrive while one transaction runs share the next. A hub that hundreds of stations call then needs few
 * queries and few syncs. Nobody is answered before the commit, or from a transaction that began before they asked.
 */
public final class SharedTransactions<Q, A> {
    private static final int MOST_AT_ONCE = 200;

    private record Waiting<Q, A>(Q question, CompletableFuture<A> answer) {}

    private final Function<List<Q>, List<A>> work;
    private final BlockingQueue<Waiting<Q, A>> queue = new LinkedBlockingQueue<>();
    private final ExecutorService worker;

    /** {@code work} answers in the order of the questions, on a thread of this name. */
    public SharedTransactions(String name, Function<List<Q>, List<A>> work) {
        this.work = work;
        this.worker = Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Throws what the work throws for this question alone. */
    public A ask(Q question) {
        Waiting<Q, A> waiting = new Waiting<>(question, new CompletableFuture<>());
        queue.add(waiting);
        worker.execute(() -> {
            List<Waiting<Q, A>> batch = new ArrayList<>();
            if (queue.drainTo(batch, MOST_AT_ONCE) > 0) {
                answer(batch);
            }
        });
        try {
            return waiting.answer.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException refusal ? refusal : e;
        }
    }

    /** After a failure each half is tried by itself, so that one bad question refuses no other. */
    private void answer(List<Waiting<Q, A>> batch) {
        try {
            Iterator<A> answers = QuarkusTransaction.requiringNew()
                    .call(() -> work.apply(batch.stream().map(Waiting::question).toList()))
                    .iterator();
            batch.forEach(waiting -> waiting.answer.complete(answers.next()));
        } catch (RuntimeException | Error e) {
            if (batch.size() == 1) {
                batch.get(0).answer.completeExceptionally(e);
            } else {
                answer(batch.subList(0, batch.size() / 2));
                answer(batch.subList(batch.size() / 2, batch.size()));
            }
        }
    }
}
