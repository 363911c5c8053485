package io.flashline.steps;

import static java.util.stream.Collectors.joining;

import io.flashline.ata.SmartData;
import io.flashline.catalog.Part;
import io.flashline.health.CardLogs;
import io.flashline.health.Dump;
import io.flashline.health.Health;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.function.Consumer;

/** Reading and judging SMART, for the steps that do. */
final class Vitals {
    private Vitals() {}

    static SmartData smart(Bench bench) {
        return accept(bench, read(bench));
    }

    private static Dump read(Bench bench) {
        return bench.smart().orElseThrow(() -> new Stop(Cause.NO_SMART, "The card gives no SMART data."));
    }

    /** A recipe accepts no sector with a bad checksum, and no data without its thresholds. */
    private static SmartData accept(Bench bench, Dump dump) {
        try {
            SmartData smart = dump.smart().orElseThrow();
            Stop.ifAny(smart.defect(), Cause.CORRUPT_SECTOR);
            Stop.unless(smart.thresholds().isPresent(), Cause.NO_SMART, "The card gives no SMART thresholds.");
            return smart;
        } catch (RuntimeException e) {
            bench.traveller().keep("rejected/", dump);
            throw e;
        }
    }

    /** Puts the readings and the raw sectors on the record, hands the result to {@code keeper}, and then judges it. */
    static void take(Bench bench, String moment, boolean withLogs, Consumer<Health> keeper) {
        Part part = bench.part().orElseThrow();
        Dump dump = read(bench);
        SmartData smart = accept(bench, dump);
        Stop.unless(
                part.layout().missingFrom(smart).isEmpty(),
                Cause.NO_SMART,
                "The card no longer reports attributes " + part.layout().missingFrom(smart) + ".");
        if (withLogs) {
            dump.readLogs(bench.link(), part.traits().features());
        }
        bench.traveller().keep(moment + "/", dump);
        Health health = Health.of(smart, Health.askCard(bench.link()), part.layout(), CardLogs.of(dump));
        keeper.accept(health);
        health.readings().forEach(bench.traveller()::measure);
        if (health.judgedFrom() == Health.Source.ATTRIBUTES) {
            bench.traveller()
                    .mark("The adapter drops the card's own SMART status, so health was judged from the attributes.");
        }
        String tripped = health.attributes().stream()
                .filter(Health.Attribute::atThreshold)
                .map(a -> " %s (%d) is at %d, and its threshold is %d."
                        .formatted(a.name(), a.id(), a.value(), a.threshold()))
                .collect(joining());
        Stop.unless(health.status() == Health.Status.GOOD, Cause.WORN, "The card's SMART status is bad." + tripped);
    }
}
