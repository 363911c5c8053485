package io.flashline.bulk;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a card busy. The calling thread does nothing but send its {@link Requests}, in order, while a second one makes the chunks ahead
 * of it and checks those behind. The chunks go round in a ring, so nothing is allocated on the way.
 */
final class Pipeline implements AutoCloseable {
    static final int CHUNK_BYTES = 1 << 20;
    private static final int MOST_AT_ONCE = 4;
    private static final int SPARE_CHUNKS = 3;
    private static final int PAGE = 4096;

    // Direct memory is freed only by a collection, which a quiet station may never have. So it is kept and reused.
    private static final Deque<ByteBuffer> SPARE = new ConcurrentLinkedDeque<>();

    @FunctionalInterface
    interface Stage {
        Stage NONE = (offset, buffer) -> {};

        void apply(long offset, ByteBuffer buffer);
    }

    private final List<Extent> extents;
    private final int chunkBytes;
    private final long chunks;
    private final List<ByteBuffer> borrowed = new ArrayList<>();
    private final int atOnce;
    private final int places;
    private final long[] offsets;
    private final Semaphore made = new Semaphore(0);
    private final Semaphore moved = new Semaphore(0);
    private volatile boolean stopped;
    private volatile @Nullable Throwable failure;

    Pipeline(List<Extent> extents, int queueDepth) {
        this.extents = extents;
        this.atOnce = Math.min(MOST_AT_ONCE, queueDepth);
        this.places = atOnce + SPARE_CHUNKS;
        this.offsets = new long[places];
        this.chunkBytes = (int) Math.min(
                CHUNK_BYTES, extents.stream().mapToLong(Extent::length).max().orElse(PAGE));
        this.chunks = extents.stream()
                .mapToLong(extent -> (extent.length() + CHUNK_BYTES - 1) / CHUNK_BYTES)
                .sum();
    }

    /** An aligned buffer of one chunk, until this pipeline closes. */
    ByteBuffer borrow(Content content) {
        ByteBuffer buffer = SPARE.poll();
        if (buffer == null) {
            buffer = ByteBuffer.allocateDirect(CHUNK_BYTES + PAGE)
                    .alignedSlice(PAGE)
                    .order(LITTLE_ENDIAN);
        }
        borrowed.add(buffer);
        content.prime(buffer.clear().limit(chunkBytes));
        return buffer;
    }

    /** Each chunk is made from the content, goes through {@code io} here, and through {@code check} aside. */
    void run(Content content, Stage io, Stage check, Progress progress) {
        ByteBuffer[] ring = Stream.generate(() -> borrow(content)).limit(places).toArray(ByteBuffer[]::new);
        Semaphore ended = new Semaphore(0);
        Thread helper = new Thread(
                () -> {
                    try {
                        makeAndCheck(ring, content, check);
                    } catch (RuntimeException | Error e) {
                        failure = e;
                    } finally {
                        made.release();
                        ended.release();
                    }
                },
                Thread.currentThread().getName() + "-data");
        helper.start();
        try (Requests requests = new Requests(atOnce, length -> {
            moved.release();
            progress.advance(length);
        })) {
            for (long i = 0; i < chunks; i++) {
                made.acquireUninterruptibly();
                rethrow();
                int place = (int) (i % places);
                requests.send(() -> io.apply(offsets[place], ring[place]), ring[place].limit());
            }
            requests.finish();
        } catch (RuntimeException | Error e) {
            stopped = true;
            moved.release();
            throw e;
        } finally {
            ended.acquireUninterruptibly();
        }
        rethrow();
    }

    private void makeAndCheck(ByteBuffer[] ring, Content content, Stage check) {
        int extent = 0;
        long done = 0;
        for (long i = 0; i < chunks + places; i++) {
            int place = (int) (i % places);
            if (i >= places) {
                moved.acquireUninterruptibly();
                if (stopped) {
                    return;
                }
                check.apply(offsets[place], ring[place]);
            }
            if (i < chunks) {
                while (done == extents.get(extent).length()) {
                    extent++;
                    done = 0;
                }
                int length = (int) Math.min(CHUNK_BYTES, extents.get(extent).length() - done);
                offsets[place] = extents.get(extent).offset() + done;
                content.produce(offsets[place], ring[place].clear().limit(length));
                done += length;
                made.release();
            }
        }
    }

    private void rethrow() {
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    @Override
    public void close() {
        borrowed.forEach(SPARE::push);
    }
}
