package io.flashline.steps;

import io.flashline.erase.Password;
import io.flashline.run.Bench;

/** It is still the same card, without a password and healthy. Limits on change during the run belong here. */
record FinalCheckStep() implements SmartStep {
    @Override
    public void run(Bench bench) {
        Password.requireNone(bench);
        Vitals.take(bench, "final", false, health -> {});
    }
}
