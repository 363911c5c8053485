package io.flashline.cli;

import io.flashline.disk.Disk;
import io.flashline.disk.Port;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Cause;
import io.flashline.run.Stop;
import java.nio.file.Path;
import java.util.function.Function;

/** A whole block device that was named on the command line. */
record Device(Port port, Port.Insertion insertion) {
    static Device at(Path node) {
        Port port = LinuxPort.of(node);
        return new Device(port, port.look().orElseThrow(() -> new Stop(Cause.REMOVED, "The card was removed.")));
    }

    /** Opens it read-only. */
    <T> T look(Function<Disk, T> reader) {
        try (Disk disk = port.open(insertion, Port.Access.LOOK)) {
            return reader.apply(disk);
        }
    }
}
