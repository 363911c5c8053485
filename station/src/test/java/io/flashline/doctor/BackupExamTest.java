package io.flashline.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.setup.Setup;
import io.flashline.rig.Command;
import io.flashline.rig.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupExamTest {
    @TempDir
    Path folder;

    @Test
    void warnsOfABackupOnTheDataDiskOrOnNone() throws IOException {
        assertThat(examine("port: 0", 0)).startsWith("WARNING No folder is set");
        assertThat(examine("backup: {folder: new}", 0)).startsWith("OK");
        assertThat(examine("backup: {folder: absent/new}", 0))
                .startsWith("WARNING")
                .contains("cannot be written");
    }

    @Test
    void warnsOfOneThatIsOverdue() throws IOException {
        Files.createDirectories(folder.resolve("data/journal"));
        assertThat(examine("backup: {folder: copy}", 0)).startsWith("WARNING").contains("no backup");
        Files.createFile(Files.createDirectory(folder.resolve("copy")).resolve("made"));
        assertThat(examine("backup: {folder: copy}", 6)).startsWith("OK");
        assertThat(examine("backup: {folder: copy}", 8)).startsWith("WARNING").contains("overdue");
    }

    @Test
    void rootAsksForTheOwnerOfTheDataFolder() throws IOException {
        Needs.that(Command.must("id", "-u").strip().equals("0"), "only root can give a folder away");
        Command.must("chmod", "755", folder);
        Command.must("install", "-d", "-o", "nobody", folder.resolve("data"), folder.resolve("own"));
        Files.createDirectory(folder.resolve("roots"));
        assertThat(examine("backup: {folder: own}", 0)).startsWith("OK");
        assertThat(examine("backup: {folder: roots}", 0)).startsWith("WARNING").contains("cannot be written by nobody");
    }

    private String examine(String settings, int hoursLater) throws IOException {
        Setup setup = Setup.find(
                Setup.Mode.STATION,
                Files.writeString(folder.resolve("station.yaml"), settings),
                Files.createDirectories(folder.resolve("data")));
        Finding first = new BackupExam(setup)
                .at(Instant.now().plus(Duration.ofHours(hoursLater)))
                .get(0);
        return first.level() + " " + first.found();
    }
}
