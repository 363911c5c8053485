package io.flashline.steps;

import io.flashline.run.Bench;
import io.flashline.run.Cause;
import io.flashline.run.Stop;

/** It is still the same card, without a password and healthy. Limits on change during the run belong here. */
record FinalCheckStep() implements SmartStep {
    @Override
    public void run(Bench bench) {
        Stop.unless(!bench.reidentify().security().enabled(), Cause.PASSWORD_LEFT, "The card has a security password.");
        Vitals.take(bench, "final", false, health -> {});
    }
}
