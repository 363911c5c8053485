package io.flashline.steps;

import io.flashline.card.HealthData;
import io.flashline.card.Protocol;
import io.flashline.catalog.Part;
import io.flashline.health.Health;
import io.flashline.phrase.internal.RunPhrase;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.util.List;
import java.util.Map;

/** The health of cards that never say whether they are good: SD cards, and parts that have nothing to read. */
final class WithoutVerdict {
    private WithoutVerdict() {}

    /** For a card that gave no health. Only its part can excuse that. */
    static HealthData nothing(Bench bench) {
        Part part = bench.part().orElseThrow();
        if (part.reportsHealth()) {
            Protocol protocol = bench.card().identity().protocol();
            Stop.unless(
                    protocol != Protocol.SD || part.layout().cmd56() != null,
                    Cause.STATION_FAULT,
                    "SD cards have no standard health page. Give the part " + part.partNumber()
                            + " its maker's smart-layout, or smart-layout: none.");
            throw new Stop(Cause.NO_SMART, "The card gives no SMART data.");
        }
        bench.traveller().mark(RunPhrase.MARK_HEALTH);
        return HealthData.undecoded(new byte[0], List.of(), Map.of());
    }

    static boolean applies(Bench bench, Health health) {
        return health.status() == Health.Status.UNKNOWN
                && (bench.card().identity().protocol() == Protocol.SD
                        || !bench.part().orElseThrow().reportsHealth());
    }

    /** The recipe's limits come after this, which holds even for a recipe that has none. */
    static void judge(Bench bench, Health health) {
        if (!bench.part().orElseThrow().reportsHealth()) {
            return;
        }
        Stop.unless(
                !health.readings().isEmpty(), Cause.NO_SMART, "The part's layout reads nothing in the card's page.");
        health.readings().stream()
                .filter(reading -> reading.name().endsWith("life-left"))
                .forEach(life -> {
                    Stop.unless(
                            life.value() <= 100,
                            Cause.WORN,
                            life.name() + " is " + life.amount()
                                    + ", as a counter shows once it has run past zero. If the card is new, its part has the wrong smart-layout.");
                    Stop.unless(life.value() > 0, Cause.WORN, "The card has no life left.");
                });
        bench.traveller().note("An SD card gives no verdict on itself, so its health was judged from its readings.");
    }
}
