package io.flashline.bench;

import io.flashline.rig.Command;
import io.flashline.rig.Loop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A cgroup that holds its processes to a rate on a loop device. */
final class Throttle implements AutoCloseable {
    private static final boolean V1 = Files.exists(Path.of("/sys/fs/cgroup/blkio"));

    private final Path group =
            Files.createDirectories(Path.of("/sys/fs/cgroup", V1 ? "blkio" : "", "flashline-throttle"));

    /** {@code unit} is bps or iops. */
    Throttle(Loop loop, String unit, long write, long read) throws IOException {
        String device =
                Files.readString(Path.of("/sys/block", loop.port(), "dev")).strip();
        if (V1) {
            Files.writeString(group.resolve("blkio.throttle.write_" + unit + "_device"), device + " " + write);
            Files.writeString(group.resolve("blkio.throttle.read_" + unit + "_device"), device + " " + read);
        } else {
            Files.writeString(group.resolve("io.max"), "%s w%s=%d r%s=%d".formatted(device, unit, write, unit, read));
        }
    }

    String run(Object... command) {
        return Command.must(
                "sh",
                Stream.concat(Stream.of("-c", "echo $$ >$0/cgroup.procs; exec \"$@\"", group), Stream.of(command))
                        .toArray());
    }

    @Override
    public void close() throws IOException {
        Files.delete(group);
    }
}
