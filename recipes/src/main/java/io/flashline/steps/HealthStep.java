package io.flashline.steps;

import io.flashline.card.Card;
import io.flashline.run.Bench;
import org.jspecify.annotations.Nullable;

/** The card's health as it arrives, and whether it hides capacity. */
record HealthStep(@Nullable Standard standard) implements SmartStep {
    @Override
    public void run(Bench bench) {
        Vitals.take(bench, "incoming", Card.Depth.STATUS, bench.traveller()::incoming);
        HiddenCapacity.check(bench);
    }
}
