package io.flashline.cli;

import io.flashline.core.setup.Setup;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which station is meant. */
final class Where {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Default: station.yaml in the data folder, or else in /etc/flashline.")
    private @Nullable Path config;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder. Default: the configuration's, or else one in ~/.local/share/flashline.")
    @Nullable
    Path data;

    boolean isGiven() {
        return config != null || data != null;
    }

    Setup setup() {
        return setup(Setup.Mode.STATION);
    }

    Setup setup(Setup.Mode mode) {
        return Setup.find(mode, config, data).withPageSettings();
    }

    /** Without what was set on the page: for root, who believes nothing of the service, and for mending that. */
    Setup setupFromFile() {
        return Setup.find(Setup.Mode.STATION, config, data);
    }
}
