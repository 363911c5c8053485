package io.flashline.rig;

import io.flashline.core.setup.Setup;
import io.flashline.recipe.Recipes;
import io.flashline.run.Dial;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import io.flashline.run.Run;
import io.flashline.run.Runner;
import io.flashline.run.Site;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;

/** Cards of 2 MiB, and a catalog with a part for each family, named like it. */
public final class SmallParts {
    public static final long SECTORS = 4096;
    public static final Path CATALOG = Command.ROOT.resolve("recipes/src/test/resources/small.yaml");

    private SmallParts() {}

    public static CardSpec card(Model family, String serial, Fault... faults) {
        return CardSpec.of(family, family.name(), serial, SECTORS, faults);
    }

    public static Path dataFolder(Path folder) throws IOException {
        Files.write(
                Files.createDirectories(folder.resolve("catalog")).resolve("small.yaml"), Files.readAllBytes(CATALOG));
        return folder;
    }

    /** Runs a recipe on a good F300, in this process. */
    public static Run run(Path data, Function<Recipes, Recipe> recipe) throws IOException {
        Site site = Setup.find(Setup.Mode.DEMO, null, dataFolder(data)).site();
        SimPort port = new SimPort("1");
        port.insert(new SimCard(card(Model.F300, "SMALL1")));
        return Runner.run(
                site,
                new Job(
                        recipe.apply(Recipes.of(site)),
                        site.catalog().require("F300"),
                        port,
                        port.look().orElseThrow(),
                        "1",
                        Job.Ticket.NONE,
                        Job.Gate.OPEN),
                new Dial());
    }
}
