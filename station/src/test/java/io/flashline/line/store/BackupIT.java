package io.flashline.line.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Digests;
import io.flashline.files.Folders;
import io.flashline.rig.Api;
import io.flashline.rig.Command;
import io.flashline.rig.MadeRuns;
import io.flashline.rig.Slow;
import io.flashline.rig.Station;
import io.flashline.rig.Wait;
import io.flashline.rig.Web;
import io.flashline.run.Outcome;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class BackupIT {
    @TempDir
    Path folder;

    @Test
    void theBackupHasTheKeyFirstIsMendedAndIsNeverMadeOnTheWrongDisk() throws IOException {
        Path data = folder.resolve("data");
        Path mountPoint = Files.createDirectory(folder.resolve("mnt"));
        Path backup = mountPoint.resolve("line-1");
        try (Station demo = Station.demo(data, "backup: {folder: '" + backup + "'}")) {
            assertThat(backup.resolve("keys/station.key")).hasSameBinaryContentAs(data.resolve("keys/station.key"));
            Wait.until("the station has made its own", () -> Files.exists(backup.resolve("made")));
            Api api = demo.api();
            List.of("ROT1", "ROT2", "ROT3").forEach(serial -> api.provision(1, "cfast", serial));
            Files.writeString(Files.createDirectories(data.resolve("library")).resolve("golden.img"), "gold");
            assertThat(backUp(data).exit()).isZero();
            assertThat(backup.resolve("library.sha256")).hasContent(Digests.sha256("gold") + "  golden.img");

            Path journal = data.resolve("journal/journal.log");
            Path copy = backup.resolve("journal.log");
            rot(copy, "ROT1");
            assertThat(backUp(data).json().get("mended").toString()).contains("The backup was damaged");
            assertThat(copy).hasSameBinaryContentAs(journal);

            rot(journal, "ROT1");
            rot(copy, "ROT1");
            rot(journal, "ROT2");
            JsonNode first = api.get("/runs?after=0&limit=1");
            assertThat(first.get("damaged")).hasSize(1);
            assertThat(first.at("/runs/0/serial").asText()).isEqualTo("ROT2");
            assertThat(api.runs(run -> run.get("serial").asText())).containsExactly("ROT2", "ROT3");
            Web supervisor = demo.as("supervisor");
            Wait.until(
                    "the station has mended its journal",
                    () -> supervisor.get("/runs").text().contains("mended from the backup"));
            assertThat(supervisor.get("/runs").text()).contains("damaged lines that the backup lacks too");

            Files.move(backup, folder.resolve("unmounted"));
            Wait.until(
                    "the failure is shown",
                    () -> supervisor.get("/runs").text().contains("no longer holds the backup"));
            assertThat(backUp(data).err()).contains("The backup failed", "Is its disk mounted?");
            assertThat(mountPoint).isEmptyDirectory();
            assertThat(backUp(data, "--new").json().get("problems")).hasSize(1);
            assertThat(backup.resolve("keys/station.key")).exists();
        }
    }

    @Test
    void aRebuildIsSaidWithItsProgressAndArchivedSerialsAreStillFound() throws IOException {
        Path data = folder.resolve("data");
        MadeRuns made = new MadeRuns(folder.resolve("scratch"));
        MadeRuns.store(
                data,
                IntStream.range(0, 400)
                        .mapToObj(i -> made.run(
                                "OLD" + i, Outcome.PASS, Instant.parse((i < 200 ? 2019 : 2020) + "-06-01T00:00:00Z")))
                        .toList());
        Path archive = Files.createDirectory(folder.resolve("archive"));
        try (Station demo = Station.demo(data, "")) {
            assertThat(demo.console()).doesNotContain("rebuilt");
            Command archived = Command.flashline("archive", archive, "--before", 2020, "--data", data, "--json");
            assertThat(archived.json().get("parts").asInt()).isOne();
            assertThat(demo.api().get("/units/OLD0").get("outcome").asText()).isEqualTo("PASS");

            Path away = Files.move(archive, folder.resolve("away"));
            Web supervisor = demo.as("supervisor");
            assertThat(supervisor.get("/search?serial=OLD1").text()).contains("OLD10");
            assertThat(supervisor.get("/units/OLD0").text()).contains("is in the archive", archive.toString());
            demo.kill();
            Folders.deleteTree(data.resolve("database"));
            Folders.deleteTree(data.resolve("backup"));
            assertThat(Command.flashline("demo", "--data", data, "--port", 0).err())
                    .contains("is in the archive");

            Files.move(away, archive);
            assertThat(demo.start().console())
                    .contains("The database was missing", "Indexing the journal: 0%", "Indexing the journal: 100%");
            assertThat(demo.as("supervisor").get("/runs").text()).contains("rebuilt from the journal");
            assertThat(demo.api().get("/runs?after=399").at("/runs/0/serial").asText())
                    .isEqualTo("OLD399");
        }
    }

    private static Command backUp(Path data, String... more) {
        return more.length == 0
                ? Command.flashline("backup", "--data", data, "--json")
                : Command.flashline("backup", "--data", data, "--json", more[0]);
    }

    /** In place, as a disk would, since the station has the file in use. */
    private static void rot(Path journal, String serial) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(journal.toFile(), "rw")) {
            file.seek(Files.readString(journal, StandardCharsets.ISO_8859_1).indexOf(serial));
            file.writeBytes("????");
        }
    }
}
