package io.flashline.cli;

import io.flashline.disk.Port;
import io.flashline.files.BadInput;
import io.flashline.setup.Setup;
import io.flashline.sim.SimPort;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the station on simulated slots. It touches no disk.")
final class DemoCommand extends ServerCommand {
    @Option(names = "--slots", paramLabel = "N", description = "From 1 to 16. Default: 8.")
    private int slots = 8;

    @Option(names = "--no-history", description = "Begin without the simulated weeks of production.")
    private boolean noHistory;

    @Override
    public Integer call() throws IOException {
        BadInput.unless(slots >= 1 && slots <= 16, "--slots must be from 1 to 16.");
        Map<String, Port> ports = new LinkedHashMap<>();
        IntStream.rangeClosed(1, slots)
                .forEach(slot -> ports.put(Integer.toString(slot), new SimPort("simulated-" + slot)));
        return startStation(where.setup(Setup.Mode.DEMO), ports, !noHistory);
    }
}
