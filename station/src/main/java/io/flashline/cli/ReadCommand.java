package io.flashline.cli;

import io.flashline.bulk.Extent;
import io.flashline.content.Master;
import io.flashline.content.internal.RawBytes;
import io.flashline.disk.Disk;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.linux.LinuxPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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

    @Option(names = "--boot-areas", description = "Also save an eMMC's boot areas, as FILE.boot0 and FILE.boot1.")
    private boolean bootAreas;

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
        areaFiles()
                .forEach(each -> BadInput.unless(
                        force || !Files.exists(each),
                        each + " exists already. Choose another name, or add --force to replace it."));
        return Terminal.watch(
                        dial -> {
                            try (Disk disk = card.openToCopy()) {
                                List<byte[]> areas = areaFiles().stream()
                                        .map(each -> disk.inBootArea(
                                                areaFiles().indexOf(each),
                                                area -> RawBytes.read(area, new Extent(0, area.bytes()))
                                                        .bytes()))
                                        .toList();
                                Master master = Master.read(disk, file, force, dial);
                                for (int i = 0; i < areas.size(); i++) {
                                    Durable.write(areaFiles().get(i), areas.get(i));
                                }
                                return master;
                            }
                        },
                        this::report)
                .code();
    }

    private List<Path> areaFiles() {
        return bootAreas ? List.of(Path.of(file + ".boot0"), Path.of(file + ".boot1")) : List.of();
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
