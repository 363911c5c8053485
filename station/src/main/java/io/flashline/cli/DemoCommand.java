package io.flashline.cli;

import static java.util.Objects.requireNonNullElse;

import io.flashline.core.setup.Setup;
import io.flashline.demo.DemoPlant;
import io.flashline.demo.Showroom;
import io.flashline.files.BadInput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the station on simulated slots. It touches no disk.")
final class DemoCommand extends ServerCommand {
    @Option(names = "--slots", paramLabel = "N", description = "From 1 to 16. Default: 8.")
    private int slots = 8;

    @Option(names = "--no-history", description = "Begin without the simulated weeks of production.")
    private boolean noHistory;

    @Option(
            names = "--stations",
            paramLabel = "N",
            description =
                    "Show a hub with 1 to 6 managed stations, on the ports after its own. It needs PostgreSQL, and keeps nothing.")
    private @Nullable Integer stations;

    @Override
    public Integer call() throws IOException {
        BadInput.unless(slots >= 1 && slots <= 16, "--slots must be from 1 to 16.");
        if (stations != null) {
            BadInput.unless(stations >= 1 && stations <= Showroom.MOST_STATIONS, "--stations must be from 1 to 6.");
            BadInput.unless(!where.isGiven(), "--stations makes folders of its own, so leave out --data and --config.");
            return DemoPlant.show(stations, slots, requireNonNullElse(port, 8080));
        }

        return startStation(where.setup(Setup.Mode.DEMO), Showroom.ports(slots), !noHistory);
    }
}
