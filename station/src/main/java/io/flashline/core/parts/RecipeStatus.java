package io.flashline.core.parts;

import io.flashline.files.BadInput;
import io.flashline.recipe.Recipes;
import io.flashline.refusal.NotFound;
import io.flashline.run.Recipe;
import io.flashline.run.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recipe as it is now. One with a {@code problem} cannot run, and one that cannot be read has no steps.
 *
 * @param version that of the release, if the recipe was made on the page
 */
public record RecipeStatus(
        String name,
        String description,
        String hash,
        List<String> steps,
        String text,
        @Nullable String problem,
        @Nullable Integer version) {

    public static List<RecipeStatus> all(Site site) {
        return Recipes.of(site).names().stream().map(name -> of(site, name)).toList();
    }

    static RecipeStatus named(Site site, String name) {
        return of(site, Recipes.of(site).find(name).orElseThrow(NotFound.of("recipe " + name)));
    }

    private static RecipeStatus of(Site site, String name) {
        Recipes recipes = Recipes.of(site);
        RecipeStatus read = new RecipeStatus(name, "", "", List.of(), "", null, null);
        try {
            read = recipes.release(name)
                    .map(release -> new RecipeStatus(
                            name, "", release.hash(), List.of(), release.text(), null, release.version()))
                    .orElse(read);
            Recipe recipe = recipes.named(name);
            read = new RecipeStatus(
                    name,
                    recipe.description(),
                    recipe.hash(),
                    recipe.steps().stream().map(Recipe.Entry::name).toList(),
                    recipe.text(),
                    null,
                    read.version);
            recipe.check(site, null);
            return read;
        } catch (BadInput e) {
            return new RecipeStatus(
                    name, read.description, read.hash, read.steps, read.text, e.getMessage(), read.version);
        }
    }
}
