package io.flashline.line.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Setup;
import io.flashline.files.BadInput;
import io.flashline.files.Durable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the backup's disk from the empty folder that it is mounted on, where a backup would fill the system disk. */
record BackupPlace(Setup setup, Path folder) {
    private static final Pattern ESCAPE = Pattern.compile("\\\\([0-7]{3})");

    /** Makes the folder if this is its first backup, but never the folders above it. */
    void open(boolean anew) throws IOException {
        if (setup.settings().backup().folder() == null && !Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            Durable.folder(folder);
            return;
        }
        BadInput.unless(
                !Files.exists(folder) || !Files.isSameFile(folder, setup.data().root()),
                folder + " is the data folder itself. Give the backup a folder on another disk.");
        Path whole = folder.toAbsolutePath().normalize();
        notMounted(whole, Path.of("/etc/fstab"), Path.of("/proc/self/mounts"))
                .filter(disk -> !setup.data().root().startsWith(disk))
                .ifPresent(disk -> {
                    throw new BadInput(disk + " is not mounted.");
                });
        BadInput.unless(
                anew || !wasUsed() || holdsBackup(),
                folder
                        + " no longer holds the backup. Is its disk mounted? If it is a new one, run \"flashline backup --new\".");
        Path above = requireNonNullElse(whole.getParent(), whole);
        BadInput.unless(Files.isDirectory(above), above + " is not there. Mount its disk, or make that folder.");
        Durable.folder(folder);
    }

    void remember() throws IOException {
        Copies.update(note(), noted());
    }

    /** A mount point above the folder that the first table has, and the second has not. */
    static Optional<Path> notMounted(Path folder, Path expected, Path mounted) throws IOException {
        List<Path> present = mountPoints(mounted);
        for (Path point : mountPoints(expected)) {
            if (folder.startsWith(point) && !present.contains(Files.exists(point) ? point.toRealPath() : point)) {
                return Optional.of(point);
            }
        }
        return Optional.empty();
    }

    private static List<Path> mountPoints(Path table) throws IOException {
        return (Files.isReadable(table) ? new String(Files.readAllBytes(table), UTF_8) : "")
                .lines()
                .map(line -> line.strip().split("\\s+"))
                .filter(fields -> fields.length > 1 && !fields[0].startsWith("#"))
                .map(fields -> Path.of(ESCAPE.matcher(fields[1])
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 8))))))
                .toList();
    }

    private boolean holdsBackup() {
        return Files.exists(folder.resolve("format")) || Files.exists(folder.resolve("keys"));
    }

    private boolean wasUsed() throws IOException {
        return Files.exists(note()) && Arrays.equals(Files.readAllBytes(note()), noted());
    }

    private byte[] noted() {
        return (folder.toAbsolutePath().normalize() + "\n").getBytes(UTF_8);
    }

    private Path note() {
        return setup.data().root().resolve("backed-up-to");
    }
}
