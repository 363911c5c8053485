package io.flashline.steps;

import io.flashline.bulk.Content;
import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Stamped;
import io.flashline.bulk.Sweep;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Disk;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Plots;
import io.flashline.run.Stop;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;

/** Writes every sector with data of its own, and only then reads all back, so that wrapped addresses show. */
record SurfaceStep() implements Repeatable {
    private static final int REGIONS = 64;

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return Footprint.testing();
    }

    @Override
    public void run(Bench bench) {
        bench.promises().add(CardContent.of(CardContent.Kind.TEST_DATA));
        long regionBytes = (bench.disk().bytes() + REGIONS - 1) / REGIONS;
        SortedMap<Long, Speedometer> regions = new TreeMap<>();
        try {
            bench.watching(
                    transfer -> regions.computeIfAbsent(
                                    transfer.offset() / regionBytes * regionBytes, start -> new Speedometer())
                            .add(transfer),
                    () -> test(bench));
        } finally {
            bench.traveller()
                    .plotAcrossCard(regions.entrySet().stream()
                            .map(region -> new Plots.Region(
                                    region.getKey(),
                                    region.getValue().writeSpeed(),
                                    region.getValue().readSpeed()))
                            .toList());
        }
    }

    private static void test(Bench bench) {
        Disk disk = bench.disk();
        Content content = Stamped.fresh();
        Sweep.write(disk, Extent.whole(disk), content, bench.dial().moving(RunPhrase.WRITING, disk.bytes()));
        Damage damage = Sweep.verify(
                disk, Extent.whole(disk), content, bench.dial().moving(RunPhrase.READING_BACK, disk.bytes()));
        long kept = disk.bytes() - damage.bytes();
        bench.traveller().measure(Measurement.of("good-bytes", kept, "B").within(disk.bytes(), null));
        if (damage.isEmpty()) {
            return;
        }
        // A fake card either wraps its addresses round, or drops everything past its real end.
        OptionalLong size = damage.wrapsAround() ? OptionalLong.of(kept) : damage.realEnd(Extent.whole(disk));
        String where = "Bad " + damage.describe(disk.sectorSize()) + ".";
        throw size.isPresent()
                ? new Stop(
                        Cause.FAKE_CAPACITY,
                        "The card claims " + disk.bytes() + " bytes, and its true size is " + size.getAsLong() + ". "
                                + where)
                : new Stop(Cause.MEDIA_ERROR, where);
    }
}
