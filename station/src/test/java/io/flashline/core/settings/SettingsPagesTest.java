package io.flashline.core.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InProcess;
import io.flashline.rig.Listener;
import io.flashline.rig.Web;
import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class SettingsPagesTest extends InProcess {
    private Web admin;

    @BeforeEach
    void signIn() {
        admin = demo.as("admin");
    }

    @AfterEach
    void remove() {
        Stream.of("shifts", "backup", "mes")
                .forEach(section ->
                        admin.post("/settings/" + section + "/remove").expect(204));
    }

    @Test
    void aPageThatIsOutOfDateSavesNothing() {
        String opened = Web.find(
                "id=\"shifts-version\"[^>]*value=\"(\\w+)",
                admin.get("/settings").body());
        String saved = Web.find(
                "value=\"(\\w+)",
                admin.post("/settings/shifts", "version", opened, "shifts.", "day 06:00")
                        .expect(200)
                        .body());
        admin.post("/settings/shifts", "version", opened, "shifts.", "night 22:00")
                .expect(409);
        assertThat(admin.get("/settings").body()).contains("value=\"day 06:00\"");
        admin.post("/settings/shifts", "version", saved, "shifts.", "shift 1 6:00,shift 2 18:00")
                .expect(200);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "early 06:00; late 14:00",
                "early 06:00 late 14:00",
                "early 06.00 late 14:00",
                "early: 06:00",
                "06:00"
            })
    void shiftsWithoutTheirCommaAreNotTakenForOne(String typed) {
        admin.post("/settings/shifts", "shifts.", typed).expect(400);
    }

    @Test
    void aBackupThatProtectsNothingSaysSo() {
        Path data = demo.data().toAbsolutePath();
        assertThat(admin.post("/settings/backup", "backup.folder", data.toString())
                        .text())
                .contains("The try failed", "the data folder itself");
        assertThat(admin.post("/settings/backup", "backup.folder", data + "-copy")
                        .text())
                .contains("A backup was made", "own disk");
    }

    @ParameterizedTest
    @CsvSource({"404, bad", "503, bad", "405, good", "501, good"})
    void anAddressThatTheMesLacksIsNoSuccess(int status, String tone) throws IOException {
        try (Listener mes = new Listener((exchange, body) -> Listener.reply(exchange, status, ""))) {
            assertThat(admin.post("/settings/mes", "mes.orders", mes.url()).body())
                    .contains("reply " + tone, "HTTP " + status);
        }
    }

    @Test
    void aCopyOfARecipeDoesNotTakeAnothersName() {
        assertThat(admin.post("/recipes/production/copy", "name", "INSPECT")
                        .expect(409)
                        .text())
                .contains("There is a recipe called");
    }
}
