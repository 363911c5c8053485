package io.flashline.bench;

import io.flashline.journal.DataFolder;
import io.flashline.rig.Command;
import io.flashline.rig.Station;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Another version of Flashline to measure beside this one. The property flashline.peer names its launcher. */
final class Peer {
    private Peer() {}

    static Optional<Path> launcher() {
        Optional<Path> launcher =
                Optional.ofNullable(System.getProperty("flashline.peer")).map(Path::of);
        if (launcher.isEmpty()) {
            System.out.println("no peer: give its launcher as -Dflashline.peer=FILE in JAVA_OPTIONS");
        }
        return launcher;
    }

    /** This version's launcher, and then the peer's if there is one. */
    static List<Path> ownAndPeers() {
        return Stream.concat(Stream.of(Command.LAUNCHER), launcher().stream()).toList();
    }

    /** In the oldest format, which every version opens. */
    static void claim(DataFolder data) throws IOException {
        Files.writeString(Files.createDirectories(data.root()).resolve("format"), "1 simulated\n");
    }

    static Station demo(Path launcher, Path data, String config) throws IOException {
        Station demo = new Station(data, config, "demo", "--no-history", "--slots", 16);
        demo.launcher = launcher;
        return demo;
    }
}
