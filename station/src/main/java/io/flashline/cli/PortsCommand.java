package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import io.flashline.linux.LinuxPort;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "ports", description = "Lists physical ports and what is in them, ready to paste as slots.")
final class PortsCommand implements Runnable {
    private static final Pattern PORT = Pattern.compile("(pci-[^-]+)-(ata|usb[23])-([\\d.]+)(-.*)?");

    @Mixin
    private Where where;

    @Option(names = "--udev", description = "Print udev rules that mark the configured slots instead.")
    private boolean udev;

    @Override
    public void run() {
        new Output().print("", udev ? this::rules : PortsCommand::listing);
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
                        "# " + contents + ". Refused: it " + found.refusal().get() + ".");
            } else {
                lines.add("  " + ++slot + ": " + found.port().name(), "# " + contents);
            }
        }
        return "# Whatever is in a slot can be erased. Keep only the station's own sockets.\nslots:\n" + lines;
    }

    /** A port that holds one of the system's disks is left out, whatever the configuration says. */
    private String rules() {
        List<String> inUse = LinuxPort.survey().stream()
                .filter(LinuxPort.Survey::inUse)
                .map(found -> found.port().name())
                .toList();
        return where.setup().settings().slots().values().stream()
                .map(port -> inUse.contains(port)
                        ? "# " + port + " is in use by the system."
                        : "SUBSYSTEM==\"block\", " + match(port) + ", ENV{FLASHLINE_SLOT}=\"1\"")
                .collect(joining("\n", "# Made by \"flashline ports --udev\".\n", ""));
    }

    private static String match(String port) {
        Matcher parts = PORT.matcher(port);
        if (!parts.matches()) {
            return "KERNEL==\"" + port + "|" + port + "p*\"";
        }
        String path = parts.group(1) + (parts.group(2).equals("ata") ? "-ata-" : "-usb-0:") + parts.group(3);
        return "ENV{ID_PATH}==\"" + (parts.group(2).equals("ata") ? path + "|" + path + ".*" : path + ":*") + "\"";
    }
}
