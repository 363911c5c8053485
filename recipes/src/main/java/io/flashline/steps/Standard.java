package io.flashline.steps;

import static java.util.Objects.requireNonNullElse;

import io.flashline.files.Binder;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.run.Cause;
import io.flashline.run.Limit;
import io.flashline.run.Recipe;
import io.flashline.run.Step;
import java.util.ArrayList;
import java.util.List;

/** Which of the standard limits a step applies. A recipe that asks for them gains whatever a later version adds. */
enum Standard {
    NEW,
    /** Leaves out the limits that only say that a card is used. */
    ANY_AGE,
    NONE;

    private record Lists(List<Limit> health, List<Limit> finalCheck) {}

    private static final Lists ALL = Binder.bind(Yaml.read(Upload.builtIn("standard-limits.yaml")), Lists.class);

    static List<Recipe.Entry> applyTo(List<Recipe.Entry> entries) {
        // Where the recipe lacks the step that a list belongs to, any other step that reads health can still mark the
        // unit.
        List<Limit> withoutStep = new ArrayList<>(ALL.health);
        withoutStep.addAll(ALL.finalCheck);
        entries.forEach(entry -> withoutStep.removeAll(listOf(entry.step())));
        List<Recipe.Entry> applied = new ArrayList<>();
        boolean readBefore = false;
        for (Recipe.Entry entry : entries) {
            Step step = entry.step();
            Standard chosen = step instanceof HealthStep health
                    ? health.standard()
                    : step instanceof FinalCheckStep last ? last.standard() : null;
            List<Limit> limits =
                    new ArrayList<>(requireNonNullElse(chosen, NONE).of(listOf(step), entry));
            if (!readBefore && limits.stream().anyMatch(Limit::onChange)) {
                throw entry.source().mistake("its standard limits are on change, so health must come before it.");
            }
            limits.addAll(entry.limits());
            List<Limit> marking = new ArrayList<>(chosen == null ? listOf(step) : List.of());
            if (step instanceof SmartStep && chosen != NONE) {
                marking.addAll(withoutStep);
            }
            if (!readBefore) {
                marking.removeIf(Limit::onChange);
            }
            applied.add(new Recipe.Entry(
                    entry.name(), step, List.copyOf(limits), entry.source(), ANY_AGE.of(marking, entry)));
            readBefore |= step instanceof SmartStep;
        }
        return applied;
    }

    static List<Limit> onArrival() {
        return ALL.health;
    }

    private static List<Limit> listOf(Step step) {
        return step instanceof HealthStep ? ALL.health : step instanceof FinalCheckStep ? ALL.finalCheck : List.of();
    }

    /** The step's own limit on a reading takes the place of the standard ones on it. */
    private List<Limit> of(List<Limit> standard, Recipe.Entry step) {
        return standard.stream()
                .filter(limit -> this == NEW || (this == ANY_AGE && limit.cause() != Cause.USED))
                .filter(limit ->
                        step.limits().stream().noneMatch(own -> own.measure().equals(limit.measure())))
                .toList();
    }
}
