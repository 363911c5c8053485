package io.flashline.cli;

import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.journal.Archive;
import io.flashline.journal.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Year;
import java.time.ZoneOffset;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "archive",
        description =
                "Moves the records of past years to another folder, where they are still found. A station may be running.")
final class ArchiveCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FOLDER", description = "The archive: a folder for this station alone, on another disk.")
    private Path folder;

    @Option(names = "--before", required = true, paramLabel = "YEAR", description = "The first year that stays.")
    private int before;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        int now = Year.now(ZoneOffset.UTC).getValue();
        BadInput.unless(before >= 1970 && before <= now, "--before takes a year of four digits, up to " + now + ".");
        Setup setup = where.setup();
        setup.data().requireData();
        BadInput.unless(
                setup.data().isCurrent(),
                "Start the station once before archiving, so that it upgrades the data folder.");
        BadInput.unless(
                !Files.exists(folder)
                        || !Files.exists(setup.backupFolder())
                        || !folder.toRealPath().startsWith(setup.backupFolder().toRealPath()),
                "The archive must be outside the backup, so that there are still two copies.");
        Archive.Moved moved = new Archive(folder).take(new Journal(setup.data()), Year.of(before));
        output.print(
                moved,
                () -> moved.parts() == 0
                        ? "Nothing was moved: no further sealed part of the journal is wholly from before " + before
                                + "."
                        : "Archived in %s: %d sealed parts, %.1f MB."
                                .formatted(folder, moved.parts(), moved.bytes() / 1e6));
        return Exit.PASSED.code();
    }
}
