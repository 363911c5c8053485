package io.flashline.helper;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import java.util.List;
import org.junit.jupiter.api.Test;

@Slow(packagedLab = true)
class LabServiceIT extends InLab {
    LabServiceIT() {
        super("service", "unshare", "dpkg", "systemctl", "curl");
    }

    @Test
    void sataAndNvmePassWithNoCapabilityInThePagesProcess() {
        assertThat(List.of("sata", "nvme"))
                .allSatisfy(name -> assertThat(succeeded(name).path("outcome").asText())
                        .as(read(name + ".out"))
                        .isEqualTo("PASS"));
        assertThat(succeeded("sata").at("/card/serial").asText()).isEqualTo("AHCI0001");
        assertThat(succeeded("nvme").at("/card/serial").asText()).isEqualTo("NVME0001");
        assertThat(result("pages").out().lines()).hasSize(5).allMatch(line -> line.endsWith("\t0000000000000000"));
        assertThat(result("exposure").exit()).as(result("exposure").out()).isZero();
    }

    @Test
    void theHelperSwitchesAPortAndAProgramKeepsItsCapability() {
        assertThat(succeeded("cycled").path("outcome").asText())
                .as(read("cycled.out"))
                .isEqualTo("PASS");
        assertThat(read("cycled.out")).contains("time-to-ready", "0000000000020000");
    }

    @Test
    void anEmmcGetsItsLoaderAndItsBootSetting() {
        assertThat(succeeded("emmc").path("outcome").asText())
                .as(read("emmc.out"))
                .isEqualTo("PASS");
        assertThat(result("loader").exit()).isZero();
    }

    @Test
    void theHelperHasNoNetworkRefusesADiskThatIsNoSlotAndComesBackAfterAKill() {
        assertThat(result("own-network").out().lines()).hasSize(2).doesNotHaveDuplicates();
        assertThat(result("no-slot").out()).startsWith("REFUSED pci-0000:00:04.0-ata-2 is no slot");
        assertThat(result("slot").out()).startsWith("[status 0 host 0");
        assertThat(result("stopped").out().lines()).containsExactly("inactive", "inactive");
    }
}
