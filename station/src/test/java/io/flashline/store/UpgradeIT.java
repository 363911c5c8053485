package io.flashline.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.birth.BirthRecord;
import io.flashline.files.Folders;
import io.flashline.rig.Command;
import io.flashline.rig.Station;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each folder in src/test/resources/upgrade was made by a release, and is never changed. */
class UpgradeIT {
    private static final Path RELEASES = Path.of("src/test/resources/upgrade");

    @TempDir
    Path folder;

    static Stream<String> releases() {
        return Stream.of(RELEASES.toFile().list());
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsDataFolderOpensWholeAndSoDoesItsJournalAlone(String release) throws IOException {
        Command.must("tar", "-xzf", RELEASES.resolve(release).resolve("data.tar.gz"), "-C", folder);
        for (boolean withDatabase : List.of(true, false)) {
            try (Station demo = Station.demo(folder, "")) {
                assertThat(demo.console().contains("rebuilt")).isEqualTo(!withDatabase);
                assertThat(demo.api()
                                .runs(run -> run.get("serial").asText() + " "
                                        + run.get("outcome").asText()))
                        .containsExactly("OLD0001 PASS", "OLD0002 FAIL");
                assertThat(demo.api().get("/work-orders/DEMO-1").get("passed").asInt())
                        .isEqualTo(1);
                assertThat(demo.as("supervisor").get("/units/OLD0001").text())
                        .contains("Spare blocks per chip", "in log 80h");
                assertThat(demo.api().provision(1, "cfast", "OLD0001")).isEqualTo("already-passed");
            }
            Folders.deleteTree(folder.resolve("journal"));
            Folders.deleteTree(folder.resolve("backup"));
            Command.must("tar", "-xzf", RELEASES.resolve(release).resolve("data.tar.gz"), "-C", folder);
            Files.delete(folder.resolve("database/flashline.mv.db"));
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsBirthRecordReads(String release) throws IOException {
        assertThat(BirthRecord.read(Files.readAllBytes(RELEASES.resolve(release).resolve("birth-record.bin")))
                        .contents())
                .extracting("serial", "partNumber", "order", "lot", "eraseMethod")
                .containsExactly("OLD0001", "BE08TLJF5-3N000-D", "DEMO-1", "DEMO-LOT", "security");
    }

    @Test
    void newerDataIsRefusedAndLeftAlone() throws Exception {
        Command.must("tar", "-xzf", RELEASES.resolve("0.1.0/data.tar.gz"), "-C", folder);
        try (Connection h2 = DriverManager.getConnection("jdbc:h2:" + folder.resolve("database/flashline"), "sa", "");
                Statement sql = h2.createStatement()) {
            sql.execute("update \"flyway_schema_history\" set \"version\" = '999' where \"version\" = '1'");
            sql.execute("shutdown");
        }
        assertThat(Command.flashline("demo", "--data", folder, "--port", 0).err())
                .contains("newer Flashline (schema 999");
        Files.writeString(folder.resolve("format"), "999 simulated");
        assertThat(Command.flashline("demo", "--data", folder, "--port", 0).err())
                .contains("newer Flashline (data format 999");
        assertThat(folder.resolve("database").toFile().list())
                .contains("flashline.mv.db")
                .noneMatch(name -> name.contains("kept"));
    }
}
