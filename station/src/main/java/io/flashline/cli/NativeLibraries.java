package io.flashline.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** JNA and zstd each copy a library out of their jar and load it, which a folder mounted noexec forbids. */
final class NativeLibraries {
    static final String ADVICE =
            "Set XDG_CACHE_HOME to a folder that this user may write, and that is not mounted noexec.";

    private static final List<String> FOLDER_PROPERTIES = List.of("jna.tmpdir", "ZstdTempFolder");

    private NativeLibraries() {}

    /** A folder that the user has set is kept. If none will do, the commands that need no library still work. */
    static void chooseFolder() {
        Stream.of(
                        System.getProperty("java.io.tmpdir"),
                        System.getenv("XDG_CACHE_HOME"),
                        System.getProperty("user.home") + "/.cache",
                        "/var/tmp")
                .filter(Objects::nonNull)
                .map(Path::of)
                .filter(folder -> folder.isAbsolute() && allowsPrograms(folder))
                .findFirst()
                .ifPresent(folder -> FOLDER_PROPERTIES.forEach(
                        property -> System.getProperties().putIfAbsent(property, folder.toString())));
    }

    private static boolean allowsPrograms(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectory(folder);
            }
            // Files.createTempFile would start a random generator, which every command would wait for.
            Path probe = Files.createFile(
                    folder.resolve("flashline-" + System.nanoTime()),
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
            boolean executable = Files.isExecutable(probe);
            Files.delete(probe);
            return executable;
        } catch (IOException unwritable) {
            return false;
        }
    }
}
