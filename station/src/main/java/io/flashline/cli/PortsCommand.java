package io.flashline.cli;

import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.linux.LinuxPort;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ports", description = "Lists physical ports and what is in them, ready to paste as slots.")
final class PortsCommand implements Runnable {

    @Mixin
    private Where where;

    @Option(names = "--udev", description = "Print udev rules that mark the configured slots instead.")
    private boolean udev;

    @Option(
            names = "--rescan",
            paramLabel = "PORT",
            description = "First have the kernel look at this port again, after a change of card that it missed.")
    private @Nullable String rescan;

    @Override
    public void run() {
        if (rescan != null) {
            LinuxPort port = LinuxPort.slot(rescan);
            Optional<Port.Insertion> old = port.look();
            port.rescan();
            Pause.until(
                    Duration.ofSeconds(10),
                    () -> port.look().isPresent() && !port.look().equals(old));
        }
        new Output()
                .print(
                        "",
                        () -> udev
                                ? LinuxPort.udevRules(
                                        where.setup().settings().slots().values())
                                : listing());
    }

    private static String listing() {
        Columns lines = new Columns();
        int slot = 0;
        for (LinuxPort.Survey found : LinuxPort.survey()) {
            String contents = found.attachment().device() + ", "
                    + (found.bytes() == 0 ? "empty" : "%.2f GB".formatted(found.bytes() / 1e9))
                    + (found.model().isEmpty() ? "" : ", " + found.model());
            if (found.refusal().isPresent()) {
                lines.add(
                        "  # " + found.port().name(),
                        "# " + contents + ". Refused: it "
                                + found.refusal().get().reason() + ".");
            } else if (!found.port().hasLastingName()) {
                lines.add("  # " + found.port().name(), "# " + contents + ". Refused: it has no lasting name.");
            } else {
                lines.add("  " + ++slot + ": " + found.port().name(), "# " + contents);
            }
        }
        return "# Whatever is in a slot can be erased. Keep only the station's own sockets.\nslots:\n" + lines;
    }
}
