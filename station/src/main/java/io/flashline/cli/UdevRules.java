package io.flashline.cli;

import static java.util.stream.Collectors.joining;

import io.flashline.linux.LinuxPort;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Marks the configured slots, for the package's own rules to act on. */
final class UdevRules {
    private static final Pattern PORT = Pattern.compile("(pci-[^-]+)-(ata|usb[23])-([\\d.]+)(-.*)?");

    private UdevRules() {}

    /** A port that holds one of the system's disks is left out, whatever the configuration says. */
    static String of(Collection<String> ports) {
        List<String> inUse = LinuxPort.survey().stream()
                .filter(found ->
                        found.refusal().filter(LinuxPort.Refusal::inUse).isPresent())
                .map(found -> found.port().name())
                .toList();
        return ports.stream()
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
