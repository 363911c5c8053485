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

    @Option(names = "--move-backup-gpt", description = "Move the backup GPT to the card's end.")
    private boolean moveBackupGpt;

    @Option(names = "--grow", description = "Grow the last partition and its ext4 to fill the card.")
    private boolean grow;

    @Option(
            names = "--unique-ids",
            description = "Give the disk and its partitions new ids. Text files that name them are rewritten.")
    private boolean uniqueIds;

    @Option(names = "--as-is", description = "Write an image that does not look whole, and mark the run.")
    private boolean asIs;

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
                        sha256,
                        "move-backup-gpt",
                        moveBackupGpt,
                        "grow",
                        grow,
                        "unique-ids",
                        uniqueIds,
                        "as-is",
                        asIs));
    }
}
