package io.flashline.linux;

import io.flashline.disk.DiskException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which names may be slots. Release 0.1.0 printed some that are spelt otherwise now, and some that can move. */
record SlotNames(Path root) {
    private static final Pattern FIRST_RELEASE =
            Pattern.compile("(?<chip>.+?)(?<socket>-(?<kind>usb[23]|ata|scsi)(-[\\d.]+)?(-\\d+:\\d+:\\d+)?)");

    /** The name as {@link PortNames} spells it, or a refusal that says which to use. */
    String require(String name) {
        Matcher old = FIRST_RELEASE.matcher(name);
        List<SysFolder> hosts = old.matches()
                ? hosts(old.group("kind"))
                        .filter(host -> firstReleaseChip(host).equals(old.group("chip")))
                        .toList()
                : List.of();
        if (hosts.isEmpty()) {
            if (UdevRules.knows(name)) {
                return name;
            }
            throw refusal(name, "is not the lasting name of a socket", now(name));
        }
        if (old.group("kind").equals("scsi") && !hosts.stream().allMatch(PortNames::hasFixedTargets)) {
            throw refusal(name, "names a SCSI target, whose number can pass to another disk", now(name));
        }
        List<String> sockets = hosts.stream()
                .flatMap(host -> PortNames.controller(host).stream())
                .map(chip -> chip + old.group("socket"))
                .filter(UdevRules::knows)
                .distinct()
                .sorted()
                .toList();
        if (sockets.size() != 1) {
            throw refusal(name, "does not name one socket", sockets);
        }
        return sockets.get(0);
    }

    /** The sockets of the disks that have this name at the moment. */
    private List<String> now(String name) {
        return BlockDevice.disks(root).stream()
                .filter(disk -> disk.folder().name().equals(name)
                        || disk.folder()
                                .above(PortNames.SCSI_HOST)
                                .map(host -> firstReleaseChip(host) + "-scsi"
                                        + PortNames.address(
                                                disk.folder().parent().parent()))
                                .filter(name::equals)
                                .isPresent())
                .flatMap(disk -> PortNames.of(disk).stream())
                .toList();
    }

    private Stream<SysFolder> hosts(String kind) {
        return switch (kind) {
            case "ata" ->
                SysFolder.listedIn(root.resolve("sys/class/ata_port"))
                        .flatMap(port -> port.parent().above(PortNames.ATA_PORT).stream());
            case "scsi" ->
                SysFolder.listedIn(root.resolve("sys/class/scsi_host"))
                        .flatMap(host -> host.parent().above(PortNames.SCSI_HOST).stream())
                        .filter(host -> host.above(PortNames.ATA_PORT).isEmpty()
                                && host.above(PortNames.USB_ROOT_HUB).isEmpty());
            default ->
                SysFolder.listedIn(root.resolve("sys/bus/usb/devices"))
                        .filter(hub -> hub.is(PortNames.USB_ROOT_HUB)
                                && PortNames.generation(hub).equals(kind));
        };
    }

    /** Off PCI it was the second folder below /sys/devices, which can be a whole bus. */
    private static String firstReleaseChip(SysFolder host) {
        List<SysFolder> above = host.upwards().toList();
        return host.above(PortNames.PCI)
                .map(pci -> "pci-" + pci.name())
                .orElseGet(() -> above.get(Math.max(0, above.size() - 2)).name());
    }

    private static DiskException refusal(String name, String why, List<String> instead) {
        return new DiskException(
                DiskException.Kind.REFUSED,
                name + " " + why + ". "
                        + (instead.isEmpty()
                                ? "Put a card in, and use the name that \"flashline ports\" prints."
                                : "Use " + String.join(" or ", instead)
                                        + ", once \"flashline ports\" shows your card there."));
    }
}
