package io.flashline.linux;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.disk.PowerSwitch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsbPortSwitchTest {
    @ParameterizedTest
    @CsvSource({
        "pci-0000:00:14.0-usb2-1, usb1, 1, 1, ",
        "pci-0000:00:14.0-usb2-1, usb1, 1, 0, shares its power",
        "pci-0000:00:14.0-usb2-1, usb1, 1, , shares its power",
        "pci-0000:00:14.0-usb2-1, usb1, 1, 2, no power switches",
        "pci-0000:00:14.0-usb2-3-if0, usb1, 3, 1, shares its power with /dev/sdo"
    })
    void aPortIsSwitchedOnlyIfNoOtherDiskLosesItsPower(
            String slot, String bus, int number, Integer kind, String obstacle, @TempDir Path folder)
            throws IOException {
        Machine machine = new Machine(folder, Machine.names().get(0));
        SysFolder device = machine.device(number == 1 ? "sdh" : "sdn")
                .folder()
                .above(PortNames.USB_DEVICE)
                .orElseThrow();
        Path port = device.parent().path().resolve("hub:1.0/" + bus + "-port" + number);
        Machine.write(port.resolve("disable"), "0");
        Files.createSymbolicLink(port.resolve("device"), device.path());
        Files.createSymbolicLink(machine.root.resolve("sys/bus/usb/devices/hub:1.0"), port.getParent());
        PowerSwitch power = new UsbPortSwitch(
                machine.root, List.of(slot), hub -> kind == null ? OptionalInt.empty() : OptionalInt.of(kind));

        if (obstacle == null) {
            assertThat(power.obstacle()).isEmpty();
            power.set(false);
            assertThat(port.resolve("disable")).hasContent("1");
        } else {
            assertThat(power.obstacle().orElseThrow()).contains(obstacle);
        }
    }
}
