package io.flashline.erase;

import static java.util.Objects.requireNonNull;

import io.flashline.bulk.Content;
import io.flashline.bulk.Damage;
import io.flashline.bulk.Extent;
import io.flashline.bulk.Markers;
import io.flashline.bulk.Sweep;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Blocks;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.files.Names;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** An erase between two looks at the card. What the card reports is never taken as evidence. */
public final class Proof {
    private static final int SAMPLES_PER_SECTION = 2;

    private final Bench bench;
    private final Method method;
    private final Plan plan;
    private final Markers markers;

    public Proof(Bench bench, Method method, Plan plan) {
        this.bench = bench;
        this.method = method;
        this.plan = plan;
        markers = new Markers(bench.disk());
    }

    public void eraseAndProve() {
        Damage unplanted = markers.plant(
                bench.disk(), bench.dial().moving(RunPhrase.WRITING_MARKERS, 2 * Extent.total(markers.places())));
        boolean fake =
                unplanted.wrapsAround() || unplanted.realEnd(markers.places()).isPresent();
        Stop.unless(
                unplanted.isEmpty(),
                fake ? Cause.FAKE_CAPACITY : Cause.MEDIA_ERROR,
                "Markers did not read back from "
                        + unplanted.describe(bench.disk().sectorSize()) + ".");
        bench.confirmSameCard();
        Optional<Content> promised = erase();
        if (plan.physicalBlocks()) {
            bench.afterHandOver().add(() -> prove(promised));
        } else {
            prove(promised);
        }
    }

    private Optional<Content> erase() {
        try {
            return method.erase(bench, plan);
        } catch (DiskException e) {
            throw e.kind() == DiskException.Kind.REJECTED
                    ? new Stop(Cause.ERASE_FAILED, requireNonNull(e.getMessage()))
                    : e;
        }
    }

    private void prove(Optional<Content> promised) {
        Disk disk = bench.disk();
        disk.flush();
        Markers.Remains remains = markers.search(
                disk, bench.dial().moving(RunPhrase.LOOKING_FOR_MARKERS, Extent.total(markers.places())));
        bench.traveller()
                .measure(Measurement.of("surviving-markers", remains.survivors(), "sectors")
                        .within(null, 0L));
        Stop.unless(
                remains.survivors() == 0,
                Cause.DATA_SURVIVED,
                "After " + Names.of(method) + ", " + remains.survivors() + " marker sectors could still be read.");

        // Erased flash reads as 00h, FFh or a vendor's pattern. Where none is promised, the markers' places show which.
        Optional<byte[]> erased = Optional.ofNullable(remains.erasedSector());
        Optional<Content> expected = promised.or(() -> erased.map(Content::repeating));
        Run.Verification done = expected.isEmpty() ? Run.Verification.MARKERS : plan.verification();
        if (done == Run.Verification.SAMPLED && method == Method.OVERWRITE) {
            // The card has not vouched for its sectors, and a write to one that cannot be read again gives no error.
            done = Run.Verification.FULL;
        }
        List<Extent> read = new ArrayList<>(
                switch (done) {
                    case MARKERS -> List.of();
                    case SAMPLED -> Markers.sample(disk, SAMPLES_PER_SECTION);
                    case FULL -> Extent.whole(disk);
                });
        if (expected.isPresent()) {
            Damage left = Sweep.verify(
                    disk, read, expected.get(), bench.dial().moving(RunPhrase.READING_BACK, Extent.total(read)));
            Stop.unless(
                    left.isEmpty(),
                    left.hasUnreadable() ? Cause.MEDIA_ERROR : Cause.DATA_SURVIVED,
                    "After " + Names.of(method) + ", " + left.describe(disk.sectorSize()) + " do not read as erased.");
        } else {
            bench.traveller()
                    .note(
                            "The erased card reads as noise, which a read-back cannot judge, so the markers are the proof.");
        }
        bench.promises().add(CardContent.of(CardContent.Kind.ERASED));
        bench.unreplayed("samples for the outgoing check", () -> {
            bench.promises().found(CardContent.Kind.ERASED, Extent.whole(disk));
            if (expected.isEmpty()) {
                bench.promises().forgetUnsteadySamples();
            }
        });
        bench.fill()
                .erased(
                        method != Method.OVERWRITE,
                        promised.isPresent()
                                && erased.filter(sector -> Arrays.equals(sector, new byte[sector.length]))
                                        .isPresent());
        read.addAll(markers.places());
        double percent = Math.floor(1e6 * Extent.total(Extent.tidy(read, disk)) / disk.bytes()) / 1e4;
        bench.traveller()
                .erasure(new Run.Erasure(
                        Names.of(method),
                        method.sanitization(bench, plan),
                        method == Method.OVERWRITE ? Overwrite.passes(bench, plan) : List.of(),
                        (int) (Extent.total(markers.places()) / Blocks.SECTOR_BYTES),
                        done,
                        percent,
                        erased.map(Proof::describe).orElse("noise")));
    }

    private static String describe(byte[] sector) {
        return Arrays.equals(sector, 0, sector.length - 1, sector, 1, sector.length)
                ? "%02Xh".formatted(sector[0])
                : "a repeating pattern";
    }
}
