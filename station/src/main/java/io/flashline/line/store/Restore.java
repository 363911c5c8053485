package io.flashline.line.store;

import io.flashline.core.records.Heads;
import io.flashline.core.store.Filing;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.journal.Chain;
import io.flashline.journal.DataFolder;
import io.flashline.journal.Journal;
import io.flashline.journal.JournalRestore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Puts a backup back. A file that is replaced is kept beside it. */
public record Restore(Backup backup, DataFolder data) {
    /**
     * @param unbroken whether the data folder's journal went on from the backup's. If not, what came after the backup is unknown
     * @param whole false if a line or a file is damaged in both
     */
    public record Done(String message, boolean unbroken, boolean whole) {}

    public static void mendConfiguration(Path own, Path backup) throws IOException {
        if (Files.exists(own) && Files.exists(backup.resolve("station.yaml"))) {
            Copies.restore(backup.resolve("station.yaml"), own);
        }
    }

    /** {@code record} gives what is filed about it. */
    public Done run(Function<Done, List<Filing>> record) throws IOException {
        BackupFiles files = new BackupFiles(data, backup.folder());
        Path format = files.copyOf(data.formatFile());
        BadInput.unless(Files.exists(format), backup.folder() + " holds no backup.");
        boolean simulated = DataFolder.isSimulated(format);
        data.lock();
        data.claim(simulated);
        SecretsAtRest.open(data, backup.folder());
        Journal journal = new Journal(data);
        return new JournalRestore(backup.journal(), journal).run(found -> {
            // A journal that was replaced by an older copy of itself looks whole, but not to the heads that were signed
            // since.
            boolean lost = false;
            for (Path keeper : List.of(data.root(), data.root().resolve("hub"))) {
                lost |= !Heads.in(keeper).faults(new Chain(journal)::holds, "").isEmpty();
            }
            JournalRestore.Result result = new JournalRestore.Result(found.unbroken() && !lost, found.damaged());
            List<String> said = new ArrayList<>(List.of("Restored from " + backup.folder() + "."));
            if (!result.unbroken()) {
                said.add(
                        "What happened after that backup is not known, so every token and sign-in is revoked. Orders with a range wait for their next serial. An order that was made after the backup is missing: begin its range past the serials that it gave out.");
            }
            if (result.damaged() > 0) {
                said.add("Some lines of the journal are damaged in the backup too. An older backup may have them.");
            }
            said.addAll(files.restore(result.unbroken()));
            List<Path> damaged = files.damaged().stream()
                    .filter(file -> !file.endsWith("taught-slots"))
                    .toList();
            damaged.forEach(file -> said.add(file + " is damaged or missing, in the backup too."));
            for (Path keeper : List.of(data.root(), data.root().resolve("hub"))) {
                if (Files.isDirectory(keeper)) {
                    Heads.in(keeper).dropLost(new Chain(journal)::holds);
                }
            }
            DatabaseFile database = new DatabaseFile(data);
            database.setAside();
            Durable.folder(data.database());
            backup.database().restore(database.path());
            Done done = new Done(String.join(" ", said), result.unbroken(), result.damaged() == 0 && damaged.isEmpty());
            Filing.append(journal, record.apply(done));
            return done;
        });
    }
}
