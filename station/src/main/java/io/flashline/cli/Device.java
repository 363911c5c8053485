package io.flashline.cli;

import io.flashline.catalog.Part;
import io.flashline.disk.Disk;
import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.linux.LinuxPort;
import io.flashline.run.Job;
import io.flashline.run.Recipe;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A whole block device that was named on the command line. */
record Device(Port port, Port.Insertion insertion) {
    static Device at(Path node) {
        Port port = LinuxPort.of(node);
        return new Device(port, port.look().orElseThrow(DiskException::removed));
    }

    Job job(Recipe recipe, @Nullable Part part, Job.Ticket ticket, Job.Gate gate) {
        return new Job(recipe, part, port, insertion, port.name(), ticket, gate);
    }

    /** Opens it read-only. */
    <T> T look(Function<Disk, T> reader) {
        try (Disk disk = port.open(insertion, Port.Access.LOOK)) {
            return reader.apply(disk);
        }
    }

    /** Opens it read-only, unless something else could change it. */
    Disk openToCopy() {
        return port.open(insertion, Port.Access.COPY);
    }
}
