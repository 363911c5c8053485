package io.flashline.steps;

import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.Measurement;
import io.flashline.health.HiddenArea;
import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;

/** The card's health as it arrives, and whether it hides capacity. */
record HealthStep() implements SmartStep {
    @Override
    public void run(Bench bench) {
        Vitals.take(bench, "incoming", false, bench.traveller()::incoming);
        HiddenArea hidden = HiddenArea.read(bench.link(), bench.identity());
        bench.traveller().hiddenArea(hidden);
        if (hidden.state() == HiddenArea.State.UNKNOWN) {
            bench.traveller()
                    .note("Whether the card has a host protected area is unknown: it, or its adapter, cannot tell.");
            return;
        }
        long expected = requireNonNullElse(bench.part().orElseThrow().traits().hiddenSectors(), 0L);
        bench.traveller()
                .measure(Measurement.of("hidden-sectors", hidden.sectors(), "sectors")
                        .within(expected, expected));
        Stop.unless(
                hidden.sectors() == expected,
                Cause.HIDDEN_AREA,
                "Host protected area: expected " + expected + " sectors, found " + hidden.sectors() + ".");
    }
}
