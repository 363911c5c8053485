package io.flashline.recipe;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flashline.catalog.Catalog;
import io.flashline.files.Binder;
import io.flashline.files.Default;
import io.flashline.files.Fence;
import io.flashline.files.Names;
import io.flashline.files.Tree;
import io.flashline.files.Upload;
import io.flashline.files.Yaml;
import io.flashline.run.Limit;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Step;
import io.flashline.steps.Steps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A recipe as it is written: a list of steps, alone or under "steps" with a description. */
record RecipeFile(@Nullable String name, @Default("") String description, List<Tree> steps) {

    static Recipe read(Upload file, Catalog catalog, @Nullable Fence fence) {
        Tree tree = Yaml.read(file, fence);
        RecipeFile written = tree instanceof Tree.Items list
                ? new RecipeFile(null, "", list.items())
                : Binder.bind(tree, RecipeFile.class);
        if (written.steps.isEmpty()) {
            throw tree.mistake("the recipe has no steps.");
        }
        List<Recipe.Entry> steps = Steps.withStandardLimits(entries(written.steps, catalog));
        for (Recipe.Entry entry : steps) {
            if (fence != null && entry.step().program().isPresent()) {
                throw entry.source().mistake("a recipe made on the page cannot name a program.");
            }
        }
        Steps.checkOrder(steps);
        boolean writes = steps.stream().anyMatch(entry -> entry.step().effect() != Step.Effect.READS);
        return new Recipe(
                requireNonNullElse(written.name, Recipes.nameOf(file.name())),
                written.description.strip(),
                file.text(),
                writes ? Run.Kind.PROVISION : Run.Kind.CHECK,
                steps);
    }

    static List<Recipe.Entry> entries(List<Tree> steps, Catalog catalog) {
        List<Recipe.Entry> entries = new ArrayList<>();
        Set<String> measuredEarlier = new HashSet<>();
        for (Tree step : steps) {
            Recipe.Entry entry = entry(step, catalog, measuredEarlier);
            measuredEarlier.addAll(entry.step().measures(catalog));
            entries.add(entry);
        }
        return entries;
    }

    private static Recipe.Entry entry(Tree source, Catalog catalog, Set<String> measuredEarlier) {
        Steps.Named named = Steps.named(source);
        String name = named.name();
        Tree options = named.options();
        List<Tree> limits = List.of();
        if (options instanceof Tree.Fields map && map.fields().containsKey("limits")) {
            Map<String, Tree> own = new LinkedHashMap<>(map.fields());
            Tree given = requireNonNull(own.remove("limits"));
            limits = given instanceof Tree.Items list ? list.items() : List.of(given);
            options = new Tree.Fields(options.origin(), own);
        }
        Step step = Steps.read(name, options);
        return new Recipe.Entry(
                name,
                step,
                limits.stream()
                        .map(limit -> limit(limit, step.measures(catalog), measuredEarlier))
                        .toList(),
                source);
    }

    // A misspelt name would be a limit that can never fail.
    private static Limit limit(Tree tree, Set<String> measures, Set<String> measuredEarlier) {
        Limit limit = Binder.bind(tree, Limit.class);
        if (!measures.contains(limit.measure())) {
            throw tree.mistake("this step does not measure \"" + limit.measure() + "\". "
                    + Names.suggest(limit.measure(), measures));
        }
        if (limit.onChange() && !measuredEarlier.contains(limit.measure())) {
            throw tree.mistake("a limit on change needs an earlier step that measures " + limit.measure() + ".");
        }
        return limit;
    }
}
