package io.flashline.cli;

import io.flashline.disk.internal.HelperLink;
import io.flashline.helper.Grants;
import io.flashline.helper.HelperServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "helper", description = "Does the privileged work of the packaged service. Only systemd starts it.")
final class HelperCommand implements Callable<Integer> {
    @Parameters(paramLabel = "WHICH", description = "DISKS or PROGRAMS.")
    private HelperLink.Helper helper = HelperLink.Helper.DISKS;

    @Option(names = "--config", paramLabel = "FILE", description = "Root's configuration. Default: ${DEFAULT-VALUE}.")
    private Path config = Path.of("/etc/flashline/station.yaml");

    @Option(
            names = "--granted",
            paramLabel = "FILE",
            description = "The taught ports that root has granted. Default: ${DEFAULT-VALUE}.")
    private Path granted = Path.of("/var/lib/flashline-granted");

    @Override
    public Integer call() throws IOException {
        new HelperServer(helper, () -> new Grants(config, granted)).serve();
        return Exit.ERROR.code();
    }
}
