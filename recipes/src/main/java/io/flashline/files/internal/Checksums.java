package io.flashline.files.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Durable;
import io.flashline.files.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that the station writes and that a verdict rests on have NAME.sha256 beside them, as sha256sum prints it. */
public final class Checksums {
    public static final String ENDING = ".sha256";

    private Checksums() {}

    public static void write(Path file, byte[] bytes) throws IOException {
        Files.deleteIfExists(of(file));
        Durable.write(file, bytes);
        Durable.write(of(file), (Digests.sha256(file) + "  " + file.getFileName() + "\n").getBytes(UTF_8));
    }

    public static Path of(Path file) {
        return Path.of(file + ENDING);
    }

    /** The files that have a checksum in this folder, whether or not they are still there. */
    public static List<Path> covered(Path folder) {
        return Folders.list(folder, "sha256").stream()
                .map(sum -> Path.of(sum.toString().replaceFirst("\\.[^.]*$", "")))
                .toList();
    }

    /** True for a file that has none. */
    public static boolean fits(Path file) {
        try {
            return !Files.exists(of(file))
                    || (Files.exists(file)
                            && new String(Files.readAllBytes(of(file)), UTF_8).startsWith(Digests.sha256(file) + " "));
        } catch (IOException unreadable) {
            return false;
        }
    }

    public static void require(Path file) {
        BadInput.unless(
                fits(file),
                file
                        + " is damaged or missing. \"flashline restore\" puts it back. If you changed or deleted it on purpose, delete "
                        + of(file).getFileName() + " too.");
    }
}
