package io.flashline.cli;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.access.Audit;
import io.flashline.core.access.Epoch;
import io.flashline.core.orders.SerialDoubts;
import io.flashline.core.setup.Setup;
import io.flashline.core.store.Filing;
import io.flashline.line.store.Backup;
import io.flashline.line.store.Restore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Restores the data folder from a backup, and keeps whatever it has that is newer.")
final class RestoreCommand implements Callable<Integer> {
    @Parameters(arity = "0..1", paramLabel = "BACKUP", description = "A backup folder. Default: the configured one.")
    private @Nullable Path folder;

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        mendConfiguration();
        Setup setup = where.setupFromFile();
        Backup backup =
                new Backup(folder != null ? folder : setup.withPageSettings().backupFolder());
        Restore.Done done = new Restore(backup, setup.data()).run(result -> {
            Filing audit = Audit.of(Terminal.user(), "restored", result.message());
            return result.unbroken() ? List.of(audit) : List.of(audit, Epoch.next(), SerialDoubts.loss());
        });
        output.print(done, done::message);
        return (done.whole() ? Exit.PASSED : Exit.ERROR).code();
    }

    /** It must be read before anything else can be done. */
    private void mendConfiguration() throws IOException {
        if (where.data != null) {
            Restore.mendConfiguration(
                    where.data.resolve("station.yaml"), requireNonNullElse(folder, where.data.resolve("backup")));
        }
    }
}
