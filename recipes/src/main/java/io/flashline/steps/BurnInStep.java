package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Tree;
import io.flashline.run.Bench;
import io.flashline.run.Site;
import io.flashline.run.Step;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Repeats steps for a count or a time, and stops at the first that fails or when the card is too hot or has slowed. */
record BurnInStep(
        List<Tree> steps,
        @Nullable Integer count,
        @Nullable Duration time,
        @Nullable Long maxTemperature,
        @Nullable Long maxSlowdownPercent)
        implements Step {
    private static final List<String> REPEATABLE =
            List.of("surface", "speed", "erase", "image", "compare", "self-test", "diagnostics");

    BurnInStep {
        BadInput.unless((count == null) != (time == null), "give either count or time.");
        BadInput.unless(count == null || count > 0, "count must be more than 0.");
        BadInput.unless(
                maxSlowdownPercent == null || (maxSlowdownPercent >= 0 && maxSlowdownPercent < 100),
                "max-slowdown-percent must be from 0 to 99.");
        BadInput.unless(!steps.isEmpty(), "burn-in needs steps, such as [surface].");
        steps.forEach(BurnInStep::read);
    }

    @Override
    public Effect effect() {
        return repeated().stream()
                .map(Step::effect)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    @Override
    public void check(Site site, @Nullable Part part) {
        repeated().forEach(step -> step.check(site, part));
    }

    @Override
    public void admit(Bench bench) {
        repeated().forEach(step -> step.admit(bench));
    }

    @Override
    public void run(Bench bench) {
        List<Step> repeated = repeated();
        BurnInWatch watch = new BurnInWatch(bench, maxTemperature, maxSlowdownPercent);
        try {
            watch.sample();
            do {
                bench.dial().stopIfCancelled();
                bench.confirmSameCard();
                bench.watching(watch::moved, () -> repeated.forEach(step -> step.run(bench)));
                watch.endCycle();
            } while (count != null ? watch.cycles() < count : watch.elapsed().compareTo(requireNonNull(time)) < 0);
        } finally {
            watch.record();
        }
    }

    private List<Step> repeated() {
        return steps.stream().map(BurnInStep::read).toList();
    }

    private static Step read(Tree source) {
        Steps.Named named = Steps.named(source);
        if (!REPEATABLE.contains(named.name())) {
            throw source.mistake("burn-in can repeat only " + String.join(", ", REPEATABLE) + ".");
        }
        Step step = Steps.read(named.name(), named.options());
        if (step instanceof EraseStep erase && erase.physicalBlocks()) {
            throw source.mistake("an erase with physical-blocks cannot be repeated.");
        }
        return step;
    }
}
