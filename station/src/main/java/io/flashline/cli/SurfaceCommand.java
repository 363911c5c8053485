package io.flashline.cli;

import io.flashline.recipe.Recipes;
import io.flashline.run.Recipe;
import java.util.Map;
import picocli.CommandLine.Command;

@Command(name = "surface", description = "Writes every sector with data unique to its address, then reads all back.")
final class SurfaceCommand extends CardCommand {
    @Override
    Recipe recipe(Recipes recipes) {
        return recipes.tool("surface", "surface", Map.of());
    }
}
