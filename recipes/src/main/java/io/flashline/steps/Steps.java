package io.flashline.steps;

import io.flashline.catalog.Part;
import io.flashline.content.GoldenImage;
import io.flashline.files.Binder;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.run.Limit;
import io.flashline.run.Recipe;
import io.flashline.run.Step;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Every step by the name that recipes call it. */
public final class Steps {
    private static final Map<String, Class<? extends Step>> BY_NAME = new TreeMap<>(Map.ofEntries(
            Map.entry("identify", IdentifyStep.class),
            Map.entry("validate", ValidateStep.class),
            Map.entry("health", HealthStep.class),
            Map.entry("preformat", PreformatStep.class),
            Map.entry("audit", AuditStep.class),
            Map.entry("self-test", SelfTestStep.class),
            Map.entry("diagnostics", DiagnosticsStep.class),
            Map.entry("surface", SurfaceStep.class),
            Map.entry("speed", SpeedStep.class),
            Map.entry("burn-in", BurnInStep.class),
            Map.entry("firmware", FirmwareStep.class),
            Map.entry("erase", EraseStep.class),
            Map.entry("format", FormatStep.class),
            Map.entry("image", ImageStep.class),
            Map.entry("compare", CompareStep.class),
            Map.entry("files", FilesStep.class),
            Map.entry("raw", RawStep.class),
            Map.entry("boot-area", BootAreaStep.class),
            Map.entry("emmc", EmmcStep.class),
            Map.entry("power-cycle", PowerCycleStep.class),
            Map.entry("random-speed", RandomSpeedStep.class),
            Map.entry("host-log", HostLogStep.class),
            Map.entry("program", ProgramStep.class),
            Map.entry("baseline", BaselineStep.class),
            Map.entry("final-check", FinalCheckStep.class),
            Map.entry("birth-record", BirthRecordStep.class),
            Map.entry("check-record", CheckRecordStep.class)));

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
        Class<? extends Step> type = BY_NAME.get(name);
        if (type == null) {
            throw options.mistake("there is no step \"" + name + "\". " + Names.suggest(name, BY_NAME.keySet()));
        }
        return type == CompareStep.class
                ? new CompareStep(Binder.bind(options, GoldenImage.class))
                : Binder.bind(options, type);
    }

    /** Throws, at the step's line, unless the order is one that can be trusted with a card. */
    public static void checkOrder(List<Recipe.Entry> steps) {
        StepOrder.check(steps);
    }

    /** The steps with the standard limits that their options ask for, and with those that only mark a unit. */
    public static List<Recipe.Entry> withStandardLimits(List<Recipe.Entry> steps) {
        return Standard.applyTo(steps);
    }

    /** Those that a new card is held to as it arrives. */
    public static List<Limit> standardLimits() {
        return Standard.onArrival();
    }

    /** The one step that no recipe can name. */
    public static Step qualifying(Recipe production) {
        return new QualifyStep(production.steps().stream()
                .map(Recipe.Entry::step)
                .filter(EraseStep.class::isInstance)
                .map(EraseStep.class::cast)
                .findFirst());
    }

    /** A JSON Schema of recipes, with a line of help for each step and option. */
    public static Map<String, Object> schema() {
        return RecipeSchema.of(BY_NAME);
    }

    /** At the part's rated speeds. Empty where only a run can tell. */
    public static Optional<Duration> ratedTime(Step step, Part part) {
        return RatedTime.of(step, part);
    }

    public static Set<String> names() {
        return Collections.unmodifiableSet(BY_NAME.keySet());
    }

    static List<String> repeatable() {
        return BY_NAME.entrySet().stream()
                .filter(step -> Repeatable.class.isAssignableFrom(step.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
