package io.flashline.line.store;

import io.flashline.files.Durable;
import io.flashline.files.Folders;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;

/** Copying between the data folder and its backup, in either direction. */
final class Copies {
    static final String REMOVED = ".removed";

    private Copies() {}

    /** Writes the file only if it is missing, out of date or damaged. */
    static void update(Path file, byte[] bytes) throws IOException {
        if (!Files.isRegularFile(file) || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            Durable.write(file, bytes);
        }
    }

    /** Golden images that lie beside recipes are left out. */
    static void copy(Path from, Path to, boolean replacing) throws IOException {
        for (Path file : files(from)) {
            Path target = to.resolve(from.relativize(file));
            if (Files.size(file) <= Upload.MOST_BYTES && (replacing || !Files.exists(target))) {
                update(target, Files.readAllBytes(file));
            }
        }
    }

    /** A recipe or key that was taken away must not come back with a restore. It may have been a mistake, so it is kept. */
    static void withdraw(Path copy, Path own) throws IOException {
        for (Path file : files(copy)) {
            if (!Files.exists(own.resolve(copy.relativize(file)))) {
                Files.move(file, file.resolveSibling(file.getFileName() + REMOVED), StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    private static List<Path> files(Path root) throws IOException {
        return Folders.files(
                root,
                file -> !file.toString().endsWith(REMOVED)
                        && !file.getFileName().toString().startsWith(".draft"),
                FileVisitOption.FOLLOW_LINKS);
    }
}
