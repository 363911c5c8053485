package io.flashline.steps;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.erase.Method;
import io.flashline.erase.Plan;
import io.flashline.erase.Proof;
import io.flashline.files.BadInput;
import io.flashline.files.Default;
import io.flashline.files.Names;
import io.flashline.run.Bench;
import io.flashline.run.CardContent;
import io.flashline.run.Cause;
import io.flashline.run.Footprint;
import io.flashline.run.Run;
import io.flashline.run.Stop;
import io.flashline.run.internal.Replayable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Erases by the first of {@code methods} that card and adapter support and that reaches the minimum class. */
record EraseStep(
        List<Method> methods,
        Run.@Nullable Sanitization minimumClass,
        List<String> passes,
        @Default("sampled") Run.Verification verify,
        @Default("false") boolean physicalBlocks,
        @Default("false") boolean bootAreas)
        implements Repeatable, Replayable {
    EraseStep {
        BadInput.unless(
                !physicalBlocks || methods.equals(List.of(Method.ERASE_ALL_BLOCKS)),
                "physical-blocks goes only with methods: [erase-all-blocks].");
        minimumClass =
                requireNonNullElse(minimumClass, methods.isEmpty() ? Run.Sanitization.CLEAR : Run.Sanitization.NONE);
        methods = methods.isEmpty() ? Method.strongestFirst() : methods;
        passes = new Plan(passes, verify, physicalBlocks).passes();
        BadInput.unless(
                passes.isEmpty() || methods.contains(Method.OVERWRITE), "passes go only with the method overwrite.");
    }

    @Override
    public Effect effect() {
        return Effect.WRITES_DATA;
    }

    @Override
    public Footprint footprint() {
        return bootAreas ? Footprint.erasing().alsoDestroying(CardContent.Kind.BOOT_AREA) : Footprint.erasing();
    }

    @Override
    public void admit(Bench bench) {
        if (bench.cardIfKnown().isPresent() && bench.traveller().hiddenArea().isEmpty()) {
            HiddenCapacity.check(bench);
        }
        choose(bench, new ArrayList<>()).requireReady(bench);
        areas().forEach(area -> area.admit(bench, 0));
    }

    @Override
    public void run(Bench bench) {
        List<String> passedOver = new ArrayList<>();
        Method method = choose(bench, passedOver);
        if (!passedOver.isEmpty()) {
            bench.traveller().note("Passed over " + String.join("; ", passedOver) + ".");
        }
        // First, so that a sanitize purges their old copies too.
        areas().forEach(area -> area.replace(bench, new byte[0], "erased"));
        try {
            new Proof(bench, method, plan()).eraseAndProve();
        } catch (RuntimeException e) {
            bench.traveller().note("The method was " + Names.of(method) + ".");
            throw e;
        }
        bench.traveller().note("Erased by " + Names.of(method) + ".");
    }

    Method choose(Bench bench, List<String> passedOver) {
        for (Method method : methods) {
            Optional<String> obstacle = method.sanitization(bench, plan()).compareTo(requireNonNull(minimumClass)) < 0
                    ? Optional.of("it is below the class " + Names.of(minimumClass))
                    : method.obstacle(bench);
            if (obstacle.isEmpty()) {
                return method;
            }
            passedOver.add(Names.of(method) + ": " + obstacle.get());
        }
        throw new Stop(Cause.NO_ERASE_METHOD, "Cannot erase by " + String.join("; ", passedOver) + ".");
    }

    private List<BootArea> areas() {
        return bootAreas ? List.of(BootArea.values()) : List.of();
    }

    private Plan plan() {
        return new Plan(passes, verify, physicalBlocks);
    }
}
