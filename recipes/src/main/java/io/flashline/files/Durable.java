package io.flashline.files;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Files that are whole, and on the disk, before the caller goes on. */
public final class Durable {
    private Durable() {}

    /** Replaces a file in one step. Only its owner can read it. */
    public static void write(Path file, byte[] bytes) throws IOException {
        Path folder = folder(requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = Files.createTempFile(folder, ".draft", "");
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(bytes);
                out.getFD().sync();
            }
            move(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Renames a file in one step, over whatever has that name. */
    public static void move(Path file, Path target) throws IOException {
        settle(Files.move(file, target, StandardCopyOption.ATOMIC_MOVE));
    }

    public static Path folder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            folder(requireNonNull(folder.toAbsolutePath().getParent()));
            settle(Files.createDirectories(folder));
        }
        return folder;
    }

    /** Makes a new file's name last. What root makes in the service's folder is handed to the service. */
    public static void settle(Path file) throws IOException {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        if ((int) Files.getAttribute(file, "unix:uid") == 0 && (int) Files.getAttribute(folder, "unix:uid") != 0) {
            Files.setOwner(file, Files.getOwner(folder));
        }
        sync(folder);
    }

    /** Waits until a file's bytes, or a folder's names, are on the disk. */
    public static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            channel.force(true);
        }
    }

    /** Opens a file that is there only to be locked, and makes it if it is new. */
    public static FileChannel lockFile(Path file) throws IOException {
        if (!Files.exists(file)) {
            folder(requireNonNull(file.toAbsolutePath().getParent()));
            settle(Files.write(file, new byte[0], StandardOpenOption.CREATE));
        }
        return FileChannel.open(file, StandardOpenOption.WRITE);
    }
}
