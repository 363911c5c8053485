package io.flashline.rig;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** A loop device over a file that the test made. */
public record Loop(Path node, Path file) implements AutoCloseable {
    public static Loop over(Path file, long bytes) throws IOException {
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(bytes);
        }
        // Far from the first free number, which another program could take while this one is being replugged.
        int first = 100 * (1 + Integer.getInteger("flashline.fork", 0));
        return IntStream.range(first, first + 100)
                .mapToObj(number -> Path.of("/dev/loop" + number))
                .filter(node -> !isAttached(node)
                        && Command.run(Map.of(), "losetup", node, file).exit() == 0)
                .map(node -> new Loop(node, file))
                .findFirst()
                .orElseThrow(() -> new IOException("no loop device is free"));
    }

    private static boolean isAttached(Path node) {
        return Files.exists(Path.of("/sys/block", node.getFileName().toString(), "loop"));
    }

    public String port() {
        return node.getFileName().toString();
    }

    /** As pulling a card and putting one in: the kernel gives it a new disk sequence number. */
    public void replug(Runnable meanwhile) {
        close();
        try {
            meanwhile.run();
        } finally {
            Command.must("losetup", node, file);
        }
    }

    @Override
    public void close() {
        Command.must("losetup", "--detach", node);
        Wait.until(node + " is free", () -> !isAttached(node));
    }
}
