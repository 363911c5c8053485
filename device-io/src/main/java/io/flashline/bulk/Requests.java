package io.flashline.bulk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/** Transfers that are with the card at once. They are reported in the order that they were sent, on the sender's thread. */
final class Requests implements AutoCloseable {
    private static final Executor THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "transfer");
        thread.setDaemon(true);
        return thread;
    });

    private record Sent(CompletableFuture<Void> done, int bytes) {}

    private final int atOnce;
    private final Progress finished;
    private final Deque<Sent> sent = new ArrayDeque<>();

    Requests(int atOnce, Progress finished) {
        this.atOnce = atOnce;
        this.finished = finished;
    }

    /** Returns when there is room for another. */
    void send(Runnable transfer, int bytes) {
        sent.add(new Sent(CompletableFuture.runAsync(transfer, atOnce == 1 ? Runnable::run : THREADS), bytes));
        if (sent.size() == atOnce) {
            awaitOldest();
        }
    }

    void finish() {
        while (!sent.isEmpty()) {
            awaitOldest();
        }
    }

    /** After a failure or a cancel, nothing may still be writing to the card or into a buffer. */
    @Override
    public void close() {
        sent.forEach(each -> each.done.exceptionally(failure -> null).join());
    }

    private void awaitOldest() {
        Sent oldest = sent.remove();
        try {
            oldest.done.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw (RuntimeException) requireNonNull(e.getCause());
        }
        finished.advance(oldest.bytes);
    }
}
