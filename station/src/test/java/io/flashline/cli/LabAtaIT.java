package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.Command;
import io.flashline.rig.InLab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A card behind the real libata. */
class LabAtaIT extends InLab {
    LabAtaIT() {
        super("ata", "smartctl", "sfdisk", "mkfs.fat", "mcopy", "mkfs.exfat", "mke2fs");
    }

    @Test
    void inspectAgreesWithSmartctl() {
        Smartctl.assertAgrees(result("smartctl").json(), result("inspect").json());
    }

    @Test
    void provisionsAPartOfTheSitesOwnWithOneCapability() {
        Command provision = result("provision");
        assertThat(provision.exit()).as(provision.toString()).isZero();
        assertThat(provision.json().toString())
                .contains(
                        "\"outcome\":\"PASS\",",
                        "\"serial\":\"AHCI0001\"",
                        "\"port\":\"pci-0000:00:04.0-ata-1\"",
                        "This disk has no host log");

        assertThat(result("unprivileged").err()).contains("CAP_SYS_RAWIO");
        assertThat(result("not-a-slot").err()).contains("may not be opened by this user");
    }

    @ParameterizedTest
    @CsvSource({"mbr, dos", "gpt, gpt"})
    void theKernelMountsWhatWasFormattedAndFsckFindsItClean(String table, String scheme) {
        assertThat(result("format-" + table).out()).endsWith("PASS AHCI0001\n");
        assertThat(read("mounted-" + table + ".out").lines())
                .as(read("script.log"))
                .containsExactly(
                        scheme + " vfat BOOT 0 loaded at the factory",
                        scheme + " vfat DATA 0 loaded at the factory",
                        scheme + " ext4 root 0 loaded at the factory",
                        scheme + " exfat Media 0 ");
    }

    @ParameterizedTest
    @CsvSource({"partition, is a partition", "in-use, that is mounted at /mnt"})
    void refuses(String name, String reason) {
        assertThat(result(name).exit()).isEqualTo(2);
        assertThat(result(name).err()).contains(reason);
    }
}
