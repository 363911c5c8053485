package io.flashline.files;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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

    /** The wanted files at or below {@code root}. One that is not wanted, such as a temporary one, may vanish meanwhile. */
    public static List<Path> files(Path root, Predicate<Path> wanted, FileVisitOption... options) throws IOException {
        List<Path> found = new ArrayList<>();
        if (Files.exists(root)) {
            Files.walkFileTree(root, Set.of(options), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (attributes.isRegularFile() && wanted.test(file)) {
                        found.add(file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
                    if (e instanceof NoSuchFileException && !wanted.test(file)) {
                        return FileVisitResult.CONTINUE;
                    }
                    throw e;
                }
            });
        }
        return found;
    }
}
