package io.flashline.steps;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Part;
import io.flashline.files.BadInput;
import io.flashline.files.Tree;
import io.flashline.run.Bench;
import io.flashline.run.Footprint;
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

    /** Of the last step that writes. {@link StepOrder} and the run look at each of them. */
    @Override
    public Footprint footprint() {
        return repeated().stream()
                .map(Step::footprint)
                .reduce(Footprint.NONE, (before, next) -> next.leaves() == null ? before : next);
    }

    @Override
    public List<String> review(Site site) {
        return repeated().stream().flatMap(step -> step.review(site).stream()).toList();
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
                bench.watching(watch::moved, () -> bench.sharedLink().watched(() -> cycle(bench, repeated)));
                watch.endCycle();
            } while (count != null ? watch.cycles() < count : watch.elapsed().compareTo(requireNonNull(time)) < 0);
        } finally {
            watch.record();
        }
    }

    private static void cycle(Bench bench, List<Step> steps) {
        for (Step step : steps) {
            bench.promises().begin(step.footprint());
            step.run(bench);
        }
    }

    List<Step> repeated() {
        return steps.stream().map(BurnInStep::read).toList();
    }

    private static Step read(Tree source) {
        Steps.Named named = Steps.named(source);
        if (!Steps.repeatable().contains(named.name())) {
            throw source.mistake("burn-in can repeat only " + String.join(", ", Steps.repeatable()) + ".");
        }
        Step step = Steps.read(named.name(), named.options());
        if (step instanceof EraseStep erase && erase.physicalBlocks()) {
            throw source.mistake("an erase with physical-blocks cannot be repeated.");
        }
        return step;
    }
}
