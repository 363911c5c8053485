package io.flashline.steps;

import static java.util.stream.Collectors.joining;

import io.flashline.card.Card;
import io.flashline.card.HealthData;
import io.flashline.catalog.Layout;
import io.flashline.catalog.Measurement;
import io.flashline.health.Dump;
import io.flashline.health.Health;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import io.flashline.smart.Readings;
import io.flashline.smart.internal.DriveWrites;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reading and judging a card's health, for the steps that do. */
final class Vitals {
    static final String POWER_ONS = "power-ons";
    private static final String NEVER_WRITTEN = "never-written";

    private Vitals() {}

    static HealthData read(Bench bench) {
        return read(bench, Card.Depth.ATTRIBUTES);
    }

    static List<Measurement> readings(Bench bench) {
        return Readings.of(
                        bench.part().orElseThrow().layout(),
                        bench.card().identity(),
                        read(bench, forReadings(bench, Card.Depth.ATTRIBUTES)),
                        bench.traveller().quirks())
                .measurements()
                .stream()
                .map(reading -> reading.from(null))
                .toList();
    }

    /** Some readings of a card without a layout are in its logs. */
    private static Card.Depth forReadings(Bench bench, Card.Depth depth) {
        return Readings.usesOtherSources(
                        bench.part().orElseThrow().layout(), bench.card().identity())
                ? Card.Depth.LOGS
                : depth;
    }

    /** Puts the readings and the raw pages on the record, hands the result to {@code keeper}, and then judges it. */
    static void take(Bench bench, String moment, Card.Depth depth, Consumer<Health> keeper) {
        Layout layout = bench.part().orElseThrow().layout();
        HealthData data = read(bench, forReadings(bench, depth));
        Stop.unless(
                layout.missingFrom(data).isEmpty(),
                Cause.NO_SMART,
                "The card no longer reports attributes " + layout.missingFrom(data) + ".");
        bench.traveller().keep(moment + "/", Dump.of(data.pages()));
        Readings readings = Readings.of(
                layout, bench.card().identity(), data, bench.traveller().quirks());
        readings.notes().forEach(bench.traveller()::note);
        Health health = Health.of(data, layout, readings);
        keeper.accept(health);
        // The sources are on the record once, with the health.
        long ownBytes = bench.bytesWrittenHere();
        DriveWrites writes = new DriveWrites(readings, bench.disk().bytes(), ownBytes);
        Stream.concat(health.readings().stream(), writes.measurement().stream())
                .forEach(reading -> bench.traveller()
                        .measure(withoutOwnUse(
                                        bench,
                                        reading,
                                        100.0 * ownBytes / bench.disk().bytes())
                                .from(null)));
        bench.traveller().claims(writes.claims());
        if (WithoutVerdict.applies(bench, health)) {
            WithoutVerdict.judge(bench, health);
            return;
        }
        if (health.judgedFrom() == Health.Source.ATTRIBUTES) {
            bench.traveller().mark(RunPhrase.MARK_SMART_STATUS);
        }
        Stop.unless(
                data.status() != HealthData.Status.TOO_HOT_OR_COLD,
                Cause.STATION_FAULT,
                "The card's temperature is outside its own limits. Check the slot's cooling.");
        String why = Stream.concat(
                        data.warnings().stream(),
                        health.attributes().stream()
                                .filter(Health.Attribute::atThreshold)
                                .map(a -> "%s (%d) is at %d, and its threshold is %d."
                                        .formatted(a.name(), a.id(), a.value(), a.threshold())))
                .map(sentence -> " " + sentence)
                .collect(joining());
        Stop.unless(health.status() == Health.Status.GOOD, Cause.WORN, "The card's SMART status is bad." + why);
    }

    /** A recipe accepts no page with a bad checksum, and no attributes without their thresholds. */
    private static HealthData read(Bench bench, Card.Depth depth) {
        HealthData data = bench.card().health(depth).orElseGet(() -> WithoutVerdict.nothing(bench));
        if (!data.defects().isEmpty()) {
            bench.traveller().keep("rejected/", Dump.of(data.pages()));
            throw damaged(
                    data.defects(),
                    bench.card()
                            .health(Card.Depth.ATTRIBUTES)
                            .map(HealthData::defects)
                            .orElse(data.defects()));
        }
        if (!data.attributes().isEmpty() && !data.hasThresholds()) {
            bench.traveller().keep("rejected/", Dump.of(data.pages()));
            throw new Stop(Cause.NO_SMART, "The card gives no SMART thresholds.");
        }
        return data;
    }

    /** A page that is whole when it is read again was damaged on the way. */
    static Stop damaged(List<String> defects, List<String> whenReadAgain) {
        return whenReadAgain.isEmpty()
                ? new Stop(Cause.LINK_ERRORS, String.join(" ", defects) + " It was whole when read again.")
                : new Stop(Cause.CORRUPT_SECTOR, String.join(" ", defects));
    }

    /** A retest must not take the station's own writes and power cycles for a customer's. */
    private static Measurement withoutOwnUse(Bench bench, Measurement reading, double ownPercent) {
        if (reading.name().equals(POWER_ONS)) {
            return Measurement.of(POWER_ONS, Math.max(0, reading.value() - bench.powerCyclesHere()), reading.unit());
        }
        return reading.name().equals(NEVER_WRITTEN)
                ? Measurement.of(NEVER_WRITTEN, (long) Math.min(100, reading.value() + ownPercent), reading.unit())
                : reading;
    }
}
