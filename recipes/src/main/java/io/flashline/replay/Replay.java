package io.flashline.replay;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.disk.EitherPort;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.files.Folders;
import io.flashline.journal.DataFolder;
import io.flashline.recipe.Recipes;
import io.flashline.run.Job;
import io.flashline.run.Outcome;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.run.internal.Replayable;
import io.flashline.run.trace.internal.Player;
import io.flashline.run.trace.internal.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a trace comes to when it is run again.
 *
 * @param recorded the verdict that the trace has
 * @param difference the first command that the trace did not have in that place
 * @param takenAsRecorded the steps that need the site's files, programs or clocks, and so were not run again
 */
public record Replay(
        Outcome outcome,
        @Nullable String code,
        String message,
        Trace.Verdict recorded,
        @Nullable String difference,
        List<String> takenAsRecorded) {
    private static final Port NO_SLOT = new EitherPort(List.of());

    public static Replay of(Path file) throws IOException {
        Trace trace = Trace.read(file);
        Path memory = Path.of("/dev/shm");
        Path folder = Files.isWritable(memory)
                ? Files.createTempDirectory(memory, "replay")
                : Files.createTempDirectory("replay");
        try {
            trace.unpack(folder);
            return play(trace, new DataFolder(folder));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new BadInput(file + " is damaged: " + e.getMessage() + ".");
        } finally {
            Folders.deleteTree(folder);
        }
    }

    public boolean agrees() {
        return outcome == recorded.outcome() && Objects.equals(code, recorded.code());
    }

    private static Replay play(Trace trace, DataFolder data) {
        Trace.Task task = trace.task();
        Site site = new Site(
                "replay", data, Catalog.load(data.catalog()), Site.DEFAULT_PASSWORD, task.qualifiedAdapters(), null);
        Recipe recipe = Recipes.of(site).again(task.recipe(), task.kind());
        Player player = trace.player();
        Part part = task.part() == null ? null : site.catalog().require(task.part());
        Run run = Runner.replay(
                site,
                new Job(
                        recipe,
                        part,
                        NO_SLOT,
                        new Port.Insertion("", 0, 0),
                        "",
                        task.ticket(),
                        task.powerSwitch() ? Job.Gate.open(on -> {}) : Job.Gate.OPEN),
                player);
        return new Replay(
                run.outcome(),
                run.code(),
                run.message(),
                trace.verdict(),
                player.difference().orElse(null),
                recipe.steps().stream()
                        .limit(run.steps().size())
                        .filter(entry -> !(entry.step() instanceof Replayable))
                        .map(Recipe.Entry::name)
                        .toList());
    }
}
