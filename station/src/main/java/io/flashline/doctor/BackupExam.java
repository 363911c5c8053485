package io.flashline.doctor;

import io.flashline.content.Tool;
import io.flashline.core.setup.Setup;
import io.flashline.line.store.Backup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Where the backup goes, and whether it is made. The line runs without one, so these are only warnings. */
record BackupExam(Setup setup) {
    private static final String TOPIC = "backup";

    /** A backup takes time, and begins only when it is due. */
    private static final Duration GRACE = Duration.ofHours(1);

    List<Finding> at(Instant now) throws IOException {
        List<Finding> findings = new ArrayList<>();
        Path folder = setup.backupFolder();
        Path data = setup.data().root();
        if (setup.settings().backup().folder() == null) {
            findings.add(Finding.warning(
                    TOPIC,
                    "No folder is set, so the backup is in " + folder + ", on the disk that it should outlive.",
                    "Set backup.folder in station.yaml to a folder on another disk."));
        } else if (Files.exists(data) && !ownerMayWrite(data, folder)) {
            String owner = Files.getOwner(data).getName();
            findings.add(Finding.warning(
                    TOPIC,
                    folder + " cannot be written by " + owner + ", who owns the data folder.",
                    "Mount its disk, and then: install -d -o " + owner + " " + folder));
        }
        Instant made = new Backup(folder).madeAt().truncatedTo(ChronoUnit.SECONDS);
        String last = made.equals(Instant.EPOCH)
                ? "The station has made no backup in " + folder + "."
                : "The last backup in " + folder + " is of " + made + ".";
        if (Files.exists(setup.data().journal())
                && Duration.between(made, now)
                                .minus(GRACE)
                                .compareTo(setup.settings().backup().every())
                        > 0) {
            findings.add(Finding.warning(
                    TOPIC,
                    last + " One is overdue.",
                    "Start the station. If it runs, its pages say why the backup fails."));
        }
        return findings.isEmpty() ? List.of(Finding.ok(TOPIC, last)) : findings;
    }

    /** The station makes the folder, but none above it. Root may write anywhere, so it asks as the owner. */
    private static boolean ownerMayWrite(Path data, Path folder) throws IOException {
        Path place = Files.exists(folder) ? folder : folder.toAbsolutePath().resolveSibling(".");
        boolean isRoot = (int) Files.getAttribute(Path.of("/proc/self"), "unix:uid") == 0;
        if (!isRoot || Tool.find("setpriv").isEmpty()) {
            return Files.isWritable(place);
        }
        List<String> test = List.of(
                "setpriv",
                "--reuid=" + Files.getAttribute(data, "unix:uid"),
                "--regid=" + Files.getAttribute(data, "unix:gid"),
                // An owner that is only a number has no groups to look up.
                Files.getOwner(data).getName().matches("\\d+") ? "--clear-groups" : "--init-groups",
                "test",
                "-w",
                place.toAbsolutePath().toString());
        return Tool.run(test, "", Duration.ofSeconds(30)).exitCode() == 0;
    }
}
