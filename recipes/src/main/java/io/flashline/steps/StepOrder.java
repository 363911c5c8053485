package io.flashline.steps;

import io.flashline.run.CardContent;
import io.flashline.run.Footprint;
import io.flashline.run.Recipe;
import io.flashline.run.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Refuses, at the step's line, an order of steps that cannot be trusted with a card. */
final class StepOrder {
    /** A step, or one of a burn-in's, with its place in the recipe. */
    private record Placed(Recipe.Entry entry, int number, Step step, Footprint footprint) {
        String name() {
            return entry.name() + " (step " + number + ")";
        }

        Placed asTest() {
            return new Placed(entry, number, step, new Footprint(footprint.leaves(), footprint.destroys(), true));
        }
    }

    private StepOrder() {}

    static void check(List<Recipe.Entry> entries) {
        List<Step> steps = entries.stream().map(Recipe.Entry::step).toList();
        Set<Integer> logs = new HashSet<>();
        for (int i = 0; i < steps.size(); i++) {
            Recipe.Entry entry = entries.get(i);
            Step step = entry.step();
            List<Step> before = steps.subList(0, i);
            List<Step> after = steps.subList(i + 1, steps.size());
            checkValidation(entry, before, after);
            if (step instanceof BirthRecordStep birth) {
                require(entry, after.isEmpty(), "must be the last step, since it says that all the others passed.");
                require(entry, has(before, BaselineStep.class), "needs baseline before it.");
                require(
                        entry,
                        logs.add(birth.log()),
                        "would overwrite a host-log step's log. Give one of them another.");
            }
            require(
                    entry,
                    !(step instanceof BootAreaStep boot)
                            || before.stream()
                                    .noneMatch(earlier -> boot.area()
                                            == (earlier instanceof RawStep raw
                                                    ? raw.area()
                                                    : earlier instanceof BootAreaStep other ? other.area() : null)),
                    "would destroy what an earlier step wrote into that boot area.");
            require(
                    entry,
                    !(step instanceof HostLogStep log) || logs.add(log.log()),
                    "writes a log that an earlier step wrote.");
            require(
                    entry,
                    !(step instanceof EraseStep erase && erase.physicalBlocks())
                            || (!after.isEmpty() && after.get(0) instanceof PreformatStep),
                    "with physical-blocks leaves the card unusable, so preformat must come next.");
        }
        checkContent(unfolded(entries));
    }

    private static void checkValidation(Recipe.Entry entry, List<Step> before, List<Step> after) {
        Step step = entry.step();
        boolean validated = has(before, ValidateStep.class);
        if (step instanceof PreformatStep && !validated) {
            require(
                    entry,
                    after.stream()
                            .dropWhile(IdentifyStep.class::isInstance)
                            .limit(1)
                            .anyMatch(ValidateStep.class::isInstance),
                    "must be followed at once by validate.");
        } else if (step instanceof IdentifyStep) {
            require(entry, !validated, "must come before validate.");
        } else {
            require(
                    entry,
                    has(before, IdentifyStep.class) || has(before, PreformatStep.class),
                    "needs identify before it.");
            require(
                    entry,
                    validated || step.effect() == Step.Effect.READS,
                    "writes to the card, so validate must come before it.");
        }
    }

    /** Follows what is on the card from step to step. */
    private static void checkContent(List<Placed> steps) {
        List<Placed> onCard = new ArrayList<>();
        Placed replacedLast = null;
        Placed erase = null;
        Placed testData = null;
        for (Placed next : steps) {
            Footprint footprint = next.footprint;
            if (next.step instanceof CompareStep) {
                onCard.replaceAll(earlier -> earlier.step instanceof ImageStep ? earlier.asTest() : earlier);
            }
            if (next.step instanceof FilesStep files && replacedLast != null) {
                files.lacking(replacedLast.entry.name(), replacedLast.step)
                        .ifPresent(why -> require(next.entry, false, why));
            }
            for (Placed gone : onCard.stream()
                    .filter(earlier -> footprint.destroys().contains(earlier.footprint.leaves()))
                    .toList()) {
                require(
                        gone.entry,
                        !gone.footprint.isContent(),
                        "must come after " + next.name() + ", which would destroy what it writes."
                                + (gone.step instanceof ImageStep || gone.step instanceof FormatStep
                                        ? " If that is only a test, give it test: true."
                                        : ""));
                onCard.remove(gone);
                // Only an erase reaches all that the earlier step wrote.
                testData = testData == null && gone.footprint.test() && !gone.equals(erase) ? gone : testData;
            }
            if (footprint.leaves() == CardContent.Kind.ERASED) {
                erase = next;
                testData = null;
            } else if (testData == null && next.step.footprint().test()) {
                testData = next;
            }
            replacedLast = footprint.destroys().contains(CardContent.Kind.FILES) ? next : replacedLast;
            if (footprint.leaves() != null) {
                onCard.add(next);
            }
        }
        if (erase != null && testData != null) {
            require(
                    testData.entry,
                    false,
                    "would leave test data on a card that " + erase.name() + " calls erased. Erase after it.");
        }
    }

    /** All that a burn-in writes is a test. */
    private static List<Placed> unfolded(List<Recipe.Entry> entries) {
        List<Placed> all = new ArrayList<>();
        for (int i = 0; i < entries.size(); i++) {
            Recipe.Entry entry = entries.get(i);
            if (entry.step() instanceof BurnInStep burnIn) {
                for (Step step : burnIn.repeated()) {
                    all.add(new Placed(entry, i + 1, step, step.footprint()).asTest());
                }
            } else {
                all.add(new Placed(entry, i + 1, entry.step(), entry.step().footprint()));
            }
        }
        return all;
    }

    private static boolean has(List<Step> steps, Class<? extends Step> type) {
        return steps.stream().anyMatch(type::isInstance);
    }

    private static void require(Recipe.Entry entry, boolean fine, String message) {
        if (!fine) {
            throw entry.source().mistake(entry.name() + " " + message);
        }
    }
}
