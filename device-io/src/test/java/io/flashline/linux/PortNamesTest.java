package io.flashline.linux;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.disk.Attachment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PortNamesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("io.flashline.linux.Machine#names")
    void everySocketHasOneLastingNameThatIsAcceptedAsASlot(String name) throws IOException {
        Machine machine = new Machine(folder, name);
        Map<String, String> found = new HashMap<>();
        for (BlockDevice disk : BlockDevice.disks(machine.root)) {
            boolean lasts = new LinuxPort(disk.port()).hasLastingName();
            found.put(disk.folder().name(), lasts ? new SlotNames(machine.root).require(disk.port()) : "none");
        }
        assertThat(found).isNotEmpty().containsExactlyInAnyOrderEntriesOf(machine.sockets);
        assertThat(BlockDevice.disks(machine.root)).map(BlockDevice::port).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({
        "pc, sda, sdb",
        "pc, sde, sdf sdg",
        "nvme, nvme2n1, nvme3n1",
        "pi4, sda, sdb sdc",
        "pi4, mmcblk0, ''",
        "pi5, sda, ''"
    })
    void disksBehindOneControllerAreNeighbours(String machine, String disk, String neighbours) throws IOException {
        assertThat(new Machine(folder, machine)
                        .device(disk).neighbours().stream()
                                .map(other -> other.folder().name())
                                .collect(joining(" ")))
                .isEqualTo(neighbours);
    }

    @ParameterizedTest
    @CsvSource({
        "pi3, soc-usb2-1.2, platform-3f980000.usb-usb2-1.2",
        "pi3, soc-usb2-1.5-0:0:1, platform-3f980000.usb-usb2-1.5-0:0:1",
        "pi4, pci-0000:01:00.0-usb3-1, pci-0000:01:00.0-usb3-1",
        "pc, pci-0000:00:17.0-ata-4, pci-0000:00:17.0-ata-4",
        "pc, pci-0000:3a:00.0-usb3-1, pci-0000:3a:00.0-usb3-1",
        "pc, loop7, loop7"
    })
    void aSoundNameOfTheFirstReleaseStillWorksEvenWithNoCardIn(String machine, String name, String now)
            throws IOException {
        assertThat(new SlotNames(new Machine(folder, machine).root).require(name))
                .isEqualTo(now);
    }

    @ParameterizedTest
    @CsvSource({
        "pi5, axi-usb3-1, Use platform-1f00200000.usb-usb3-1 or platform-1f00300000.usb-usb3-1",
        "pi5, mmcblk0, Use platform-1000fff000.mmc-mmc",
        "nvme, nvme1n1, Use pci-0000:00:1c.4-00.0-nvme-1",
        "server, pci-0000:01:00.0-scsi, Use pci-0000:01:00.0-sas-4",
        "server, pci-0000:01:00.0-scsi-0:3:0, Use pci-0000:01:00.0-sas-0.14",
        "server, pci-0000:01:00.0-scsi-0:9:0, Put a card in",
        "server, pci-0000:02:00.0-scsi-2:0:0, can pass to another disk",
        "atom, mmcblk1boot0, not the lasting name",
        "pc, nvme0n1, Put a card in",
        "pc, dm-0, not the lasting name",
        "pc, loop*, not the lasting name",
        "pc, pci-0000:00:17.0-ata-1|*, not the lasting name"
    })
    void aNameThatCanMoveIsRefusedWithTheOneToUse(String machine, String name, String advice) throws IOException {
        Path root = new Machine(folder, machine).root;
        assertThatThrownBy(() -> new SlotNames(root).require(name)).hasMessageContainingAll(name, advice);
        assertThat(UdevRules.of(root, List.of(name))).contains(advice).doesNotContain("FLASHLINE_SLOT}=");
    }

    @ParameterizedTest
    @CsvSource({"pc, sda, ATA", "pc, sdh, USB", "pc, mmcblk1, MMC", "nvme, nvme1n1, NVME", "server, sda, OTHER"})
    void theBusIsTheOneThatTheCardTakesCommandsOn(String machine, String disk, Attachment.Bus bus) throws IOException {
        assertThat(new Machine(folder, machine).device(disk).attachment().bus()).isEqualTo(bus);
    }

    @Test
    void anEmmcsBootAndRpmbAreasAreNotOfferedAsPorts() throws IOException {
        assertThat(LinuxPort.survey(new Machine(folder, "atom").root))
                .map(found -> found.attachment().device())
                .containsExactly("/dev/mmcblk0", "/dev/mmcblk1", "/dev/mmcblk2", "/dev/mmcblk3");
    }

    @Test
    void aSataLinkThatSavesPowerIsFoundByItsPort() throws IOException {
        Path root = new Machine(folder, "pc").root;
        Machine.write(root.resolve("sys/class/scsi_host/host12/link_power_management_policy"), "max_performance");
        assertThat(new LinuxPort("pci-0000:00:17.0-ata-1").linkPowerSaving(root))
                .hasValue("med_power_with_dipm");
        assertThat(new LinuxPort("pci-0000:03:00.0-ata-2-4:0:0").linkPowerSaving(root))
                .isPresent();
        assertThat(new LinuxPort("pci-0000:00:17.0-ata-11").linkPowerSaving(root))
                .isEmpty();
        assertThat(new LinuxPort("pci-0000:00:14.0-usb3-1").linkPowerSaving(root))
                .isEmpty();
    }
}
