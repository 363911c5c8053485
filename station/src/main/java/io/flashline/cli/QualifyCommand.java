package io.flashline.cli;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.recipe.Recipes;
import io.flashline.run.Cause;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "qualify",
        description = "Tries all that a card offers in this slot, and says what works. It erases the card.")
final class QualifyCommand extends CardCommand {
    @Option(names = "--part", required = true, paramLabel = "NUMBER", description = "The part number on the label.")
    private String number;

    @Option(names = "--serial", description = "The serial on the label, for a card that has none of its own.")
    private @Nullable String serial;

    @Override
    Part part(Catalog catalog) {
        return Unknown.part(catalog, number);
    }

    @Override
    Recipe recipe(Recipes recipes) {
        return recipes.qualification(false);
    }

    @Override
    Job.Ticket ticket() {
        return Terminal.ticket(null, serial);
    }

    @Override
    Exit exit(Run run) {
        return Cause.NOT_QUALIFIED.is(run.code()) ? Exit.FAILED : Exit.of(run);
    }
}
