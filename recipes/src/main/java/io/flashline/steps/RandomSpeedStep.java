package io.flashline.steps;

import io.flashline.bulk.Content;
import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Sweep;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.PartRow;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Stop;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times 4 KiB writes and reads at random places, one at a time, against the part's ratings. Each takes at most {@code time}. */
record RandomSpeedStep(
        @Default("10s") Duration time,
        @Default("50") int marginPercent,
        @Default("256") int sizeMib) implements Repeatable {
    private static final int BLOCK = 4096;
    /** Enough for a percentile, and few enough for a trace. */
    private static final int MOST_TRANSFERS = 20_000;

    RandomSpeedStep {
        BadInput.unless(marginPercent >= 0 && marginPercent < 100, "margin-percent must be from 0 to 99.");
        BadInput.unless(sizeMib > 0 && sizeMib <= 1 << 20 && !time.isZero(), "size-mib and time must be more than 0.");
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.testing();
    }

    @Override
    public Set<String> measures(Catalog catalog) {
        return Stream.of("random-read", "random-write")
                .flatMap(name -> Stream.of(name + "-iops", name + "-p99", name + "-longest"))
                .collect(Collectors.toSet());
    }

    @Override
    public void run(Bench bench) {
        Disk disk = bench.disk();
        PartRow rated = bench.part().orElseThrow().traits();
        bench.promises().add(CardContent.of(CardContent.Kind.TEST_DATA));
        int blocks = (int) (Math.min((long) sizeMib << 20, disk.bytes()) / BLOCK);
        List<Extent> area = List.of(new Extent(0, (long) blocks * BLOCK));
        Numbered content = new Numbered(ThreadLocalRandom.current().nextLong(), new BitSet());
        // A card reads what was never written without asking its flash.
        Sweep.write(disk, area, content, bench.dial().moving(RunPhrase.WRITING, Extent.total(area)));
        ByteBuffer buffer =
                ByteBuffer.allocateDirect(2 * BLOCK).alignedSlice(BLOCK).limit(BLOCK);
        List<Measurement> found = new ArrayList<>();
        bench.sharedLink().alone(() -> {
            found.addAll(timed(bench, "random-write", rated.randomWriteMbps(), blocks, block -> {
                content.rewritten.set(block);
                content.produce((long) block * BLOCK, buffer);
                disk.write((long) block * BLOCK, buffer);
            }));
            found.addAll(timed(
                    bench,
                    "random-read",
                    rated.randomReadMbps(),
                    blocks,
                    block -> disk.read((long) block * BLOCK, buffer)));
        });
        found.forEach(bench.traveller()::measure);
        Damage damage =
                Sweep.verify(disk, area, content, bench.dial().moving(RunPhrase.READING_BACK, Extent.total(area)));
        Stop.unless(damage.isEmpty(), Cause.MEDIA_ERROR, "Bad " + damage.describe(disk.sectorSize()) + ".");
        if (rated.randomReadMbps() == null || rated.randomWriteMbps() == null) {
            bench.traveller().note("Where the part has no rated random speed, it was only measured.");
        }
        Stop.ifAny(found.stream().filter(each -> !each.passes()).findFirst().map(Measurement::breach), Cause.TOO_SLOW);
    }

    /** The flush at the end counts, so that a cache cannot stand in for the flash. */
    private List<Measurement> timed(
            Bench bench, String name, @Nullable BigDecimal ratedMbps, int blocks, IntConsumer transfer) {
        bench.dial().waiting(RunPhrase.TIMING_RANDOM, time);
        long[] nanos = new long[MOST_TRANSFERS];
        long start = System.nanoTime();
        int count = 0;
        for (long now = start; count < MOST_TRANSFERS && now - start < time.toNanos(); now += nanos[count++]) {
            bench.dial().stopIfCancelled();
            transfer.accept(ThreadLocalRandom.current().nextInt(blocks));
            nanos[count] = System.nanoTime() - now;
        }
        bench.disk().flush();
        long iops = Math.round(count * 1e9 / (System.nanoTime() - start));
        Arrays.sort(nanos, 0, count);
        Long least = ratedMbps == null
                ? null
                : Long.valueOf((long) (ratedMbps.doubleValue() * 1e4 * (100 - marginPercent) / BLOCK));
        return List.of(
                Measurement.of(name + "-iops", iops, "").within(least, null),
                Measurement.of(name + "-p99", nanos[(count * 99 + 99) / 100 - 1] / 1000, "µs"),
                Measurement.of(name + "-longest", nanos[count - 1] / 1000, "µs"));
    }

    /** Each block has noise of its own, and other noise once it has been written again. */
    private record Numbered(long seed, BitSet rewritten) implements Content {
        @Override
        public void produce(long offset, ByteBuffer buffer) {
            ByteBuffer words = buffer.duplicate().order(ByteOrder.LITTLE_ENDIAN);
            for (int at = 0; at < buffer.limit(); at += Long.BYTES) {
                long word = (seed + offset + at + (rewritten.get((int) ((offset + at) / BLOCK)) ? 1 : 0))
                        * 0x9E3779B97F4A7C15L;
                words.putLong(at, (word ^ (word >>> 29)) * 0xBF58476D1CE4E5B9L);
            }
        }
    }
}
