package io.flashline.cli;

import io.flashline.disk.DiskException;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.linux.LinuxPort;
import io.flashline.setup.Setup;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Runs the station on the slots that its configuration names.")
final class ServeCommand extends ServerCommand {
    @Override
    public Integer call() throws IOException {
        Setup setup = where.setup();
        Map<String, Port> ports = new LinkedHashMap<>();
        setup.settings().slots().forEach((name, at) -> ports.put(name, port(name, at)));
        BadInput.unless(Set.copyOf(ports.values()).size() == ports.size(), "Two slots have the same port.");
        if (ports.isEmpty()) {
            System.err.println(
                    "No slots are configured, so no disk will be touched. \"flashline ports\" prints them for station.yaml.");
        }
        return startStation(setup, ports, false);
    }

    static Port port(String slot, String name) {
        try {
            return LinuxPort.slot(name);
        } catch (DiskException refused) {
            throw new BadInput("Slot " + slot + ": " + refused.getMessage());
        }
    }
}
