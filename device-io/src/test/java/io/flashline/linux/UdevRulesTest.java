package io.flashline.linux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The real udevadm judges the rules, in a mount namespace where a made-up tree is /sys, and /dev is empty. */
class UdevRulesTest {
    private static final String UDEV = """
            set -e
            for folder in /run /dev /lib/udev/rules.d /etc/udev; do mount -t tmpfs tmpfs $folder; done
            mknod /dev/null c 1 3
            mount --bind "$0/sys" /sys
            cp "$0/slots.rules" /lib/udev/rules.d/
            for device; do
              SYSTEMD_DEVICE_VERIFY_SYSFS=0 udevadm test "/sys/class/$device" 2>/dev/null |
                sed -n "s|^FLASHLINE_SLOT=|${device#*/} |p"
            done
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void needsUdev() {
        assumeTrue(
                Boolean.getBoolean("flashline.strict")
                        || (System.getProperty("user.name").equals("root") && Files.exists(Path.of("/bin/udevadm"))),
                "udev's rules are tried by udevadm, as root");
    }

    /** The rules of all of a machine's sockets are in force at once, and each signs the disks that it marks. */
    @ParameterizedTest
    @MethodSource("io.flashline.linux.Machine#names")
    void eachRuleMarksTheDiskInItsSlotAndNoOther(String name) throws IOException {
        Machine machine = new Machine(folder, name);
        TreeSet<String> slots = new TreeSet<>(machine.sockets.values());
        if (name.startsWith("nvme") || name.startsWith("server")) {
            String other = name.endsWith(" replugged") ? name.split(" ")[0] : name + " replugged";
            slots.addAll(new Machine(folder, other).sockets.values());
        }
        StringBuilder rules = new StringBuilder();
        for (String slot : slots) {
            rules.append(UdevRules.of(machine.root, List.of(slot)).replace("SLOT}=\"1\"", "SLOT}+=\"" + slot + "\""))
                    .append('\n');
        }
        List<String> expected = new ArrayList<>();
        machine.sockets.forEach((disk, socket) -> expected.add(disk + " " + socket));
        expected.removeIf(line -> line.endsWith(" none"));
        // An eMMC's boot areas are disks of their own, which a recipe may write.
        machine.sockets.forEach((disk, socket) -> {
            if (machine.sockets.containsKey(disk + "boot0")) {
                expected.add(disk + "boot0 " + socket);
            }
        });

        assertThat(udev(
                        machine,
                        rules,
                        machine.sockets.keySet().stream()
                                .map(disk -> "block/" + disk)
                                .toList()))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void partitionsGoWithTheirDiskAndOnlyASlotsLinkIsKeptAwake() throws IOException {
        Machine machine = new Machine(folder, "pc");
        machine.partition("sda", "sda1");
        machine.partition("sdb", "sdb1");
        List<String> devices =
                List.of("block/sda", "block/sda1", "block/sdb", "block/sdb1", "scsi_host/host2", "scsi_host/host12");

        assertThat(udev(machine, UdevRules.of(machine.root, List.of("pci-0000:00:17.0-ata-1")), devices))
                .containsExactly("sda 1", "sda1 1");
        Path hosts = machine.root.resolve("sys/class/scsi_host");
        assertThat(hosts.resolve("host2/link_power_management_policy"))
                .content()
                .startsWith("max_performance");
        assertThat(hosts.resolve("host12/link_power_management_policy")).hasContent("med_power_with_dipm");
    }

    private static List<String> udev(Machine machine, CharSequence rules, List<String> devices) throws IOException {
        Files.writeString(machine.root.resolve("slots.rules"), rules + "\n");
        List<String> command =
                new ArrayList<>(List.of("unshare", "--mount", "sh", "-c", UDEV, machine.root.toString()));
        command.addAll(devices);
        Process udev = new ProcessBuilder(command).redirectErrorStream(true).start();
        return new String(udev.getInputStream().readAllBytes(), UTF_8).lines().toList();
    }
}
