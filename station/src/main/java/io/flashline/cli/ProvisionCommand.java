package io.flashline.cli;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.files.Upload;
import io.flashline.recipe.Recipes;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "provision", description = "Runs a recipe on a card.")
final class ProvisionCommand extends CardCommand {
    @Option(names = "--part", required = true, paramLabel = "NUMBER", description = "The part number on the label.")
    private String number;

    @Option(names = "--recipe", paramLabel = "NAME-or-FILE", description = "Default: production.")
    private String recipe = Recipes.DEFAULT;

    @Option(names = "--lot", description = "For the run and the birth record.")
    private @Nullable String lot;

    @Option(names = "--serial", description = "The serial on the label, which the card must match.")
    private @Nullable String serial;

    @Override
    Part part(Catalog catalog) {
        return Unknown.part(catalog, number);
    }

    @Override
    Recipe recipe(Recipes recipes) {
        return recipe.matches("(?is).*(/.*|\\.(ya?ml|json))")
                ? recipes.read(Upload.of(Path.of(recipe)))
                : recipes.named(recipe);
    }

    @Override
    Job.Ticket ticket() {
        return Terminal.ticket(lot, serial);
    }
}
