package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Content;
import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Stamped;
import io.flashline.bulk.Sweep;
import io.flashline.card.Card;
import io.flashline.card.Identity;
import io.flashline.catalog.Catalog;
import io.flashline.catalog.Measurement;
import io.flashline.catalog.PartRow;
import io.flashline.disk.Attachment;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Stop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times sequential writing and reading at the start of the card, against the part's rated speeds. */
record SpeedStep(
        @Default("20") int marginPercent, @Default("256") int sizeMib) implements Repeatable {
    private static final long MEGA = 1_000_000;

    SpeedStep {
        BadInput.unless(marginPercent >= 0 && marginPercent < 100, "margin-percent must be from 0 to 99.");
        BadInput.unless(sizeMib > 0, "size-mib must be more than 0.");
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
        return Set.of("write-speed", "read-speed");
    }

    @Override
    public void run(Bench bench) {
        measure(bench);
    }

    /** Throws if the card is slower than rated. */
    List<Measurement> measure(Bench bench) {
        bench.promises().add(CardContent.of(CardContent.Kind.TEST_DATA));
        PartRow rated = bench.part().orElseThrow().traits();
        List<Measurement> speeds = new ArrayList<>();
        bench.sharedLink().alone(() -> speeds.addAll(time(bench, rated)));
        speeds.forEach(bench.traveller()::measure);
        if (rated.writeMbps() == null || rated.readMbps() == null) {
            bench.traveller().note("Where the part has no rated speed, it was only measured.");
        }
        speeds.stream().filter(speed -> !speed.passes()).findFirst().ifPresent(slow -> {
            String finding = slow.breach();
            throw link(bench)
                    .filter(link -> link.megabytesPerSecond() < requireNonNull(slow.min()))
                    .map(link -> new Stop(
                            Cause.LINK_TOO_SLOW,
                            finding + " The link is the limit: " + link.name() + " carries about "
                                    + link.megabytesPerSecond() + " MB/s."))
                    .orElse(new Stop(Cause.TOO_SLOW, finding + doubt(bench)));
        });
        return speeds;
    }

    private List<Measurement> time(Bench bench, PartRow rated) {
        Disk disk = bench.disk();
        List<Extent> area = List.of(new Extent(0, Math.min((long) sizeMib << 20, disk.bytes())));
        long bytes = Extent.total(area);
        Content content = Stamped.fresh();
        long start = System.nanoTime();
        Sweep.write(disk, area, content, bench.dial().moving(RunPhrase.TIMING_WRITES, bytes));
        long written = System.nanoTime();
        Damage damage = Sweep.verify(disk, area, content, bench.dial().moving(RunPhrase.TIMING_READS, bytes));
        long read = System.nanoTime();
        Stop.unless(damage.isEmpty(), Cause.MEDIA_ERROR, "Bad " + damage.describe(disk.sectorSize()) + ".");
        return List.of(
                speed("write-speed", bytes, written - start, rated.writeMbps()),
                speed("read-speed", bytes, read - written, rated.readMbps()));
    }

    private Measurement speed(String name, long bytes, long nanos, @Nullable Integer rated) {
        return Measurement.of(name, Math.round(bytes * 1e9 / nanos / MEGA), "MB/s")
                .within(rated == null ? null : Long.valueOf(rated * (100L - marginPercent) / 100), null);
    }

    /** Neither an SD host nor a plain reader says how fast it drives its card. */
    private static String doubt(Bench bench) {
        return bench.disk().attachment().bus() == Attachment.Bus.MMC
                        || bench.card().identity().model().equals(Identity.CARD_IN_READER)
                ? " This slot's own speed is not known, and may be the limit. Try a card that is known to be fast in it."
                : "";
    }

    /** The slowest part of the way to the card. */
    private static Optional<Card.Link> link(Bench bench) {
        Optional<Card.Link> usb = Optional.ofNullable(bench.disk().attachment().usbMbps())
                .map(mbps -> mbps < 480
                        ? new Card.Link("USB 1", 1)
                        : mbps == 480
                                ? new Card.Link("USB 2", 35)
                                : new Card.Link("USB at " + mbps + " Mb/s", mbps * 8 / 100));
        Stream<Card.Link> pcie = bench.disk().pcieMegabytesPerSecond().stream()
                .mapToObj(speed -> new Card.Link("this PCIe link", speed));
        return Stream.of(usb.stream(), pcie, bench.card().link().stream())
                .flatMap(links -> links)
                .min(Comparator.comparingInt(Card.Link::megabytesPerSecond));
    }
}
