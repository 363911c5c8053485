package io.flashline.files;

import static java.util.Objects.requireNonNull;

import io.flashline.files.internal.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that a person brought, from disk or through a browser. {@code folder} anchors its relative paths. */
public record Upload(String name, byte[] bytes, Path folder) {
    public static final int MOST_BYTES = 10 << 20;

    public Upload {
        BadInput.unless(bytes.length <= MOST_BYTES, name + " is larger than the limit of 10 MiB.");
    }

    public static Upload of(Path file) {
        BadInput.unless(!Files.isDirectory(file), file + " is a folder, not a file.");
        try (InputStream in = Files.newInputStream(file)) {
            return new Upload(
                    file.toString(),
                    in.readNBytes(MOST_BYTES + 1),
                    requireNonNull(file.toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw new BadInput("Cannot read a file: " + BadInput.describe(e) + ".");
        }
    }

    public static Upload builtIn(String resource) {
        try (InputStream in = requireNonNull(Upload.class.getResourceAsStream("/flashline/" + resource), resource)) {
            return new Upload(resource, in.readAllBytes(), Path.of(""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public boolean isYaml() {
        return name.matches("(?is).*\\.(ya?ml|json)");
    }

    /** The text, however it was saved: in any encoding that can be told, and with any line ending. */
    public String text() {
        return Encodings.tidy(this, Encodings.decode(this));
    }
}
