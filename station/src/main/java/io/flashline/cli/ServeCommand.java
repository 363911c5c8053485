package io.flashline.cli;

import io.flashline.core.setup.Setup;
import io.flashline.core.setup.SlotPorts;
import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Runs the station on the slots that its configuration names.")
final class ServeCommand extends ServerCommand {
    @Override
    public Integer call() throws IOException {
        Setup setup = where.setup();
        SlotPorts slots = new SlotPorts(setup);
        Map<String, Port> ports = new LinkedHashMap<>();
        slots.all().forEach((name, at) -> ports.put(name, SlotPorts.open(name, at)));
        List<String> names = ports.values().stream()
                .flatMap(port -> SlotPorts.names(port.name()).stream())
                .toList();
        BadInput.unless(Set.copyOf(names).size() == names.size(), "Two slots have the same port.");
        slots.overridden()
                .forEach(slot -> System.err.println(
                        "The taught slot " + slot + " is left out, since station.yaml has its name or its port."));
        if (ports.isEmpty()) {
            System.err.println(
                    "No slots are configured, so no disk will be touched. An admin can teach them on the page.");
        }
        return startStation(setup, ports, false);
    }
}
