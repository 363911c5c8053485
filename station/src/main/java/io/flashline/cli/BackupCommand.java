package io.flashline.cli;

import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.journal.Journal;
import io.flashline.line.store.Backup;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "backup", description = "Backs up now, checks the backup and mends it. A station may be running.")
final class BackupCommand implements Callable<Integer> {
    @Option(names = "--new", description = "Begin again in a backup folder that is empty, as on a new disk.")
    private boolean anew;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        Setup setup = where.setup();
        setup.data().requireData();
        if (!setup.data().isCurrent()) {
            // The station of release 0.1.0 takes no turns at the backup folder.
            setup.data().lock();
        }
        new Journal(setup.data()).seal();
        Backup.Made made;
        try {
            made = new Backup(setup.backupFolder()).make(setup, anew);
        } catch (BadInput refused) {
            throw new BadInput("The backup failed: " + refused.getMessage());
        }
        output.print(
                made,
                () -> Stream.of(List.of("Backed up to " + made.folder() + "."), made.mended(), made.problems())
                        .flatMap(List::stream)
                        .collect(Collectors.joining("\n")));
        return (made.problems().isEmpty() ? Exit.PASSED : Exit.ERROR).code();
    }
}
