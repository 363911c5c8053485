package io.flashline.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Folders that need not exist. */
public final class Folders {
    private Folders() {}

    /** The files with these endings, by name, without editors' lock files. */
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

    public static void deleteTree(Path root) throws IOException {
        FileUtils.deleteDirectory(root.toFile());
    }
}
