package io.flashline.linux;

import io.flashline.disk.DiskException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Marks the slots' disks, for the package's own rules to act on. A slot may be empty, so its rule comes from its name
 * alone. ID_PATH is of no use here: it is the same for a USB 2 and a USB 3 port, and changes between udev's versions.
 */
final class UdevRules {
    private static final Pattern LOOP = Pattern.compile("loop\\d+");
    private static final Pattern NAME =
            Pattern.compile("(pci-(?<pci>" + PortNames.PCI + ")|platform-(?<chip>[\\w.:@,+-]+?))"
                    + "((?<hops>(-\\p{XDigit}{2}\\.\\d)*)-nvme-(?<nsid>\\d+)"
                    + "|-sas-(?<phys>\\d+(\\.\\d+)*)(-lun(?<lun>\\d+))?"
                    + "|(-usb(?<usb>[23])-(?<usbPort>\\d+(\\.\\d+)*)(-if(?<interface>\\d+))?|-ata-(?<ata>\\d+)|-scsi|(?=-mmc))"
                    + "((?<mmc>-mmc)|-(?!0:0:0)(?<address>\\d+:\\d+:\\d+))?)");
    private static final String ANY_PCI = "*:??:??.?/";
    /** From .../hostN/targetH:C:T/H:C:T:L/block/sdX to the host's parent, or from a SAS disk to its port. */
    private static final int ABOVE_TARGET = 5;

    private final Matcher name;
    private final String chip;

    private UdevRules(Matcher name) {
        this.name = name;
        this.chip = "*/" + part("pci").orElseGet(() -> name.group("chip")) + "/";
    }

    static boolean knows(String port) {
        return LOOP.matcher(port).matches() || NAME.matcher(port).matches();
    }

    /** A port that holds one of the system's disks is left out, whatever the configuration says. */
    static String of(Path root, Collection<String> slots) {
        List<String> inUse = BlockDevice.disks(root).stream()
                .filter(Guard::isInUse)
                .map(BlockDevice::port)
                .toList();
        List<String> lines = new ArrayList<>(List.of("# Made by \"flashline ports --udev\"."));
        for (String slot : slots) {
            try {
                String port = new SlotNames(root).require(slot);
                lines.add("# " + port + (inUse.contains(port) ? " is in use by the system." : ""));
                lines.addAll(inUse.contains(port) ? List.of() : rules(port));
            } catch (DiskException refused) {
                lines.add("# " + refused.getMessage());
            }
        }
        lines.add("SUBSYSTEM==\"block\", ENV{DEVTYPE}==\"partition\", IMPORT{parent}=\"FLASHLINE_SLOT\"");
        lines.add("SUBSYSTEM==\"block\", KERNEL==\"mmcblk*boot[01]\", IMPORT{parent}=\"FLASHLINE_SLOT\"");
        return String.join("\n", lines);
    }

    private static List<String> rules(String port) {
        Matcher name = NAME.matcher(port);
        return name.matches() ? new UdevRules(name).rules() : List.of(mark(is("KERNEL", port)));
    }

    private List<String> rules() {
        if (part("nsid").isPresent()) {
            return nvme();
        }
        String onChip = isNot("DEVPATH", chip + ANY_PCI + "*");
        String disk = part("mmc").isPresent()
                ? "*mmc_host/*/block/mmcblk*"
                : "host*/target*/*:" + part("address").orElse("0:0:0") + "/block/*";
        String noArea = isNot("KERNEL", "mmcblk*[a-z]*");
        if (part("usb").isPresent()) {
            String plug =
                    "*-" + name.group("usbPort") + ":*." + part("interface").orElse("*") + "/";
            return List.of(mark(
                    is("DEVPATH", chip + "*usb[0-9]*/" + plug + disk),
                    onChip,
                    noArea,
                    is("KERNELS", "usb[0-9]*"),
                    is("ATTRS{speed}", name.group("usb").equals("3") ? "*000" : "12|480")));
        }
        if (part("ata").isPresent()) {
            return ata(onChip, disk);
        }
        if (part("phys").isPresent()) {
            return List.of(sas(onChip));
        }
        return List.of(mark(
                is("DEVPATH", chip + "*" + disk),
                onChip,
                noArea,
                isNot("DEVPATH", chip + "*usb[0-9]*/*|*/ata[0-9]*/*|*/host*/*/target*")));
    }

    /** A link that saves power does not notice a card being pulled, or put in. */
    private List<String> ata(String onChip, String disk) {
        String port = chip + "*ata[0-9]*/";
        String number = is("RESULT", name.group("ata"));
        return List.of(
                mark(is("DEVPATH", port + disk), onChip, run("cat" + up(ABOVE_TARGET, "ata_port/*/port_no")), number),
                String.join(
                        ", ",
                        is("SUBSYSTEM", "scsi_host"),
                        is("DEVPATH", port + "host*"),
                        onChip,
                        is("TEST", "link_power_management_policy"),
                        run("cat" + up(3, "ata_port/*/port_no")),
                        number,
                        "ATTR{link_power_management_policy}=\"max_performance\""));
    }

    private String sas(String onChip) {
        String[] phys = name.group("phys").split("\\.", -1);
        StringBuilder everyPhy = new StringBuilder("ls -d");
        for (int level = 0; level < phys.length; level++) {
            everyPhy.append(up(ABOVE_TARGET + 2 * level, "phy-*:" + phys[phys.length - 1 - level]));
        }
        String ports = chip + "host*" + "/port-*".repeat(phys.length);
        return mark(
                is("DEVPATH", ports + "/target*/*:" + part("lun").orElse("0") + "/block/*"),
                isNot("DEVPATH", ports + "/port-*"),
                onChip,
                run(everyPhy.toString()));
    }

    /** The second rule is for multipath, where only a link leads from the namespace to its one controller. */
    private List<String> nvme() {
        String hops = name.group("hops");
        String way = chip + hops.replaceAll("-(.{4})", "*:$1/") + "nvme/*";
        String longer = chip + ANY_PCI.repeat(hops.length() / "-00.0".length() + 1) + "*";
        String namespace = is("ATTR{nsid}", name.group("nsid"));
        return List.of(
                mark(namespace, is("DEVPATH", way), isNot("DEVPATH", longer), isNot("KERNEL", "nvme*c*")),
                mark(
                        namespace,
                        is("DEVPATH", "*/nvme-subsystem/*"),
                        run("realpath" + up(1, "nvme*/cntlid")),
                        is("RESULT", way),
                        isNot("RESULT", longer + "|*cntlid*cntlid")));
    }

    private Optional<String> part(String group) {
        return Optional.ofNullable(name.group(group));
    }

    private static String mark(String... conditions) {
        return "SUBSYSTEM==\"block\", ENV{DEVTYPE}==\"disk\", " + String.join(", ", conditions)
                + ", ENV{FLASHLINE_SLOT}=\"1\"";
    }

    private static String is(String key, String glob) {
        return key + "==\"" + glob + "\"";
    }

    private static String isNot(String key, String glob) {
        return key + "!=\"" + glob + "\"";
    }

    /** udev matches attributes of a device's parents, but not files beside them. */
    private static String run(String command) {
        return "PROGRAM==\"/bin/sh -c '" + command + " 2>/dev/null'\"";
    }

    private static String up(int levels, String file) {
        return " /sys%p" + "/..".repeat(levels) + "/" + file;
    }
}
