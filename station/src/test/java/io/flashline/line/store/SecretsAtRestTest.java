package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.birth.StationKeys;
import io.flashline.core.setup.Setup;
import io.flashline.files.Folders;
import io.flashline.files.internal.SecretsKey;
import io.flashline.journal.DataFolder;
import io.flashline.pool.Pool;
import io.flashline.pool.Pools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecretsAtRestTest {
    private static final String SECRET = "licence-4711-ü";

    @TempDir
    Path folder;

    @AfterEach
    void forgetTheKey() {
        SecretsKey.use(null);
    }

    @Test
    void whatWasInClearIsConvertedAndAWrongKeyChangesNothing() throws IOException {
        Path data = folder.resolve("data");
        Setup setup = setup(null);
        setup.data().claim(true);
        Pools pools = new Pools(setup.data());
        pools.add(
                "keys",
                List.of(new Pool.Column("key", true, false)),
                List.of(List.of(SECRET + 1), List.of(SECRET + 2)),
                row -> "");
        pools.take("keys", new Pool.Unit("P", "A"), null);
        new Backup(setup.backupFolder()).make(setup, false);
        String publicKey = new StationKeys(setup.data()).publicKey();
        Files.copy(
                data.resolve("keys/station.key"),
                Files.createDirectories(data.resolve("backup/earlier/keys")).resolve("station.key.0123"));
        assertThat(everything()).contains("licence-4711", "PRIVATE KEY");

        SecretsAtRest.open(setup("A"));
        pools.add("keys", List.of(new Pool.Column("key", true, false)), List.of(List.of(SECRET + 3)), row -> "");
        assertThat(new Backup(setup.backupFolder()).make(setup("A"), false).problems())
                .isEmpty();
        String converted = everything();
        assertThat(converted).doesNotContain("licence-4711", "PRIVATE KEY");

        assertThatThrownBy(() -> SecretsAtRest.open(setup(null))).hasMessageContaining("no secrets-key");
        assertThatThrownBy(() -> SecretsAtRest.open(setup("B"))).hasMessageContaining("is not the one");
        assertThat(everything()).isEqualTo(converted);

        setup("A");
        assertThat(pools.take("keys", new Pool.Unit("P", "B"), null)
                        .orElseThrow()
                        .row()
                        .values())
                .containsExactly(SECRET + 2);
        DataFolder restored = new DataFolder(folder.resolve("restored"));
        new Restore(new Backup(setup.backupFolder()), restored).run(done -> List.of());
        assertThat(new Pools(restored).require("keys").left()).isEqualTo(2);
        assertThat(new StationKeys(restored).isWhole()).isTrue();
        assertThat(new StationKeys(restored).publicKey()).isEqualTo(publicKey);
    }

    private Setup setup(String letter) throws IOException {
        Path key =
                Files.writeString(folder.resolve("key"), String.valueOf(letter).repeat(42) + "A=\n");
        return Setup.find(
                Setup.Mode.DEMO,
                Files.writeString(folder.resolve("station.yaml"), letter == null ? "" : "secrets-key: file:" + key),
                folder.resolve("data"));
    }

    private String everything() throws IOException {
        StringBuilder all = new StringBuilder();
        for (Path file : Folders.files(folder.resolve("data"), any -> true)) {
            all.append(Files.readString(file, ISO_8859_1));
        }
        return all.toString();
    }
}
