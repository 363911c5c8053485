package io.flashline.core.quality;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Adds up provisioning runs. A unit counts where, and when, its first judged run was. */
final class Tally {
    private static final long HOUR = Duration.ofHours(1).toMillis();

    private final Set<Long> hours = new HashSet<>();
    private long lastHour = Long.MIN_VALUE;
    private long latest;
    private int passes;
    private int failures;
    private int wrongLabels;
    private int errors;
    private int aborts;
    private int units;
    private int firstPassed;
    private int finallyPassed;

    /** The yields are fractions, and null without units. {@code unitsPerHour} is passes per clock hour that had a run. */
    record Figures(
            int units,
            int firstPassed,
            int finallyPassed,
            @Nullable Double firstPassYield,
            @Nullable Double finalYield,
            int passes,
            int failures,
            int errors,
            int aborts,
            double unitsPerHour,
            int wrongLabels) {}

    void add(Fact fact) {
        switch (fact.ending.outcome()) {
            case PASS -> passes++;
            case FAIL -> {
                if (fact.ending.wrongLabel()) {
                    wrongLabels++;
                } else {
                    failures++;
                }
            }
            case ERROR -> errors++;
            case ABORTED -> aborts++;
        }
        latest = Math.max(latest, fact.at);
        if (fact.at / HOUR != lastHour) {
            lastHour = fact.at / HOUR;
            hours.add(lastHour);
        }
        if (fact.isFirst()) {
            units++;
            firstPassed += fact.passed() ? 1 : 0;
            finallyPassed += fact.unitIsGood() ? 1 : 0;
        }
    }

    long latest() {
        return latest;
    }

    Figures figures() {
        return new Figures(
                units,
                firstPassed,
                finallyPassed,
                share(firstPassed),
                share(finallyPassed),
                passes,
                failures,
                errors,
                aborts,
                (double) passes / Math.max(1, hours.size()),
                wrongLabels);
    }

    private @Nullable Double share(int passed) {
        return units == 0 ? null : (double) passed / units;
    }
}
