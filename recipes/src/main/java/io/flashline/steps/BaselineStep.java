package io.flashline.steps;

import io.flashline.card.Card;
import io.flashline.run.Bench;

/** SMART and the logs as the unit leaves the factory: what a returned unit is compared with. */
record BaselineStep() implements SmartStep {
    @Override
    public void run(Bench bench) {
        Vitals.take(bench, "baseline", Card.Depth.LOGS, bench.traveller()::baseline);
    }
}
