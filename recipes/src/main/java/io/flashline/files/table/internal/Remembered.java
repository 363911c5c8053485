package io.flashline.files.table.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Choices;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Json;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What was chosen for earlier tables: a file in {@code folder} for each kind and header. */
public record Remembered(Path folder) {
    public Choices recall(String kind, String shape) {
        Path file = file(kind, shape);
        if (!Files.exists(file)) {
            return Choices.NONE;
        }
        try {
            Choices choices = Json.read(Upload.of(file).text(), Choices.class);
            BadInput.unless(choices.columns() != null, "It has no columns.");
            return choices;
        } catch (BadInput e) {
            throw new BadInput(
                    file + " holds the choices for this header, and cannot be used. Delete it. " + e.getMessage());
        }
    }

    public void keep(String kind, String shape, Choices choices) throws IOException {
        Durable.write(file(kind, shape), Json.pretty(choices).getBytes(UTF_8));
    }

    private Path file(String kind, String shape) {
        return folder.resolve(kind + "-" + Digests.sha256(shape).substring(0, 16) + ".json");
    }
}
