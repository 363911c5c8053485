package io.flashline.steps;

import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Stamped;
import io.flashline.bulk.Sweep;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Writes and flushes one stretch, and is writing the one beside it when the power goes. The first must survive. */
final class CutInMidWrite {
    private static final long MOST_BYTES = 16 << 20;
    private static final int PIECE = 64 << 10;

    private final Bench bench;
    private final Duration replugWithin;
    private final Stamped data = Stamped.fresh();
    private final Extent flushed;

    CutInMidWrite(Bench bench, Duration replugWithin) {
        this.bench = bench;
        this.replugWithin = replugWithin;
        flushed = new Extent(0, Math.min(MOST_BYTES, bench.disk().bytes() / 2) / PIECE * PIECE);
    }

    void writeThrough(Runnable cut) {
        Disk disk = bench.disk();
        Sweep.write(disk, List.of(flushed), data, bench.dial().moving(RunPhrase.WRITING, flushed.length()));
        ByteBuffer piece =
                ByteBuffer.allocateDirect(2 * PIECE).alignedSlice(4096).limit(PIECE);
        data.prime(piece);
        AtomicBoolean begun = new AtomicBoolean();
        CompletableFuture<Void> made = CompletableFuture.runAsync(
                () -> {
                    begun.set(true);
                    cut.run();
                },
                CompletableFuture.delayedExecutor(ThreadLocalRandom.current().nextInt(20, 200), TimeUnit.MILLISECONDS));
        // A relay takes a moment, and a person much longer.
        Duration patience = bench.job().gate().power().isPresent() ? Duration.ofSeconds(5) : replugWithin;
        long start = System.nanoTime();
        try {
            for (long at = 0;
                    System.nanoTime() - start < patience.toNanos() && !made.isCompletedExceptionally();
                    at = (at + PIECE) % flushed.length()) {
                bench.dial().stopIfCancelled();
                data.produce(flushed.end() + at, piece);
                disk.write(flushed.end() + at, piece);
            }
            throw new Stop(Cause.NO_POWER_CYCLE, "The card went on taking data, so its power was not cut.");
        } catch (DiskException e) {
            // Only a card that is gone or silent can have lost its power.
            if (!begun.get()
                    || !e.isAnyOf(
                            DiskException.Kind.REMOVED, DiskException.Kind.TRANSPORT, DiskException.Kind.TIMEOUT)) {
                throw e;
            }
        } finally {
            await(made);
        }
    }

    void requireFlushedData() {
        Damage damage = Sweep.verify(
                bench.disk(), List.of(flushed), data, bench.dial().moving(RunPhrase.READING_BACK, flushed.length()));
        Stop.unless(
                damage.isEmpty(),
                Cause.MEDIA_ERROR,
                "A power cut in mid-write spoilt data that had been flushed: "
                        + damage.describe(bench.disk().sectorSize()) + ".");
    }

    private static void await(CompletableFuture<Void> cut) {
        try {
            cut.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Stop stop ? stop : e;
        }
    }
}
