package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.internal.SecretsKey;
import io.flashline.journal.DataFolder;
import io.flashline.pool.PoolBackup;
import io.flashline.pool.Pools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Sees to it that a data folder and its backup have no secret in clear, once there is a secrets-key. */
public final class SecretsAtRest {
    private SecretsAtRest() {}

    /** Before anything that needs a secret. It throws BadInput, and changes nothing, if the key is missing or wrong. */
    public static void open(Setup setup) throws IOException {
        open(setup.data(), setup.backupFolder());
        open(setup.data(), setup.data().root().resolve("backup"));
    }

    public static void open(DataFolder data, Path backup) throws IOException {
        List<Path> keys = new ArrayList<>();
        for (Path folder : List.of(data.keys(), backup.resolve("keys"), backup.resolve("earlier/keys"))) {
            keys.addAll(
                    Files.isReadable(folder)
                            ? Folders.files(
                                    folder,
                                    file -> file.getFileName().toString().contains("station.key"))
                            : List.of());
        }
        requireKey(keys);
        if (SecretsKey.isSet()) {
            new PoolBackup(new Pools(data), backup).encrypt();
            for (Path lent : Folders.list(data.root().resolve("hub/rows"), "json")) {
                Copies.update(
                        lent,
                        SecretsKey.encrypt(new String(Files.readAllBytes(lent), UTF_8))
                                .getBytes(UTF_8));
            }
            for (Path file : keys) {
                String text = Files.readString(file, ISO_8859_1);
                if (text.contains("PRIVATE KEY")) {
                    Durable.write(file, SecretsKey.encrypt(text).getBytes(ISO_8859_1));
                }
            }
        }
    }

    /** One file that opens is proof enough, since another may be damaged. */
    private static void requireKey(List<Path> keys) throws IOException {
        BadInput refusal = null;
        for (Path file : keys) {
            String text = Files.isReadable(file) ? Files.readString(file, ISO_8859_1) : "";
            try {
                if (SecretsKey.isEncrypted(text)) {
                    SecretsKey.decrypt(text);
                    return;
                }
            } catch (BadInput e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            throw refusal;
        }
    }
}
