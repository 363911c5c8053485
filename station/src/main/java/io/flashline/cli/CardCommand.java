package io.flashline.cli;

import static java.util.Objects.requireNonNull;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.journal.Chain;
import io.flashline.line.fixture.Switches;
import io.flashline.line.store.Backup;
import io.flashline.recipe.Recipes;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Site;
import io.flashline.run.internal.ClockCheck;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that runs a recipe on one device. */
abstract class CardCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DEVICE", description = "A whole block device.")
    Path device;

    @Option(names = "--yes", description = "Agree that the data on DEVICE is destroyed.")
    boolean yes;

    @Option(names = "--trace", paramLabel = "FILE", description = "Also save the run's trace, for replay.")
    @Nullable
    Path trace;

    @Option(names = "--clock-is-right", description = "Go on although an earlier run has a much later date.")
    boolean clockIsRight;

    @Mixin
    Where where;

    @Mixin
    Output output;

    abstract Recipe recipe(Recipes recipes);

    @Nullable
    Part part(Catalog catalog) {
        return null;
    }

    Job.Ticket ticket() {
        return Terminal.ticket(null, null);
    }

    @Override
    public Integer call() throws IOException {
        Setup setup = where.setup();
        Site site = setup.site();
        Part part = part(site.catalog());
        Device card = Device.at(device);
        Recipe recipe = recipe(Recipes.of(site));
        Job.Ticket ticket = ticket();
        BadInput.unless(
                yes || recipe.kind() == Run.Kind.CHECK,
                "This destroys the data on " + device + ". Add --yes to go on.");
        Job job = card.job(
                recipe,
                part,
                ticket,
                new Switches(setup).at(card.port()).map(Job.Gate::open).orElse(Job.Gate.OPEN));
        if (recipe.steps().stream().anyMatch(step -> step.step().signs())) {
            Backup.secureKey(setup).ifPresent(System.err::println);
        }
        if (trace != null) {
            Path folder = requireNonNull(trace.toAbsolutePath().getParent());
            BadInput.unless(
                    Files.isWritable(folder) && (!Files.exists(trace) || Files.isRegularFile(trace)),
                    "The trace cannot be saved as " + trace + ".");
        }
        if (clockIsRight && ClockCheck.behindLastRun(site.data()).isPresent()) {
            new Chain(site.data()).confirmClock(Terminal.user(), Instant.now());
        }
        return Terminal.run(site, job, trace, output, this::exit).code();
    }

    Exit exit(Run run) {
        return Exit.of(run);
    }
}
