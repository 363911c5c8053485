package io.flashline.steps;

import io.flashline.content.GoldenImage;
import io.flashline.files.Binder;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.run.Recipe;
import io.flashline.run.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Every step by the name that recipes call it. */
public final class Steps {
    private static final Map<String, Function<Tree, Step>> BY_NAME = new TreeMap<>(Map.ofEntries(
            step("identify", IdentifyStep.class),
            step("validate", ValidateStep.class),
            step("health", HealthStep.class),
            step("preformat", PreformatStep.class),
            step("audit", AuditStep.class),
            step("self-test", SelfTestStep.class),
            step("diagnostics", DiagnosticsStep.class),
            step("surface", SurfaceStep.class),
            step("speed", SpeedStep.class),
            step("burn-in", BurnInStep.class),
            step("firmware", FirmwareStep.class),
            step("erase", EraseStep.class),
            step("format", FormatStep.class),
            step("image", ImageStep.class),
            Map.entry("compare", options -> new CompareStep(Binder.bind(options, GoldenImage.class))),
            step("files", FilesStep.class),
            step("host-log", HostLogStep.class),
            step("program", ProgramStep.class),
            step("baseline", BaselineStep.class),
            step("final-check", FinalCheckStep.class),
            step("birth-record", BirthRecordStep.class),
            step("check-record", CheckRecordStep.class)));

    private Steps() {}

    /** A step as it is written. */
    public record Named(String name, Tree options) {}

    public static Named named(Tree source) {
        Map<String, Tree> named = source instanceof Tree.Text bare
                ? Map.of(bare.text(), new Tree.Text(source.origin(), ""))
                : source instanceof Tree.Fields map ? map.fields() : Map.of();
        if (named.size() != 1) {
            throw source.mistake("a step is one name, with its options indented below it.");
        }
        return new Named(
                Names.normal(named.keySet().iterator().next()),
                named.values().iterator().next());
    }

    public static Step read(String name, Tree options) {
        Function<Tree, Step> reader = BY_NAME.get(name);
        if (reader == null) {
            throw options.mistake("there is no step \"" + name + "\". " + Names.suggest(name, BY_NAME.keySet()));
        }
        return reader.apply(options);
    }

    /** Throws, at the step's line, unless the order is one that can be trusted with a card. */
    public static void checkOrder(List<Recipe.Entry> steps) {
        List<String> names = steps.stream().map(Recipe.Entry::name).toList();
        int validate = names.indexOf("validate");
        Set<Integer> logs = new HashSet<>();
        for (int i = 0; i < steps.size(); i++) {
            Recipe.Entry entry = steps.get(i);
            Step step = entry.step();
            List<String> before = names.subList(0, i);
            List<String> after = names.subList(i + 1, names.size());
            boolean validated = validate >= 0 && validate < i;
            if (step instanceof PreformatStep && !validated) {
                require(
                        entry,
                        validate >= 0 && Set.of("identify").containsAll(names.subList(i + 1, validate)),
                        "must be followed at once by validate.");
            } else if (step instanceof IdentifyStep) {
                require(entry, !validated, "must come before validate.");
            } else {
                require(
                        entry,
                        before.contains("identify") || before.contains("preformat"),
                        "needs identify before it.");
                require(
                        entry,
                        validated || step.effect() == Step.Effect.READS,
                        "writes to the card, so validate must come before it.");
            }
            if (step instanceof FilesStep files) {
                files.misplaced(steps.subList(0, i), steps.subList(i + 1, steps.size()))
                        .ifPresent(why -> require(entry, false, why));
            }
            if (step instanceof BirthRecordStep birth) {
                require(entry, after.isEmpty(), "must be the last step, since it says that all the others passed.");
                require(entry, before.contains("baseline"), "needs baseline before it.");
                require(
                        entry,
                        logs.add(birth.log()),
                        "would overwrite a host-log step's log. Give one of them another.");
            }
            require(
                    entry,
                    !(step instanceof HostLogStep log) || logs.add(log.log()),
                    "writes a log that an earlier step wrote.");
            require(
                    entry,
                    !(step instanceof EraseStep erase && erase.physicalBlocks()) || after.indexOf("preformat") == 0,
                    "with physical-blocks leaves the card unusable, so preformat must come next.");
        }
    }

    private static void require(Recipe.Entry entry, boolean fine, String message) {
        if (!fine) {
            throw entry.source().mistake(entry.name() + " " + message);
        }
    }

    private static Map.Entry<String, Function<Tree, Step>> step(String name, Class<? extends Step> type) {
        return Map.entry(name, options -> Binder.bind(options, type));
    }
}
