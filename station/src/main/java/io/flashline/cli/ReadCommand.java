package io.flashline.cli;

import io.flashline.content.Master;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.linux.LinuxPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "read",
        description = "Copies a master card into an image, with its bmap and SHA-256. It writes to no card.")
final class ReadCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "DEVICE", description = "A whole block device.")
    private Path device;

    @Parameters(
            index = "1",
            paramLabel = "FILE",
            description = "Packed as its ending says: zst, gz, xz, bz2, zip, or img for none.")
    private Path file;

    @Option(names = "--force", description = "Replace FILE, FILE.bmap and FILE.sha256 if they exist.")
    private boolean force;

    /** Taken as by every command, though an image needs no data folder. */
    @Mixin
    Where where;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Device card = Device.at(device);
        Path folder = file.toAbsolutePath().getParent();
        BadInput.unless(
                folder == null
                        || !Files.isDirectory(folder)
                        || !LinuxPort.of(device).carries(folder),
                file + " lies on " + device + ", the card that is to be read.");
        Master.requirePlace(file, force);
        return Terminal.watch(
                        dial -> {
                            try (Disk disk = card.openToCopy()) {
                                return Master.read(disk, file, force, dial);
                            }
                        },
                        this::report)
                .code();
    }

    private Exit report(Master master) {
        output.print(
                new Report(
                        master.file().toString(),
                        master.bmap().toString(),
                        master.sha256(),
                        master.bytes(),
                        master.fileBytes()),
                () -> "Read %d bytes into %s, of %d bytes.%nBlock map: %s%nSHA-256: %s"
                        .formatted(master.bytes(), master.file(), master.fileBytes(), master.bmap(), master.sha256()));
        return Exit.PASSED;
    }

    private record Report(String file, String bmap, String sha256, long bytes, long fileBytes) {}
}
