package io.flashline.rig;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;

/** A loop device over a file that the test made. */
public record Loop(Path node, Path file) implements AutoCloseable {
    public static Loop over(Path file, long bytes) throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(bytes);
        }
        return new Loop(Path.of(Command.must("losetup", "--find", "--show", file)), file);
    }

    public String port() {
        return node.getFileName().toString();
    }

    /** As pulling a card and putting one in: the kernel gives it a new disk sequence number. */
    public void replug(Runnable meanwhile) {
        close();
        meanwhile.run();
        Command.must("losetup", node, file);
    }

    @Override
    public void close() {
        Command.must("losetup", "--detach", node);
        Wait.until(node + " is free", () -> !Files.exists(Path.of("/sys/block", port(), "loop")));
    }
}
