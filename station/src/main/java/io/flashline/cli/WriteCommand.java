package io.flashline.cli;

import io.flashline.recipe.Recipes;
import io.flashline.run.Recipe;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "write", description = "Writes an image and reads it back.")
final class WriteCommand extends CardCommand {
    @Parameters(index = "1", paramLabel = "IMAGE", description = "Raw, gz, xz, zst, bz2, lz4, or a zip of one image.")
    private Path image;

    @Option(names = "--bmap", paramLabel = "FILE", description = "Write only the blocks that this map lists.")
    private @Nullable Path bmap;

    @Option(names = "--sha256", paramLabel = "HEX", description = "Refuse an image file with another checksum.")
    private String sha256 = "";

    @Override
    Recipe recipe(Recipes recipes) {
        return recipes.tool(
                "write",
                "image",
                Map.of(
                        "file",
                        image.toAbsolutePath().toString(),
                        "bmap",
                        bmap == null ? "" : bmap.toAbsolutePath().toString(),
                        "sha256",
                        sha256));
    }
}
