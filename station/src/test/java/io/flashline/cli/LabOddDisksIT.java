package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Slow(wideLab = true)
class LabOddDisksIT extends InLab {
    LabOddDisksIT() {
        super("odd-disks", "mkfs.exfat");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nvme4k", "usb4k"})
    void withLargeSectorsTheKernelMountsWhatWasFormattedAndItsMasterIsTaken(String disk) {
        succeeded(disk);
        assertThat(read(disk + ".mounts").lines().map(String::strip))
                .containsExactly("vfat søk.txt", "ext4 lost+found", "exfat");
        assertThat(result(disk + "-write").exit())
                .as(result(disk + "-write").toString())
                .isZero();
    }

    /** QEMU's USB disk reports the error as an aborted command, which Linux gives as one of the link. */
    @ParameterizedTest
    @CsvSource({"nvmebad, media-error, 20000", "usbbad, link-errors, sectors 18432-20479"})
    void aSectorThatCannotBeReadIsNamed(String disk, String code, String place) {
        assertThat(result(disk).json().path("code").asText())
                .as(result(disk).toString())
                .isEqualTo(code);
        assertThat(result(disk).json().path("message").asText()).contains(place);
    }
}
