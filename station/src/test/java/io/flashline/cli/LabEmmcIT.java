package io.flashline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.rig.InLab;
import io.flashline.rig.Slow;
import java.util.List;
import org.junit.jupiter.api.Test;

@Slow(wideLab = true)
class LabEmmcIT extends InLab {
    LabEmmcIT() {
        super("emmc", "mmc", "fw_printenv");
    }

    @Test
    void theBootSetUpIsAsAskedAndKeepsItsAcknowledge() {
        assertThat(succeeded("boot").path("marks").toString()).contains("any boot area that the run did not write");
        assertThat(result("extcsd").out())
                .contains("[PARTITION_CONFIG: 0x48]", "[BOOT_BUS_CONDITIONS: 0x0a]", "[RST_N_FUNCTION]: 0x00");
        assertThat(List.of("boot0", "boot1", "read", "saved"))
                .allSatisfy(name ->
                        assertThat(result(name).exit()).as(name + result(name)).isZero());
        assertThat(result("environment").out()).startsWith("serial#=DEADBEEF");
        assertThat(result("read-only").out()).isEqualTo("1\n1\n");
    }

    @Test
    void anAreaIsNoDiskAndAOneTimeFieldIsOnlyRequired() {
        assertThat(result("area").err()).contains("is a partition");
        assertThat(result("one-time").json().path("code").asText()).isEqualTo("preformat-differs");
        assertThat(result("one-time").json().path("wrote").asBoolean(true)).isFalse();
    }
}
