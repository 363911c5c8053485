package io.flashline.run.internal;

import io.flashline.disk.Disk;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Dial;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The way to a card, where other slots share it. A card must not be blamed for the time that its neighbours take. */
public final class SharedLink {
    /** Each transfer takes one permit of its link, and a timed step takes them all. */
    private static final Map<String, Semaphore> TURNS = new ConcurrentHashMap<>();

    private static final int ALL = Integer.MAX_VALUE;
    /** Neighbours that move less than this share of a step's own bytes cannot explain a miss. */
    private static final int HARMLESS_PERCENT = 2;

    private final Supplier<Disk> disk;
    private final Dial dial;
    private final Semaphore turns;
    private final AtomicLong ownBytes = new AtomicLong();
    private volatile boolean alone;
    private boolean disturbed;

    public SharedLink(Supplier<Disk> disk, Dial dial) {
        this.disk = disk;
        this.dial = dial;
        turns = disk.get()
                .sharedLink()
                .map(link -> TURNS.computeIfAbsent(link, first -> new Semaphore(ALL, true)))
                .orElseGet(() -> new Semaphore(ALL));
    }

    /** Waits while another slot is being timed. */
    public void transfer(long bytes, Runnable work) {
        ownBytes.addAndGet(bytes);
        holding(alone ? 0 : 1, work);
    }

    /** The other slots of this process wait meanwhile. Other programs cannot be made to, so they are {@link #watched}. */
    public void alone(Runnable work) {
        dial.counting(RunPhrase.WAITING_FOR_SLOTS, 1, true);
        holding(ALL, () -> {
            alone = true;
            try {
                watched(work);
            } finally {
                alone = false;
            }
        });
    }

    /** Notes what the neighbours move during timed work. */
    public void watched(Runnable work) {
        disturbed = false;
        long own = ownBytes.get();
        long theirs = disk.get().bytesMovedByNeighbours();
        work.run();
        // The count falls when a neighbour is pulled, and then nothing is known of what the others did.
        long moved = Math.abs(disk.get().bytesMovedByNeighbours() - theirs);
        disturbed = moved * 100 > (ownBytes.get() - own) * HARMLESS_PERCENT;
    }

    /** Whether the neighbours could have slowed the last timed work. */
    public boolean wasDisturbed() {
        return disturbed;
    }

    private void holding(int permits, Runnable work) {
        try {
            while (permits > 0 && !turns.tryAcquire(permits, 1, TimeUnit.SECONDS)) {
                dial.stopIfCancelled();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while waiting", e);
        }
        try {
            work.run();
        } finally {
            turns.release(permits);
        }
    }
}
