package io.flashline.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;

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
        return text(Encodings.decode(this));
    }

    String text(String decoded) {
        String text = decoded.replace("\uFEFF", "");
        text = text.indexOf('\r') < 0 ? text : text.replaceAll("\r{1,9}\n|\r", "\n");
        int end = text.length();
        // Old programs pad a file with NUL or Ctrl-Z.
        while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == 0x1A)) {
            end--;
        }
        text = text.substring(0, end);
        BadInput.unless(text.indexOf(0) < 0, name + " is not a text file. Save it as UTF-8 text.");
        // Latin-1 has no combining marks, and every command would wait for Unicode's tables.
        return ISO_8859_1.newEncoder().canEncode(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The first four bytes. */
    int magic() {
        return ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
    }
}
