package io.flashline.rig;

import io.flashline.disk.internal.HelperLink;
import io.flashline.files.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The station's helpers, each behind a socket in a folder, as systemd would start them. They see the bridged cards. */
public final class Helpers implements AutoCloseable {
    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    public Helpers(Path folder) {
        this.folder = folder;
    }

    /** Without the preloaded bridge, the station itself cannot reach a card. */
    public void serve(Station station) {
        station.environment.clear();
        station.environment.put("FLASHLINE_HELPERS", folder.toString());
    }

    /** On a new socket, which takes the place of any earlier one. */
    public Process start(HelperLink.Helper which, Path config) {
        Path socket = folder.resolve("new-socket");
        List<Object> arguments = new ArrayList<>(List.of("--inetd", "--listen", socket));
        Bridge.environment().forEach((name, value) -> arguments.add("--setenv=" + name + "=" + value));
        arguments.addAll(
                List.of(Command.LAUNCHER, "helper", which, "--config", config, "--granted", folder.resolve("granted")));
        try {
            Process helper = Command.builder(Map.of(), "systemd-socket-activate", arguments.toArray())
                    .redirectError(ProcessBuilder.Redirect.appendTo(
                            folder.resolve("helper.log").toFile()))
                    .start();
            started.add(helper);
            Wait.until("the socket is there", () -> Files.exists(socket));
            Files.move(socket, folder.resolve(Names.of(which)), StandardCopyOption.ATOMIC_MOVE);
            return helper;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        started.forEach(Process::destroyForcibly);
    }
}
