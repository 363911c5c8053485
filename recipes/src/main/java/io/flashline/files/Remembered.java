package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What was chosen for earlier tables: a file in {@code folder} for each kind and header. */
record Remembered(Path folder) {
    Choices recall(String kind, String shape) {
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

    void keep(String kind, String shape, Choices choices) throws IOException {
        Durable.write(file(kind, shape), Json.pretty(choices).getBytes(UTF_8));
    }

    private Path file(String kind, String shape) {
        return folder.resolve(kind + "-" + Digests.sha256(shape).substring(0, 16) + ".json");
    }
}
