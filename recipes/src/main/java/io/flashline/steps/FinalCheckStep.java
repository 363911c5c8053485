package io.flashline.steps;

import io.flashline.card.Card;
import io.flashline.run.Bench;
import org.jspecify.annotations.Nullable;

/** It is still the same card, without a password and healthy. Limits on change during the run belong here. */
record FinalCheckStep(@Nullable Standard standard) implements SmartStep {
    @Override
    public void run(Bench bench) {
        bench.confirmSameCard();
        bench.requireNoPassword();
        Vitals.take(bench, "final", Card.Depth.STATUS, health -> {});
    }
}
