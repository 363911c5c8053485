package io.flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.core.setup.SlotPorts;
import io.flashline.disk.Pause;
import io.flashline.disk.Port;
import io.flashline.doctor.PortStatus;
import io.flashline.files.Durable;
import io.flashline.files.Upload;
import io.flashline.linux.LinuxPort;
import io.flashline.linux.SlotGrants;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ports", description = "Lists physical ports and what is in them, ready to paste as slots.")
final class PortsCommand implements Runnable {

    @Mixin
    private Where where;

    @Mixin
    private Output output;

    @Option(names = "--udev", description = "Print udev rules that mark the slots instead.")
    private boolean udev;

    @Option(
            names = "--granted",
            paramLabel = "FILE",
            description =
                    "With --udev, as root: check each taught port before it gets a rule, and list those in this file.")
    private @Nullable Path granted;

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
        if (udev) {
            String rules = rules();
            output.print(Map.of("rules", rules), () -> rules);
        } else {
            List<PortStatus> ports =
                    LinuxPort.survey().stream().map(PortStatus::of).toList();
            output.print(Map.of("ports", ports), () -> listing(ports));
        }
    }

    private String rules() {
        SlotPorts slots = new SlotPorts(where.setupFromFile());
        List<String> ports = new ArrayList<>(SlotPorts.everyName(slots.configured()));
        List<String> taught = SlotPorts.everyName(slots.taught());
        ports.addAll(
                granted == null
                        ? taught
                        : grant(taught, granted, slots.setup().settings().teachSlots()));
        return LinuxPort.udevRules(ports);
    }

    private static List<String> grant(List<String> taught, Path list, boolean takesNew) {
        List<String> before =
                Files.exists(list) ? Upload.of(list).text().lines().toList() : List.of();
        SlotGrants grants = SlotGrants.of(
                taught.stream()
                        .filter(port -> takesNew || before.contains(port))
                        .toList(),
                before);
        grants.refusals().forEach(why -> System.err.println("Not given to the station: " + why));
        try {
            if (!grants.granted().equals(before)) {
                Durable.write(list, String.join("\n", grants.granted()).getBytes(UTF_8));
            }
            // The helper that starts programs reads it, and is not root. An earlier release kept it private.
            if (Files.exists(list)) {
                Files.setPosixFilePermissions(list, PosixFilePermissions.fromString("rw-r--r--"));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return grants.granted();
    }

    private static String listing(List<PortStatus> ports) {
        Columns lines = new Columns();
        int slot = 0;
        for (PortStatus found : ports) {
            String contents = "# " + found.device() + ", "
                    + (found.bytes() == 0 ? "empty" : "%.2f GB".formatted(found.bytes() / 1e9))
                    + (found.model().isEmpty() ? "" : ", " + found.model());
            if (found.refusal() == null) {
                lines.add("  " + ++slot + ": " + found.port(), contents);
            } else {
                lines.add("  # " + found.port(), contents + ". Refused: it " + found.refusal() + ".");
            }
        }
        return "# Whatever is in a slot can be erased. Keep only the station's own sockets.\nslots:\n" + lines;
    }
}
