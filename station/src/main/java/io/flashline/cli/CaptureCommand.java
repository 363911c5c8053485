package io.flashline.cli;

import io.flashline.catalog.Catalog;
import io.flashline.health.Dump;
import io.flashline.health.Inspection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "capture", description = "Saves a card's raw sectors, for inspect. It changes nothing.")
final class CaptureCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DEVICE")
    private Path device;

    @Parameters(index = "1", paramLabel = "FOLDER")
    private Path folder;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        Catalog catalog = where.setup().site().catalog();
        Dump dump =
                Device.at(device).look(disk -> Inspection.ofDisk(disk, catalog)).dump();
        dump.save(folder);
        output.print(
                Map.of("folder", folder.toString(), "pages", dump.sectors().keySet()),
                () -> "Saved " + String.join(", ", dump.sectors().keySet()) + " in " + folder + ".");
        return Exit.PASSED.code();
    }
}
