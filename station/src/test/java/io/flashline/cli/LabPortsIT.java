package io.flashline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.core.setup.Settings;
import io.flashline.files.Upload;
import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The names of the real kernel's sockets, and what the real udev makes of their rules. */
@Slow
class LabPortsIT extends InLab {
    private static final List<String> KINDS =
            List.of("ahci", "pata", "usb", "hub", "reader", "nvme", "sd", "scsi", "sas");

    LabPortsIT() {
        super("ports", "udevadm", "mke2fs");
    }

    @ParameterizedTest
    @CsvSource({
        "ahci, 04.0-ata-1",
        "ahci2, 04.0-ata-2",
        "pata, 01.1-ata-1",
        "pata2, 01.1-ata-1-0:1:0",
        "usb, 05.0-usb3-1",
        "hub2, 05.0-usb2-3.2",
        "reader2, 05.0-usb3-4-0:0:1",
        "uas, 05.0-usb3-5",
        "nvme, 06.0-nvme-1",
        "nvme2b, 09.0-01.0-nvme-2",
        "sd, 07.0-mmc",
        "scsi2, 0a.0-scsi-0:1:0",
        "sas2, 0b.0-sas-3"
    })
    void aSocketIsNamedByHowItIsWired(String disk, String port) {
        String node = read("nodes.out").replaceFirst("(?ms).*^" + disk + " (\\S+).*", "$1");
        assertThat(result("names").out()).containsPattern(": pci-0000:00:" + port + " +# " + node + ",");
    }

    @ParameterizedTest
    @CsvSource({"first, ''", "second, 2"})
    void udevHandsOverEachKindOfSlotAndItsMountedNeighbourKeepsItsOwner(String round, String ending) {
        assertThat(result(round).err()).isEmpty();
        assertThat(result(round).out().lines().filter(line -> !line.endsWith(" disk seen")))
                .containsExactlyElementsOf(KINDS.stream()
                        .map(kind -> kind + ending + " flashline hidden")
                        .toList());
    }

    @Test
    void rootGrantsATaughtSocketUnderBothNamesAndNoMountedDiskOrEmptySocket() {
        assertThat(result("taught").out().lines())
                .containsExactly("usb2 flashline", "usb disk", "ahci disk", "ahci2 disk");
        assertThat(read("granted").lines()).containsExactly("pci-0000:00:05.0-usb3-2", "pci-0000:00:05.0-usb2-2");
        assertThat(result("taught").err())
                .contains("ata-1 has a disk that is mounted at /mnt/ahci.", "usb2-8 has no card in it.");
    }

    @Test
    void theListingCanBePastedAsSlotsAndLeavesOutDisksInUse() {
        String listing = result("listing").out();
        assertThat(Settings.read(new Upload("ports", listing.getBytes(UTF_8), Path.of(".")))
                        .slots()
                        .values())
                .contains("pci-0000:00:04.0-ata-1", "pci-0000:00:06.0-nvme-1", "pci-0000:00:0b.0-sas-0")
                .doesNotContain(
                        "pci-0000:00:04.0-ata-2", "pci-0000:00:09.0-01.0-nvme-1", "pci-0000:00:09.0-01.0-nvme-2");
        assertThat(listing).contains("is mounted at /mnt/sd2", "shares its flash with");
    }

    @Test
    void aRescanFindsTheSizeThatTheKernelMissedAndLeavesAMountedDiskAlone() {
        assertThat(result("stale").out()).containsPattern("ata-1-0:1:0 .* 0.02 GB");
        assertThat(result("rescan").out())
                .containsPattern("ata-1-0:1:0 .* 0.07 GB")
                .contains("is mounted at /mnt/pata.");
        assertThat(result("rescan-in-use").err()).contains("is mounted at /mnt/pata.");
    }

    @Test
    void theStationDoesNotStartOnANameThatCanMove() {
        assertThat(result("moving").exit()).isEqualTo(2);
        assertThat(result("moving").err()).contains("Slot 1: nvme", "Use pci-0000:00:06.0-nvme-1");
    }
}
