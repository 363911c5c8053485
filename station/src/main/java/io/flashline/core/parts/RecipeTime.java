package io.flashline.core.parts;

import io.flashline.catalog.Part;
import io.flashline.run.Recipe;
import io.flashline.steps.Steps;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How long a recipe should take on a part, in words. */
final class RecipeTime {
    private RecipeTime() {}

    static String of(Recipe recipe, Part part, Map<String, Duration> past, int slots) {
        Duration sum = Duration.ZERO;
        Set<String> measured = new LinkedHashSet<>();
        Set<String> rated = new LinkedHashSet<>();
        Set<String> unknown = new LinkedHashSet<>();
        for (Recipe.Entry entry : recipe.steps()) {
            Optional<Duration> byRating = Steps.ratedTime(entry.step(), part);
            Duration time = past.getOrDefault(entry.name(), byRating.orElse(Duration.ZERO));
            (past.containsKey(entry.name()) ? measured : byRating.isPresent() ? rated : unknown).add(entry.name());
            sum = sum.plus(time);
        }
        long seconds = Math.max(1, Math.round(sum.toMillis() / 1e3));
        return "%s %d:%02d minutes a unit. That is at most %d units an hour on %d %s."
                        .formatted(
                                unknown.isEmpty() ? "About" : "More than",
                                seconds / 60,
                                seconds % 60,
                                3600L * slots / seconds,
                                slots,
                                slots == 1 ? "slot" : "slots")
                + list("From this part's past runs, whatever their options were", measured)
                + list("From its ratings", rated)
                + list("Not known until one has run", unknown);
    }

    private static String list(String what, Set<String> steps) {
        return steps.isEmpty() ? "" : " " + what + ": " + String.join(", ", steps) + ".";
    }
}
