package io.flashline.cli;

import io.flashline.content.GoldenImage;
import io.flashline.disk.Disk;
import io.flashline.journal.DataFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Checks that a card holds an image, and names the ranges that differ. It writes to no card.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DEVICE", description = "A whole block device.")
    private Path device;

    @Parameters(index = "1", paramLabel = "IMAGE", description = "Raw, gz, xz, zst, bz2, lz4, or a zip of one image.")
    private Path image;

    @Option(names = "--bmap", paramLabel = "FILE", description = "Compare only the blocks that this map lists.")
    private @Nullable Path bmap;

    @Option(names = "--sha256", paramLabel = "HEX", description = "Refuse an image file with another checksum.")
    private @Nullable String sha256;

    @Mixin
    Where where;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        GoldenImage golden = new GoldenImage(image, bmap, sha256, null);
        golden.requireFiles();
        DataFolder data = where.setup().site().data();
        Device card = Device.at(device);
        return Terminal.watch(
                        dial -> {
                            try (Disk disk = card.openToCopy()) {
                                return golden.compare(disk, data, dial);
                            }
                        },
                        found -> {
                            output.print(found, found::message);
                            return found.same() ? Exit.PASSED : Exit.FAILED;
                        })
                .code();
    }
}
