package io.flashline.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file that a person brought, from disk or through a browser. {@code folder} anchors its relative paths. */
public record Upload(String name, byte[] bytes, Path folder) {
    public static final int MOST_BYTES = 10 << 20;

    private static final Pattern OTHER_SCRIPT = Pattern.compile("(?![äöüßÄÖÜéèêàçñ\u00A0]{4})\\P{ASCII}{4}");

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

    /** The files with these endings in a folder that need not exist, by name, without editors' lock files. */
    public static List<Path> list(Path folder, String endings) {
        if (!Files.exists(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("(?i)[^.~].*\\.(" + endings + ")"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new BadInput("Cannot list a folder: " + BadInput.describe(e) + ".");
        }
    }

    public boolean isYaml() {
        return name.matches("(?is).*\\.(ya?ml|json)");
    }

    /** The text, however it was saved: any byte-order mark, UTF-8 or else Windows-1252, and any line ending. */
    public String text() {
        String text =
                decode().replace("\uFEFF", "").replaceAll("\r+\n|\r", "\n").replaceFirst("[\\x00\\x1A]+\\z", "");
        BadInput.unless(text.indexOf(0) < 0, name + " is not a text file. Save it as UTF-8 text.");
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private String decode() {
        int head = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
        if (head == 0xFFFE0000 || head == 0x0000FEFF) {
            return new String(bytes, Charset.forName("UTF-32"));
        }
        if (head >>> 16 == 0xFFFE || head >>> 16 == 0xFEFF) {
            return new String(bytes, StandardCharsets.UTF_16);
        }
        if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
            return new String(bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            // A file with UTF-8 in it too was damaged or pasted together, and neither reading would be right.
            String western = new String(bytes, Charset.forName("windows-1252"));
            // So would any reading of Cyrillic or Korean, which shows as whole words of accented letters.
            BadInput.unless(
                    new String(bytes, UTF_8).chars().allMatch(c -> c < 0x80 || c == 0xFFFD)
                            && !OTHER_SCRIPT.matcher(western).find(),
                    name + " is neither clean UTF-8 nor Windows-1252. Save it again as UTF-8.");
            return western;
        }
    }
}
